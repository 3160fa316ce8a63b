// Ghost code must not change what the real code does (ACSL 2.12), or a proof would be about
// another program than the one that is compiled.
import type * as C from "../c/index.js";
import { isVolatile } from "../c/index.js";
import { contains, type Diagnostics, type Span } from "../source/index.js";
import type { Contract } from "./typed.js";
import { type Node, partsOf } from "./walk.js";

const PURE_BUILTIN =
  /^(?:clz|ctz|clrsb|ffs|popcount|parity|bswap|signbit|array_length|unreachable)$/;

function variableOf(lvalue: C.Expression): C.Variable | undefined {
  if (lvalue.kind === "variable" || lvalue.kind === "compound-literal") return lvalue.variable;
  const isPart =
    lvalue.kind === "member" || (lvalue.kind === "index" && lvalue.base.type.kind === "array");
  return isPart ? variableOf(lvalue.base) : undefined;
}

/** The statements that `break`, `continue` and `case` belong to. */
interface Around {
  readonly loop?: Node;
  readonly breakable?: Node;
  readonly selection?: Node;
}

export function checkGhostCode(
  program: C.Program,
  contracts: ReadonlyMap<C.FunctionSymbol, Contract>,
  diagnostics: Diagnostics,
): void {
  if (program.ghostCode.length === 0) return;
  const commentOf = ({ span }: { readonly span: Span }): Span | undefined =>
    program.ghostCode.find((comment) => contains(comment, span));
  const isGhost = (thing: { readonly span: Span }): boolean => commentOf(thing) !== undefined;

  function checkFunction(symbol: C.FunctionSymbol, body: C.Block): void {
    const terminates = contracts.get(symbol)?.terminates?.term;
    const mustEnd = terminates === undefined || (terminates.kind === "truth" && terminates.value);

    /** What the ghost `node` does that it may not. */
    function offence(node: Node, around: Around): string | undefined {
      const leaves = (target: { span: Span } | undefined): boolean =>
        !target || commentOf(target) !== commentOf(node);
      switch (node.kind) {
        case "assign":
        case "compound-assign": {
          const variable = variableOf(node.target);
          if (variable === undefined) return "write through a pointer";
          return isGhost(variable) ? undefined : `change '${variable.name}', which is not ghost`;
        }
        case "call": {
          const callee = node.callee.kind === "function" ? node.callee.symbol : undefined;
          if (!callee?.definition || !isGhost(callee))
            return "call anything but a ghost function with a body";
          return undefined;
        }
        case "loop":
          return mustEnd ? undefined : "loop in a function that need not terminate";
        case "goto":
          return leaves(node.label) || !mustEnd
            ? "jump out of its annotation, or for ever"
            : undefined;
        case "break":
          return leaves(around.breakable) ? "leave a statement of the real code" : undefined;
        case "continue":
          return leaves(around.loop) ? "leave a statement of the real code" : undefined;
        case "case":
          return leaves(around.selection) ? "add a case to a switch of the real code" : undefined;
        case "return":
          return isGhost(symbol) ? undefined : "return from a real function";
        case "builtin":
          return PURE_BUILTIN.test(node.name) ? undefined : `use '${node.name}'`;
        case "load":
          return isVolatile(node.operand.type) ? "read a volatile object" : undefined;
        case "asm":
          return "hold assembly";
        default:
          return undefined;
      }
    }

    /** The ghost thing that the real `node` depends on. */
    function leak(node: Node): string | undefined {
      if (node.kind === "statement-expression")
        return node.result && isGhost(node.result) ? "a ghost value" : undefined;
      const named =
        node.kind === "variable"
          ? node.variable
          : node.kind === "function"
            ? node.symbol
            : node.kind === "goto"
              ? node.label
              : undefined;
      return named && isGhost(named) ? `the ghost '${named.name}'` : undefined;
    }

    function checkArguments({ callee, arguments: given, signature }: C.Call): void {
      const parameters =
        callee.kind === "function" ? callee.symbol.definition?.parameters : undefined;
      given.forEach((argument, i) => {
        const parameter = parameters?.[i];
        const fits = parameter
          ? isGhost(parameter) === isGhost(argument)
          : !isGhost(argument) || !signature.variadic;
        if (fits) return;
        const cause = "ghost arguments go to ghost parameters, and real ones to real ones";
        diagnostics.error(
          "ghost",
          argument.span,
          cause,
          "write the call as 'f(x) /*@ ghost (y) */'",
        );
      });
    }

    function visit(node: Node, around: Around): void {
      if (isGhost(node)) {
        const wrong = offence(node, around);
        if (wrong)
          diagnostics.error(
            "ghost",
            node.span,
            `ghost code may not ${wrong}`,
            "let it change only ghost variables",
          );
      } else {
        const used = leak(node);
        if (used)
          diagnostics.error(
            "ghost",
            node.span,
            `real code may not use ${used}`,
            "move this into ghost code",
          );
        if (node.kind === "call") checkArguments(node);
      }
      if (node.kind === "loop") around = { ...around, loop: node, breakable: node };
      if (node.kind === "switch") around = { ...around, selection: node, breakable: node };
      for (const part of partsOf(node)) visit(part, around);
    }

    if (isGhost(symbol) && !mustEnd) {
      diagnostics.error(
        "ghost",
        symbol.span,
        "a ghost function must terminate",
        "remove its 'terminates' clause",
      );
    }
    visit(body, {});
  }

  for (const symbol of program.functions) {
    if (symbol.definition) checkFunction(symbol, symbol.definition.body);
  }
}
