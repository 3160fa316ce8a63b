// Where the argument of a recursive function has only a few values, the solver is told to try each,
// and to unfold the function there. What is added follows from the query.
import { eq, implies, int, or } from "../formula/build.js";
import { isBounded } from "../formula/interval.js";
import { apply, type Formula, isClosed, walk } from "../formula/node.js";
import { Bounds } from "./bounds.js";

const MOST_CASES = 64n;

export function caseSplits(assertions: readonly Formula[]): Formula[] {
  const bounds = new Bounds();
  bounds.learn(assertions, isClosed);
  const splits: Formula[] = [];
  const split = (use: Formula): void => {
    const { symbol } = use;
    if (symbol?.role !== "logic" || !isClosed(use)) return;
    use.args.forEach((x, position) => {
      const range = bounds.of(x);
      if (!isBounded(range) || x.op === "int" || range.max - range.min >= MOST_CASES) return;
      const count = Number(range.max - range.min) + 1;
      const values = Array.from({ length: count }, (_, i) => int(range.min + BigInt(i)));
      splits.push(or(...values.map((value) => eq(x, value))));
      for (const value of values) {
        const instance = apply(symbol, ...use.args.with(position, value));
        splits.push(implies(eq(x, value), eq(use, instance)));
      }
    });
  };
  const seen = new Set<Formula>();
  for (const assertion of assertions) walk(assertion, split, seen);
  return splits;
}
