// The character locals that only carry a byte from one place to another, as in a generic swap.
// Such a byte may be padding, so it need not have been written.
import type * as T from "../../c/typed.js";
import { forEachNode, inMemory, isByte, isCharacter, sourceOfCopy } from "../tree.js";

export function carriersIn({ body, locals }: T.FunctionDefinition): Set<T.Variable> {
  const candidates = new Set(locals.filter((x) => isCharacter(x.type) && !inMemory(x)));
  const carriers = new Set<T.Variable>();
  if (candidates.size === 0) return carriers;
  const carrying = new Set<T.Expression>();
  const isCopied = (value: T.Expression): boolean => isByte(sourceOfCopy(value) ?? value);
  forEachNode(body, (node) => {
    if (node.kind === "expression" && node.expression.kind === "assign") {
      const { target, value } = node.expression;
      const source = sourceOfCopy(value);
      if (isCopied(value)) carrying.add(target);
      if (source?.kind === "variable" && isByte(target)) {
        carrying.add(source);
        carriers.add(source.variable);
      }
    } else if (node.kind === "declaration" && node.initializer) {
      const { initializer, variable } = node;
      if (initializer.kind !== "value" || !isCopied(initializer.value)) candidates.delete(variable);
    } else if (node.kind === "variable" && !carrying.has(node)) candidates.delete(node.variable);
  });
  return new Set([...carriers].filter((x) => candidates.has(x)));
}
