// Takes a claim apart: its variables become constants, its premises hypotheses, and its conjuncts
// claims of their own. The parts together imply it.
import { and, conjuncts, disjuncts, not } from "../formula/build.js";
import { apply, arg, contains, type Formula, symbol } from "../formula/node.js";
import { open, substitution } from "../formula/quantifiers.js";
import type { Task } from "./slice.js";

/** Such conjuncts stay together, which saves queries. */
const isSimple = (x: Formula): boolean =>
  x.height === 0 && !contains(x, (part) => part.symbol?.role === "logic");

export function split(task: Task, depth = 0): Task[] {
  const { claim, hypotheses } = task;
  const known = new Set(hypotheses);
  const wanted = conjuncts(claim).filter((x) => !known.has(x));
  const [simple, hard] = [wanted.filter(isSimple), wanted.filter((x) => !isSimple(x))];
  return [
    ...(simple.length > 0 ? [{ ...task, claim: and(...simple) }] : []),
    ...hard.flatMap((part) => splitOne({ ...task, claim: part }, depth)),
  ];
}

function splitOne(task: Task, depth: number): Task[] {
  const { claim, hypotheses } = task;
  if (claim.op === "forall") {
    const { variables, body } = open(claim);
    const constant = (x: Formula, i: number) => apply(symbol(`any#${depth}#${i}`, x.sort));
    const instance = substitution(new Map(variables.map((x, i) => [x, constant(x, i)])))(body);
    return split({ ...task, claim: instance }, depth + 1);
  }
  if (claim.op !== "or") return [task];
  const cases = disjuncts(claim);
  const premises = cases.slice(0, -1).flatMap((x) => conjuncts(not(x)));
  const last = arg(claim, cases.length - 1);
  return split({ ...task, hypotheses: [...hypotheses, ...premises], claim: last }, depth);
}
