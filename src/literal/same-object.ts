// Lvalues that are spelled alike, and so plainly designate one object within an expression.
import type * as T from "../c/typed.js";
import { isScalar } from "../c/types.js";
import { childrenOf, type Node } from "./tree.js";

function spelling(e: T.Expression): string | undefined {
  const around = (text: string, ...parts: T.Expression[]): string | undefined => {
    const inner = parts.map(spelling);
    return inner.includes(undefined) ? undefined : `${text}(${inner.join()})`;
  };
  switch (e.kind) {
    case "variable":
      return `${e.variable.storage} ${e.variable.uniqueName}`;
    case "integer":
      return String(e.value);
    case "load":
      return around("load", e.operand);
    case "dereference":
      return around("*", e.pointer);
    case "member":
      return around(`.${e.field.index}`, e.base);
    case "index":
      return around("[]", e.base, e.index);
    default:
      return undefined;
  }
}

/** Equal for two lvalues of one scalar. Undefined unless the lvalue is that plain. */
export const objectKey = (lvalue: T.Expression): string | undefined =>
  isScalar(lvalue.type) ? spelling(lvalue) : undefined;

/** The keys of what `e` reads or writes whichever way its tests go, and whether it writes each. */
export function sureAccesses(e: T.Expression): Map<string, boolean> {
  const accesses = new Map<string, boolean>();
  const pending: Node[] = [e];
  for (const node of pending) {
    const writes = node.kind === "assign" || node.kind === "compound-assign";
    const key = writes ? objectKey(node.target) : node.kind === "load" && objectKey(node.operand);
    if (key && !accesses.get(key)) accesses.set(key, writes);
    if (node.kind === "logical") pending.push(node.left);
    else if (node.kind === "conditional") pending.push(node.condition);
    else if (node.kind !== "statement-expression") childrenOf(node).forEach((x) => pending.push(x));
  }
  return accesses;
}
