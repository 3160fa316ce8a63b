// Decides a condition from known facts, by comparing with them and by intervals.
import { fits } from "../../core/build.js";
import { Op } from "../../core/ops.js";
import { atomOf, memoize, type Term } from "../../core/term.js";
import { type Range, rangeOf } from "../../core/types.js";
import { least, most, ownRange, within } from "./ranges.js";
import { isInt, sureType } from "./typing.js";

// A comparison is the set of the orders that it allows between its operands.
const LESS = 1;
const SAME = 2;
const MORE = 4;
const ANY = 7;
const ORDERS = [SAME, LESS | MORE, LESS, LESS | SAME, MORE, MORE | SAME]; // From Eq to Ge.

const ordersOf = (op: Op): number => (op >= Op.Eq && op <= Op.Ge ? (ORDERS[op - Op.Eq] ?? 0) : 0);
const mirrored = (orders: number): number =>
  (orders & SAME) | ((orders & LESS) << 2) | (orders >> 2);

/** A list of conditions with known truth; `orders` is 0 unless the condition is a comparison. */
interface Known {
  readonly term: Term;
  readonly truth: boolean;
  readonly orders: number;
  readonly next: Known | null;
}

function split(term: Term, truth: boolean, next: Known | null): Known {
  if (term.op === Op.Not) return split(term.a, !truth, next);
  if (term.op === (truth ? Op.And : Op.Or)) return split(term.a, truth, split(term.b, truth, next));
  const orders = ordersOf(term.op);
  return { term, truth, orders: truth || orders === 0 ? orders : ANY - orders, next };
}

const knownIn: (facts: Term) => Known | null = memoize((facts) =>
  facts.op === Op.Cons ? split(facts.a, true, knownIn(facts.b)) : null,
);

/** The orders between `a` and `b` that no comparison of these two rules out. */
function statedOrders(known: Known | null, a: Term, b: Term): number {
  let orders = a === b ? SAME : ANY;
  for (let k = known; k !== null; k = k.next) {
    if (k.orders === 0) continue;
    if (k.term.a === a && k.term.b === b) orders &= k.orders;
    else if (k.term.a === b && k.term.b === a) orders &= mirrored(k.orders);
  }
  return orders;
}

/** Where the facts contradict each other, the range stays as it was. */
const meet = (r: Range, min: bigint, max: bigint): Range =>
  most(r.min, min) <= least(r.max, max) ? { min: most(r.min, min), max: least(r.max, max) } : r;

/** The part of `r` that stands in one of these orders to some member of `other`. */
function narrowed(r: Range, orders: number, other: Range): Range {
  if (orders === (LESS | MORE)) {
    if (other.min !== other.max) return r;
    if (r.min === other.min) return meet(r, r.min + 1n, r.max);
    return r.max === other.min ? meet(r, r.min, r.max - 1n) : r;
  }
  const gap = orders & SAME ? 0n : 1n;
  return meet(r, orders & LESS ? r.min : other.min + gap, orders & MORE ? r.max : other.max - gap);
}

/** `depth` bounds how many facts in a row lead from `e` to another expression. */
function rangeUnder(known: Known | null, depth: number, e: Term): Range | undefined {
  let r = ownRange(e, (operand) => rangeUnder(known, depth, operand));
  if (depth === 0 || e.op === Op.Int) return r;
  if (r !== undefined && e.op === Op.Sub) {
    r = narrowed(r, statedOrders(known, e.a, e.b), { min: 0n, max: 0n });
  }
  for (let k = known; k !== null; k = k.next) {
    const { term, orders } = k;
    if (term.op === Op.Fits && k.truth && term.a === e) {
      const limits = rangeOf(atomOf(term, "type").type);
      if (limits !== undefined) r = r ? meet(r, limits.min, limits.max) : limits;
    } else if (r !== undefined && orders !== 0 && (term.a === e || term.b === e)) {
      const other = rangeUnder(known, depth - 1, term.a === e ? term.b : term.a);
      if (other !== undefined) r = narrowed(r, term.a === e ? orders : mirrored(orders), other);
    }
  }
  return r;
}

const DEPTH = 2;

/** A range that holds the value of `e` wherever the facts are true. */
export const rangeGiven = (facts: Term, e: Term): Range | undefined =>
  rangeUnder(knownIn(facts), DEPTH, e);

function possibleOrders(facts: Term, a: Term, b: Term): number {
  const stated = statedOrders(knownIn(facts), a, b);
  const x = rangeGiven(facts, a);
  const y = x && rangeGiven(facts, b);
  if (x === undefined || y === undefined) return stated;
  const overlap = x.min <= y.max && y.min <= x.max;
  return stated & ((x.min < y.max ? LESS : 0) | (overlap ? SAME : 0) | (y.min < x.max ? MORE : 0));
}

/** Whether the one right of access implies the other, for the same type and address. */
function grants(held: Term, wanted: Term): boolean {
  if (held.atom !== wanted.atom || held.a !== wanted.a) return false;
  if (wanted.op === Op.Readable) return held.op >= Op.Writable && held.op <= Op.Valid;
  return held.op === Op.Valid && (wanted.op === Op.Writable || wanted.op === Op.ValidRead);
}

/** `a` or `b`, in the logic where a truth may be unknown. */
const either = (a: boolean | undefined, b: boolean | undefined): boolean | undefined =>
  a === true || b === true ? true : a === false ? b : undefined;
const negated = (truth: boolean | undefined): boolean | undefined =>
  truth === undefined ? undefined : !truth;

/** The truth of `e` wherever the facts are true, if that can be told. */
export function decide(facts: Term, e: Term): boolean | undefined {
  if (e.op === Op.True || e.op === Op.False) return e.op === Op.True;
  if (e.op === Op.Not) return negated(decide(facts, e.a));
  for (let k = knownIn(facts); k !== null; k = k.next) {
    if (k.term === e) return k.truth;
    if (k.truth && grants(k.term, e)) return true;
  }
  switch (e.op) {
    case Op.And:
      return negated(either(negated(decide(facts, e.a)), negated(decide(facts, e.b))));
    case Op.Or:
      return either(decide(facts, e.a), decide(facts, e.b));
    case Op.Implies:
      return either(negated(decide(facts, e.a)), decide(facts, e.b));
    case Op.SameObject:
      return e.a === e.b ? true : undefined;
    case Op.Fits: {
      const r = rangeGiven(facts, e.a);
      const limits = rangeOf(atomOf(e, "type").type);
      return r && limits && within(r, limits) ? true : undefined;
    }
    default: {
      const wanted = ordersOf(e.op);
      if (wanted === 0) return undefined;
      const possible = possibleOrders(facts, e.a, e.b);
      if ((possible & ~wanted) === 0) return true;
      return (possible & wanted) === 0 ? false : undefined;
    }
  }
}

export const decides = (facts: Term, e: Term): boolean => decide(facts, e) === true;

/** The value of `e` has the type of the variable. */
export function inhabits(facts: Term, e: Term, variable: Term): boolean {
  const type = atomOf(variable, "variable").type;
  return (
    sureType(e) === type ||
    (isInt(e) && rangeOf(type) !== undefined && decides(facts, fits(type, e)))
  );
}
