// Constructors of formulas that leave out what is plainly idle.
import { type Variable } from "../../core/atoms.js";
import * as B from "../../core/build.js";
import { Op } from "../../core/ops.js";
import { atomOf, forEachSubterm, type Term } from "../../core/term.js";
import type { Type } from "../../core/types.js";

export const constantOf = (term: Term): bigint | undefined =>
  term.op === Op.Int ? atomOf(term, "constant").value : undefined;

export const not = (a: Term): Term =>
  a === B.TRUE ? B.FALSE : a === B.FALSE ? B.TRUE : a.op === Op.Not ? a.a : B.not(a);

export const all = (terms: readonly Term[]): Term =>
  terms.includes(B.FALSE) ? B.FALSE : B.conjunction(terms.filter((term) => term !== B.TRUE));

export function any(terms: readonly Term[]): Term {
  const open = terms.filter((term) => term !== B.FALSE);
  if (open.length === 0) return B.FALSE;
  return open.includes(B.TRUE) ? B.TRUE : open.reduceRight((rest, first) => B.or(first, rest));
}

export function implies(a: Term, b: Term): Term {
  if (a === B.FALSE || b === B.TRUE) return B.TRUE;
  return a === B.TRUE ? b : B.implies(a, b);
}

export const iff = (a: Term, b: Term): Term => B.and(B.implies(a, b), B.implies(b, a));

export const forall = (variables: readonly Variable[], body: Term): Term =>
  body === B.TRUE ? body : variables.reduceRight((inner, x) => B.forall(x, inner), body);

export const exists = (variables: readonly Variable[], body: Term): Term =>
  variables.length === 0 ? body : not(forall(variables, not(body)));

export function atMost(a: Term, b: Term): Term {
  const [x, y] = [constantOf(a), constantOf(b)];
  return x === undefined || y === undefined ? B.le(a, b) : x <= y ? B.TRUE : B.FALSE;
}

export const moved = (type: Type, address: Term, count: Term): Term =>
  constantOf(count) === 0n ? address : B.offset(type, address, count);

/** So that `0 .. n - 1` has `n` elements. */
export function countFrom(low: Term, high: Term): Term {
  const [first, last] = [constantOf(low), constantOf(high)];
  if (first !== undefined && last !== undefined) return B.int(last - first + 1n);
  const end = high.op === Op.Sub && constantOf(high.b) === 1n ? high.a : B.add(high, B.ONE);
  return first === 0n ? end : B.sub(end, low);
}

export function mentions(term: Term, x: Variable): boolean {
  let found = false;
  forEachSubterm(term, ({ atom }) => (found ||= atom === x));
  return found;
}
