import { joinSpans, type Span } from "../../source/index.js";
import { GaveUp } from "../check/failure.js";
import { NONE } from "../check/scope.js";
import type { Unit } from "../check/unit.js";
import type { Token } from "../token.js";
import type { Annotation } from "../typed.js";
import { wordOf } from "./words.js";

/** How deep brackets, statements, declarators and prefix operators may nest. */
export const MAX_NESTING = 500;
/** How tall a chain of operators such as `a + b + c` may make an expression. */
export const MAX_OPERATOR_CHAIN = 1500;

/** A pragma or an annotation, which stands just before the token at `position`. */
export interface Aside {
  readonly position: number;
  readonly token: Token;
}

/** A cursor over the tokens of a unit. Pragmas and annotations are kept aside. */
export class Parser {
  readonly unit: Unit;
  readonly tokens: Token[] = [];
  readonly pragmas: Aside[] = [];
  position = 0;
  /** What the current token counts as; see `wordOf`. */
  word: string;
  depth = 0;
  /** The height that operator chains have given the tallest operand just read. */
  height = 0;
  /** Each `#pragma pack` value, with the position from which it holds. */
  packs: readonly { readonly position: number; readonly pack: number }[] = [];

  readonly #words: string[];
  readonly #end: Token;
  readonly #annotations: Aside[] = [];
  #nextAnnotation = 0;

  constructor(unit: Unit, tokens: readonly Token[], end: Token) {
    this.unit = unit;
    this.#end = end;
    for (const token of tokens) {
      const position = this.tokens.length;
      if (token.kind === "pragma") this.pragmas.push({ position, token });
      else if (token.kind === "annotation") this.#annotations.push({ position, token });
      else this.tokens.push(token);
    }
    this.#words = this.tokens.map((token, i) => wordOf(token, this.tokenAt(i + 1)));
    this.word = this.wordAt(0);
  }

  get token(): Token {
    return this.tokens[this.position] ?? this.#end;
  }

  tokenAt(position: number): Token {
    return this.tokens[position] ?? this.#end;
  }

  wordAt(position: number): string {
    return this.#words[position] ?? "<end>";
  }

  peek(ahead = 1): string {
    return this.wordAt(this.position + ahead);
  }

  is(word: string): boolean {
    return this.word === word;
  }

  moveTo(position: number): void {
    this.position = position;
    this.word = this.wordAt(position);
  }

  next(): Token {
    const { token } = this;
    this.moveTo(this.position + 1);
    return token;
  }

  accept(word: string): boolean {
    if (this.word !== word) return false;
    this.moveTo(this.position + 1);
    return true;
  }

  expect(word: string): Token {
    if (this.word === word) return this.next();
    if (word !== ";" || this.position === 0) this.expected(`'${word}'`, `add the '${word}'`);
    // A missing semicolon belongs where the last token ends, which may be lines away.
    const { source, end } = this.tokenAt(this.position - 1).span;
    const span = { source, start: end, end };
    return this.unit.fail("syntax", span, `expected ';' before ${this.#found()}`, "add the ';'");
  }

  name(what: string): Token {
    return this.word === "<name>" ? this.next() : this.expected(what, "write a name here");
  }

  expected(what: string, remedy: string): never {
    const cause = `expected ${what} before ${this.#found()}`;
    if (this.word !== "<end>") this.unit.fail("syntax", this.token.span, cause, remedy);
    this.unit.error("syntax", this.tokenAt(this.tokens.length - 2).span, cause, remedy);
    throw new GaveUp();
  }

  #found(): string {
    return this.word === "<end>" ? "the end of the file" : `'${this.token.text.slice(0, 40)}'`;
  }

  /** From the token at `start` to the last one read. */
  spanFrom(start: number): Span {
    return joinSpans(this.tokenAt(start).span, this.tokenAt(this.position - 1).span);
  }

  /** Counts a level of nesting, which the caller ends with `depth--`. */
  enter(): void {
    if (++this.depth <= MAX_NESTING) return;
    const cause = `this is nested more than ${MAX_NESTING} levels deep`;
    this.unit.giveUp(this.token.span, cause, "split it into smaller parts");
  }

  /** Counts an operator applied to the operands just read. */
  grow(): void {
    if (++this.height <= MAX_OPERATOR_CHAIN) return;
    const cause = `this expression chains more than ${MAX_OPERATOR_CHAIN} operators`;
    this.unit.giveUp(this.token.span, cause, "split it into several statements");
  }

  /** The position of the first token in `stops` outside brackets, or of a bracket that closes. */
  scan(from: number, ...stops: string[]): number {
    for (let position = from, open = 0; ; position++) {
      const word = this.wordAt(position);
      if (word === "<end>" || (open === 0 && stops.includes(word))) return position;
      if (word === "(" || word === "[" || word === "{") open++;
      else if ((word === ")" || word === "]" || word === "}") && --open < 0) return position;
    }
  }

  /** Skips from an opening bracket to just after `close`. */
  skipBracketed(close: string): void {
    this.moveTo(this.scan(this.position + 1));
    this.expect(close);
  }

  /** Whether an annotation that is not yet taken stands before the current token. */
  get hasAnnotation(): boolean {
    return this.#nextAnnotationPosition <= this.position;
  }

  get #nextAnnotationPosition(): number {
    return this.#annotations[this.#nextAnnotation]?.position ?? Infinity;
  }

  /** The annotations that stand before the token at `position` and are not yet taken. */
  takeAsides(position = this.position): readonly Aside[] {
    const from = this.#nextAnnotation;
    while (this.#nextAnnotationPosition <= position) this.#nextAnnotation++;
    return from === this.#nextAnnotation
      ? NONE
      : this.#annotations.slice(from, this.#nextAnnotation);
  }

  /** The annotations just before the current token. Earlier ones are put among the strays. */
  takeAnnotations(): readonly Annotation[] {
    const asides = this.takeAsides();
    if (asides.length === 0) return NONE;
    const scope = this.unit.scope.snapshot();
    const fileScope = this.unit.fileScope.snapshot();
    const here: Annotation[] = [];
    for (const { position, token } of asides) {
      const list = position === this.position ? here : this.unit.strayAnnotations;
      list.push({ token, scope, fileScope, parameters: NONE });
    }
    return here;
  }
}
