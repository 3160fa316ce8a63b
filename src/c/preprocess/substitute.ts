// The replacement of one macro use: arguments, `#` and `##` (C11 6.10.3.1 to 6.10.3.3).
import { Diagnostics, type Span } from "../../source/index.js";
import type { MacroUse } from "../token.js";
import { Lexer } from "./lexer.js";
import type { Budget } from "./limits.js";
import type { DefinedMacro, Part } from "./macro.js";
import {
  CLOSE,
  OPEN_TIGHT,
  PLACEMARKER,
  SPACED,
  describe,
  isBlank,
  isPunctuator,
  isSpaced,
  makeToken,
  opening,
  spelling,
  type PpToken,
} from "./pp-token.js";

export interface Invocation {
  readonly macro: DefinedMacro;
  /** One short, where the variable arguments are left out altogether. */
  readonly args: readonly (readonly PpToken[])[];
  readonly span: Span;
  /** The outermost object-like expansion that the whole invocation lies in. */
  readonly use: MacroUse | undefined;
}

/** What a substitution needs from the expander. */
export interface Host {
  readonly diagnostics: Diagnostics;
  readonly budget: Budget;
  /** Expansions that have lost a token, so that what is left no longer has the macro's value. */
  readonly brokenUses: Set<MacroUse>;
  expandAll(tokens: readonly PpToken[], span: Span): PpToken[];
}

export class Substitution {
  readonly #call: Invocation;
  readonly #host: Host;
  /** An argument is expanded once at most, which `__COUNTER__` can tell. */
  readonly #expanded: (readonly PpToken[] | undefined)[] = [];
  #hasPlacemarkers = false;

  constructor(call: Invocation, host: Host) {
    this.#call = call;
    this.#host = host;
  }

  /** The tokens to rescan. */
  run(): PpToken[] {
    const { body } = this.#call.macro;
    if (body.some((part) => part.optional !== undefined)) this.#expandAhead(body);
    const tokens = this.#replace(body);
    return this.#hasPlacemarkers ? tokens.filter((token) => token !== PLACEMARKER) : tokens;
  }

  /** gcc expands arguments in the order of the body, even in a `__VA_OPT__` that it then drops. */
  #expandAhead(parts: readonly Part[]): void {
    parts.forEach(({ parameter, optional, isStringified, isPasted }, i) => {
      const isRaw = isStringified || isPasted || parts[i + 1]?.isPasted;
      if (optional !== undefined) this.#expandAhead(optional);
      else if (parameter >= 0 && !isRaw) this.#expandedArgument(parameter);
    });
  }

  #replace(parts: readonly Part[]): PpToken[] {
    const { span, use } = this.#call;
    const out: PpToken[] = [];
    this.#host.budget.expand(parts.length + 1, span);
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (part === undefined) break;
      if (part.parameter < 0 && part.optional === undefined) {
        const { kind, text, flags } = part.token;
        const token = makeToken(kind, text, span, flags, use);
        if (part.isPasted) this.#pasteOnto(out, token);
        else out.push(token);
        continue;
      }
      const pastesNext = parts[i + 1]?.isPasted === true;
      if (i > 0 && !part.isPasted) out.push(opening(part.token));
      this.#append(out, part, this.#operand(part, pastesNext));
      if (!pastesNext) out.push(CLOSE);
    }
    return out;
  }

  #append(out: PpToken[], part: Part, tokens: readonly PpToken[]): void {
    const { macro, args, span } = this.#call;
    this.#host.budget.expand(tokens.length, span);
    let pastes = part.isPasted;
    if (pastes && this.#isVariadic(part) && isPunctuator(out.at(-1), ",")) {
      // GNU: `, ## __VA_ARGS__` pastes nothing, and loses its comma if the arguments are left out.
      if (args.length < (macro.parameters?.length ?? 0)) out.pop();
      else if (tokens[0] === PLACEMARKER) return;
      pastes = false;
    }
    for (const token of tokens) {
      if (pastes) this.#pasteOnto(out, token);
      else out.push(token);
      pastes = false;
    }
  }

  #isVariadic({ parameter, isStringified }: Part): boolean {
    const { isVariadic, parameters = [] } = this.#call.macro;
    return isVariadic && !isStringified && parameter === parameters.length - 1;
  }

  /** What a parameter or a `__VA_OPT__` stands for. Beside `##` there is at least one token. */
  #operand(part: Part, pastesNext: boolean): readonly PpToken[] {
    const { args } = this.#call;
    const optional = part.optional && this.#optional(part.optional);
    if (part.isStringified) return [this.#stringify(optional ?? args[part.parameter] ?? [])];
    if (!part.isPasted && !pastesNext) return optional ?? this.#expandedArgument(part.parameter);
    const tokens = trim(
      optional ?? this.#adopt(args[part.parameter] ?? []),
      part.isPasted,
      pastesNext,
    );
    if (tokens.length > 0) return tokens;
    this.#hasPlacemarkers = true;
    return [PLACEMARKER];
  }

  #optional(parts: readonly Part[]): readonly PpToken[] {
    const variadic = (this.#call.macro.parameters?.length ?? 0) - 1;
    return this.#expandedArgument(variadic).every(isBlank) ? [] : this.#replace(parts);
  }

  #expandedArgument(index: number): readonly PpToken[] {
    const earlier = this.#expanded[index];
    if (earlier !== undefined) return this.#adopt(earlier);
    const { args, span } = this.#call;
    return (this.#expanded[index] = this.#host.expandAll(args[index] ?? [], span));
  }

  /** A further copy of an argument. In `N * N`, each `N` must be an expansion of its own. */
  #adopt(tokens: readonly PpToken[]): readonly PpToken[] {
    const { use } = this.#call;
    const { brokenUses } = this.#host;
    let original: MacroUse | undefined;
    let copy: MacroUse | undefined;
    return tokens.map((token) => {
      const { kind, text, span, flags, macro } = token;
      if (macro === undefined || macro === use || brokenUses.has(macro)) return token;
      if (macro !== original) copy = { name: macro.name };
      original = macro;
      return makeToken(kind, text, span, flags, copy);
    });
  }

  #pasteOnto(out: PpToken[], right: PpToken): void {
    if (right === PLACEMARKER) return;
    const left = out.pop();
    if (left === undefined || left === PLACEMARKER) {
      out.push(right);
      return;
    }
    const { macro, span, use } = this.#call;
    const { budget, diagnostics, brokenUses } = this.#host;
    const text = spelling(left) + spelling(right);
    budget.expand(text.length, span);
    const [token, second] = Lexer.tokenize(text, new Diagnostics(), budget);
    if (token === undefined || second !== undefined || token.span.end < text.length) {
      const operands = `${describe(left)} and ${describe(right)}`;
      const cause = `'##' in '${macro.name.text}' joins ${operands}, which do not make one token`;
      diagnostics.error("bad-paste", span, cause, "remove the '##': these tokens need no joining");
      out.push(left, right);
      return;
    }
    for (const { macro: inner } of [left, right]) {
      if (inner !== undefined && inner !== use) brokenUses.add(inner);
    }
    out.push(makeToken(token.kind, token.text, span, token.flags | (left.flags & SPACED), use));
  }

  #stringify(tokens: readonly PpToken[]): PpToken {
    const { span, use } = this.#call;
    const { budget, diagnostics } = this.#host;
    let text = "";
    let backslashes = 0;
    // The token whose spacing counts: the first opening mark since the last real token.
    let spacing: PpToken | undefined;
    for (const token of tokens) {
      if (token === CLOSE) {
        if (spacing === OPEN_TIGHT) spacing = undefined;
      } else if (token !== PLACEMARKER) {
        spacing ??= token;
        if (isBlank(token)) continue;
        if (text !== "" && isSpaced(spacing)) text += " ";
        const isLiteral = token.kind === "string" || token.kind === "character";
        budget.expand(token.text.length, span);
        text += isLiteral ? token.text.replace(/["\\]/g, "\\$&") : spelling(token);
        backslashes = token.text === "\\" ? backslashes + 1 : 0;
        spacing = undefined;
        if (token.kind === "stray" && token.text.includes('"')) {
          const cause = "this string has no closing quote";
          diagnostics.error("unclosed-quote", token.span, cause, "close it on the same line");
        }
      }
    }
    // Like gcc, drop a last backslash that would escape the closing quote.
    if (backslashes % 2 === 1) text = text.slice(0, -1);
    return makeToken("string", `"${text}"`, span, 0, use);
  }
}

/** Without the blanks at the chosen ends. A placemarker is an operand, and stays. */
function trim(tokens: readonly PpToken[], left: boolean, right: boolean): readonly PpToken[] {
  const isSolid = (token: PpToken): boolean => token === PLACEMARKER || !isBlank(token);
  const last = tokens.findLastIndex(isSolid);
  if (last < 0) return [];
  return tokens.slice(left ? tokens.findIndex(isSolid) : 0, right ? last + 1 : tokens.length);
}
