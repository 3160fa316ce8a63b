// Patterns: terms with metavariables. Coq: Checker/.
import { type Atom, NO_ATOM } from "../core/atoms.js";
import { make, type Term } from "../core/term.js";
import type { Op } from "../core/ops.js";

export type Pattern =
  | { readonly kind: "meta"; readonly slot: number }
  | { readonly kind: "term"; readonly term: Term }
  | {
      readonly kind: "node";
      readonly op: Op;
      /** The metavariable that stands for the atom, or -1 where the node has none. */
      readonly atom: number;
      /** Always four. */
      readonly children: readonly [Pattern, Pattern, Pattern, Pattern];
    };

/** What each metavariable stands for. A rule uses a slot for terms or for atoms, never both. */
export type Bindings = (Term | Atom | undefined)[];

export function match(pattern: Pattern, term: Term, bindings: Bindings): boolean {
  switch (pattern.kind) {
    case "meta":
      return (bindings[pattern.slot] ??= term) === term;
    case "term":
      return pattern.term === term;
    case "node": {
      if (pattern.op !== term.op) return false;
      const atom = pattern.atom < 0 ? NO_ATOM : (bindings[pattern.atom] ??= term.atom);
      const children = pattern.children;
      return (
        atom === term.atom &&
        match(children[0], term.a, bindings) &&
        match(children[1], term.b, bindings) &&
        match(children[2], term.c, bindings) &&
        match(children[3], term.d, bindings)
      );
    }
  }
}

/** Every metavariable of `pattern` must be bound; rule.ts sees to that. */
export function instantiate(pattern: Pattern, bindings: Bindings): Term {
  switch (pattern.kind) {
    case "meta":
      return bindings[pattern.slot] as Term;
    case "term":
      return pattern.term;
    case "node": {
      const children = pattern.children;
      return make(
        pattern.op,
        pattern.atom < 0 ? NO_ATOM : (bindings[pattern.atom] as Atom),
        instantiate(children[0], bindings),
        instantiate(children[1], bindings),
        instantiate(children[2], bindings),
        instantiate(children[3], bindings),
      );
    }
  }
}

export function slotsOf(pattern: Pattern): number[] {
  if (pattern.kind !== "node") return pattern.kind === "meta" ? [pattern.slot] : [];
  const inner = pattern.children.flatMap(slotsOf);
  return pattern.atom < 0 ? inner : [pattern.atom, ...inner];
}
