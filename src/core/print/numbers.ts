// How numbers, limits and types are spelled.
import { rangeOf, type Type, typeName } from "../types.js";

/** Hexadecimal for masks, and for large numbers that are round only in that base. */
export function numberText(value: bigint, isMask: boolean): string {
  if (value < 0n) return `-${numberText(-value, isMask)}`;
  const round = value >= 0x1000n && value % 0x100n === 0n && value % 100n !== 0n;
  const ones = value >= 0xffffn && /^[137]?f+.?$|fff$/.test(value.toString(16));
  return (isMask && value > 9n) || round || ones ? `0x${value.toString(16)}` : `${value}`;
}

/** The names of limits.h for `int`, and of stdint.h otherwise: the same on every target. */
export function limitName(type: Type, end: "MIN" | "MAX"): string {
  if (!("bits" in type)) return "0";
  const signed = "signed" in type && type.signed;
  if (!signed && end === "MIN") return "0";
  const width = type.kind === "pointer" ? "PTR" : type.bits === 32 ? "" : type.bits;
  return `${signed ? "" : "U"}INT${width}_${end}`;
}

/** Whether a constant of the user's would pass for one of `limitName`'s, with another value. */
export function mimicsLimit(name: string, value: bigint): boolean {
  const match = /^(U?)INT([1-9]\d{0,2})?_(MIN|MAX)$/.exec(name);
  if (match === null) return false;
  const count = 1n << BigInt(match[2] ?? 32);
  const min = match[1] === "U" ? 0n : -count / 2n;
  return value !== (match[3] === "MIN" ? min : min + count - 1n);
}

/** The word with the same values as `type`. */
export function wordName(type: Type): string {
  if (!("bits" in type)) return typeName(type);
  return `${rangeOf(type)?.min === 0n ? "u" : "i"}${type.bits}`;
}

/** As `typeName`, but with the lengths of nested arrays in C's order. */
export function typeText(type: Type): string {
  let lengths = "";
  for (; type.kind === "array"; type = type.of) lengths += `[${type.length}]`;
  return typeName(type) + lengths;
}
