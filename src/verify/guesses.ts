// Candidates for invariants and measures. They are only guesses: each gets the same obligations as
// a user's annotation.
import { Effect, type Variable, variable } from "../core/atoms.js";
import * as t from "../core/build.js";
import { frame, frameOf } from "../core/frames.js";
import { Op } from "../core/ops.js";
import { type Contract, Kind } from "../core/specification.js";
import { atomOf, make, NIL, remake, type Term, tupleItems } from "../core/term.js";
import { INTEGER, rangeOf, STATE } from "../core/types.js";
import { writes } from "../kernel/sides/effects.js";
import { isInt } from "../kernel/sides/typing.js";
import { bound, free } from "../kernel/sides/variables.js";
import type { Binding, Loop } from "./cut.js";
import { conjuncts, mentions, pairs, replace, subterms, unique, variablesOf } from "./terms.js";

/** Beyond these, a loop has too many guesses to try. */
const MOST_RELATED = 4;
const MOST_INVARIANTS = 80;
const MOST_MEASURES = 24;

const isCounter = ({ type }: Variable): boolean => type.kind === "word" || type.kind === "pointer";
const copyOf = (name: string): Term => t.ref(variable(name, INTEGER, { temporary: true }));
const entryCopy = (x: Variable): Term => copyOf(`\\at(${x.name}, Pre)`);

/** Copies of the parameters, which the body may bind anew. */
export const entryBindings = ({ parameters }: Contract): Binding[] =>
  parameters.filter(isCounter).map((x) => [entryCopy(x), t.ret(t.ref(x))]);

/** That what the formula reads has been written, under the same quantifiers and premises. */
export function definedness(formula: Term): Term {
  const { op, a, b } = formula;
  if (op === Op.Forall || op === Op.Implies) {
    const inner = definedness(b);
    return inner === t.TRUE ? inner : remake(formula, a, inner);
  }
  const needs = (e: Term): Term[] => {
    if (e === NIL || e.op === Op.At || e.op === Op.Forall) return [];
    const own = e.op === Op.Load || e.op === Op.Read ? [make(Op.Written, e.atom, e.a)] : [];
    return [...[e.a, e.b, e.c].flatMap(needs), ...(e.op === Op.The ? [t.isSome(e.a)] : own)];
  };
  const parts = op === Op.And ? [definedness(a), definedness(b)] : needs(formula);
  return t.conjunction(unique(parts).filter((part) => part !== t.TRUE));
}

export class LoopGuesses {
  readonly bindings: Binding[];
  readonly #loop: Loop;
  readonly #contract: Contract;
  readonly #entry: Term;
  /** The integer variables that the loop changes, and their values on entry. */
  readonly #starts = new Map<Term, Term>();

  constructor(loop: Loop, contract: Contract) {
    this.#loop = loop;
    this.#contract = contract;
    const { a: pattern, d: start } = loop.term;
    this.#entry = t.ref(variable(`LoopEntry${loop.number}`, STATE, { temporary: true }));
    this.bindings = [[this.#entry, t.SAVE]];
    const values = pattern.op === Op.Var ? [start] : tupleItems(start);
    variablesOf(pattern).forEach((x, i) => {
      const value = values[i];
      if (!isCounter(x) || value === undefined || !isInt(value)) return;
      const copy = copyOf(`\\at(${x.name}, LoopEntry${loop.number})`);
      this.#starts.set(t.ref(x), copy);
      this.bindings.push([copy, t.ret(value)]);
    });
  }

  /** What users leave unsaid even where they annotate. `gaps`: some memory may be unwritten. */
  implicit(gaps: boolean): Term[] {
    const { term, invariants } = this.#loop;
    const changes = writes(term);
    const unset = variablesOf(term.a).filter(({ type }) => type.kind === "maybe");
    const stated = invariants.filter(({ site }) => site.fault === Kind.invariant);
    const defined = stated
      .flatMap(({ formula }) => conjuncts(formula).map(definedness))
      .filter((guess) => gaps || subterms(guess, ({ op }) => op === Op.IsSome).length > 0);
    return [
      ...(changes & Effect.shape ? [t.stable(this.#entry)] : []),
      ...unset.map((x) => t.isSome(t.ref(x))),
      ...defined.filter((guess) => guess !== t.TRUE),
    ];
  }

  frames(): Term[] {
    if ((writes(this.#loop.term) & Effect.shared) === 0) return [];
    const stated = this.#contract.assigns.map(({ formula }) => this.#fromContract(formula));
    const visited = stated.flatMap((formula) => {
      const { state, regions = [] } = frameOf(formula) ?? {};
      return [...this.#starts.keys()].flatMap((count) =>
        state && regions.length === 1
          ? frame(
              state,
              regions.map((r) => ({ ...r, count })),
            )
          : [],
      );
    });
    const memory = writes(this.#loop.term) & Effect.contents ? [frame(this.#entry, [])] : [];
    return [...memory, ...stated.flatMap(conjuncts), ...visited];
  }

  invariants(): Term[] {
    const starts = [...this.#starts];
    const bounds = starts.flatMap(([x, start]) => {
      const signed = (rangeOf(atomOf(x, "variable").type)?.min ?? 0n) < 0n;
      return [
        t.ge(x, start),
        t.le(x, start),
        t.gt(x, t.ZERO),
        ...(signed ? [t.ge(x, t.ZERO)] : []),
      ];
    });
    const unmoved = t.conjunction(starts.map(([x, start]) => t.eq(x, start)));
    const limits = this.#orders().flatMap(([low, high]) => [
      t.le(low, high),
      t.le(low, t.add(high, t.ONE)),
      t.or(t.le(low, high), unmoved),
    ]);
    const moved = starts.slice(0, MOST_RELATED).map(([x, start]) => t.sub(x, start));
    const related = pairs(moved).flatMap(([x, y]) =>
      x.id < y.id ? [t.le(x, y), t.eq(t.add(x, y), t.ZERO)] : [t.le(x, y)],
    );
    const all = [...limits, ...bounds, ...this.#steps(), ...this.#goals(), ...related];
    return unique(all).slice(0, MOST_INVARIANTS);
  }

  measures(): Term[] {
    const counters = [...this.#starts.keys()].slice(0, MOST_RELATED);
    const typeOf = (x: Term) => atomOf(x, "variable").type;
    const span = (x: Term): Term => t.add(t.sub(t.maxOf(typeOf(x)), t.minOf(typeOf(x))), t.ONE);
    const falling = (x: Term): Term => t.sub(x, t.minOf(typeOf(x)));
    const wrapping = this.#orders().flatMap(([low, high]) =>
      counters.includes(low) ? t.wrap(typeOf(low), t.sub(high, low)) : [],
    );
    return unique([
      ...this.#orders().map(([low, high]) => t.sub(high, low)),
      ...counters.flatMap((x) => [falling(x), t.sub(t.maxOf(typeOf(x)), x)]),
      ...pairs(counters).flatMap(([x, y]) => (x.id < y.id ? [t.add(x, y)] : [])),
      ...pairs(counters).map(([x, y]) => t.add(t.mul(falling(x), span(y)), falling(y))),
      ...wrapping,
    ]).slice(0, MOST_MEASURES);
  }

  /** Pairs of a lower and a higher value, from the tests that may keep the loop going. */
  #orders(): [Term, Term][] {
    const { a: pattern, b: test, c: body } = this.#loop.term;
    const known = [...free(this.#loop.term), ...bound(pattern)];
    const leaving = subterms(body, ({ op, b, c }) => op === Op.If && [b, c].some(isLeaving));
    const own = conjuncts(test).filter(({ op }) => op !== Op.Hint);
    return [...own, ...leaving.map(({ a }) => a)]
      .flatMap((condition) => subterms(condition, ({ op }) => op >= Op.Eq && op <= Op.Ge))
      .filter((e) => free(e).every((x) => known.includes(x)))
      .filter((e) => ![e.a, e.b].some(({ op }) => op === Op.Load || op === Op.Read))
      .flatMap((e): [Term, Term][] => {
        const [up, down]: [[Term, Term], [Term, Term]] = [
          [e.a, e.b],
          [e.b, e.a],
        ];
        if (!own.includes(e) || e.op <= Op.Ne) return [up, down];
        return e.op <= Op.Le ? [up] : [down];
      });
  }

  /** A pointer that moves by elements stays a whole number of them from its start. */
  #steps(): Term[] {
    const moves = subterms(
      this.#loop.term.c,
      ({ op, a }) => op === Op.Offset && this.#starts.has(a),
    );
    return unique(moves.map(({ atom, a }) => make(Op.Offset, atom, a))).flatMap(
      ({ atom, a: p }) => {
        const start = this.#starts.get(p) as Term;
        const from = (count: Term): Term => t.eq(p, make(Op.Offset, atom, start, count));
        const others = [...this.#starts].filter(
          ([x]) => atomOf(x, "variable").type.kind === "word",
        );
        return [
          from(make(Op.Distance, atom, p, start)),
          ...others.flatMap(([x, first]) => [from(t.sub(x, first)), from(t.sub(first, x))]),
          ...others.map(([x, first]) => t.le(t.sub(x, first), make(Op.Distance, atom, p, start))),
        ];
      },
    );
  }

  /** The postcondition, for the part of the work that is done so far. */
  #goals(): Term[] {
    const { ensures, result, parameters } = this.#contract;
    const counters = [...this.#starts.keys()].slice(0, MOST_RELATED);
    const parts = ensures
      .flatMap(({ formula }) => [
        ...conclusions(formula),
        ...subterms(formula, ({ op }) => op === Op.Forall),
      ])
      .map((formula) => this.#fromContract(formula));
    const progress = this.#orders().flatMap(([low, high]): [Term, Term][] => {
      const limit = parameters.find((x) => t.ref(x) === high);
      return limit && counters.includes(low) ? [[entryCopy(limit), low]] : [];
    });
    const known = new Set([...bound(this.#loop.term.a), this.#contract.before.id]);
    for (const x of parameters) known.add(x.id).add(entryCopy(x).atom.id);
    return unique(parts)
      .flatMap((part) =>
        mentions(part, result)
          ? counters.map((x) => replace(part, new Map([[t.ref(result), x]])))
          : [part],
      )
      .flatMap((part) => [
        ...progress.map((pair) => replace(part, new Map([pair]))),
        ...counters.flatMap((x) => partial(part, x)),
        part,
      ])
      .filter((guess) => free(guess).every((x) => known.has(x)));
  }

  #fromContract(formula: Term): Term {
    const counters = this.#contract.parameters.filter(isCounter);
    return replace(formula, new Map(counters.map((x) => [t.ref(x), entryCopy(x)])));
  }
}

const isLeaving = (command: Term): boolean =>
  command.op === Op.Throw || (command.op === Op.Bind && isLeaving(command.c));

const conclusions = (formula: Term): Term[] =>
  conjuncts(formula).flatMap((part) => (part.op === Op.Implies ? conclusions(part.b) : [part]));

/** `∀ k. P`, for k on either side of the counter alone. */
function partial(formula: Term, counter: Term): Term[] {
  if (formula.op !== Op.Forall || atomOf(counter, "variable").type.kind !== "word") return [];
  const { a: k, b: body } = formula;
  return [t.lt, t.ge].map((side) => remake(formula, k, t.implies(side(k, counter), body)));
}

/** Measures for a recursive function that has no `decreases`. */
export function recursionMeasures(parameters: readonly Variable[]): Term[] {
  const counters = parameters.filter(({ type }) => type.kind === "word").slice(0, MOST_RELATED);
  const span = (x: Variable): Term => t.add(t.sub(t.maxOf(x.type), t.minOf(x.type)), t.ONE);
  const falling = (x: Variable): Term => t.sub(t.ref(x), t.minOf(x.type));
  return [
    ...counters.map(falling),
    ...pairs(counters).map(([x, y]) => t.sub(t.ref(x), t.ref(y))),
    ...counters.map((x) => t.sub(t.maxOf(x.type), t.ref(x))),
    ...pairs(counters).map(([x, y]) => t.add(t.mul(falling(x), span(y)), falling(y))),
  ].slice(0, MOST_MEASURES);
}
