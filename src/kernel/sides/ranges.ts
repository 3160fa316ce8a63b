// Interval arithmetic: the range of an operation, from those of its operands.
import { Op } from "../../core/ops.js";
import { atomOf, type Term } from "../../core/term.js";
import { type Range, rangeOf, wrapTo } from "../../core/types.js";
import { sureType } from "./typing.js";

export const least = (x: bigint, y: bigint): bigint => (x < y ? x : y);
export const most = (x: bigint, y: bigint): bigint => (x < y ? y : x);
export const within = (inner: Range, outer: Range): boolean =>
  outer.min <= inner.min && inner.max <= outer.max;

const range = (min: bigint, max: bigint): Range => ({ min, max });
const point = (value: bigint): Range => range(value, value);
const isPoint = (r: Range): boolean => r.min === r.max;
const magnitude = (r: Range): bigint => most(-r.min, r.max);
const withZero = (r: Range): Range => range(least(r.min, 0n), most(r.max, 0n));

/** Larger shifts have no range, so that no bound grows huge. */
const LONGEST_SHIFT = 128n;

function product(x: Range, y: Range): Range {
  const corners = [x.min * y.min, x.min * y.max, x.max * y.min, x.max * y.max];
  return range(corners.reduce(least), corners.reduce(most));
}

/** The narrowest range of two's-complement or of unsigned words that holds both. */
function bitSpan(x: Range, y: Range): Range {
  const min = least(x.min, y.min);
  const top = most(most(x.max, y.max), -min - 1n);
  const count = top <= 0n ? 1n : 1n << BigInt(top.toString(2).length);
  return range(min < 0n ? -count : 0n, count - 1n);
}

function binary(op: Op, x: Range, y: Range): Range | undefined {
  const exact = isPoint(x) && isPoint(y);
  switch (op) {
    case Op.Add:
      return range(x.min + y.min, x.max + y.max);
    case Op.Sub:
      return range(x.min - y.max, x.max - y.min);
    case Op.Mul:
      return product(x, y);
    case Op.Quot:
      if (exact && y.min !== 0n) return point(x.min / y.min);
      if (y.min > 0n) return withZero(range(x.min / y.min, x.max / y.min));
      return y.min === 0n ? withZero(x) : range(-magnitude(x), magnitude(x));
    case Op.Rem:
      if (exact && y.min !== 0n) return point(x.min % y.min);
      if (y.min <= 0n && 0n <= y.max) return withZero(x);
      return withZero(range(most(x.min, 1n - magnitude(y)), least(x.max, magnitude(y) - 1n)));
    case Op.BitAnd:
      if (exact) return point(x.min & y.min);
      if (x.min >= 0n) return range(0n, y.min >= 0n ? least(x.max, y.max) : x.max);
      return y.min >= 0n ? range(0n, y.max) : bitSpan(x, y);
    case Op.BitOr:
      return exact ? point(x.min | y.min) : bitSpan(x, y);
    case Op.BitXor:
      return exact ? point(x.min ^ y.min) : bitSpan(x, y);
    default: {
      if (y.min < 0n || y.min > y.max || y.max > LONGEST_SHIFT) return undefined;
      if (op === Op.Shl) return product(x, range(1n << y.min, 1n << y.max));
      return range(least(x.min >> y.min, x.min >> y.max), most(x.max >> y.min, x.max >> y.max));
    }
  }
}

/** The range of `e` by its operator alone; `inner` gives that of an operand. */
export function ownRange(e: Term, inner: (operand: Term) => Range | undefined): Range | undefined {
  const op = e.op;
  if (op === Op.Int) return point(atomOf(e, "constant").value);
  if (op === Op.OfBool) return range(0n, 1n);
  if (op === Op.Neg || op === Op.BitNot) {
    const x = inner(e.a);
    const step = op === Op.Neg ? 0n : 1n;
    return x && range(-x.max - step, -x.min - step);
  }
  if (op >= Op.Add && op <= Op.Shr) {
    const x = inner(e.a);
    const y = x && inner(e.b);
    return x && y && binary(op, x, y);
  }
  if (op === Op.Ite) {
    const x = inner(e.b);
    const y = x && inner(e.c);
    return x && y && range(least(x.min, y.min), most(x.max, y.max));
  }
  if (op === Op.Min || op === Op.Max || (op >= Op.Clz && op <= Op.Wrap)) {
    const type = atomOf(e, "type").type;
    const limits = rangeOf(type);
    if (limits === undefined || !("bits" in type) || op === Op.Bswap) return undefined;
    if (op === Op.Min || op === Op.Max) return point(op === Op.Min ? limits.min : limits.max);
    if (op !== Op.Wrap) return range(0n, BigInt(type.bits));
    const x = inner(e.a);
    if (x !== undefined && isPoint(x)) return point(wrapTo(type, x.min));
    return x !== undefined && within(x, limits) ? x : limits;
  }
  const type = sureType(e);
  return type && rangeOf(type);
}
