// Constant folding for structs, arrays and values that may be unwritten.
import { defaultOf, FALSE, TRUE } from "../../core/build.js";
import { Op } from "../../core/ops.js";
import { atomOf, items, list, make, remake, type Term } from "../../core/term.js";
import { UNIT } from "../../core/types.js";
import { sortOf } from "./typing.js";

/** An unwritten or filled array is spelled out only up to this length. */
const SHORT = 8;

function partsOf(e: Term): Term[] | undefined {
  if (e.op === Op.Build) {
    // A list whose tail is not spelled out has more parts than these.
    const parts = items(e.a);
    return list(parts) === e.a ? parts : undefined;
  }
  if (e.op !== Op.Default && e.op !== Op.Fill) return undefined;
  const type = atomOf(e, "type").type;
  if (type.kind === "array" && type.length <= SHORT) {
    return new Array<Term>(type.length).fill(e.op === Op.Fill ? e.a : defaultOf(type.of));
  }
  if (type.kind !== "struct" || e.op === Op.Fill) return undefined;
  return type.fields.map((field) => defaultOf(field.type));
}

/** The part that a selection or an update names, if that is a constant within bounds. */
function position(e: Term): number | undefined {
  if (e.op === Op.Field || e.op === Op.SetField) return atomOf(e, "member").index;
  if ((e.op !== Op.Index && e.op !== Op.SetIndex) || e.b.op !== Op.Int) return undefined;
  const array = atomOf(e, "type").type;
  const index = atomOf(e.b, "constant").value;
  return array.kind === "array" && index >= 0 && index < array.length ? Number(index) : undefined;
}

const newPart = (update: Term): Term => (update.op === Op.SetField ? update.b : update.c);

/** A selection forces the sort of its result, so it goes only where the part has that sort. */
const selected = (selection: Term, part: Term | undefined): Term | undefined =>
  part && (sortOf(selection) === UNIT || sortOf(selection) === sortOf(part)) ? part : undefined;

/** An equal expression, where `e` selects from or updates a value that is spelled out. */
export function foldAggregate(e: Term): Term | undefined {
  const whole = e.a;
  if (e.op === Op.The) return whole.op === Op.Some ? selected(e, whole.a) : undefined;
  if (e.op === Op.IsSome) {
    if (whole.op === Op.Some) return TRUE;
    return whole.op === Op.Default ? FALSE : undefined;
  }
  const index = position(e);
  if (index === undefined) return undefined;
  const parts = partsOf(whole);
  if (e.op === Op.SetField || e.op === Op.SetIndex) {
    if (parts === undefined || index >= parts.length) return undefined;
    parts[index] = newPart(e);
    return make(Op.Build, whole.atom, list(parts));
  }
  if (parts !== undefined) return selected(e, parts[index]);
  const updated =
    whole.op === Op.SetField || whole.op === Op.SetIndex ? position(whole) : undefined;
  if (updated === undefined) return undefined;
  return updated === index ? selected(e, newPart(whole)) : remake(e, whole.a, e.b, e.c, e.d);
}
