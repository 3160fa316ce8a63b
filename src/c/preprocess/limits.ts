import type { Diagnostic, Span } from "../../source/index.js";

/** Far above real code, and low enough that runaway input ends soon and within Node's heap. */
export const limits = {
  /** Bytes in one file. */
  fileSize: 64 * 2 ** 20,
  /** Files open at once through `#include`. */
  includeDepth: 200,
  /** Files entered in one translation unit. A header skipped for its guard does not count. */
  includes: 100_000,
  /** Characters read in one translation unit, each time that a file is entered. */
  characters: 256 * 2 ** 20,
  /** Tokens read from files in one translation unit. */
  tokens: 8_000_000,
  /** Tokens that one use of a macro makes or takes as arguments, with all that it leads to. */
  expansionPerUse: 4_000_000,
  /** The same for all uses in one translation unit. */
  expansion: 20_000_000,
  /** Macro calls inside arguments, and operators inside one another in an `#if`. */
  nesting: 500,
} as const;

/** Ends preprocessing, where going on would take too long or give only echoes. */
export class Fatal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, span: Span | undefined, cause: string, remedy: string) {
    super(cause);
    this.diagnostic = { severity: "error", code, span, cause, remedy };
  }
}

const count = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ",");

/** What one translation unit has used of its limits. */
export class Budget {
  #includes = 0;
  #characters = 0;
  #tokens = 0;
  #expansion = 0;
  #expansionBeforeUse = 0;
  #nesting = 0;

  enterFile(characters: number, depth: number, span: Span | undefined): void {
    const remedy = "look for headers that include each other, and give them include guards";
    if (depth >= limits.includeDepth) {
      const cause = `#include is nested more than ${limits.includeDepth} deep`;
      throw new Fatal("include-depth-limit", span, cause, remedy);
    }
    if (++this.#includes > limits.includes) {
      const cause = `files are included more than ${count(limits.includes)} times`;
      throw new Fatal("include-count-limit", span, cause, remedy);
    }
    if ((this.#characters += characters) > limits.characters) {
      const cause = `the included text comes to more than ${limits.characters / 2 ** 20} MiB`;
      throw new Fatal("input-size-limit", span, cause, remedy);
    }
  }

  readToken(span: Span): void {
    if (++this.#tokens <= limits.tokens) return;
    const cause = `this file and its headers hold more than ${count(limits.tokens)} tokens`;
    throw new Fatal("token-limit", span, cause, "split the file");
  }

  /** Notes that no expansion is under way. */
  endUse(): void {
    this.#expansionBeforeUse = this.#expansion;
  }

  /** A token made by `#` or `##` costs its length, since it can double at each step. */
  expand(tokens: number, span: Span): void {
    this.#expansion += tokens;
    const isOneUse = this.#expansion - this.#expansionBeforeUse > limits.expansionPerUse;
    if (!isOneUse && this.#expansion <= limits.expansion) return;
    const cause = isOneUse
      ? `expanding this macro takes more than ${count(limits.expansionPerUse)} tokens`
      : `expanding the macros up to here takes more than ${count(limits.expansion)} tokens`;
    const remedy = "look for a macro that repeats its argument or another macro at every level";
    throw new Fatal("macro-expansion-limit", span, cause, remedy);
  }

  /** Runs `action` one level of recursion further down. */
  nested<T>(span: Span, action: () => T): T {
    if (this.#nesting >= limits.nesting) {
      const cause = `macro calls or #if operators are nested more than ${limits.nesting} deep`;
      throw new Fatal("nesting-limit", span, cause, "break the expression into smaller ones");
    }
    this.#nesting++;
    try {
      return action();
    } finally {
      this.#nesting--;
    }
  }
}
