// Tries a user's rule in the interpreter. This finds slips; it proves nothing.
import { targets } from "../c/target.js";
import type { Variable } from "../core/atoms.js";
import { lambda, ret } from "../core/build.js";
import { describeOutcome, Interpreter } from "../core/run/index.js";
import { list, type Term } from "../core/term.js";
import { rangeOf, type Type, wrapTo } from "../core/types.js";

const MAX_COMBINATIONS = 4096;
const RANDOM_TRIALS = 2048;

// A rule touches neither memory nor the library, so any target serves.
const NO_PROGRAM = { pointerBits: 64, functions: [], globals: [], objects: [], assumptions: [] };

/** Values of the variables at which the two sides differ, in words. */
export function findCounterexample(
  variables: ReadonlyMap<string, Variable>,
  from: Term,
  to: Term,
): string | undefined {
  const parameters = [...variables.values()];
  const sides = lambda(parameters, ret(list([from, to])));
  const interpreter = new Interpreter(NO_PROGRAM, new Map([["rule", sides]]), targets.x86_64);
  for (const values of trials(parameters.map(({ type }) => type))) {
    const run = interpreter.call("rule", values);
    const [left, right] = run.outcome === "returned" && Array.isArray(run.value) ? run.value : [];
    if (left !== undefined && left === right) continue;
    const at = [...variables.keys()].map((name, i) => `${name} = ${values[i]}`).join(", ");
    const what =
      run.outcome === "returned"
        ? `'from' is ${brief(left)} but 'to' is ${brief(right)}`
        : `computing it ${describeOutcome(run)}`;
    return at === "" ? what : `with ${at}, ${what}`;
  }
  return undefined;
}

const brief = (value: bigint): string =>
  BigInt.asIntN(256, value) === value ? `${value}` : "a number of over 255 bits";

/** Small values first, since they make the clearest counterexamples. */
function boundaries(type: Type): bigint[] {
  const { min = 0n, max = 0n } = rangeOf(type) ?? {};
  const values = [0n, 1n, 2n, -1n, max, min, max - 1n, min + 1n, max / 2n, max / 2n + 1n];
  return [...new Set([...values, 31n, 32n, 63n, 64n].map((value) => wrapTo(type, value)))];
}

function* trials(types: readonly Type[]): Generator<bigint[]> {
  const choices = types.map(boundaries);
  const combinations = choices.reduce((product, { length }) => product * length, 1);
  for (let number = 0; number < Math.min(combinations, MAX_COMBINATIONS); number++) {
    let rest = number;
    yield choices.map((values) => {
      const value = values[rest % values.length] as bigint;
      rest = Math.floor(rest / values.length);
      return value;
    });
  }
  // A linear congruential generator with Knuth's constants; its upper half is the good one.
  let state = 1n;
  const next = (): bigint =>
    (state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)) >> 32n;
  for (let i = 0; i < RANDOM_TRIALS; i++) {
    yield types.map((type, position) => {
      const edges = choices[position] as bigint[];
      const edge = edges[Number(next()) % edges.length] as bigint;
      const wide = (next() << 96n) | (next() << 64n) | (next() << 32n) | next();
      const width = 1 + (Number(next()) % ("bits" in type ? type.bits : 1));
      // Near an edge, or of any magnitude.
      return wrapTo(type, next() % 2n ? edge + BigInt.asIntN(3, wide) : BigInt.asIntN(width, wide));
    });
  }
}
