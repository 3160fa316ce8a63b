// What the annotations of a program say, in the core language.
//
// A formula is a core expression over mathematical integers, with no guard and no `Let`. `Forall`
// binds only variables of type `INTEGER`; a narrower range is a `Fits` premise. Another state is
// a variable of type `STATE`, entered by `At`; the present one is `Here`.
//
// Annotations inside a body are part of its literal program:
//     assert P, check P     a guard of kind `assertion` or `check`
//     admit P               an `Assume`, listed among the program's assumptions
//     a label in use        `Assign[s] Save`, and a copy of each local that is asked for there
//     a loop                guard I; while c ∧ hints do (body; guard I)
// The hints of a loop are its own place (kind `termination`, holding nil), and each invariant,
// frame and variant. Its invariants and frames, the I above, are also guards with the same sites.
import type { Fn, Place, Site, Variable } from "./atoms.js";
import type { Region } from "./frames.js";
import type { Term } from "./term.js";

/** The kinds of the sites that annotations make. */
export const Kind = Object.freeze({
  requires: "precondition",
  ensures: "postcondition",
  assigns: "assigns",
  complete: "complete-behaviors",
  disjoint: "disjoint-behaviors",
  decreases: "decreases",
  exits: "exits",
  assertion: "assertion",
  /** Proved, but not assumed afterwards. */
  check: "check",
  invariant: "loop-invariant",
  loopAssigns: "loop-assigns",
  variant: "loop-variant",
  termination: "termination",
  lemma: "lemma",
  axiom: "axiom",
  definition: "well-founded",
});

export interface Clause {
  readonly site: Site;
  readonly formula: Term;
}

/** Memory that a precondition calls valid. Its terms are read on entry. */
export interface ValidMemory {
  readonly site: Site;
  readonly region: Region;
  /** `\valid`, as against `\valid_read`. */
  readonly writable: boolean;
  /** That it has been written, where the precondition does not settle this by `\initialized`. */
  readonly written: Term | undefined;
}

export interface Contract {
  readonly place: Place;
  /** The very variables of the function's lambda, if it has one. They keep their entry values. */
  readonly parameters: readonly Variable[];
  /** The state on entry, for the formulas that are read on return. */
  readonly before: Variable;
  /** Of the function's result type, which may be `UNIT`. */
  readonly result: Variable;
  /** Read on entry. Those of a behaviour are implications. */
  readonly requires: readonly Clause[];
  readonly valid: readonly ValidMemory[];
  /** Read on entry, and to be shown from `requires`: complete and disjoint behaviours. */
  readonly consequences: readonly Clause[];
  /** Read on return. */
  readonly ensures: readonly Clause[];
  /**
   * Read on return, and empty where there is no `assigns`: a `frame` for memory, and equations
   * for the program's named globals, or their parts, that the clause leaves out.
   */
  readonly assigns: readonly Clause[];
  /** It has `allocates` or `frees`. Otherwise Cairn adds that the tags are `Stable`. */
  readonly allocates: boolean;
  /** An integer, read on entry. */
  readonly decreases: Clause | undefined;
  /** Read on entry. Without the clause, the function must terminate. */
  readonly terminates: Clause | undefined;
  /** Only `True` and `False` are understood. */
  readonly exits: Clause | undefined;
}

/** A predicate or logic function. It is used by `Apply`, with a `STATE` argument for each label. */
export interface LogicFunction {
  readonly fn: Fn;
  readonly sourceName: string;
  readonly place: Place;
  /** Of the types `STATE`, `BOOL` and `INTEGER`, which also stands for pointers; or aggregates. */
  readonly parameters: readonly Variable[];
  /** Reads no state but through `At` of a parameter. Absent where axioms describe the function. */
  readonly body: Term | undefined;
}

/** True for all values of its free variables, which are the states that its labels name. */
export interface Statement extends Clause {
  readonly name: string;
  /** A lemma is to be proved, from the statements before it. */
  readonly role: "lemma" | "axiom";
}

export interface Specification {
  /** By the function's unlifted name. */
  readonly contracts: ReadonlyMap<Fn, Contract>;
  /** In source order. */
  readonly functions: readonly LogicFunction[];
  /** In source order. */
  readonly statements: readonly Statement[];
  /** The source of each clause, for messages. */
  readonly texts: ReadonlyMap<Site, string>;
}
