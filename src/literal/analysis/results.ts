// Where the pointer that a function returns comes from, so that a function which hands back its
// argument, such as a wrapper of `realloc`, does not mix up the pointers of its callers.
import type * as T from "../../c/typed.js";
import { forEachNode, inMemory, isGeneric } from "../tree.js";

export interface Origins {
  /** The parameters whose values may be returned. */
  readonly parameters: ReadonlySet<number>;
  /** The other expressions whose values may be. A call here stands for what is new in its result. */
  readonly others: readonly T.Expression[];
}

const isGenericPointer = ({ type }: T.Expression): boolean =>
  type.kind === "pointer" && isGeneric(type.pointee);

/** `handedBack` gives the arguments that a call may return. */
export function originsOfResult(
  { body, parameters }: T.FunctionDefinition,
  handedBack: (call: T.Call) => readonly T.Expression[],
): Origins {
  const pending = new Set<T.Expression>();
  const assigned = new Map<T.Variable, T.Expression[]>();
  const note = (variable: T.Variable, value: T.Expression): void => {
    if (assigned.get(variable)?.push(value) === undefined) assigned.set(variable, [value]);
  };
  forEachNode(body, (node) => {
    if (node.kind === "return" && node.value) pending.add(node.value);
    else if (node.kind === "assign" && node.target.kind === "variable") {
      note(node.target.variable, node.value);
    } else if (node.kind === "declaration" && node.initializer?.kind === "value") {
      note(node.variable, node.initializer.value);
    }
  });

  const origins = { parameters: new Set<number>(), others: new Array<T.Expression>() };
  for (const e of pending) {
    const local = e.kind === "load" && e.operand.kind === "variable" && e.operand.variable;
    if (local && local.storage === "automatic" && !inMemory(local)) {
      if (parameters.includes(local)) origins.parameters.add(parameters.indexOf(local));
      for (const value of assigned.get(local) ?? []) pending.add(value);
    } else if (e.kind === "convert" && isGenericPointer(e) && isGenericPointer(e.operand)) {
      pending.add(e.operand);
    } else if (e.kind === "pointer-offset") pending.add(e.pointer);
    else if (e.kind === "conditional") pending.add(e.consequent).add(e.alternative);
    else {
      origins.others.push(e);
      if (e.kind === "call") for (const argument of handedBack(e)) pending.add(argument);
    }
  }
  return origins;
}
