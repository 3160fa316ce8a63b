// Lifts changes to the parts of a command to a change of the whole. Where a part is changed under
// no facts, or not at all, its facts may be given as nil.
import { cons, not } from "../core/build.js";
import { Op } from "../core/ops.js";
import { NIL, type Term } from "../core/term.js";
import { RULES } from "../kernel/rules/index.js";
import { after, by, type Change, equality, refinement } from "./proof.js";

export function inBind(facts: Term, bind: Term, first: Change, rest: Change): Change {
  if (!first && !rest) return undefined;
  const premises = [refinement(first, facts, bind.b), refinement(rest, NIL, bind.c)];
  return by(RULES.bind, premises, facts, bind);
}

export function inIf(facts: Term, command: Term, test: Change, yes: Change, no: Change): Change {
  if (!test && !yes && !no) return undefined;
  const condition = after(test, command.a);
  return by(RULES.branch, [
    equality(test, facts, command.a),
    refinement(yes, cons(condition, facts), command.b),
    refinement(no, cons(not(condition), facts), command.c),
  ]);
}

/** Changes both branches without looking at any fact. */
export function inBranches(command: Term, change: (branch: Term) => Change): Change {
  const yes = change(command.b);
  const no = change(command.c);
  if (!yes && !no) return undefined;
  const premises = [refinement(yes, NIL, command.b), refinement(no, NIL, command.c)];
  return by(RULES.branches, premises, NIL, command);
}

/** Changes the commands directly inside `command`, without looking at any fact. */
export function inParts(command: Term, change: (part: Term) => Change): Change {
  const within = (rule: typeof RULES.block, part: Term): Change => {
    const inner = change(part);
    return inner && by(rule, [inner], NIL, command);
  };
  switch (command.op) {
    case Op.Bind:
      return inBind(NIL, command, change(command.b), change(command.c));
    case Op.If:
      return inBranches(command, change);
    case Op.While:
      return within(RULES.loop_body, command.c);
    case Op.Block:
      return within(RULES.block, command.a);
    case Op.Assign:
      return within(RULES.assign, command.a);
    case Op.Scope:
      return within(RULES.scope, command.b);
    case Op.LocalScope:
      return within(RULES.local_scope, command.b);
    default:
      return undefined;
  }
}

/** A change under no facts holds under any. */
export const weakened = (facts: Term, change: Change): Change =>
  change && facts !== NIL ? by(RULES.weaken, [change], facts) : change;
