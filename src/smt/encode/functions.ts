// Logic functions. Most are expanded where they are used. A recursive one stays a symbol, and so
// does one that holds a quantifier, since only the symbol can trigger a lemma or give a witness.
import type { Fn, Variable } from "../../core/atoms.js";
import { Op } from "../../core/ops.js";
import { atomOf, forEachSubterm, type Term } from "../../core/term.js";
import { hasGaps, type Type } from "../../core/types.js";
import { and, implies, TRUE } from "../formula/build.js";
import { apply, cached, type Formula, lazy, type Sym, symbol } from "../formula/node.js";
import { close, substitution } from "../formula/quantifiers.js";
import type { Equation, Problem } from "../problem.js";
import { PARTS, type Part, type States } from "./state.js";
import { asState, equal, family, hasType, scalarsOf, Unsupported } from "./values.js";
import { type Value, variablesOf } from "./values.js";

/** The solver unfolds a recursive definition about a third as deep as it follows other facts. */
const RECURSION_WEIGHT = 3;

function subterms(root: Term): Term[] {
  const found: Term[] = [];
  forEachSubterm(root, (term) => found.push(term));
  return found;
}

const callees = (root: Term): Fn[] =>
  subterms(root).flatMap((term) => (term.op === Op.Apply ? [atomOf(term, "function")] : []));

function partsRead(term: Term): readonly Part[] {
  switch (term.op) {
    case Op.Global:
      return ["globals"];
    case Op.Read:
    case Op.Load:
      return hasGaps(atomOf(term, "type").type) ? ["data", "marks"] : ["data"];
    case Op.Written:
      return ["marks"];
    case Op.SameObject:
    case Op.Readable:
    case Op.Writable:
    case Op.ValidRead:
    case Op.Valid:
      return ["tags"];
    case Op.Stable:
    case Op.Unchanged:
      return PARTS;
    default:
      return [];
  }
}

type Evaluate = (body: Term, environment: ReadonlyMap<Variable, Value>) => Value;

export class Functions {
  readonly #equations: ReadonlyMap<Fn, Equation>;

  readonly #states: States;
  readonly #evaluate: Evaluate;

  constructor(problem: Problem, states: States, evaluate: Evaluate) {
    this.#equations = new Map(problem.equations.map((equation) => [equation.fn, equation]));

    this.#states = states;
    this.#evaluate = evaluate;
  }

  /** What the body calls, directly or not. */
  readonly #reached = cached((fn: Fn): ReadonlySet<Fn> => {
    const direct = (g: Fn): Fn[] => {
      const equation = this.#equations.get(g);
      return equation === undefined ? [] : callees(equation.body);
    };
    const reached = new Set(direct(fn));
    for (const g of reached) for (const h of direct(g)) reached.add(h);
    return reached;
  });

  /** The parts of its state arguments on which the function depends. */
  readonly #parts = cached((fn: Fn): readonly Part[] => {
    const read = [fn, ...this.#reached(fn)].flatMap((g) => {
      const equation = this.#equations.get(g);
      if (equation !== undefined) return subterms(equation.body).flatMap(partsRead);
      return g.parameters.some((type) => type.kind === "state") ? PARTS : [];
    });
    return PARTS.filter((part) => read.includes(part));
  });

  readonly #isExpanded = cached((fn: Fn): boolean => {
    const equation = this.#equations.get(fn);
    if (equation === undefined || this.#reached(fn).has(fn)) return false;
    return subterms(equation.body).every(({ op }) => op !== Op.Forall);
  });

  apply(fn: Fn, args: readonly Value[]): Value {
    const equation = this.#equations.get(fn);
    if (equation !== undefined && this.#isExpanded(fn) && this.#typed(equation, args) === TRUE) {
      return this.#body(equation, args);
    }
    return this.#symbols(fn)(this.#flatten(fn, args));
  }

  #typed({ parameters }: Equation, args: readonly Value[]): Formula {
    return and(...parameters.map((x, i) => hasType(x.type, args[i] as Value)));
  }

  #body({ parameters, body }: Equation, args: readonly Value[]): Value {
    return this.#evaluate(body, new Map(parameters.map((x, i) => [x, args[i] as Value])));
  }

  #flatten(fn: Fn, args: readonly Value[]): Formula[] {
    return args.flatMap((value, i) => {
      const type = fn.parameters[i] as Type;
      if (type.kind !== "state") return scalarsOf(type, value);
      return this.#parts(fn).map((part) => asState(value)[part]);
    });
  }

  // The result of `Apply` has the sort of its type, but need not be in its range.
  readonly #symbols: (fn: Fn) => (args: Formula[]) => Value = cached((fn) => {
    const definition = lazy(() => this.#define(fn));
    return family(fn.result, fn.name, (name, sort) => {
      const made: Sym = symbol(name, sort, {
        role: "logic",
        laws(query) {
          const { general, instance } = definition() ?? {};
          if (general === undefined || instance === undefined) return [];
          const instances = query.closedUses(made).map(instance);
          return query.isQuantified(made) || isRecursive ? [general, ...instances] : instances;
        },
      });
      const isRecursive = this.#reached(fn).has(fn);
      return (args) => apply(made, ...args);
    });
  });

  #define(fn: Fn): { general: Formula; instance: (use: Formula) => Formula } | undefined {
    const equation = this.#equations.get(fn);
    if (equation === undefined) return undefined;
    try {
      const args = fn.parameters.map((type) =>
        type.kind === "state" ? this.#states.variable() : variablesOf(type),
      );
      const variables = this.#flatten(fn, args);
      const [head, ...more] = scalarsOf(fn.result, this.#symbols(fn)(variables));
      if (head === undefined || more.length > 0) return undefined;
      const defined = equal(fn.result, head, this.#body(equation, args));
      const body = implies(this.#typed(equation, args), defined);
      if (body.free.some((x) => !variables.includes(x))) return undefined;
      const isRecursive = this.#reached(fn).has(fn);
      const weight = isRecursive ? RECURSION_WEIGHT : 1;
      // An instance that is made here is simplified, so that its own triggers match more often.
      const instance = cached((use: Formula) => {
        if (isRecursive && use.args.length > 0) return TRUE;
        return substitution(new Map(variables.map((x, i) => [x, use.args[i] as Formula])))(body);
      });
      return { general: close({ variables, body, patterns: [[head]], weight }), instance };
    } catch (error) {
      if (error instanceof Unsupported) return undefined;
      throw error;
    }
  }
}
