// The effects of a function, and the weakest kind of computation that it needs.
import { Effect, type Fn } from "../core/atoms.js";
import { Op } from "../core/ops.js";
import { atomOf, forEachSubterm, type Term } from "../core/term.js";
import { ALLOCATION, reads, writes } from "../kernel/sides/effects.js";
import { type Kind, KINDS } from "./options.js";

export const weaker = (x: Kind, y: Kind): Kind => (KINDS.indexOf(x) < KINDS.indexOf(y) ? y : x);

/** What a literal function may change, given what each callee may. */
export function effectsOf(literal: Term, ofCallee: (callee: Fn) => number): number {
  let effects: number = Effect.none;
  forEachSubterm(literal, (term) => {
    if (term.op === Op.Call) effects |= ofCallee(atomOf(term, "function"));
    else if (term.op === Op.LocalScope) effects |= ALLOCATION;
    else if (term.op < Op.Bind) effects |= writes(term);
  });
  return effects;
}

export function kindOf({ b: body }: Term, ofCallee: (callee: Fn) => Kind): Kind {
  if (body.op === Op.Return) return reads(body.a) === Effect.none ? "pure" : "reader";
  let kind: Kind = writes(body) === Effect.none ? "option" : "state";
  forEachSubterm(body, (term) => {
    if (term.op === Op.Block) kind = "exception";
    // An exception never leaves its function, so to a caller that function is only stateful.
    const calleeKind = term.op === Op.Call ? ofCallee(atomOf(term, "function")) : "option";
    if (term.op === Op.Exit || weaker(calleeKind, "option") !== "option")
      kind = weaker(kind, "state");
  });
  return kind;
}
