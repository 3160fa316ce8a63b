// Predicates, logic functions, lemmas and axioms.
import * as A from "../../acsl/index.js";
import { type Fn, type Variable, variable } from "../../core/atoms.js";
import * as B from "../../core/build.js";
import { Kind } from "../../core/specification.js";
import type { Term } from "../../core/term.js";
import { STATE } from "../../core/types.js";
import { locate } from "../../source/index.js";
import { all, any, exists, forall, implies } from "./connectives.js";
import { type Binding, type Env, type Formulas, NOTHING_BOUND } from "./formulas.js";
import { boundsOf, open } from "./memory.js";
import { compose, sortFor } from "./values.js";

const statesFor = (labels: readonly string[]): Variable[] =>
  labels.map((name) => variable(name === "Here" ? "L" : name, STATE));

/** A function that reads no state is given none, whatever label its terms carry. */
function within(
  states: readonly (Variable | undefined)[],
  around: Pick<Env, "bound" | "taken"> = NOTHING_BOUND,
): Env {
  const state = (label: A.Label): Term => {
    const found = label.kind === "formal" ? states[label.index] : undefined;
    return found ? B.ref(found) : B.HERE;
  };
  return { bound: around.bound, taken: around.taken, state };
}

function head(formulas: Formulas, f: A.LogicFunction): Binding & { states: Variable[] } {
  const states = statesFor(f.labels);
  return { ...formulas.bind(within(states), f.parameters, f.span, true), states };
}

/** The function, applied to its own parameters. */
const ownCall = (f: A.LogicFunction): A.Term => ({
  kind: "apply",
  type: f.result,
  span: f.span,
  callee: f,
  labels: f.labels.map((_, index) => ({ kind: "formal", index })),
  arguments: f.parameters.map((x) => ({ kind: "bound", type: x.type, span: f.span, variable: x })),
});

export function declareFunction(formulas: Formulas, f: A.LogicFunction): void {
  const { states, variables } = head(formulas, f);
  const types = [...states, ...variables].map(({ type }) => type);
  const fns: Fn[] = [];
  compose(f.result, f.span, (type, path) => {
    fns.push(formulas.library.newFunction(f.name + path, types, sortFor(type)));
    return B.ZERO;
  });
  formulas.functions.set(f, fns);
}

export function defineFunction(formulas: Formulas, f: A.LogicFunction): void {
  const { library } = formulas;
  const { env, states, variables } = head(formulas, f);
  const bodies = f.body && formulas.scalars(f.body, env);
  const [place, parameters] = [locate(f.span), [...states, ...variables]];
  formulas.functions.get(f)?.forEach((fn, i) => {
    library.functions.push({ fn, sourceName: f.name, place, parameters, body: bodies?.[i] });
  });
  if (f.body) return;
  for (const each of f.cases ?? []) state(formulas, each);
  const implied = {
    range: resultRange(formulas, f),
    ...Object.fromEntries(
      statesFor(f.labels).map(({ name }, i) => [`reads_${name}`, footprint(formulas, f, i)]),
    ),
    inversion: inversion(formulas, f),
  };
  for (const [name, formula] of Object.entries(implied)) {
    if (formula !== B.TRUE)
      library.axiom(`${f.name}.${name}`, f.span, formula, `the declaration of ${f.name}`);
  }
}

export function state(formulas: Formulas, { kind, name, span, labels, term }: A.Property): void {
  const { library } = formulas;
  const role = kind === "lemma" ? kind : "axiom";
  const formula = formulas.term(term, within(statesFor(labels)));
  library.statements.push({ name, role, site: library.site(Kind[role], span), formula });
}

function resultRange(formulas: Formulas, f: A.LogicFunction): Term {
  const { env, variables, ranges } = formulas.bind(
    within(statesFor(f.labels)),
    f.parameters,
    f.span,
  );
  const scalars = formulas.scalars(ownCall(f), env);
  const facts: Term[] = [];
  compose(f.result, f.span, (type) => {
    facts.push(formulas.inRange(env, type, scalars.shift() as Term, f.span));
    return B.ZERO;
  });
  return forall(variables, implies(all(ranges), all(facts)));
}

/** `reads`: a state can be exchanged for any other that agrees with it on the locations. */
function footprint(formulas: Formulas, f: A.LogicFunction, position: number): Term {
  if (f.reads === undefined) return B.TRUE;
  const states = statesFor(f.labels);
  const other = variable(`${states[position]?.name}'`, STATE);
  const { env, variables } = formulas.bind(within(states), f.parameters, f.span);
  const exchanged = (around: Env): Env => within(states.with(position, other), around);
  const agree = f.reads.map((piece) => {
    const { element } = piece;
    const { env: inner, indices, conditions } = open(formulas, piece, env);
    const root = A.rootOf(element);
    const isOwn = "label" in root && root.label.kind === "formal" && root.label.index === position;
    const there = isOwn
      ? formulas.value(element, inner, B.ref(other))
      : formulas.value(element, exchanged(inner));
    const here = formulas.value(element, inner);
    const same = formulas.equal(here, there, element.type, element.span);
    return forall(
      indices.map((each) => each.variable),
      implies(all([...boundsOf(indices), ...conditions]), same),
    );
  });
  const [a, b] = [formulas.value(ownCall(f), env), formulas.value(ownCall(f), exchanged(env))];
  return forall(variables, implies(all(agree), formulas.equal(a, b, f.result, f.span)));
}

/** An inductive predicate holds only by one of its cases. */
function inversion(formulas: Formulas, f: A.LogicFunction): Term {
  if (f.cases === undefined) return B.TRUE;
  const states = statesFor(f.labels);
  const { env, variables } = formulas.bind(within(states), f.parameters, f.span);
  const call = ownCall(f) as A.TermOf<"apply">;
  const ways = f.cases.map(({ term, labels, span }) => {
    const { variables: declared, premises, conclusion } = A.hornForm(term);
    const { labels: used, arguments: given } = conclusion as A.TermOf<"apply">;
    const positions = labels.map((_, i) =>
      used.findIndex((label) => label.kind === "formal" && label.index === i),
    );
    // States cannot be quantified over, so a case with a state of its own might always apply.
    if (states.length > 0 && positions.includes(-1)) return B.TRUE;
    const inner = formulas.bind(
      within(
        positions.map((position) => states[position]),
        env,
      ),
      declared,
      span,
    );
    const same = call.arguments.map((parameter, i) =>
      formulas.equal(
        formulas.value(parameter, env),
        formulas.value(given[i] as A.Term, inner.env),
        parameter.type,
        span,
      ),
    );
    return exists(
      inner.variables,
      all([...inner.ranges, ...same, ...premises.map((each) => formulas.term(each, inner.env))]),
    );
  });
  return forall(variables, implies(formulas.term(call, env), any(ways)));
}
