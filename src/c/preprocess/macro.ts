// Macros, and the reading of `#define` (C11 6.10.3).
import type { Diagnostics } from "../../source/index.js";
import { SPACED, describe, isPunctuator, makeToken, spellAll, type PpToken } from "./pp-token.js";

export type Macro = DefinedMacro | BuiltinMacro;

export interface DefinedMacro {
  readonly kind: "defined";
  readonly name: PpToken;
  /** Undefined for an object-like macro. */
  readonly parameters: readonly string[] | undefined;
  /** Whether the last parameter takes all remaining arguments. */
  readonly isVariadic: boolean;
  /** As written, for comparing definitions. */
  readonly replacement: readonly PpToken[];
  readonly body: readonly Part[];
  /** Set while its own expansion is being rescanned. */
  isActive: boolean;
}

/** A name such as `__LINE__`, whose value is computed at each use. */
export interface BuiltinMacro {
  readonly kind: "builtin";
  readonly expand: (name: PpToken) => PpToken;
}

/** One item of a replacement list, with the `#` and `##` that apply to it. */
export interface Part {
  /** The item's first token. */
  readonly token: PpToken;
  /** The index of the parameter that it names, or -1. */
  readonly parameter: number;
  /** What stands inside, for a `__VA_OPT__`. */
  readonly optional: readonly Part[] | undefined;
  readonly isStringified: boolean;
  /** Whether `##` joins it to the part before. */
  readonly isPasted: boolean;
}

class BadDefinition extends Error {
  readonly token: PpToken;
  readonly remedy: string;

  constructor(token: PpToken, cause: string, remedy: string) {
    super(cause);
    this.token = token;
    this.remedy = remedy;
  }
}

/** The macro that `#define name tokens` defines, or undefined after an error. */
export function parseDefinition(
  name: PpToken,
  tokens: readonly PpToken[],
  diagnostics: Diagnostics,
): DefinedMacro | undefined {
  try {
    const isFunction = isPunctuator(tokens[0], "(") && tokens[0]?.flags === 0;
    const head = isFunction ? parameterList(name, tokens) : undefined;
    const replacement = tokens.slice(head?.length ?? 0);
    const [first] = replacement;
    // The space that parts the body from the name is not the body's own.
    if (first)
      replacement[0] = makeToken(first.kind, first.text, first.span, first.flags & ~SPACED);
    return {
      kind: "defined",
      name,
      parameters: head && [...head.indices.keys()],
      isVariadic: head?.isVariadic ?? false,
      replacement,
      body: parts(replacement, head),
      isActive: false,
    };
  } catch (error) {
    if (!(error instanceof BadDefinition)) throw error;
    diagnostics.error("bad-macro-definition", error.token.span, error.message, error.remedy);
    return undefined;
  }
}

/** Whether one may follow the other without a word (C11 6.10.3p2). */
export function isSameDefinition(a: DefinedMacro, b: DefinedMacro): boolean {
  return (
    a.parameters?.join() === b.parameters?.join() &&
    a.isVariadic === b.isVariadic &&
    spellAll(a.replacement) === spellAll(b.replacement)
  );
}

interface ParameterList {
  readonly indices: ReadonlyMap<string, number>;
  readonly isVariadic: boolean;
  /** In tokens, with both parentheses. */
  readonly length: number;
}

// parameter-list = "(" [ { name "," } ( name | "..." | name "..." ) ] ")"
function parameterList(macro: PpToken, tokens: readonly PpToken[]): ParameterList {
  const indices = new Map<string, number>();
  if (isPunctuator(tokens[1], ")")) return { indices, isVariadic: false, length: 2 };
  const expected = (what: string, found: PpToken | undefined): BadDefinition =>
    new BadDefinition(
      found ?? tokens.at(-1) ?? macro,
      `expected ${what} in the parameters of '${macro.text}', but found ${describe(found)}`,
      "list names with commas between them; if the '(' starts the body, put a space before it",
    );
  for (let at = 1; ; at++) {
    const token = tokens[at];
    const isNamed = token?.kind === "identifier";
    if (isNamed) at++;
    const isVariadic = isPunctuator(tokens[at], "...");
    if (isVariadic) at++;
    if (token === undefined || (!isNamed && !isVariadic)) throw expected("a name", token);
    const name = isNamed ? token.text : "__VA_ARGS__";
    if (indices.has(name)) {
      const cause = `'${macro.text}' has two parameters named '${name}'`;
      throw new BadDefinition(token, cause, "rename one of them");
    }
    indices.set(name, indices.size);
    if (isPunctuator(tokens[at], ")")) return { indices, isVariadic, length: at + 1 };
    if (isVariadic) throw expected("')'", tokens[at]);
    if (!isPunctuator(tokens[at], ",")) throw expected("',' or ')'", tokens[at]);
  }
}

// replacement = [ part { [ "##" ] part } ]
// part        = [ "#" ] ( parameter | "__VA_OPT__" "(" replacement ")" ) | token
function parts(tokens: readonly PpToken[], head: ParameterList | undefined): Part[] {
  const result: Part[] = [];
  let paste: PpToken | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token === undefined) break;
    if (isPunctuator(token, "##")) {
      if (result.length === 0) throw lonelyPaste(token);
      paste = token;
      continue;
    }
    const isStringified = head !== undefined && isPunctuator(token, "#");
    const operand = isStringified ? tokens[++at] : token;
    const name = operand?.kind === "identifier" ? operand.text : "";
    const parameter = head?.indices.get(name) ?? -1;
    let optional: Part[] | undefined;
    if (name === "__VA_OPT__" && head?.isVariadic) {
      const close = optionalEnd(operand ?? token, tokens, at + 1);
      optional = parts(tokens.slice(at + 2, close), head);
      at = close;
    } else if (isStringified && parameter < 0) {
      const cause = `'#' must be followed by a parameter, but here by ${describe(operand)}`;
      throw new BadDefinition(token, cause, "name a parameter of this macro, or remove the '#'");
    }
    result.push({ token, parameter, optional, isStringified, isPasted: paste !== undefined });
    paste = undefined;
  }
  if (paste !== undefined) throw lonelyPaste(paste);
  return result;
}

function lonelyPaste(token: PpToken): BadDefinition {
  const remedy = "add the missing operand, or remove the '##'";
  return new BadDefinition(token, "'##' needs a token on each side", remedy);
}

/** The index of the parenthesis that closes a `__VA_OPT__`. */
function optionalEnd(keyword: PpToken, tokens: readonly PpToken[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length && isPunctuator(tokens[open], "("); at++) {
    const token = tokens[at];
    if (token?.text === "__VA_OPT__") {
      throw new BadDefinition(token, "__VA_OPT__ cannot be nested", "remove the inner one");
    }
    if (isPunctuator(token, "(")) depth++;
    if (isPunctuator(token, ")") && --depth === 0) return at;
  }
  const cause = "__VA_OPT__ needs its tokens in parentheses";
  throw new BadDefinition(keyword, cause, "write it as in __VA_OPT__(,)");
}
