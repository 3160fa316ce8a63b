// A program that has some of a function's real runs: a few rounds of each loop, and its callees'
// bodies. It only suggests inputs, so it needs no proof.
import type { Fn, Place } from "../core/atoms.js";
import * as t from "../core/build.js";
import { Op } from "../core/ops.js";
import { atomOf, NIL, remake, size, type Term } from "../core/term.js";
import type { Context } from "./context.js";
import { contractLambda, type Spec } from "./contract.js";

/** By how many loops and calls stand around the loop. */
const ROUNDS = [5, 3, 2];
const DEEPEST_CALL = 3;
const LARGEST = 40_000;

export function unrolled(
  { theory, duties }: Context,
  spec: Spec,
  start: Place,
  small: readonly Term[],
  specOf: (f: Fn) => Spec | undefined,
): Term | undefined {
  const stop = t.assume(t.FALSE);
  let place = start;

  function visit(command: Term, depth: number): Term {
    const { op, a, b, c, d } = command;
    if (op === Op.Assume && a.op === Op.Hint) place = atomOf(a, "site");
    if (op === Op.Call) return visitCall(atomOf(command, "function"), a, depth);
    if (op < Op.Bind) return command;
    if (op !== Op.While) return remake(command, visit(a, depth), visit(b, depth), visit(c, depth));
    const body = visit(c, depth + 1);
    let rounds = t.ifThen(b, stop, t.ret(a));
    for (let left = ROUNDS[depth] ?? 1; left > 0; left--) {
      rounds = t.ifThen(b, t.bind(a, body, rounds), t.ret(a));
    }
    return t.bind(a, t.ret(d), rounds);
  }

  function visitCall(f: Fn, args: Term, depth: number): Term {
    const definition = theory.definitionOf(f);
    const callee = specOf(definition?.concrete ?? f);
    const lambda = definition?.body ?? (callee && contractLambda(callee));
    if (lambda === undefined || depth >= DEEPEST_CALL) return stop;
    const guards = (callee?.requires ?? []).map(({ site, formula }) =>
      t.guard(duties.at(place, site), formula),
    );
    const body = definition ? visit(lambda.b, depth + 1) : lambda.b.c;
    return t.bind(lambda.a, t.ret(args), t.sequence([...guards, body]));
  }

  const body = visit(theory.definitionOf(spec.fn)?.body.b ?? stop, 0);
  const checks = t.sequence(spec.ensures.map(({ site, formula }) => t.guard(site, formula)));
  const saved = t.bind(t.ref(spec.before), t.SAVE, t.bind(t.ref(spec.result), body, checks));
  const known = t.conjunction([...spec.requires.map(({ formula }) => formula), ...small]);
  return size(saved) > LARGEST ? undefined : t.bind(NIL, t.assume(known), saved);
}
