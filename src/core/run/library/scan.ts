// The formats of scanf (C11 7.21.6.2), with glibc's choices.
import { floatTypeOf } from "../../intrinsics.js";
import { wordType } from "../../types.js";
import { ofBig } from "../integers.js";
import { misuse } from "../outcome.js";
import type { Call } from "./call.js";
import type { Descriptor } from "./descriptors.js";
import { EOF } from "./files.js";
import { Arguments } from "./format.js";
import { leadingInteger, NUMERAL, numeralValue } from "./stdlib.js";

const PIECE = /%(\*?)(\d*)(hh|ll|[hljztLq])?(\[\^?.[^\]]*\]|.?)|./gs;
const SPACE = /^[ \t-\r]$/;

/** Each pattern matches every start of a number, since a stream is read one byte at a time. */
const HEXADECIMAL = /^[-+]?(0x)?[\da-f]*$/i;
const INTEGERS: Readonly<Record<string, readonly [base: number, start: RegExp]>> = {
  d: [10, /^[-+]?\d*$/],
  u: [10, /^[-+]?\d*$/],
  o: [8, /^[-+]?[0-7]*$/],
  i: [0, /^[-+]?(0x[\da-f]*|0[0-7]*|[1-9]\d*)?$/i],
  x: [16, HEXADECIMAL],
  X: [16, HEXADECIMAL],
  p: [16, HEXADECIMAL],
};
const FLOAT_START =
  /^[-+]?(\.|0x[\da-f]*(\.[\da-f]*)?(p[-+]?\d*)?|(\d+(\.\d*)?|\.\d+)(e[-+]?\d*)?|i|in|inf(i|in|ini|init|inity)?|n|na|nan)?$/i;

/** Reads up to `most` bytes, for as long as `accepts` the next one after those so far. */
function take(
  input: Descriptor,
  most: number,
  accepts: (next: string, before: string) => boolean,
): string {
  let text = "";
  while (text.length < most) {
    const byte = input.next();
    if (byte === undefined) break;
    const next = String.fromCharCode(byte);
    if (!accepts(next, text)) {
      input.putBack(byte);
      break;
    }
    text += next;
  }
  return text;
}

/** The test for a conversion such as `[^a-z]`. */
function memberOf(conversion: string): (next: string) => boolean {
  const negated = conversion[1] === "^";
  const ranges = [...conversion.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gs)];
  return (c) => ranges.some(([, low = "", high = low]) => low <= c && c <= high) !== negated;
}

function storeInteger(call: Call, address: number, length: string, value: bigint): void {
  const widths: Record<string, number> = { "": 32, hh: 8, h: 16, ll: 64, j: 64, L: 64, q: 64 };
  const bits = widths[length] ?? call.machine.program.pointerBits;
  if (value < -(1n << BigInt(bits - 1)) || value >= 1n << BigInt(bits)) {
    misuse("signed-overflow", "reads a number that does not fit its type");
  }
  call.store(wordType(false, bits), address, ofBig(BigInt.asUintN(bits, value)));
}

/** Reads one field, and gives the way to store it; nothing if the input does not match. */
function field(
  call: Call,
  input: Descriptor,
  conversion: string,
  length: string,
  width: number | undefined,
): ((address: number) => void) | undefined {
  const number = (start: RegExp): string =>
    take(input, width ?? Infinity, (next, before) => start.test(before + next));
  const integer = INTEGERS[conversion];
  if (integer !== undefined) {
    const found = leadingInteger(number(integer[1]), integer[0]);
    if (found.length === 0) return undefined;
    return (address) => storeInteger(call, address, conversion === "p" ? "z" : length, found.value);
  }
  if (/^[aefg]$/i.test(conversion)) {
    const match = NUMERAL.exec(number(FLOAT_START));
    if (match === null) return undefined;
    const format = length === "L" ? call.machine.longDouble : length === "l" ? "f64" : "f32";
    return (address) => call.store(floatTypeOf(format), address, numeralValue(format, match));
  }
  let text: string;
  if (conversion === "c") text = take(input, width ?? 1, () => true);
  else if (conversion === "s") text = take(input, width ?? Infinity, (next) => !SPACE.test(next));
  else if (conversion.length > 1) text = take(input, width ?? Infinity, memberOf(conversion));
  else misuse("invalid-format", `has the unknown conversion '%${conversion}'`);
  if (text === "") return undefined;
  return (address) => call.putBytes(address, conversion === "c" ? text : `${text}\0`);
}

/** `extra` is the address of the variadic arguments. Wide characters are declined. */
export function scan(
  call: Call,
  input: Descriptor,
  template: string,
  extra: number,
): number | undefined {
  const args = new Arguments(call, extra);
  const target = (): number => Number(args.next(call.machine.pointer));
  const start = input.tell();
  let stored = 0;
  for (const [piece, skip, width, length = "", conversion] of template.matchAll(PIECE)) {
    if (length === "l" && /^[cs[]/.test(conversion ?? "")) return undefined;
    if (conversion === "n") {
      if (!skip) storeInteger(call, target(), length, BigInt(input.tell() - start));
      continue;
    }
    const isSpace = SPACE.test(piece);
    if (isSpace || /^[^c[]/.test(conversion ?? "")) take(input, Infinity, (c) => SPACE.test(c));
    if (isSpace) continue;
    const first = input.next();
    if (first === undefined) return stored === 0 ? EOF : stored;
    input.putBack(first);
    if (conversion === undefined || conversion === "%") {
      if (take(input, 1, (next) => next === piece[0]) === "") break;
      continue;
    }
    const store = field(call, input, conversion, length, Number(width) || undefined);
    if (store === undefined) break;
    if (skip) continue;
    store(target());
    stored++;
  }
  return stored;
}
