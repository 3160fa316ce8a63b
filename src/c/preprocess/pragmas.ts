// `#pragma` and `_Pragma` (C11 6.10.6, 6.10.9).
import { Diagnostics, type Span } from "../../source/index.js";
import type { Expander } from "./expander.js";
import { Lexer } from "./lexer.js";
import type { Macro } from "./macro.js";
import { destringize, isPunctuator, makeToken, spellAll, type PpToken } from "./pp-token.js";

/** These change what the program means in a way that Cairn does not model. */
const REFUSED = ["scalar_storage_order", "redefine_extname"];

export class Pragmas {
  readonly #expander: Expander;
  readonly #markOnceOnly: () => void;
  readonly #saved = new Map<string, (Macro | undefined)[]>();

  constructor(expander: Expander, markOnceOnly: () => void) {
    this.#expander = expander;
    this.#markOnceOnly = markOnceOnly;
  }

  /** Obeys `#pragma words`, or gives a token for the parser. As in gcc, unknown ones do nothing. */
  directive(words: readonly PpToken[], span: Span): PpToken | undefined {
    const { diagnostics } = this.#expander;
    const [name = "", second, third] = words.map(({ text }) => text);
    if (name === "pack") return makeToken("pragma", spellAll(words), span);
    if (name === "once") {
      this.#markOnceOnly();
    } else if (name === "push_macro" || name === "pop_macro") {
      this.#saveOrRestore(name, words, span);
    } else if (name === "GCC" && (second === "error" || second === "warning")) {
      const cause = `#pragma GCC ${second}: ${destringize(third ?? '""')}`;
      diagnostics[second](`${second}-directive`, span, cause, CHECK_CONFIGURATION);
    } else if (REFUSED.includes(name) && second !== "default") {
      const cause = `#pragma ${name} is not supported`;
      diagnostics.error("unsupported-pragma", span, cause, "leave it out with #ifndef __CAIRN__");
    }
    return undefined;
  }

  // pragma-operator = "_Pragma" "(" string ")"
  operator(keyword: PpToken): PpToken | undefined {
    const expander = this.#expander;
    const literal = isPunctuator(expander.nextOperand(), "(") ? expander.nextOperand() : undefined;
    if (literal?.kind === "string" && isPunctuator(expander.nextOperand(), ")")) {
      expander.budget.expand(literal.text.length, keyword.span);
      const words = Lexer.tokenize(destringize(literal.text), new Diagnostics(), expander.budget);
      return this.directive(words, keyword.span);
    }
    const cause = "_Pragma needs one string in parentheses";
    expander.diagnostics.error("bad-pragma", keyword.span, cause, 'write it as in _Pragma("once")');
    return undefined;
  }

  #saveOrRestore(pragma: string, [, open, literal, close]: readonly PpToken[], span: Span): void {
    const { macros, diagnostics } = this.#expander;
    if (!isPunctuator(open, "(") || literal?.kind !== "string" || !isPunctuator(close, ")")) {
      const cause = `#pragma ${pragma} needs a macro's name as a string in parentheses`;
      diagnostics.error("bad-pragma", span, cause, `write it as in #pragma ${pragma}("NAME")`);
      return;
    }
    const name = destringize(literal.text);
    const stack = this.#saved.get(name) ?? [];
    this.#saved.set(name, stack);
    if (pragma === "push_macro") {
      stack.push(macros.get(name));
    } else if (stack.length > 0) {
      const macro = stack.pop();
      if (macro === undefined) macros.delete(name);
      else macros.set(name, macro);
    }
  }
}

export const CHECK_CONFIGURATION =
  "the source asks for this message; check the -D, -I and --target options that lead here";
