// What is exported, and the names that each function gets.
import type { Fn, Place } from "../../core/atoms.js";
import { forEachSubterm, type Term } from "../../core/term.js";
import type { Definition } from "../../kernel/theory.js";
import type { Declarations } from "./declarations.js";

export interface Member {
  readonly place: Place;
  readonly literal: Term;
  readonly definition: Definition;
}

/** One function, or functions that call each other. They share a certificate. */
export interface Group {
  readonly members: readonly Member[];
  readonly hypotheses: readonly Term[];
  /** As `pack` writes it. */
  readonly certificate: string;
}

/** Each is the suffix of one of a function's names, as in `max_correct`. */
const ROLES = [
  ...(["correct", "literal", "final", "lifted", "definition", "needs", "link"] as const),
  ...(["provided", "certificate", "hypotheses", "accepted"] as const),
];
const RECURSIVE_ROLES = ["body", "step", "request", "group"] as const;

type Role = (typeof ROLES)[number] | (typeof RECURSIVE_ROLES)[number] | "call";

export interface Exported extends Member {
  readonly group: Group;
  /** The first of its group, whose names also serve for what the group shares. */
  readonly leader: () => Exported;
  readonly isRecursive: boolean;
  /** The typed definition: `max'`. */
  readonly name: string;
  readonly nameOf: (role: Role) => string;
}

export interface Context {
  readonly declarations: Declarations;
  /** By the lifted name. */
  readonly functions: ReadonlyMap<Fn, Exported>;
  /** The name of each of the user's rules. */
  readonly rules: ReadonlyMap<Term, string>;
}

export function nameFunctions(
  group: Group,
  isRecursive: boolean,
  { identifiers }: Declarations,
): Exported[] {
  const named = group.members.map((member): Exported => {
    const name = identifiers.fresh(member.definition.concrete.name, "'");
    const roles = [...ROLES, ...(isRecursive ? RECURSIVE_ROLES : [])];
    const names = new Map<Role, string>(
      roles.map((r) => [r, identifiers.fresh(name.slice(0, -1), `_${r}`)]),
    );
    // With a capital, no variable in a pattern can be taken for this constructor.
    if (isRecursive) names.set("call", identifiers.fresh(`Call_${name.slice(0, -1)}`));
    const nameOf = (role: Role) => names.get(role) as string;
    return { ...member, group, leader: () => named[0] as Exported, isRecursive, name, nameOf };
  });
  return named;
}

/** The functions that `terms` name, each once. */
export function functionsIn(terms: readonly Term[]): Fn[] {
  const found = new Set<Fn>();
  for (const term of terms) {
    forEachSubterm(term, ({ atom }) => {
      if (atom.kind === "function") found.add(atom);
    });
  }
  return [...found];
}
