// What expressions read and commands change, and which facts outlast a command.
import { Effect } from "../../core/atoms.js";
import { eq, not } from "../../core/build.js";
import { Op } from "../../core/ops.js";
import { atomOf, make, memoize, NIL, type Term } from "../../core/term.js";
import { hasGaps } from "../../core/types.js";
import { fresh } from "./variables.js";

export function ownReads(op: Op): number {
  switch (op) {
    case Op.Local:
      return Effect.locals;
    case Op.Global:
      return Effect.globals;
    case Op.Read:
    case Op.Load:
    case Op.Written:
      return Effect.contents;
    case Op.SameObject:
    case Op.Readable:
    case Op.Writable:
    case Op.ValidRead:
    case Op.Valid:
      return Effect.shape;
    case Op.Here:
    case Op.Stable:
    case Op.Unchanged:
    case Op.Consult:
      return Effect.shared;
    default:
      return Effect.none;
  }
}

/** The parts of the state on which the value of an expression depends. */
export const reads: (expression: Term) => number = memoize((e) =>
  e === NIL ? Effect.none : ownReads(e.op) | reads(e.a) | reads(e.b) | reads(e.c) | reads(e.d),
);

export const ALLOCATION = Effect.contents | Effect.shape;

/** The parts of the state that a command may change. */
export const writes: (command: Term) => number = memoize((c) => {
  switch (c.op) {
    case Op.Call:
    case Op.Choose:
      return atomOf(c, "function").writes;
    case Op.SetGlobal:
      return Effect.globals;
    case Op.Write:
    case Op.Store:
      return hasGaps(atomOf(c, "type").type) ? Effect.contents | Effect.shape : Effect.contents;
    case Op.Adopt:
    case Op.Retype:
      return Effect.shape;
    case Op.Bind:
    case Op.If:
      return writes(c.b) | writes(c.c);
    case Op.While:
      return writes(c.c);
    case Op.Block:
      return writes(c.a);
    case Op.Scope:
      return ALLOCATION | writes(c.b);
    case Op.LocalScope:
      return ALLOCATION | Effect.locals | writes(c.b);
    case Op.Assign:
      return Effect.locals | writes(c.a);
    default:
      return Effect.none;
  }
});

/** The fact stays true when `changes` happen and the pattern binds its variables anew. */
export function lasts(fact: Term, pattern: Term, changes: number): boolean {
  const marksStay = fact.op === Op.Written && (changes & Effect.shape) === 0;
  return (reads(marksStay ? fact.a : fact) & changes) === 0 && fresh(pattern, fact);
}

/** `after` lists some of the facts of `before`, in order, and each outlasts the command. */
export function survives(before: Term, after: Term, pattern: Term, command: Term): boolean {
  const changes = writes(command);
  let rest = after;
  for (let facts = before; facts.op === Op.Cons && rest.op === Op.Cons; facts = facts.b) {
    if (facts.a !== rest.a) continue;
    if (!lasts(rest.a, pattern, changes)) return false;
    rest = rest.b;
  }
  return rest === NIL;
}

/** A fact that is true once the command has returned and the pattern has taken its result. */
export function established(pattern: Term, command: Term): Term | undefined {
  switch (command.op) {
    case Op.Guard:
    case Op.Assume:
      return pattern === NIL ? command.a : undefined;
    case Op.Return:
      return pattern.op === Op.Var && fresh(pattern, command.a)
        ? eq(pattern, command.a)
        : undefined;
    case Op.Write:
    case Op.Store:
      return pattern === NIL &&
        writes(command) === Effect.contents &&
        (reads(command.a) & Effect.contents) === 0
        ? make(Op.Written, command.atom, command.a)
        : undefined;
    case Op.While:
      return pattern === command.a ? not(command.b) : undefined;
    default:
      return undefined;
  }
}

/** As `survives`, but `after` may start with the fact that the command establishes. */
export function follows(before: Term, after: Term, pattern: Term, command: Term): boolean {
  const learned = after.op === Op.Cons && after.a === established(pattern, command);
  return survives(before, learned ? after.b : after, pattern, command);
}
