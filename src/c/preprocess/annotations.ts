// The tokens inside ACSL comments, for `verify`. Macros are expanded with the definitions that are
// in force where the comment stands. Ghost code is C, so it joins the stream between two marks.
import type { Span } from "../../source/index.js";
import { GHOST_CLOSE, GHOST_OPEN } from "../token.js";
import type { Expander } from "./expander.js";
import type { Output } from "./output.js";
import { makeToken, PAINTED, SPACED, type PpKind, type PpToken } from "./pp-token.js";

/** An `@` counts as a space, so that it can stand in the margin. */
const BLANK = /(?:[\s@]|\/\/[^\n]*)+/y;
const NESTED = /\/@[^]*?@\//y;
const STARTS_GHOST = /^(?:[\s@]|\/\/[^\n]*\n)*ghost(?![\w$])/;

const FORMS: readonly (readonly [PpKind, RegExp])[] = [
  ["string", /(?:u8|[LuU])?"(?:[^"\\\n]|\\.)*"/y],
  ["character", /(?:u8|[LuU])?'(?:[^'\\\n]|\\.)+'/y],
  ["identifier", /\\?[\p{ID_Start}_$][\p{ID_Continue}$]*/uy],
  ["punctuator", /\.\.\.?/y],
  // Unlike in C, `0..n` is three tokens.
  ["number", /\.?\d(?:[eEpP][+-]|\w|\.(?!\.))*/y],
  ["punctuator", /<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||[-+*/%&|^<>=!]=|[^]/uy],
];

function matchAt(form: RegExp, text: string, at: number): string | undefined {
  form.lastIndex = at;
  return form.exec(text)?.[0];
}

/** Where each offset of the comment's text is in the source, which may have spliced lines. */
function offsets({ text, span }: PpToken, opener: number): (offset: number) => number {
  const first = span.start + opener;
  if (span.source.text.startsWith(text, first)) return (offset) => first + offset;
  const places: number[] = [];
  for (let at = first; places.length <= text.length; at++) {
    for (let splice; (splice = matchAt(/\\[ \t\f\v]*\n/y, span.source.text, at));) {
      at += splice.length;
    }
    places.push(Math.min(at, span.end));
  }
  return (offset) => places[offset] ?? span.end;
}

function tokenize(comment: PpToken, opener: number, isGhost: boolean): PpToken[] {
  const { text } = comment;
  const place = offsets(comment, opener);
  const tokens: PpToken[] = [];
  let flags = SPACED;
  const add = (kind: PpKind, word: string, at: number, length: number): void => {
    const span = { source: comment.span.source, start: place(at), end: place(at + length) };
    // The keyword is not the macro of <assert.h>.
    const isKeyword = word === "assert" && !isGhost;
    tokens.push(makeToken(kind, word, span, isKeyword ? flags | PAINTED : flags));
    flags = 0;
  };
  for (let at = 0; at < text.length;) {
    const blank = matchAt(BLANK, text, at);
    const nested = isGhost ? matchAt(NESTED, text, at) : undefined;
    if (blank !== undefined) flags = SPACED;
    else if (nested !== undefined) add("annotation", nested.slice(2, -2), at, nested.length);
    let found = blank ?? nested;
    for (const [kind, form] of FORMS) {
      if (found !== undefined) break;
      found = matchAt(form, text, at);
      if (found !== undefined) add(kind, found, at, found.length);
    }
    at += found?.length ?? 1;
  }
  return tokens;
}

export class Annotations {
  readonly #expander: Expander;
  readonly #output: Output;
  /** Comments that were read, and have not come out of the expander. */
  readonly #awaited = new Set<Span>();

  constructor(expander: Expander, output: Output) {
    this.#expander = expander;
    this.#output = output;
  }

  expect(token: PpToken): void {
    if (token.kind === "annotation") this.#awaited.add(token.span);
  }

  /** `opener` is the length of what opens the comment. */
  add(comment: PpToken, opener = 3): void {
    const { span, text } = comment;
    this.#awaited.delete(span);
    const isGhost = STARTS_GHOST.test(text);
    const written = tokenize(comment, opener, isGhost).slice(isGhost ? 1 : 0);
    const tokens = this.#expander.expandAll(written, span).filter(({ kind }) => kind !== "padding");
    if (!isGhost) return this.#output.addAnnotation(comment, tokens);
    this.#output.add(makeToken("punctuator", GHOST_OPEN, span));
    for (let at = 0, token; (token = tokens[at]); at++) {
      // Out of a macro's body, an annotation comes in the pieces that C's lexer has cut.
      const isPair = (first: string, second: string, i: number): boolean =>
        tokens[i]?.text === first && tokens[i + 1]?.text === second;
      const end = isPair("/", "@", at)
        ? tokens.findIndex((_, i) => i > at + 1 && isPair("@", "/", i))
        : -1;
      if (end >= 0) {
        this.#output.addAnnotation(
          token,
          tokens.slice(at + 2, end).filter((each) => each.text !== "@"),
        );
        at = end + 1;
      } else if (token.kind === "annotation") this.add(token, 2);
      else this.#output.add(token);
    }
    this.#output.add(makeToken("punctuator", GHOST_CLOSE, { ...span, start: span.end }));
  }

  reportLost(): void {
    for (const span of this.#awaited) {
      const cause = "this annotation is lost in a macro call";
      this.#expander.diagnostics.error(
        "misplaced-annotation",
        span,
        cause,
        "move it out of the call",
      );
    }
  }
}
