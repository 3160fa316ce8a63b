// Floating-point operations are infix, with a dot that tells them from those on integers.
import type { Fn } from "../atoms.js";
import { type FloatName, intrinsicOf } from "../intrinsics.js";
import { Op } from "../ops.js";
import { atomOf, type Term } from "../term.js";
import { cat, hang } from "./layout.js";
import { atLeast, atom, type Phrase, phrase, Precedence } from "./phrase.js";

const OPERATORS: Readonly<Record<string, [string, Precedence]>> = {
  add: ["+.", Precedence.Sum],
  sub: ["-.", Precedence.Sum],
  mul: ["*.", Precedence.Product],
  div: ["/.", Precedence.Product],
  eq: ["=.", Precedence.Relation],
  lt: ["<.", Precedence.Relation],
  le: ["≤.", Precedence.Relation],
};

/** The shortest decimal that gives back this bit pattern, for a finite `float` or `double`. */
function decimal(format: FloatName, bits: bigint): string | undefined {
  if (format !== "f32" && format !== "f64") return undefined;
  const { buffer } = new BigUint64Array([bits]);
  let value = (format === "f32" ? new Float32Array(buffer) : new Float64Array(buffer))[0] ?? NaN;
  if (!Number.isFinite(value)) return undefined;
  if (Object.is(value, -0)) return "-0.0";
  for (let digits = 1; format === "f32" && digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) !== value) continue;
    value = shorter;
    break;
  }
  return `${value}${/[.e]/.test(`${value}`) ? "" : ".0"}${format === "f32" ? "f" : ""}`;
}

/** The notation for applying `f`, if it is a floating-point operation. */
export function floatNotation(
  f: Fn,
  args: readonly Term[],
  print: (term: Term) => Phrase,
): Phrase | undefined {
  const intrinsic = intrinsicOf(f.name);
  const [first, second] = args;
  if (intrinsic === undefined || first === undefined) return undefined;
  const operand = (format: FloatName, term: Term): Phrase => {
    if (term.op !== Op.Int) return print(term);
    const { name, value } = atomOf(term, "constant");
    const text = name === undefined ? decimal(format, value) : undefined;
    if (text === undefined) return print(term);
    return phrase(text.startsWith("-") ? Precedence.Prefix : Precedence.Atom, text);
  };
  if (intrinsic.kind === "float-convert") {
    return atom(`${intrinsic.to}_of_${intrinsic.from}(`, operand(intrinsic.from, first).doc, ")");
  }
  if (intrinsic.kind !== "float") return undefined;
  const { operation, format } = intrinsic;
  if (operation === "of_int") return atom(`${format}(`, print(first).doc, ")");
  const left = operand(format, first);
  if (operation === "neg") {
    return phrase(Precedence.Prefix, "-.", atLeast(Precedence.Application, left));
  }
  const operator = OPERATORS[operation];
  if (operator === undefined || second === undefined) return atom(`${operation}(`, left.doc, ")");
  const [sign, precedence] = operator;
  const right = atLeast(precedence + 1, operand(format, second));
  const leftmost = precedence === Precedence.Relation ? Precedence.Sum : precedence;
  return phrase(precedence, atLeast(leftmost, left), hang(cat(sign, " ", right)));
}
