import { Diagnostics } from "../../source/index.js";
import { Lexer } from "./lexer.js";
import { Budget } from "./limits.js";
import { parseDefinition, type Macro } from "./macro.js";

/** The macros in force. */
export class MacroTable {
  /** A string is a predefined macro that nothing has used yet, as most never are. */
  readonly #entries = new Map<string, Macro | string>();

  /** `definition` is what would follow `#define`. */
  predefine(definition: string): void {
    this.#entries.set(definition.slice(0, definition.search(/[ (]|$/)), definition);
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  get(name: string): Macro | undefined {
    const entry = this.#entries.get(name);
    if (typeof entry !== "string") return entry;
    const diagnostics = new Diagnostics();
    const [first, ...rest] = Lexer.tokenize(entry, diagnostics, new Budget());
    const macro = first && parseDefinition(first, rest, diagnostics);
    if (macro === undefined) throw new Error(`bad predefined macro: ${entry}`);
    this.#entries.set(name, macro);
    return macro;
  }

  set(name: string, macro: Macro): void {
    this.#entries.set(name, macro);
  }

  delete(name: string): void {
    this.#entries.delete(name);
  }
}
