// The names of the variables inside one definition.
import { Identifiers } from "./identifiers.js";

export class Scope {
  readonly #identifiers: Identifiers;
  readonly #names = new Map<unknown, string>();

  constructor(outer?: ReadonlySet<string>) {
    this.#identifiers = new Identifiers(outer);
  }

  /** The same key always gets the same name. */
  nameOf(key: object, wanted: string): string {
    let name = this.#names.get(key);
    if (name === undefined) this.#names.set(key, (name = this.#identifiers.variable(wanted)));
    return name;
  }

  /**
   * Has `write` produce a text in which no variable hides a declaration that the text mentions.
   * Variables avoid only those, so a new declaration elsewhere renames nothing here. `declared`
   * says which words are declarations.
   */
  static around(declared: (word: string) => boolean, write: (scope: Scope) => string): string {
    const scope = new Scope();
    const text = write(scope);
    if (![...scope.#names.values()].some(declared)) return text;
    // With every variable out of the way, the words that are left are the ones in use.
    const words = write(new Anonymous()).match(/[\w']+/g) ?? [];
    return write(new Scope(new Set(words)));
  }
}

class Anonymous extends Scope {
  override nameOf(): string {
    return "_";
  }
}
