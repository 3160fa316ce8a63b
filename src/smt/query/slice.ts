// Chooses what a query holds. Whatever is left out, a query that has no model proves its goal.
import type { Fact } from "../encode/index.js";
import { conjuncts, not } from "../formula/build.js";
import { cached, contains, type Formula, isClosed, type Sym, walk } from "../formula/node.js";
import type { Vocabulary } from "../formula/node.js";

export interface Task {
  readonly hypotheses: readonly Formula[];
  readonly claim: Formula;
  readonly facts: readonly Fact[];
  /** Their values are wanted, if there is a model. */
  readonly probes: readonly Formula[];
}

export interface Selection {
  /**
   * `plain` has no quantifier but in the claim; `relevant` has marks and costly laws only where
   * the claim speaks of them.
   */
  readonly reach: "plain" | "relevant" | "all";
  readonly lemmas: boolean;
}

export interface Query {
  readonly assertions: readonly Formula[];
  readonly probes: readonly Formula[];
  readonly facts: readonly Fact[];
  /** No hypothesis and no law is left out. */
  readonly isWhole: boolean;
}

/** Some formulas, and the laws of all the symbols that they lead to. */
class Closure implements Vocabulary {
  readonly symbols = new Set<Sym>();
  readonly assertions = new Set<Formula>();
  isWhole = true;
  readonly #seen = new Set<Formula>();
  readonly #quantified = new Set<Sym>();
  readonly #uses = cached<Sym, Formula[]>(() => []);

  constructor(
    readonly thorough: boolean,
    readonly inGoal: (symbol: Sym) => boolean,
    readonly accepts: (formula: Formula) => boolean,
  ) {}

  isQuantified(symbol: Sym): boolean {
    return this.#quantified.has(symbol);
  }

  closedUses(symbol: Sym): readonly Formula[] {
    return this.#uses(symbol);
  }

  mention(formula: Formula): void {
    const note = (part: Formula): void => {
      if (part.symbol === undefined) return;
      this.symbols.add(part.symbol);
      if (isClosed(part)) this.#uses(part.symbol).push(part);
      else this.#quantified.add(part.symbol);
    };
    walk(formula, note, this.#seen);
  }

  assert(formula: Formula): void {
    for (const part of conjuncts(formula)) {
      if (this.assertions.has(part)) continue;
      if (this.accepts(part)) {
        this.assertions.add(part);
        this.mention(part);
      } else this.isWhole = false;
    }
  }

  saturate(): void {
    for (let size = -1; size !== this.#seen.size;) {
      size = this.#seen.size;
      for (const symbol of this.symbols) for (const law of symbol.laws(this)) this.assert(law);
    }
  }
}

const symbolsOf = (formula: Formula): Set<Sym> => {
  const symbols = new Set<Sym>();
  walk(formula, ({ symbol }) => symbol && symbols.add(symbol));
  return symbols;
};

/** The symbols of the claim, and of what its names stand for. */
function goalSymbols(claim: Formula): Set<Sym> {
  const symbols = symbolsOf(claim);
  const closure = new Closure(
    false,
    () => true,
    () => true,
  );
  closure.mention(claim);
  for (const symbol of symbols) {
    if (symbol.role !== "logic" && symbol.sort !== "Bool") continue;
    for (const law of symbol.laws(closure)) {
      closure.mention(law);
      for (const found of symbolsOf(law)) symbols.add(found);
    }
  }
  return symbols;
}

const logicOf = (formula: Formula): Sym[] =>
  [...symbolsOf(formula)].filter(({ role }) => role === "logic");

export function select(task: Task, { reach, lemmas }: Selection): Query {
  const goal = goalSymbols(task.claim);
  const wantsMarks = reach === "all" || [...goal].some(({ role }) => role === "marks");
  const closure = new Closure(
    reach === "all",
    (symbol) => goal.has(symbol),
    (formula) =>
      (reach !== "plain" || formula.height === 0) &&
      (wantsMarks || !contains(formula, ({ symbol }) => symbol?.role === "marks")),
  );
  for (const hypothesis of task.hypotheses) closure.assert(hypothesis);
  closure.assertions.add(not(task.claim));
  for (const formula of [task.claim, ...task.probes]) closure.mention(formula);
  closure.saturate();

  // A lemma can be triggered only if the query has one of its functions.
  const facts = new Set<Fact>();
  for (let count = -1; lemmas && count !== facts.size; closure.saturate()) {
    count = facts.size;
    for (const fact of task.facts) {
      if (facts.has(fact)) continue;
      const logic = logicOf(fact.formula);
      if (logic.length > 0 ? logic.some((s) => closure.symbols.has(s)) : reach === "all") {
        facts.add(fact);
        closure.assert(fact.formula);
      }
    }
  }
  return {
    assertions: [...closure.assertions],
    probes: task.probes,
    facts: [...facts],
    isWhole: closure.isWhole && facts.size === task.facts.length,
  };
}
