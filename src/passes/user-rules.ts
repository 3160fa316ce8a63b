// Applies the user's own rules. Each enters the derivation as a hypothesis.
import { NO_ATOM } from "../core/atoms.js";
import { Op } from "../core/ops.js";
import { make, NIL, size, type Term } from "../core/term.js";
import { RULES } from "../kernel/rules/index.js";
import { Thm } from "../kernel/theorem.js";
import type { UserRule } from "./options.js";
import { attempt, by, type Change } from "./proof.js";
import { simplifyFunction } from "./simplify/commands.js";

export const claimOf = (rule: UserRule): Term => make(Op.Equal, NO_ATOM, NIL, rule.from, rule.to);

function matches(pattern: Term, e: Term, values: Map<Term, Term>): boolean {
  if (pattern.op === Op.Var) {
    if (!values.has(pattern)) values.set(pattern, e);
    return values.get(pattern) === e;
  }
  if (pattern === NIL || e === NIL) return pattern === e;
  return (
    pattern.op === e.op &&
    pattern.atom === e.atom &&
    (["a", "b", "c", "d"] as const).every((child) => matches(pattern[child], e[child], values))
  );
}

function instance(rule: UserRule, facts: Term, e: Term): Change {
  const values = new Map<Term, Term>();
  if (!matches(rule.from, e, values)) return undefined;
  let change: Change = by(RULES.equal_weaken, [Thm.assume(claimOf(rule))], facts);
  // This fails where a value may lie outside the type of the rule's variable.
  for (const [variable, value] of values) {
    change &&= attempt(RULES.instantiate, [change], NIL, NIL, NIL, NIL, variable, value);
  }
  return change?.claim.b === e ? change : undefined;
}

export function applyUserRules(lambda: Term, rules: readonly UserRule[]): Change {
  if (rules.length === 0) return undefined;
  // The budget stops rules that feed each other from running for ever.
  let budget = size(lambda);
  return simplifyFunction(lambda, {
    outermost(facts, e) {
      for (const rule of budget > 0 ? rules : []) {
        const change = instance(rule, facts, e);
        if (change === undefined) continue;
        budget--;
        return change;
      }
      return undefined;
    },
  });
}
