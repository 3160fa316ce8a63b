// The parts of the statements and expressions of C, in source order.
import type * as C from "../c/index.js";

export type Node = C.Statement | C.Expression;

function valuesOf(initializer: C.Initializer | undefined): C.Expression[] {
  if (initializer === undefined) return [];
  if (initializer.kind === "value") return [initializer.value];
  const parts = initializer.kind === "array" ? initializer.elements : initializer.fields;
  return parts.flatMap((part) => valuesOf(part.initializer));
}

const present = (...nodes: (Node | undefined)[]): Node[] =>
  nodes.filter((node) => node !== undefined);

export function partsOf(node: Node): readonly Node[] {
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
      return valuesOf(node.initializer);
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
      return [node.target, node.value];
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
      return present(
        ...node.branches.flatMap(({ condition, body }) => [condition, body]),
        node.otherwise,
      );
    case "loop":
      return present(node.condition, node.body, node.step);
    case "switch":
      return [node.value, node.body];
    case "return":
      return present(node.value);
    case "asm":
      return [...node.outputs, ...node.inputs].map(({ expression }) => expression);
  }
}
