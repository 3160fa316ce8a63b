import { SourceFile, type Span } from "../../source/index.js";
import type { MacroUse, TokenKind } from "../token.js";
import { DIGRAPHS } from "./characters.js";

export type PpKind =
  | TokenKind
  /** The `#` that opens a directive. */
  | "directive"
  /** `<stdio.h>` or `"list.h"`, where a directive expects a file name. */
  | "header"
  /** A character that belongs to no token, or an unclosed quote with the rest of its line. */
  | "stray"
  /** No text: marks the edge of a replacement, or stands for an empty operand of `##`. */
  | "padding";

/** White space comes before the token. */
export const SPACED = 1;
/** The name was met inside its own expansion, and is never expanded again (C11 6.10.3.4). */
export const PAINTED = 2;
/** The punctuator was written as a digraph. */
export const DIGRAPH = 4;

/** A preprocessing token. Those that survive go to the parser as they are, without a copy. */
export interface PpToken {
  readonly kind: PpKind;
  readonly text: string;
  readonly span: Span;
  readonly macro: MacroUse | undefined;
  readonly flags: number;
}

/** The one place where tokens are made, so that they all have one shape in the engine. */
export function makeToken(
  kind: PpKind,
  text: string,
  span: Span,
  flags = 0,
  macro: MacroUse | undefined = undefined,
): PpToken {
  return { kind, text, span, macro, flags };
}

const nowhere: Span = { source: new SourceFile("<built-in>", ""), start: 0, end: 0 };

// A replacement takes the spacing of the name that it replaces, not that of its own first token.
// Only `#` can tell the difference, and it learns of it from these three marks.
export const OPEN_SPACED = makeToken("padding", "", nowhere, SPACED);
export const OPEN_TIGHT = makeToken("padding", "", nowhere);
export const CLOSE = makeToken("padding", "", nowhere);
/** An empty operand of `##` (C11 6.10.3.3). */
export const PLACEMARKER = makeToken("padding", "", nowhere);

export function isSpaced(token: PpToken): boolean {
  return (token.flags & SPACED) !== 0;
}

export function opening(replaced: PpToken): PpToken {
  return isSpaced(replaced) ? OPEN_SPACED : OPEN_TIGHT;
}

export function isPunctuator(token: PpToken | undefined, text: string): boolean {
  return token !== undefined && token.kind === "punctuator" && token.text === text;
}

/** Whether C sees nothing here: to C an annotation is a comment. */
export function isBlank(token: PpToken): boolean {
  return token.kind === "padding" || token.kind === "annotation";
}

/** The token as the user wrote it. */
export function spelling({ text, flags }: PpToken): string {
  if ((flags & DIGRAPH) === 0) return text;
  return DIGRAPHS.find((digraph) => digraph.text === text)?.written ?? text;
}

/** The tokens as the user wrote them, with one space wherever there was any. */
export function spellAll(tokens: readonly PpToken[]): string {
  return tokens.map((token, i) => (i > 0 && isSpaced(token) ? " " : "") + spelling(token)).join("");
}

/** The token, as a message names it. */
export function describe(token: PpToken | undefined): string {
  if (token === undefined || token.kind === "end") return "the end of the line";
  const text = spelling(token);
  return `'${text.length > 40 ? `${text.slice(0, 40)}...` : text}'`;
}

/** The text between the quotes of a string literal, with `\"` and `\\` undone. */
export function destringize(literal: string): string {
  return literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["\\])/g, "$1");
}
