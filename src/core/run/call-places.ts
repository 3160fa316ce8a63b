// A call has no place of its own. For a fault inside a library function, the literal body gives one
// if a `guard true` marks the call. Otherwise the place is the caller's, and words say which call.
import type { Place } from "../atoms.js";
import { Op } from "../ops.js";
import type { DefinedFunction } from "../program.js";
import type { Term } from "../term.js";

export interface CallPlace {
  readonly place: Place;
  /** The start of a sentence about the call. */
  readonly subject: string;
}

/** For each call of `callee`, from left to right, the place of its mark. */
function callsIn(body: Term, callee: string): (Place | undefined)[] {
  const places: (Place | undefined)[] = [];
  let mark: Place | undefined;
  const pending = [body];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    const { op, atom } = term;
    if (op >= Op.Bind) pending.push(term.c, term.b, term.a);
    else if (atom.kind === "site") mark = term.a.op === Op.True ? atom : undefined;
    else if (op === Op.Call && atom.kind === "function") {
      if (atom.name === callee) places.push(mark);
      mark = undefined;
    }
  }
  return places;
}

/** Locates call number `index` of `callee` in `body`, which is some level of `caller`. */
export function placeOfCall(
  caller: DefinedFunction,
  body: Term,
  callee: string,
  index: number,
): CallPlace {
  const places = callsIn(caller.literal, callee);
  // The passes may have dropped or copied calls, and then their numbers tell nothing.
  const counted = callsIn(body, callee).length === places.length;
  const mark = places.length === 1 ? places[0] : counted ? places[index] : undefined;
  const { file, line, column } = mark ?? caller.place;
  const which = counted && places.length > 1 ? `call ${index + 1} of ${places.length}` : "a call";
  const subject = mark ? callee : `${callee}, at ${which} in '${caller.sourceName}',`;
  return { place: { file, line, column }, subject };
}
