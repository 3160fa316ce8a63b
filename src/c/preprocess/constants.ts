// The values that integer and character constants have in an `#if`.
import type { Target } from "../target.js";
import { escapeRawBytes } from "./decode.js";

/** An `intmax_t` or a `uintmax_t`. */
export interface Value {
  readonly value: bigint;
  readonly isUnsigned: boolean;
}

export function wrap(value: bigint, isUnsigned: boolean): Value {
  return { value: isUnsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), isUnsigned };
}

const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([uU]?)(?:ll|LL|[lL])?([uU]?)$/;
const MAX_INTEGER_LENGTH = 1000;

export function integerValue(text: string): Value | undefined {
  if (text.length > MAX_INTEGER_LENGTH) return undefined;
  const [, digits, before, after] = INTEGER.exec(text.replaceAll("'", "")) ?? [];
  if (digits === undefined || (before && after)) return undefined;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (value >= 1n << 64n) return undefined;
  return { value, isUnsigned: Boolean(before || after) || value >= 1n << 63n };
}

export function characterValue(text: string, target: Target): Value | undefined {
  const quote = text.indexOf("'");
  const prefix = text.slice(0, quote);
  const isNarrow = prefix === "" || prefix === "u8";
  const units = codeUnits(escapeRawBytes(text.slice(quote + 1, -1)), isNarrow);
  const last = units.at(-1);
  if (last === undefined) return undefined;
  if (isNarrow && units.length > 1) {
    const packed = units.slice(-4).reduce((sum, unit) => (sum << 8n) | (unit & 0xffn), 0n);
    return { value: BigInt.asIntN(32, packed), isUnsigned: false };
  }
  const bits = isNarrow ? 8 : prefix === "u" ? 16 : 32;
  const isSigned =
    prefix === "" ? target.charIsSigned : prefix === "L" && target.wcharType === "int";
  const value = isSigned ? BigInt.asIntN(bits, last) : BigInt.asUintN(bits, last);
  return { value, isUnsigned: !isSigned };
}

const ELEMENT = /\\([0-7]{1,3})|\\x([\da-fA-F]+)|\\(u[\da-fA-F]{4}|U[\da-fA-F]{8})|\\(.)|./gsu;
const ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** What stands between two quotes, as bytes of UTF-8 if it is narrow, or else as code points. */
export function codeUnits(content: string, isNarrow: boolean): bigint[] {
  return [...content.matchAll(ELEMENT)].flatMap(([plain, octal, hex, universal, escaped]) => {
    if (octal !== undefined) return [BigInt(`0o${octal}`)];
    if (hex !== undefined) return [BigInt(`0x${hex.slice(-16)}`)];
    const character =
      universal === undefined
        ? (ESCAPES[escaped ?? ""] ?? escaped ?? plain)
        : String.fromCodePoint(Math.min(parseInt(universal.slice(1), 16), 0x10ffff));
    return (isNarrow ? [...Buffer.from(character)] : [character.codePointAt(0) ?? 0]).map(BigInt);
  });
}
