// The tokens that go to the parser.
import type { Diagnostics, Span } from "../../source/index.js";
import type { MacroUse, Token } from "../token.js";
import { escapeRawBytes } from "./decode.js";
import { isSpaced, makeToken, spelling, type PpToken } from "./pp-token.js";

export class Output {
  readonly #tokens: Token[] = [];
  readonly #diagnostics: Diagnostics;
  #lastStray: Span | undefined;

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  add(token: PpToken): void {
    const { kind, text, span, flags, macro } = token;
    const escaped = kind === "string" || kind === "character" ? escapeRawBytes(text) : text;
    const final = escaped === text ? token : makeToken(kind, escaped, span, flags, macro);
    if (isForParser(final)) this.#tokens.push(final);
    else if (kind !== "padding") this.#reportStray(token);
  }

  addAnnotation({ text, span }: PpToken, tokens: readonly PpToken[]): void {
    const inner = tokens.map((token) => ({
      ...token,
      text: spelling(token),
      spaced: isSpaced(token),
    }));
    this.#tokens.push({ kind: "annotation", text, span, macro: undefined, inner });
  }

  /** All tokens, where those out of `brokenUses` no longer claim to be a macro's value. */
  finish(end: Span, brokenUses: ReadonlySet<MacroUse>): Token[] {
    this.add(makeToken("end", "", end));
    if (brokenUses.size === 0) return this.#tokens;
    return this.#tokens.map((token) =>
      token.macro && brokenUses.has(token.macro) ? { ...token, macro: undefined } : token,
    );
  }

  #reportStray({ text, span }: PpToken): void {
    const previous = this.#lastStray;
    this.#lastStray = span;
    if (previous?.source === span.source && previous.end === span.start) return;
    const quote = /["']/.exec(text)?.[0];
    if (quote !== undefined) {
      const cause = `this ${quote === '"' ? "string" : "character constant"} has no closing quote`;
      this.#diagnostics.error("unclosed-quote", span, cause, "close it on the same line");
      return;
    }
    const point = text.codePointAt(0) ?? 0;
    const hex = point.toString(16).toUpperCase();
    const isRawByte = escapeRawBytes(text) !== text;
    const name =
      point > 0x20 && point < 0x7f ? `'${text}'` : `the character U+${hex.padStart(4, "0")}`;
    this.#diagnostics.error(
      "stray-character",
      span,
      `${isRawByte ? `the byte 0x${hex.slice(2)}` : name} is allowed only in strings and comments`,
      isRawByte ? "save the file as UTF-8" : "remove it, or retype it as plain ASCII",
    );
  }
}

function isForParser(token: PpToken): token is PpToken & Token {
  const { kind } = token;
  return kind !== "padding" && kind !== "stray" && kind !== "header" && kind !== "directive";
}
