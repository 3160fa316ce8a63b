// Which variables a term binds, uses and assigns.
import { Op } from "../../core/ops.js";
import { atomOf, memoize, NIL, type Term } from "../../core/term.js";

/** The ids of atoms, in rising order. */
export type Names = readonly number[];

export const NONE: Names = Object.freeze([]);

export function union(left: Names, right: Names): Names {
  if (left === right || right.length === 0) return left;
  if (left.length === 0) return right;
  const merged: number[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    const x = i < left.length ? (left[i] as number) : Infinity;
    const y = j < right.length ? (right[j] as number) : Infinity;
    merged.push(x < y ? x : y);
    if (x <= y) i++;
    if (y <= x) j++;
  }
  // Sharing an equal set saves most of the memory of a long function.
  if (merged.length === right.length) return right;
  return merged.length === left.length ? left : Object.freeze(merged);
}

export const disjoint = (left: Names, right: Names): boolean =>
  !left.some((name) => right.includes(name));

export const without = (names: Names, gone: Names): Names =>
  disjoint(gone, names) ? names : Object.freeze(names.filter((name) => !gone.includes(name)));

export const only = (name: { readonly id: number }): Names => Object.freeze([name.id]);

export const overChildren = (term: Term, names: (child: Term) => Names): Names =>
  term === NIL
    ? NONE
    : union(union(names(term.a), names(term.b)), union(names(term.c), names(term.d)));

/** The variables that a pattern binds. */
export function bound(pattern: Term): Names {
  if (pattern.op === Op.Cons) return union(bound(pattern.a), bound(pattern.b));
  return pattern.op === Op.Var ? free(pattern) : NONE;
}

export const free: (term: Term) => Names = memoize((term) => {
  switch (term.op) {
    case Op.Var:
      return only(atomOf(term, "variable"));
    case Op.Let:
    case Op.Bind:
      return union(free(term.b), without(free(term.c), bound(term.a)));
    case Op.While:
      return union(free(term.d), without(union(free(term.b), free(term.c)), bound(term.a)));
    case Op.Forall:
    case Op.Scope:
    case Op.Lambda:
      return without(free(term.b), bound(term.a));
    default:
      return overChildren(term, free);
  }
});

/** The locals that a command may assign. */
export const assigned: (command: Term) => Names = memoize((command) => {
  if (command.op < Op.Bind) return NONE;
  if (command.op === Op.Bind) {
    // A set for each tail of a long sequence would take quadratic room.
    const parts: Names[] = [];
    for (; command.op === Op.Bind; command = command.c) parts.push(assigned(command.b));
    const all = new Set([...parts.flat(), ...assigned(command)]);
    return Object.freeze([...all].sort((x, y) => x - y));
  }
  const inner = overChildren(command, assigned);
  if (command.op === Op.Assign) return union(only(atomOf(command, "variable")), inner);
  return command.op === Op.LocalScope ? union(only(atomOf(command.a, "variable")), inner) : inner;
});

/** No variable of the pattern is free in the term. */
export const fresh = (pattern: Term, term: Term): boolean => disjoint(bound(pattern), free(term));

/** The command assigns no local that has the name of a free variable of the term. */
export const spares = (command: Term, term: Term): boolean =>
  disjoint(assigned(command), free(term));

/** The pattern is made of different variables, so that as an expression it gives its value back. */
export function isTuple(pattern: Term): boolean {
  if (pattern.op !== Op.Cons) return pattern === NIL || pattern.op === Op.Var;
  return isTuple(pattern.a) && isTuple(pattern.b) && disjoint(bound(pattern.a), bound(pattern.b));
}
