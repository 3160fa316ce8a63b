// Bounds on the value of each integer operator, from bounds on its operands.

/** A missing end is infinite. */
export interface Interval {
  readonly min?: bigint | undefined;
  readonly max?: bigint | undefined;
}

export interface Bounded extends Interval {
  readonly min: bigint;
  readonly max: bigint;
}

export const UNBOUNDED: Interval = {};

/** Longer shifts are not computed. */
export const LONGEST_SHIFT = 1024n;

export const isBounded = (x: Interval): x is Bounded => x.min !== undefined && x.max !== undefined;
export const isNatural = (x: Interval): boolean => x.min !== undefined && x.min >= 0n;
export const within = (x: Interval, outer: Bounded): boolean =>
  isBounded(x) && outer.min <= x.min && x.max <= outer.max;

export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const greatest = (a: bigint, b: bigint): bigint => (a < b ? b : a);
export const floorMod = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;
export const floorDiv = (a: bigint, b: bigint): bigint => (a - floorMod(a, b)) / b;

type End = bigint | undefined;
type Combine = (a: bigint, b: bigint) => bigint;

const both = (a: End, b: End, f: Combine): End =>
  a === undefined || b === undefined ? undefined : f(a, b);
const either = (a: End, b: End, f: Combine): End => both(a, b, f) ?? a ?? b;
const plus: Combine = (a, b) => a + b;
const times: Combine = (a, b) => a * b;
const hull = (...values: bigint[]): Bounded => ({
  min: values.reduce(least),
  max: values.reduce(greatest),
});

export const meet = (a: Interval, b: Interval): Interval => ({
  min: either(a.min, b.min, greatest),
  max: either(a.max, b.max, least),
});

/** The bits that hold each value of the interval in two's complement. */
export function signedWidth({ min, max }: Bounded): number {
  const magnitude = greatest(greatest(max, ~min), 0n);
  return magnitude === 0n ? 1 : magnitude.toString(2).length + 1;
}

export function signedInterval(width: number): Bounded {
  const half = 1n << BigInt(width - 1);
  return { min: -half, max: half - 1n };
}

export function product(a: Interval, b: Interval): Interval {
  if (isBounded(a) && isBounded(b)) {
    return hull(a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max);
  }
  if (isBounded(a) && a.min === a.max) {
    const [min, max] = [both(a.min, b.min, times), both(a.min, b.max, times)];
    return a.min < 0n ? { min: max, max: min } : { min, max };
  }
  return isNatural(a) && isNatural(b) ? { min: 0n } : UNBOUNDED;
}

export const total = (parts: readonly Interval[]): Interval =>
  parts.reduce((a, b) => ({ min: both(a.min, b.min, plus), max: both(a.max, b.max, plus) }), {
    min: 0n,
    max: 0n,
  });

/** All that lies between zero and a value of `a`. */
const towardZero = (a: Interval): Interval => ({
  min: both(a.min, 0n, least),
  max: both(a.max, 0n, greatest),
});

function bitwise(op: string, a: Interval, b: Interval): Interval {
  if (op === "band" && (isNatural(a) || isNatural(b))) {
    const [x, y] = [a, b].map((side) => (isNatural(side) ? side.max : undefined));
    return { min: 0n, max: either(x, y, least) };
  }
  if (!isBounded(a) || !isBounded(b)) return UNBOUNDED;
  const word = signedInterval(Math.max(signedWidth(a), signedWidth(b)));
  return isNatural(a) && isNatural(b) ? { min: 0n, max: word.max } : word;
}

export function intervalOf(op: string, value: bigint, args: readonly Interval[]): Interval {
  const [a = UNBOUNDED, b = UNBOUNDED, c = UNBOUNDED] = args;
  switch (op) {
    case "int":
      return hull(value);
    case "+":
      return total(args);
    case "*":
      return product(a, b);
    case "at":
      return total([a, product(hull(value), b)]);
    case "ite":
      return { min: both(b.min, c.min, least), max: both(b.max, c.max, greatest) };
    // The divisor of these two is a positive constant.
    case "div":
      return { min: both(a.min, b.min, floorDiv), max: both(a.max, b.min, floorDiv) };
    case "mod":
      return { min: 0n, max: both(b.max, -1n, plus) };
    case "wrap":
      return isBounded(b) && isBounded(c) && within(a, hull(b.min, c.max))
        ? a
        : { min: b.min, max: c.max };
    case "quot":
      if (isNatural(b)) return towardZero(a);
      return isBounded(a) ? hull(a.min, a.max, -a.min, -a.max) : UNBOUNDED;
    case "rem": {
      const divides = isBounded(b) && b.min > 0n;
      return meet(towardZero(a), divides ? hull(1n - b.max, b.max - 1n) : UNBOUNDED);
    }
    case "band":
    case "bor":
    case "bxor":
      return bitwise(op, a, b);
    case "shl":
      if (!isBounded(b) || b.min < 0n || b.max > LONGEST_SHIFT) return UNBOUNDED;
      return product(a, hull(1n << b.min, 1n << b.max));
    case "shr":
      return isNatural(b) ? towardZero(a) : UNBOUNDED;
    default:
      return UNBOUNDED;
  }
}
