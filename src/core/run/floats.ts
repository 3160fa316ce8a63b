// IEEE 754 arithmetic on bit patterns, rounding to nearest with ties to even. The machine's own
// doubles serve for `float` and `double`; the wider formats are computed exactly.
import type { FloatName, FloatOperation } from "../intrinsics.js";
import { type Int, ofBig } from "./integers.js";

/** `significand * 2^exponent`, with a sign. */
export interface Exact {
  readonly kind: "finite" | "infinite" | "nan";
  readonly negative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

/** `precision` counts the leading bit, which only the x87 format stores. */
const FORMATS: Record<FloatName, { precision: number; stored: number; exponentBits: number }> = {
  f32: { precision: 24, stored: 23, exponentBits: 8 },
  f64: { precision: 53, stored: 52, exponentBits: 11 },
  f80: { precision: 64, stored: 64, exponentBits: 15 },
  f128: { precision: 113, stored: 112, exponentBits: 15 },
};

const special = (kind: Exact["kind"], negative: boolean): Exact => ({
  kind,
  negative,
  significand: 0n,
  exponent: 0,
});
const NAN = special("nan", false);

const finite = (negative: boolean, significand: bigint, exponent: number): Exact => ({
  kind: "finite",
  negative,
  significand,
  exponent,
});

export const bitLength = (z: bigint): number => (z === 0n ? 0 : z.toString(2).length);
const isZero = (x: Exact): boolean => x.kind === "finite" && x.significand === 0n;
const signBit = (format: FloatName): bigint =>
  1n << BigInt(FORMATS[format].stored + FORMATS[format].exponentBits);

export function unpack(format: FloatName, pattern: Int): Exact {
  const { precision, stored, exponentBits } = FORMATS[format];
  const bits = BigInt(pattern);
  const top = 2 ** exponentBits - 1;
  const biased = Number(BigInt.asUintN(exponentBits, bits >> BigInt(stored)));
  const negative = (bits & signBit(format)) !== 0n;
  const fraction = BigInt.asUintN(precision - 1, bits);
  if (biased === top) return special(fraction === 0n ? "infinite" : "nan", negative);
  const leading = biased === 0 ? 0n : 1n << BigInt(precision - 1);
  return finite(negative, leading | fraction, Math.max(biased, 1) - (top >> 1) - (precision - 1));
}

/** `numerator / denominator`, to the nearest integer. */
export function roundedQuotient(numerator: bigint, denominator: bigint): bigint {
  const [quotient, twice] = [numerator / denominator, (numerator % denominator) * 2n];
  const up = twice > denominator || (twice === denominator && (quotient & 1n) === 1n);
  return up ? quotient + 1n : quotient;
}

export function pack(format: FloatName, x: Exact): Int {
  const { precision, stored, exponentBits } = FORMATS[format];
  const top = 2 ** exponentBits - 1;
  const leading = 1n << BigInt(precision - 1);
  const pattern = (biased: number, significand: bigint): Int =>
    ofBig(
      (x.negative ? signBit(format) : 0n) |
        (BigInt(biased) << BigInt(stored)) |
        BigInt.asUintN(stored, significand),
    );
  if (x.kind !== "finite") return pattern(top, x.kind === "nan" ? leading + leading / 2n : leading);
  const least = 1 - (top >> 1) - (precision - 1);
  let exponent = Math.max(least, x.exponent + bitLength(x.significand) - precision);
  const shift = BigInt(x.exponent - exponent);
  let significand =
    shift >= 0n ? x.significand << shift : roundedQuotient(x.significand, 1n << -shift);
  if (significand === 2n * leading) [significand, exponent] = [leading, exponent + 1];
  const biased = significand < leading ? 0 : exponent - least + 1;
  return biased >= top ? pattern(top, leading) : pattern(biased, significand);
}

const scaled = (x: Exact, exponent: number): bigint =>
  (x.negative ? -x.significand : x.significand) << BigInt(x.exponent - exponent);

function sum(x: Exact, y: Exact): Exact {
  if (x.kind === "infinite") return y.kind === "infinite" && y.negative !== x.negative ? NAN : x;
  if (y.kind === "infinite") return y;
  const exponent = Math.min(x.exponent, y.exponent);
  const total = scaled(x, exponent) + scaled(y, exponent);
  const negative = total === 0n ? x.negative && y.negative : total < 0n;
  return finite(negative, total < 0n ? -total : total, exponent);
}

function product(x: Exact, y: Exact): Exact {
  const negative = x.negative !== y.negative;
  if (x.kind === "infinite" || y.kind === "infinite") {
    return isZero(x) || isZero(y) ? NAN : special("infinite", negative);
  }
  return finite(negative, x.significand * y.significand, x.exponent + y.exponent);
}

/** Not exact, but with enough bits, the last of them sticky, to round as the true quotient does. */
export function quotient(x: Exact, y: Exact): Exact {
  const negative = x.negative !== y.negative;
  if (x.kind === "infinite") return y.kind === "infinite" ? NAN : special("infinite", negative);
  if (y.kind === "infinite") return finite(negative, 0n, 0);
  if (isZero(y)) return isZero(x) ? NAN : special("infinite", negative);
  const extra = bitLength(y.significand) + FORMATS.f128.precision + 3;
  const numerator = x.significand << BigInt(extra);
  const sticky = numerator % y.significand === 0n ? 0n : 1n;
  return finite(negative, (numerator / y.significand) | sticky, x.exponent - y.exponent - extra);
}

/** The sign of `x - y`, or NaN. */
function compare(x: Exact, y: Exact): number {
  if (x.kind === "nan" || y.kind === "nan") return NaN;
  const difference = sum(x, { ...y, negative: !y.negative });
  return difference.kind === "nan" || isZero(difference) ? 0 : difference.negative ? -1 : 1;
}

export const exactInteger = (z: bigint): Exact => finite(z < 0n, z < 0n ? -z : z, 0);

const scratch = new DataView(new ArrayBuffer(8));

/** Rounded, for a format that is wider than `double`. */
export function toNumber(format: FloatName, pattern: Int): number {
  if (format === "f32") {
    scratch.setUint32(0, Number(pattern));
    return scratch.getFloat32(0);
  }
  scratch.setBigUint64(0, BigInt(format === "f64" ? pattern : convert(format, "f64", pattern)));
  return scratch.getFloat64(0);
}

/** Every NaN that is computed is the positive quiet one. */
export function fromNumber(format: FloatName, x: number): Int {
  if (Number.isNaN(x)) return pack(format, NAN);
  if (format === "f32") {
    scratch.setFloat32(0, x);
    return scratch.getUint32(0);
  }
  scratch.setFloat64(0, x);
  const pattern = ofBig(scratch.getBigUint64(0));
  return format === "f64" ? pattern : convert("f64", format, pattern);
}

export const convert = (from: FloatName, to: FloatName, pattern: Int): Int =>
  pack(to, unpack(from, pattern));

type Operation = (a: Int, b: Int) => Int | boolean;

export function floatFunction(operation: FloatOperation, format: FloatName): Operation {
  // A double has over twice the precision of a float, so rounding twice does no harm.
  const narrow = format === "f32" || format === "f64";
  const arithmetic = (
    quick: (x: number, y: number) => number,
    exact: (x: Exact, y: Exact) => Exact,
  ): Operation => {
    if (narrow)
      return (a, b) => fromNumber(format, quick(toNumber(format, a), toNumber(format, b)));
    return (a, b) => {
      const [x, y] = [unpack(format, a), unpack(format, b)];
      return pack(format, x.kind === "nan" || y.kind === "nan" ? NAN : exact(x, y));
    };
  };
  const relation = (holds: (x: number, y: number) => boolean): Operation =>
    narrow
      ? (a, b) => holds(toNumber(format, a), toNumber(format, b))
      : (a, b) => holds(compare(unpack(format, a), unpack(format, b)), 0);
  const difference = (x: Exact, y: Exact): Exact => sum(x, { ...y, negative: !y.negative });
  switch (operation) {
    case "add":
      return arithmetic((x, y) => x + y, sum);
    case "sub":
      return arithmetic((x, y) => x - y, difference);
    case "mul":
      return arithmetic((x, y) => x * y, product);
    case "div":
      return arithmetic((x, y) => x / y, quotient);
    case "neg":
      return (a) => ofBig(BigInt(a) ^ signBit(format));
    case "eq":
      return relation((x, y) => x === y);
    case "lt":
      return relation((x, y) => x < y);
    case "le":
      return relation((x, y) => x <= y);
    case "finite":
      return (a) => unpack(format, a).kind === "finite";
    case "of_int":
      return (a) => (typeof a === "number" ? fromNumber(format, a) : pack(format, exactInteger(a)));
    case "trunc":
      return (a) => {
        const { negative, significand, exponent } = unpack(format, a);
        const magnitude = significand << BigInt(exponent);
        return ofBig(negative ? -magnitude : magnitude);
      };
  }
}
