// The formulas that solvers get: hash-consed, over mathematical integers, and free of any encoding.
import { type Interval, intervalOf, UNBOUNDED } from "./interval.js";

/** As SMT-LIB spells it. All but `Int`, `Bool` and bit-vectors are uninterpreted. */
export type Sort = string;
export const INT: Sort = "Int";
export const BOOL: Sort = "Bool";

export interface Formula {
  readonly id: number;
  /**
   * An operator of SMT-LIB, or one of `int`, `var`, `apply`, `pattern`, `at`, `wrap`, `quot`,
   * `rem`, `band`, `bor`, `bxor`, `shl` and `shr`.
   */
  readonly op: string;
  readonly sort: Sort;
  /** Of a `forall`: its body, then its patterns. */
  readonly args: readonly Formula[];
  /** The number of an `int` or a `var`, the stride of an `at`, the weight of a `forall`. */
  readonly value: bigint;
  readonly symbol: Sym | undefined;
  readonly binders: readonly Formula[];
  readonly free: readonly Formula[];
  /** How deeply quantifiers are nested in it. */
  readonly height: number;
  readonly interval: Interval;
  /** Orders terms in a way that does not depend on what else has been encoded. */
  readonly hash: number;
}

/** What a query holds so far, for a symbol to choose its laws by. */
export interface Vocabulary {
  readonly symbols: ReadonlySet<Sym>;
  /** Whether it has the symbol under a quantifier, applied to a bound variable. */
  isQuantified(symbol: Sym): boolean;
  closedUses(symbol: Sym): readonly Formula[];
  inGoal(symbol: Sym): boolean;
  /** Laws that are costly, and seldom needed, are wanted too. */
  readonly thorough: boolean;
  readonly wantsModel: boolean;
}

/** An uninterpreted constant or function. */
export interface Sym {
  readonly id: number;
  readonly name: string;
  readonly sort: Sort;
  /** `extent` says where objects lie, and `tags` what their types are. */
  readonly role: "constant" | "logic" | "data" | "marks" | "tags" | "extent";
  readonly interval: Interval;
  /** Truths about what it stands for. A query may leave out any of them. */
  readonly laws: (vocabulary: Vocabulary) => readonly Formula[];
}

let symbolCount = 0;

export function symbol(
  name: string,
  sort: Sort,
  { role = "constant", interval = UNBOUNDED, laws = () => [] }: Partial<Sym> = {},
): Sym {
  return { id: symbolCount++, name, sort, role, interval, laws };
}

const mix = (hash: number, part: number): number => {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return product ^ (product >>> 15);
};

function hashText(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

const byKey = new Map<string, Formula>();

type Extras = Partial<Pick<Formula, "value" | "symbol" | "binders">>;

/** Simplifies nothing. */
export function node(
  op: string,
  sort: Sort,
  args: readonly Formula[],
  { value = 0n, symbol, binders = [] }: Extras = {},
): Formula {
  const ids = (parts: readonly Formula[]): string => parts.map((part) => part.id).join();
  const key = `${op};${sort};${value};${symbol?.id};${ids(args)};${ids(binders)}`;
  const known = byKey.get(key);
  if (known !== undefined) return known;
  const free = [...new Set(args.flatMap((arg) => arg.free))].filter((x) => !binders.includes(x));
  const made: Formula = {
    id: byKey.size,
    op,
    sort,
    args,
    value,
    symbol,
    binders,
    free,
    height: args.reduce((most, arg) => Math.max(most, arg.height), 0) + Number(op === "forall"),
    interval:
      symbol?.interval ??
      (sort === INT
        ? intervalOf(
            op,
            value,
            args.map((arg) => arg.interval),
          )
        : UNBOUNDED),
    hash: args.reduce((hash, arg) => mix(hash, arg.hash), hashText(op + value + symbol?.name)),
  };
  if (op === "var") free.push(made);
  byKey.set(key, made);
  return made;
}

export const apply = (symbol: Sym, ...args: Formula[]): Formula =>
  node("apply", symbol.sort, args, { symbol });

export const isClosed = (formula: Formula): boolean => formula.free.length === 0;

/** An argument that the operator is known to have. */
export const arg = (formula: Formula, index: number): Formula => formula.args[index] as Formula;

/** Visits each part that is not in `seen` yet, children first. Patterns are no parts. */
export function walk(
  root: Formula,
  visit: (part: Formula) => void,
  seen = new Set<Formula>(),
): void {
  if (seen.has(root)) return;
  seen.add(root);
  for (const part of root.args) if (part.op !== "pattern") walk(part, visit, seen);
  visit(root);
}

export function contains(root: Formula, test: (part: Formula) => boolean): boolean {
  let found = false;
  walk(root, (part) => (found ||= test(part)));
  return found;
}

export function cached<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as V;
  };
}

export function lazy<V>(compute: () => V): () => V {
  const get = cached<undefined, V>(compute);
  return () => get(undefined);
}
