// Exact IEEE 754 arithmetic for constants, in every format, rounding to nearest with ties to even.
import type { FloatFormat } from "./target.js";

/** `numerator / denominator` with a sign. Infinity is 1/0 and NaN is 0/0. */
export interface Real {
  readonly negative: boolean;
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export const INFINITY: Real = { negative: false, numerator: 1n, denominator: 0n };
export const NAN: Real = { negative: false, numerator: 0n, denominator: 0n };

/** `precision` counts the leading bit, which only x87 stores. */
const formats: Record<FloatFormat, { precision: number; stored: number; exponentBits: number }> = {
  binary32: { precision: 24, stored: 23, exponentBits: 8 },
  binary64: { precision: 53, stored: 52, exponentBits: 11 },
  x87: { precision: 64, stored: 64, exponentBits: 15 },
  binary128: { precision: 113, stored: 112, exponentBits: 15 },
};

export const precisionOf = (format: FloatFormat): number => formats[format].precision;
export const bitLength = (value: bigint): number => (value === 0n ? 0 : value.toString(2).length);
export const isNan = (x: Real): boolean => x.numerator === 0n && x.denominator === 0n;
export const isZero = (x: Real): boolean => x.numerator === 0n && x.denominator !== 0n;
export const negate = (x: Real): Real => ({ ...x, negative: !x.negative });

export function fromInteger(value: bigint): Real {
  return { negative: value < 0n, numerator: value < 0n ? -value : value, denominator: 1n };
}

/** `x * 2^exponent` */
export function scale(x: Real, exponent: number): Real {
  return exponent >= 0
    ? { ...x, numerator: x.numerator << BigInt(exponent) }
    : { ...x, denominator: x.denominator << BigInt(-exponent) };
}

const signedNumerator = (x: Real): bigint => (x.negative ? -x.numerator : x.numerator);

/** Rounds towards zero; undefined if `x` is not finite. */
export function truncate(x: Real): bigint | undefined {
  return x.denominator === 0n ? undefined : signedNumerator(x) / x.denominator;
}

export function encode(x: Real, format: FloatFormat): bigint {
  const { precision, stored, exponentBits } = formats[format];
  const top = 2 ** exponentBits - 1;
  const bias = top >> 1;
  const leading = 1n << BigInt(precision - 1);
  const pack = (exponent: number, significand: bigint): bigint =>
    (BigInt((x.negative ? top + 1 : 0) + exponent) << BigInt(stored)) |
    BigInt.asUintN(stored, significand);
  if (x.denominator === 0n) return pack(top, isNan(x) ? leading | (leading >> 1n) : leading);
  if (x.numerator === 0n) return pack(0, 0n);

  let exponent = bitLength(x.numerator) - bitLength(x.denominator);
  const probe = scale(x, -exponent);
  if (probe.numerator < probe.denominator) exponent--;
  exponent = Math.max(exponent, 1 - bias);
  const { numerator, denominator } = scale(x, precision - 1 - exponent);
  let significand = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  if (twiceRest > denominator || (twiceRest === denominator && significand % 2n === 1n)) {
    significand++;
  }
  if (significand === 2n * leading) [significand, exponent] = [leading, exponent + 1];
  if (exponent > bias) return pack(top, leading);
  return pack(significand < leading ? 0 : exponent + bias, significand);
}

export function decode(bits: bigint, format: FloatFormat): Real {
  const { precision, stored, exponentBits } = formats[format];
  const top = 2 ** exponentBits - 1;
  const head = Number(bits >> BigInt(stored));
  const negative = head > top;
  const exponent = head & top;
  const fraction = BigInt.asUintN(precision - 1, bits);
  if (exponent === top) return { ...(fraction === 0n ? INFINITY : NAN), negative };
  const numerator = exponent === 0 ? fraction : fraction | (1n << BigInt(precision - 1));
  const power = Math.max(exponent, 1) - (top >> 1) - (precision - 1);
  return scale({ negative, numerator, denominator: 1n }, power);
}

export const round = (x: Real, format: FloatFormat): Real => decode(encode(x, format), format);

export function toNumber(x: Real): number {
  return new Float64Array(BigUint64Array.of(encode(x, "binary64")).buffer)[0] ?? NaN;
}

export function add(a: Real, b: Real): Real {
  if (isNan(a) || isNan(b)) return isNan(a) ? a : b;
  if (a.denominator === 0n) return b.denominator === 0n && a.negative !== b.negative ? NAN : a;
  if (b.denominator === 0n) return b;
  const sum = signedNumerator(a) * b.denominator + signedNumerator(b) * a.denominator;
  const negative = sum === 0n ? a.negative && b.negative : sum < 0n;
  return { ...fromInteger(sum), negative, denominator: a.denominator * b.denominator };
}

export function multiply(a: Real, b: Real): Real {
  if (isNan(a) || isNan(b)) return isNan(a) ? a : b;
  return {
    negative: a.negative !== b.negative,
    numerator: a.numerator * b.numerator,
    denominator: a.denominator * b.denominator,
  };
}

export function divide(a: Real, b: Real): Real {
  return multiply(a, { ...b, numerator: b.denominator, denominator: b.numerator });
}

/** -1, 0 or 1; NaN if the two are unordered. */
export function order(a: Real, b: Real): number {
  if (isNan(a) || isNan(b)) return NaN;
  const difference = add(a, negate(b));
  return difference.numerator === 0n ? 0 : difference.negative ? -1 : 1;
}
