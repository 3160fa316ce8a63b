// A call has no place of its own. For a fault inside a library function, the place is found from
// the literal body, where a guard stands before the call.
import type { Place } from "../atoms.js";
import { Op } from "../ops.js";
import type { DefinedFunction } from "../program.js";
import { NIL, type Term } from "../term.js";

/** For each call of `callee`, from left to right, the place of the last guard before it. */
function callsIn(body: Term, callee: string): (Place | undefined)[] {
  const places: (Place | undefined)[] = [];
  let last: Place | undefined;
  const pending = [body];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    const { op, atom } = term;
    if (atom.kind === "site") last = atom;
    else if (op === Op.Call && atom.kind === "function" && atom.name === callee) places.push(last);
    else if (term !== NIL && op >= Op.Bind) pending.push(term.c, term.b, term.a);
  }
  return places;
}

/**
 * The place of call number `index` of `callee` in `body`, which is some level of `caller`. Where
 * the passes have dropped or copied such calls, it is that of the function.
 */
export function placeOfCall(
  caller: DefinedFunction,
  body: Term,
  callee: string,
  index: number,
): Place {
  const places = callsIn(caller.literal, callee);
  const same = callsIn(body, callee).length === places.length;
  const place = places.length === 1 ? places[0] : same ? places[index] : undefined;
  const { file, line, column } = place ?? caller.place;
  return { file, line, column };
}
