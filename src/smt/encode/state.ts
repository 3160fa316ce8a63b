// A state is four terms of uninterpreted sorts, so that a logic function can take just the parts
// that it reads, and stays as it is when the others change.
import type { Variable } from "../../core/atoms.js";
import type { Type } from "../../core/types.js";
import { implies, ite } from "../formula/build.js";
import { apply, cached, type Formula, type Sort, type Sym, symbol } from "../formula/node.js";
import { variable } from "../formula/quantifiers.js";
import { equal, family, hasType, merge, type Value } from "./values.js";

export const PARTS = ["globals", "data", "marks", "tags"] as const;
export type Part = (typeof PARTS)[number];

export const SORTS: Record<Part, Sort> = {
  globals: "Globals",
  data: "Data",
  marks: "Marks",
  tags: "Tags",
};

/** Makes the constants of one problem. */
export class Names {
  #count = 0;

  symbol(name: string, sort: Sort, options: Partial<Sym> = {}): Sym {
    return symbol(`${name}@${this.#count++}`, sort, options);
  }

  constant(name: string, sort: Sort, options: Partial<Sym> = {}): Formula {
    return apply(this.symbol(name, sort, options));
  }

  /** Any value of the type. */
  value(name: string, type: Type): Value {
    return family(type, name, (part, sort, interval) => {
      const made = this.symbol(part, sort, { interval });
      return (indices) => apply(made, ...indices);
    })([]);
  }
}

type Reader = (x: Variable) => Value;

export class State {
  readonly op = "state";

  constructor(
    readonly states: States,
    readonly globals: Formula,
    /** Reads a named global without the solver's help. */
    readonly read: Reader,
    /** The bits of memory. */
    readonly data: Formula,
    readonly marks: Formula,
    readonly tags: Formula,
  ) {}

  with(changes: Partial<Pick<State, Part | "read">>): State {
    const { globals, read, data, marks, tags } = { ...this, ...changes };
    return new State(this.states, globals, read, data, marks, tags);
  }

  set(x: Variable, value: Value): State {
    return this.with(this.states.globals((y) => (y === x ? value : this.read(y))));
  }

  merge(test: Formula, other: State): State {
    const read: Reader = (x) => merge(test, this.read(x), other.read(x));
    return this.with({
      ...(this.globals === other.globals ? {} : this.states.globals(read)),
      data: ite(test, this.data, other.data),
      marks: ite(test, this.marks, other.marks),
      tags: ite(test, this.tags, other.tags),
    });
  }
}

export class States {
  readonly #names: Names;
  readonly #owners = new Map<Sym, Variable>();

  /** Each scalar part of a global is a function of the globals. */
  readonly #accessor = cached((x: Variable) =>
    family(x.type, x.name, (name, sort, interval) => {
      const accessor = symbol(name, sort, { interval });
      this.#owners.set(accessor, x);
      return (indices) => apply(accessor, ...indices);
    }),
  );

  constructor(names: Names) {
    this.#names = names;
  }

  #of(make: (part: Part) => Formula): State {
    const globals = make("globals");
    const read = cached((x: Variable) => this.#accessor(x)([globals]));
    return new State(this, globals, read, make("data"), make("marks"), make("tags"));
  }

  /** A state about which nothing is known. */
  any(): State {
    return this.#of((part) => this.#names.constant(part, SORTS[part]));
  }

  /** A state for a quantifier to bind. */
  variable(): State {
    return this.#of((part) => variable(SORTS[part]));
  }

  /** The globals that have these values. */
  globals(values: Reader): Pick<State, "globals" | "read"> {
    const read = cached(values);
    // A value may have its type only on the path that stored it, and a law must hold on all.
    const agrees = cached((x: Variable) =>
      implies(hasType(x.type, read(x)), equal(x.type, this.#accessor(x)([globals]), read(x))),
    );
    const globals: Formula = this.#names.constant("globals", SORTS.globals, {
      laws: ({ symbols }) => [...symbols].flatMap((s) => this.#owners.get(s) ?? []).map(agrees),
    });
    return { globals, read };
  }
}
