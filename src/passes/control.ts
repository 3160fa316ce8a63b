// The control pass: flattens sequences, removes dead code, and turns the exceptions that stand for
// `return`, `break`, `continue` and `goto` back into plain structure. It also makes each call go
// to the callee's abstraction, whose effects are known.
import type { Fn } from "../core/atoms.js";
import { cons, SKIP } from "../core/build.js";
import { Op } from "../core/ops.js";
import { atomOf, make, NIL, size, type Term } from "../core/term.js";
import { RULES } from "../kernel/rules/index.js";
import { decide } from "../kernel/sides/decide.js";
import { neverReturns, neverThrows } from "../kernel/sides/flow.js";
import { Thm } from "../kernel/theorem.js";
import { implementsClaim } from "../kernel/theory.js";
import { inBind, inBranches, inParts } from "./inside.js";
import {
  after,
  andThen,
  by,
  type Change,
  ifChanged,
  inBody,
  refinement,
  rewrite,
} from "./proof.js";

/** Code up to this size is copied into both branches, if that gets rid of an exception. */
const SMALL = 10;

export function simplifyControl(lambda: Term, abstractOf: (callee: Fn) => Fn | undefined): Change {
  function tidy(command: Term): Change {
    if (command.op === Op.Call) {
      const callee = atomOf(command, "function");
      const abstract = abstractOf(callee);
      const hypothesis = abstract && Thm.assume(implementsClaim(callee, abstract));
      return hypothesis && by(RULES.call_lifted, [hypothesis], NIL, command);
    }
    const early = beforeParts(command);
    return early ? ifChanged(early, tidy) : andThen(inParts(command, tidy), command, afterParts);
  }
  // The closing `return` stays apart, as the next pass expects it.
  return inBody(inBind(NIL, lambda.b, tidy(lambda.b.b), undefined), lambda);
}

function beforeParts(command: Term): Change {
  switch (command.op) {
    case Op.Guard:
      return decide(NIL, command.a) ? rewrite(NIL, command, RULES.guard_known) : undefined;
    case Op.Bind:
      return command.b.op === Op.Bind ? rewrite(NIL, command, RULES.bind_assoc) : undefined;
    case Op.If: {
      const truth = decide(NIL, command.a);
      if (truth === undefined) return undefined;
      return rewrite(NIL, command, truth ? RULES.if_true : RULES.if_false);
    }
    case Op.While:
      return constantCondition(command);
    default:
      return undefined;
  }
}

function constantCondition(loop: Term): Change {
  if (loop.b.op === Op.True || loop.b.op === Op.False) return undefined;
  const test = rewrite(NIL, loop.b, RULES.known_true, RULES.known_false);
  if (!test) return undefined;
  const start = by(RULES.equal_refl, [], NIL, loop.d);
  const body = refinement(undefined, cons(test.claim.c, NIL), loop.c);
  return by(RULES.loop, [start, test, body], NIL, loop);
}

/** The parts of `command` are tidy already. */
function afterParts(command: Term): Change {
  switch (command.op) {
    case Op.Bind:
      return join(command);
    case Op.If:
      return peepholeIf(NIL, command);
    case Op.While:
      return ifChanged(rewrite(NIL, command, RULES.loop_never, RULES.loop_once), afterParts);
    case Op.Block:
      return removeBlock(command);
    default:
      return undefined;
  }
}

const fails = (command: Term): boolean => command.op === Op.Guard && command.a.op === Op.False;

export function peepholeIf(facts: Term, command: Term): Change {
  if (command.b === command.c) return rewrite(facts, command, RULES.if_same);
  if (command.b === SKIP && fails(command.c)) return rewrite(facts, command, RULES.if_guard);
  if (command.c !== SKIP || !fails(command.b)) return undefined;
  return ifChanged(rewrite(facts, command, RULES.if_flip), (flipped) => peepholeIf(facts, flipped));
}

/** What follows a conditional belongs in its one branch that can reach it. */
export const hasOneWayOut = (command: Term): boolean =>
  command.op === Op.If && (neverReturns(command.b) || neverReturns(command.c));

/** Puts two tidy commands in sequence. */
function join(bind: Term): Change {
  const { b: first, c: rest } = bind;
  if (first === SKIP) return rewrite(NIL, bind, RULES.bind_unused);
  if (rest === SKIP) return rewrite(NIL, bind, RULES.bind_return);
  if (neverReturns(first)) return rewrite(NIL, bind, RULES.dead_code);
  if (first.op === Op.Bind) return intoTail(bind, join);
  return hasOneWayOut(first) ? intoBranches(bind, join) : undefined;
}

const intoTail = (bind: Term, next: (bind: Term) => Change): Change =>
  ifChanged(rewrite(NIL, bind, RULES.bind_assoc), (t) => inBind(NIL, t, undefined, next(t.c)));

const intoBranches = (bind: Term, next: (bind: Term) => Change): Change =>
  ifChanged(rewrite(NIL, bind, RULES.bind_if), (t) => inBranches(t, next));

/** Copies the second command of `bind` to each place where the first, which throws, ends. */
function spread(block: Term, bind: Term): Change {
  const first = bind.b;
  if (neverThrows(block, first) || neverReturns(first)) return join(bind);
  const again = (inner: Term): Change => spread(block, inner);
  if (first.op === Op.Bind) return intoTail(bind, again);
  return first.op === Op.If ? intoBranches(bind, again) : undefined;
}

/** Moves a block inwards until it meets its throws. What cannot move stays as a smaller block. */
function removeBlock(block: Term): Change {
  const body = block.a;
  if (neverThrows(block, body)) return rewrite(NIL, block, RULES.block_unused);
  const inwards = (change: Change): Change =>
    ifChanged(change, (outer) => {
      const inner = inParts(outer, (part) =>
        part.op === Op.Block && part.atom === block.atom ? removeBlock(part) : undefined,
      );
      return andThen(inner, outer, afterParts);
    });
  switch (body.op) {
    case Op.Throw:
      return rewrite(NIL, block, RULES.block_throw);
    case Op.If:
      return inwards(rewrite(NIL, block, RULES.block_if));
    case Op.LocalScope:
      return inwards(rewrite(NIL, block, RULES.block_scope));
    case Op.While:
      return ifChanged(breakAsCondition(block), removeBlock);
    case Op.Block: {
      const moved = removeBlock(make(Op.Block, block.atom, body.a));
      if (!isGone(block, moved)) return undefined;
      return ifChanged(rewrite(NIL, block, RULES.block_swap), (t) => inParts(t, () => moved));
    }
    default: {
      if (neverThrows(block, body.b)) return inwards(rewrite(NIL, block, RULES.block_bind));
      if (size(body.c) <= SMALL) {
        const copied = ifChanged(
          inParts(block, (bind) => spread(block, bind)),
          (t) => (t.a.op === Op.If ? removeBlock(t) : undefined),
        );
        if (isGone(block, copied)) return copied;
      }
      return dropLastThrows(block);
    }
  }
}

function isGone(block: Term, change: Change): boolean {
  const catches = (command: Term): boolean =>
    command.op >= Op.Bind &&
    ((command.op === Op.Block && command.atom === block.atom) ||
      [command.a, command.b, command.c].some(catches));
  return change !== undefined && !catches(change.claim.c);
}

/** `while true do if c then break else b` is `while ¬c do b`. */
function breakAsCondition(block: Term): Change {
  const { b: test, c: body } = block.a;
  if (test.op !== Op.True || body.op !== Op.If) return undefined;
  const leaves = body.b.op === Op.Throw && body.b.atom === block.atom;
  const flip = (branch: Term): Change => rewrite(NIL, branch, RULES.if_flip);
  const flipped = leaves ? inParts(block, (loop) => inParts(loop, flip)) : undefined;
  const change = rewrite(NIL, after(flipped, block), RULES.loop_break);
  return change && andThen(flipped, block, () => change);
}

function dropLastThrows(block: Term): Change {
  const body = block.a;
  if (neverThrows(block, body)) return undefined;
  const around = (part: Term): Term => make(Op.Block, block.atom, part);
  if (body.op === Op.Throw) return rewrite(NIL, block, RULES.block_last);
  if (body.op === Op.Bind) {
    const rest = dropLastThrows(around(body.c));
    return rest && by(RULES.block_last_bind, [rest], NIL, block);
  }
  if (body.op !== Op.If) return undefined;
  const [yes, no] = [around(body.b), around(body.c)];
  const changes = [dropLastThrows(yes), dropLastThrows(no)];
  if (!changes[0] && !changes[1]) return undefined;
  const premises = [refinement(changes[0], NIL, yes), refinement(changes[1], NIL, no)];
  return by(RULES.block_last_if, premises, NIL, block);
}
