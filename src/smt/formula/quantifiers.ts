// Quantifiers. A bound variable is named by the height of its quantifier, so formulas that differ
// only in names are one object. Whoever looks inside gets fresh variables, so none is captured.
import { conjuncts, disjuncts, not, or, rebuild } from "./build.js";
import { arg, BOOL, cached, type Formula, INT, node, type Sort } from "./node.js";

let variableCount = 0n;

export const variable = (sort: Sort = INT): Formula =>
  node("var", sort, [], { value: --variableCount });

export interface Quantified {
  readonly variables: readonly Formula[];
  readonly body: Formula;
  /** Each is a set of terms; the solver makes an instance where it has a match for all of a set. */
  readonly patterns?: readonly (readonly Formula[])[];
  /** How soon the solver stops feeding instances with the terms of earlier ones; 0 is never. */
  readonly weight?: number;
}

export function open(
  quantifier: Formula,
  outer = new Map<Formula, Formula>(),
): Required<Quantified> {
  const variables = quantifier.binders.map(({ sort }) => variable(sort));
  const names = quantifier.binders.map((x, i) => [x, variables[i] as Formula] as const);
  const rename = substitution(new Map([...outer, ...names]));
  return {
    variables,
    body: rename(arg(quantifier, 0)),
    patterns: quantifier.args.slice(1).map((pattern) => pattern.args.map(rename)),
    weight: Number(quantifier.value),
  };
}

export function close({ variables, body, patterns = [], weight = 1 }: Quantified): Formula {
  const used = variables.filter((x) => [body, ...patterns.flat()].some((y) => y.free.includes(x)));
  if (!used.some((x) => body.free.includes(x))) return body;
  const level = BigInt(body.height) << 16n;
  const binders = used.map(({ sort }, i) => node("var", sort, [], { value: level + BigInt(i) }));
  const rename = substitution(new Map(used.map((x, i) => [x, binders[i] as Formula])));
  const sets = patterns.map((terms) => node("pattern", BOOL, terms.map(rename)));
  return node("forall", BOOL, [rename(body), ...sets], { binders, value: BigInt(weight) });
}

export function substitution(values: Map<Formula, Formula>): (x: Formula) => Formula {
  const replace: (x: Formula) => Formula = cached((x) => {
    if (!x.free.some((y) => values.has(y))) return x;
    if (x.op === "forall") return close(open(x, values));
    return values.get(x) ?? rebuild(x, x.args.map(replace));
  });
  return replace;
}

/** Joins `∀x. p → ∀y. q` into one quantifier, whose triggers can then mention both. */
export function forall(variables: readonly Formula[], claim: Formula): Formula {
  // As a disjunction, the body shows its premises.
  const body = claim.op === "not" ? or(...conjuncts(not(claim)).map(not)) : claim;
  const cases = disjuncts(body);
  const last = cases.at(-1) as Formula;
  const joins = last.op === "forall" && last.args.length === 1;
  if (!joins || !variables.some((x) => last.free.includes(x))) return close({ variables, body });
  const inner = open(last);
  const joined = or(...cases.slice(0, -1), inner.body);
  return close({ variables: [...variables, ...inner.variables], body: joined });
}

export const exists = (variables: readonly Formula[], body: Formula): Formula =>
  not(forall(variables, not(body)));

/** `body` for all values of the variables of `trigger`. It must not feed itself. */
export const law = (trigger: readonly Formula[], body: Formula): Formula =>
  close({
    variables: [...new Set(trigger.flatMap((term) => term.free))],
    body,
    patterns: [trigger],
    weight: 0,
  });
