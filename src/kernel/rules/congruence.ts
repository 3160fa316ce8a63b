// Rewriting the operands of a primitive or an action. Coq: Rules/Congruence.v.
import { arity, isAction, isPrimitive, Op } from "../../core/ops.js";
import type { RuleText } from "../rule.js";

/** An operand that matters only in one case is rewritten knowing that case. */
const FACTS: Partial<Record<Op, readonly string[]>> = {
  [Op.And]: ["g", "Cons a2 g"],
  [Op.Implies]: ["g", "Cons a2 g"],
  [Op.Or]: ["g", "Cons (Not a2) g"],
  [Op.Ite]: ["g", "Cons a2 g", "Cons (Not a2) g"],
};

function inside(op: Op): RuleText {
  const names = ["a", "b", "c"].slice(0, arity(op));
  const term = (suffix: string): string =>
    `(${Op[op]}[x] ${names.map((name) => name + suffix).join(" ")})`;
  return {
    premises: names.map((name, i) => `Equal (${FACTS[op]?.[i] ?? "g"}) ${name} ${name}2`),
    conclusion: `${isAction(op) ? "Refines" : "Equal"} g ${term("")} ${term("2")}`,
  };
}

export const congruenceName = (op: Op): `in_${string}` => `in_${Op[op]}`;

export const congruence: Record<`in_${string}`, RuleText> = Object.fromEntries(
  Object.values(Op)
    .filter((op) => typeof op === "number")
    .filter((op) => (isPrimitive(op) || isAction(op)) && arity(op) > 0)
    .map((op) => [congruenceName(op), inside(op)]),
);
