// One reading of one file: its conditional groups (C11 6.10.1) and its include guard.
import type { Diagnostics } from "../../source/index.js";
import type { DecodedFile } from "./decode.js";
import type { FoundFile } from "./files.js";
import { Lexer } from "./lexer.js";
import type { Budget } from "./limits.js";
import { spelling, type PpToken } from "./pp-token.js";

/** Whether the condition of an `#if`, `#ifdef`, `#elif` or one of their kin holds. */
export type Test = (directive: PpToken, operands: readonly PpToken[]) => boolean;

interface Conditional {
  readonly opener: PpToken;
  /** Whether one of its groups has been chosen, or all are left out with an outer group. */
  isSettled: boolean;
  hasElse: boolean;
  /** The macro that it tests, as long as it looks like the file's include guard. */
  guard: string | undefined;
}

const OPENERS = ["if", "ifdef", "ifndef"];
const FOLLOWERS = ["elif", "elifdef", "elifndef", "else", "endif"];

export function isConditionalDirective({ text }: PpToken): boolean {
  return OPENERS.includes(text) || FOLLOWERS.includes(text);
}

export class OpenFile {
  readonly file: DecodedFile;
  readonly nextDirectory: number | undefined;
  readonly lexer: Lexer;
  readonly #diagnostics: Diagnostics;
  readonly #conditionals: Conditional[] = [];
  #guard: { name: string; tokensAtEnd: number } | undefined;

  constructor({ file, nextDirectory }: FoundFile, diagnostics: Diagnostics, budget: Budget) {
    this.file = file;
    this.nextDirectory = nextDirectory;
    this.lexer = new Lexer(file, diagnostics, budget);
    this.#diagnostics = diagnostics;
  }

  /** Obeys a conditional directive, and reads on to the next text that is to be kept. */
  conditional(directive: PpToken, test: Test): void {
    if (this.#step(directive, test)) return;
    const depth = this.#conditionals.length;
    while (this.lexer.skipToDirective().kind !== "end") {
      const name = this.lexer.next();
      const isOwn = this.#conditionals.length === depth;
      if (OPENERS.includes(name.text)) {
        this.#conditionals.push({
          opener: name,
          isSettled: true,
          hasElse: false,
          guard: undefined,
        });
      } else if (FOLLOWERS.includes(name.text) && this.#step(name, test) && isOwn) {
        return;
      }
    }
  }

  /** Reports what is still open. Gives the macro that, while defined, makes this file empty. */
  close(): string | undefined {
    for (const { opener } of this.#conditionals) {
      const cause = `this #${opener.text} has no #endif`;
      this.#diagnostics.error("unclosed-conditional", opener.span, cause, "add one in this file");
    }
    return this.#guard?.tokensAtEnd === this.lexer.count ? this.#guard.name : undefined;
  }

  /** Whether the text after this directive is kept, if the text round its conditional is. */
  #step(directive: PpToken, test: Test): boolean {
    const isFirstInFile = this.lexer.count === 2;
    const operands = this.lexer.restOfDirective();
    const { text, span } = directive;
    if (OPENERS.includes(text)) {
      const isSettled = test(directive, operands);
      const guard = isFirstInFile ? guardOf(text, operands) : undefined;
      this.#conditionals.push({ opener: directive, isSettled, hasElse: false, guard });
      return isSettled;
    }
    const open = this.#conditionals.at(-1);
    if (open === undefined) {
      const remedy = "remove it, or add the #if that it belongs to";
      this.#diagnostics.error("stray-conditional", span, `#${text} without #if`, remedy);
      return true;
    }
    if (text === "endif") {
      this.#conditionals.pop();
      if (open.guard !== undefined)
        this.#guard = { name: open.guard, tokensAtEnd: this.lexer.count };
      return true;
    }
    if (open.hasElse) {
      const remedy = "make #else the last group, or add a missing #endif before this line";
      this.#diagnostics.error("stray-conditional", span, `#${text} after #else`, remedy);
    }
    open.guard = undefined;
    open.hasElse ||= text === "else";
    if (open.isSettled) return false;
    open.isSettled = text === "else" || test(directive, operands);
    return open.isSettled;
  }
}

// guard = "ifndef" name | "if" "!" "defined" name | "if" "!" "defined" "(" name ")"
function guardOf(directive: string, operands: readonly PpToken[]): string | undefined {
  const name = operands.findLast(({ kind }) => kind === "identifier")?.text;
  const written = [directive, ...operands.map(spelling)].join(" ");
  const forms = [`ifndef ${name}`, `if ! defined ${name}`, `if ! defined ( ${name} )`];
  return forms.includes(written) ? name : undefined;
}
