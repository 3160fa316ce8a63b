// Theorems. Only a rule of the table makes one, and each remembers how it was made.
import { isTerm, type Term } from "../core/term.js";
import { type Bindings, instantiate, match, type Pattern } from "./pattern.js";
import type { Rule, Side } from "./rule.js";
import { RULES } from "./rules/index.js";
import { SIDES } from "./sides/index.js";

/** The kernel did not accept a step or a definition. */
export class Refusal extends Error {}

export function refuse(cause: string): never {
  throw new Refusal(cause);
}

const KEY = Symbol(); // Never exported: `private` alone is gone at run time.
const TABLE = new Set<Rule>(Object.values(RULES));

type SideFunction = (a: Term, b: Term, c: Term, d: Term) => Term | boolean | undefined;

function satisfied({ name, args, result }: Side, bindings: Bindings): boolean {
  const terms = args.map((arg) => instantiate(arg, bindings)) as [Term, Term, Term, Term];
  const answer = (SIDES[name] as SideFunction)(terms[0], terms[1], terms[2], terms[3]);
  if (result === undefined) return answer === true;
  return typeof answer === "object" && match(result, answer, bindings);
}

export class Thm {
  readonly #claim: Term;
  readonly #rule: Rule | undefined;
  readonly #premises: readonly Thm[];
  readonly #given: readonly Term[];

  private constructor(key: symbol, claim: Term, rule?: Rule, from: Thm[] = [], given: Term[] = []) {
    this.#claim = key === KEY ? claim : refuse("only a rule can make a theorem");
    this.#rule = rule;
    this.#premises = from;
    this.#given = given;
  }

  /** For passes. The kernel itself reads only the private field, which nothing can shadow. */
  get claim(): Term {
    return this.#claim;
  }

  static claimOf(theorem: Thm): Term {
    return #claim in theorem ? theorem.#claim : refuse("a premise is not a theorem");
  }

  /** The last step of the derivation; a hypothesis has no rule. */
  static step(theorem: Thm): { rule: Rule | undefined; premises: Thm[]; given: Term[] } {
    return { rule: theorem.#rule, premises: [...theorem.#premises], given: [...theorem.#given] };
  }

  /** `claim`, under the hypothesis `claim`. Only a definition discharges one. */
  static assume(claim: Term): Thm {
    return new Thm(KEY, isTerm(claim) ? claim : refuse("a hypothesis is not a term"));
  }

  static hypotheses(theorem: Thm): Set<Term> {
    const claims = new Set<Term>();
    const seen = new Set<Thm>();
    const pending = [theorem];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next.#rule === undefined) claims.add(next.#claim);
      if (next.#premises.length === 0 || seen.has(next)) continue;
      seen.add(next);
      for (const premise of next.#premises) pending.push(premise);
    }
    return claims;
  }

  /** Applies `rule`, or names the part of it that does not fit. */
  static attempt(rule: Rule, premises: readonly Thm[], given: readonly Term[]): Thm | string {
    if (!TABLE.has(rule)) return "the rule is not in the table";
    const from = premises.slice();
    const terms = given.slice();
    if (from.length !== rule.premises.length) return "the number of premises";
    if (terms.length !== rule.given.length) return "the number of terms";
    const bindings: Bindings = new Array<undefined>(rule.metas.length);
    for (let i = 0; i < from.length; i++) {
      const claim = Thm.claimOf(from[i] as Thm);
      if (!match(rule.premises[i] as Pattern, claim, bindings)) return "a premise";
    }
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i] as Term;
      if (!isTerm(term) || !match(rule.given[i] as Pattern, term, bindings)) return "a term";
    }
    for (const side of rule.sides) if (!satisfied(side, bindings)) return side.name;
    return new Thm(KEY, instantiate(rule.conclusion, bindings), rule, from, terms);
  }

  static by(rule: Rule, premises: readonly Thm[], given: readonly Term[]): Thm {
    const result = Thm.attempt(rule, premises, given);
    return typeof result === "string" ? refuse(`rule ${rule.name} fails on ${result}`) : result;
  }
}

Object.freeze(Thm);
Object.freeze(Thm.prototype);
