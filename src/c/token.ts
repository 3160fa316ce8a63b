import type { Span } from "../source/index.js";

export type TokenKind =
  /** Keywords too. Universal character names are already decoded. */
  | "identifier"
  /** A preprocessing number as spelled, such as `0x1fUL` or `1e+3`. */
  | "number"
  /** As spelled, with prefix, quotes and escapes: `L'\n'`. */
  | "character"
  /** As spelled, with prefix, quotes and escapes. Adjacent strings are not yet joined. */
  | "string"
  /** Digraphs are already replaced by the usual spelling. */
  | "punctuator"
  /** A `#pragma` or `_Pragma` that is left to the parser. `text` is what follows the word. */
  | "pragma"
  /** An ACSL comment. `text` is what stands between the `@` and the comment's end. */
  | "annotation"
  /** The last token of every translation unit. `text` is empty. */
  | "end";

/** One expansion of an object-like macro. Each expansion is an object of its own. */
export interface MacroUse {
  readonly name: string;
}

/** What the preprocessor hands to the parser. */
export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** For a token out of a macro's body, the span of the macro's use. */
  readonly span: Span;
  /**
   * The outermost expansion of an object-like macro that this token is part of. All tokens of one
   * expansion share the object, so the parser can tell when a constant expression is exactly one
   * expansion, and keep its name. In `BIT(PAGE_BITS)` only the tokens out of `PAGE_BITS` have it.
   */
  readonly macro: MacroUse | undefined;
  /** What an annotation holds, with macros expanded, where annotations are asked for. */
  readonly inner?: readonly InnerToken[];
}

/** A token inside an annotation. ACSL's longer operators are still in pieces. */
export interface InnerToken {
  readonly kind: string;
  readonly text: string;
  readonly span: Span;
  readonly macro: MacroUse | undefined;
  /** Whether white space comes before it. */
  readonly spaced: boolean;
}

/** The punctuators around ghost code. The span of the first is the whole comment. */
export const GHOST_OPEN = "/*@ ghost";
export const GHOST_CLOSE = "*/";
