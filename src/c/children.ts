// The parts of each statement and expression of the typed tree.
import type * as T from "./typed.js";

export type Node = T.Statement | T.Expression;

/** The expressions of an initialiser, in order. */
export function valuesOf(initializer: T.Initializer, into: T.Expression[] = []): T.Expression[] {
  if (initializer.kind === "value") into.push(initializer.value);
  else {
    const parts = initializer.kind === "array" ? initializer.elements : initializer.fields;
    for (const part of parts) valuesOf(part.initializer, into);
  }
  return into;
}

const present = (...nodes: (Node | undefined)[]): Node[] =>
  nodes.filter((node) => node !== undefined);

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "integer":
    case "float":
    case "null":
    case "string":
    case "variable":
    case "function":
    case "case":
    case "label":
    case "goto":
    case "break":
    case "continue":
    case "annotation":
    case "unsupported":
      return [];
    case "dereference":
      return [node.pointer];
    case "index":
      return [node.base, node.index];
    case "member":
      return [node.base];
    case "compound-literal":
    case "declaration":
      return node.initializer === undefined ? [] : valuesOf(node.initializer);
    case "load":
    case "decay":
    case "address":
    case "convert":
    case "unary":
      return [node.operand];
    case "binary":
    case "compare":
    case "logical":
    case "pointer-difference":
    case "comma":
      return [node.left, node.right];
    case "pointer-offset":
      return [node.pointer, node.offset];
    case "conditional":
      return [node.condition, node.consequent, node.alternative];
    case "assign":
    case "compound-assign":
      return [node.value, node.target];
    case "call":
      return [node.callee, ...node.arguments];
    case "builtin":
      return node.arguments;
    case "statement-expression":
      return present(node.body, node.result);
    case "block":
      return node.statements;
    case "expression":
      return [node.expression];
    case "if":
      return node.branches
        .flatMap((branch): Node[] => [branch.condition, branch.body])
        .concat(present(node.otherwise));
    case "loop":
      return present(node.condition, node.body, node.step);
    case "switch":
      return [node.value, node.body];
    case "return":
      return present(node.value);
    case "asm":
      return [...node.outputs, ...node.inputs].map((operand) => operand.expression);
  }
}
