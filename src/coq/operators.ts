// How the operators of the core language are spelled in theories/Syntax.v.
import { isAction, isPrimitive, Op } from "../core/ops.js";

/** Every operator but `Nil`, which is a constructor of its own in Coq. */
export const OPERATORS: readonly Op[] = Object.values(Op).filter(
  (op): op is Op => typeof op === "number" && op !== Op.Nil,
);

export function coqOp(op: Op): string {
  if (isPrimitive(op)) return `(OPrimitive P${Op[op]})`;
  if (op > Op.Computes) return `(OClaim C${Op[op]})`;
  return isAction(op) ? `(OAction Do${Op[op]})` : `O${Op[op]}`;
}

/** The operators whose nodes hold an atom. */
export const WITH_ATOM: ReadonlySet<Op> = new Set([
  ...[Op.Var, Op.Local, Op.Int, Op.Global, Op.AddressOf, Op.Default, Op.Min, Op.Max],
  ...[Op.Clz, Op.Ctz, Op.Popcount, Op.Bswap, Op.Wrap, Op.Fits, Op.Build, Op.Fill, Op.Field],
  ...[Op.SetField, Op.Index, Op.SetIndex, Op.The, Op.Offset, Op.MemberAt, Op.Distance],
  ...[Op.Read, Op.Load, Op.Written, Op.Readable, Op.Writable, Op.ValidRead, Op.Valid],
  ...[Op.Apply, Op.Consult, Op.Guard, Op.Throw, Op.Call, Op.SetGlobal, Op.Write, Op.Store],
  ...[Op.Adopt, Op.Retype, Op.Block, Op.Scope, Op.LocalScope, Op.Assign, Op.Hint, Op.Choose],
]);

/** Breaks `text` at spaces, so that no line is longer than 100 columns. */
export function fill(text: string, indent: string, more = `${indent}  `): string {
  const [first = "", ...words] = text.split(" ");
  const lines: string[] = [];
  let line = indent + first;
  for (const word of words) {
    if (line.length + word.length < 99) line += ` ${word}`;
    else {
      lines.push(line);
      line = more + word;
    }
  }
  return [...lines, line].join("\n");
}

export const GENERATED = "Written by [npm run generate:rules]; do not edit.";

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
