import type { Term } from "../../core/term.js";
import type { Change } from "../proof.js";

/** Remembers what became of a term under some facts, so that a second round skips what is done. */
export class Memo {
  readonly #byFacts = new Map<Term, Map<Term, Change | null>>();

  get(facts: Term, term: Term, compute: () => Change): Change {
    let changes = this.#byFacts.get(facts);
    if (changes === undefined) this.#byFacts.set(facts, (changes = new Map()));
    let change = changes.get(term);
    if (change === undefined) changes.set(term, (change = compute() ?? null));
    return change ?? undefined;
  }
}
