// Arguments and results of a run, as text.
import { type TargetName, targets } from "../c/target.js";
import type { FloatName } from "../core/intrinsics.js";
import { fromNumber, toNumber } from "../core/run/floats.js";
import { type Data, showData } from "../core/run/index.js";
import { rangeOf, type Type, typeName } from "../core/types.js";
import type { Log } from "./messages.js";

function formatOf(bits: number, target: TargetName): FloatName {
  if (bits <= 64) return bits === 32 ? "f32" : "f64";
  return targets[target].longDouble.format === "x87" ? "f80" : "f128";
}

const INTEGER = /^([-+]?)(0x[\da-f]+|0b[01]+|0|[1-9]\d*)$/i;
const REAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const WORDS = new Map([
  ["true", "1"],
  ["false", "0"],
  ["NULL", "0"],
]);

/** `what` names the argument in messages. */
export function readArgument(text: string, type: Type, what: string, target: TargetName, log: Log) {
  const reject = (cause: string, remedy: string): never =>
    log.reject("bad-argument", undefined, `${what} ${cause}`, remedy);
  const { min, max } =
    rangeOf(type) ??
    reject(`is a struct ${typeName(type)}, which --arg cannot give`, "call it from a C function");
  if (type.kind === "float") {
    if (!REAL.test(text)) reject(`cannot be '${text}'`, "give a number such as 2.5 or 1e-3");
    return BigInt(fromNumber(formatOf(type.bits, target), Number(text)));
  }
  const [, sign, digits = ""] =
    INTEGER.exec(WORDS.get(text) ?? text) ??
    reject(`cannot be '${text}'`, "give an integer such as -7 or 0xff, without a leading zero");
  const value = sign === "-" ? -BigInt(digits) : BigInt(digits);
  if (value < min || value > max) reject(`cannot be ${text}`, `give one from ${min} to ${max}`);
  return value;
}

/** Undefined for `void`. A floating-point number is rounded to a double. */
export function showValue(value: Data, type: Type, target: TargetName): string | undefined {
  if (type.kind === "unit") return undefined;
  if (type.kind === "maybe") return showValue(value, type.of, target);
  if (type.kind === "float" && typeof value === "bigint") {
    return String(toNumber(formatOf(type.bits, target), value));
  }
  if (value === null || typeof value !== "object") return showData(value);
  const partType = (i: number): Type =>
    type.kind === "array" ? type.of : (type.kind === "struct" && type.fields[i]?.type) || type;
  return `{${value.map((part, i) => showValue(part, partType(i), target)).join(", ")}}`;
}
