// The ways in which a goal is tried, in order. Each is sound by itself, so the order and the limits
// decide only how much is proved, and how soon.
import { contains, type Formula } from "../formula/node.js";
import { caseSplits } from "../query/cases.js";
import { inIntegers } from "../query/integers.js";
import type { Encoded } from "../query/script.js";
import type { Query, Selection, Task } from "../query/slice.js";
import { addTriggers, type Eagerness } from "../query/triggers.js";
import { inVectors } from "../query/vectors.js";
import type { Settings } from "./solver.js";

export interface Attempt extends Selection, Settings {
  readonly encoding: "integers" | "vectors";
  readonly eagerness: Eagerness;
  /** It is made only if some argument of a logic function has few values, and tries each. */
  readonly cases: boolean;
}

const attempt = (changes: Partial<Attempt>): Attempt => ({
  encoding: "integers",
  reach: "relevant",
  lemmas: false,
  eagerness: "reads",
  cases: false,
  search: "triggers",
  depth: 8,
  limit: 400_000,
  ...changes,
});

export const WHOLE = attempt({ reach: "all", lemmas: true, depth: 6, limit: 1_000_000 });

/** For the values of a model. Lemmas add nothing to one. */
export const MODEL = {
  quick: attempt({ depth: 5, limit: 100_000 }),
  full: attempt({ reach: "all", depth: 5, limit: 300_000 }),
};

const BITWISE = new Set(["band", "bor", "bxor", "shl", "shr"]);
const isBitwise = ({ op }: Formula): boolean => BITWISE.has(op);
const isNonlinear = ({ op, args }: Formula): boolean =>
  ["*", "quot", "rem"].includes(op) && args.every((x) => x.op !== "int");
const isHardArithmetic = (x: Formula): boolean =>
  isBitwise(x) || isNonlinear(x) || ["quot", "rem", "div", "mod", "wrap"].includes(x.op);

export function attemptsFor({ claim, hypotheses }: Task, effort: "quick" | "full"): Attempt[] {
  const vectors = attempt({
    encoding: "vectors",
    search: "default",
    reach: "plain",
    limit: 4_000_000,
  });
  const isAboutBits = contains(claim, isBitwise);
  const hasBits = isAboutBits || hypotheses.some((x) => contains(x, isBitwise));
  const isPlain =
    claim.height === 0 &&
    !contains(claim, ({ symbol }) => (symbol?.role ?? "constant") !== "constant");
  const isHard = hasBits || contains(claim, isHardArithmetic);
  const hasProducts = [claim, ...hypotheses].some((x) => contains(x, isNonlinear));
  const when = (test: boolean, ...attempts: Attempt[]): Attempt[] => (test ? attempts : []);
  const first = [attempt({ limit: 60_000 }), attempt({ lemmas: true, depth: 5, limit: 120_000 })];
  if (effort === "quick") return isAboutBits ? [{ ...vectors, limit: 400_000 }] : first;
  return [
    ...when(isAboutBits, vectors),
    ...first,
    ...when(isPlain, attempt({ reach: "plain", limit: 100_000 })),
    attempt({ lemmas: true, limit: 500_000 }),
    attempt({ cases: true, search: "products", limit: 1_000_000 }),
    ...when(hasProducts, attempt({ lemmas: true, search: "products", depth: 5, limit: 200_000 })),
    ...when(hasBits || (isHard && isPlain), vectors),
    attempt({ eagerness: "addresses", depth: 6 }),
    attempt({ lemmas: true, eagerness: "addresses", depth: 4 }),
    attempt({ reach: "all", depth: 12 }),
    WHOLE,
    ...when(isHard, attempt({ reach: "plain", search: "default", limit: 1_000_000 })),
    ...when(hasBits, { ...vectors, reach: "all", search: "models" }),
    attempt({ reach: "all", lemmas: true, search: "models", depth: 4, limit: 100_000 }),
  ];
}

/** Absent where the attempt has nothing to add. */
export function encodeFor(query: Query, how: Attempt, pointerBits: number): Encoded | undefined {
  if (how.encoding === "vectors") return inVectors(query.assertions, query.probes, pointerBits);
  const splits = how.cases ? caseSplits(query.assertions) : [];
  if (how.cases && splits.length === 0) return undefined;
  return inIntegers([...addTriggers(query.assertions, how.eagerness), ...splits], query.probes);
}
