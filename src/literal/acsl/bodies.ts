// The annotations inside one function, as commands of its literal program.
import * as A from "../../acsl/index.js";
import type * as C from "../../c/index.js";
import { Effect, site, type Site, type Variable } from "../../core/atoms.js";
import * as B from "../../core/build.js";
import { Op } from "../../core/ops.js";
import { type Clause, Kind } from "../../core/specification.js";
import { NIL, type Term } from "../../core/term.js";
import { STATE } from "../../core/types.js";
import { ALLOCATION, writes } from "../../kernel/sides/effects.js";
import { assigned } from "../../kernel/sides/variables.js";
import { locate, type Span } from "../../source/index.js";
import type { Frame, Target } from "../frame.js";
import { forEachNode, inMemory } from "../tree.js";
import { globalsFrame, memoryFrame, unlistedPartsStay } from "./assigns.js";
import { all, implies } from "./connectives.js";
import { type Env, type Formulas, NOTHING_BOUND } from "./formulas.js";
import type { Value } from "./values.js";

/** What is kept of a label: the state, and the values of some locals. */
interface Snapshot {
  readonly state: Variable;
  readonly copies: Map<C.Variable, Variable>;
}

/** A hint that holds nothing, and gives its place to what follows. */
const marker = (where: Site): Term => B.hint(where, NIL);

export class BodyAnnotations {
  readonly #f: Frame;
  readonly #formulas: Formulas;
  readonly #body: A.Body;
  readonly #definition: C.FunctionDefinition;
  readonly #snapshots = new Map<A.Label, Snapshot>();
  readonly #env: Env;

  constructor(f: Frame, formulas: Formulas, body: A.Body, definition: C.FunctionDefinition) {
    this.#f = f;
    this.#formulas = formulas;
    this.#body = body;
    this.#definition = definition;
    this.#env = {
      ...NOTHING_BOUND,
      state: (label) => this.#state(label),
      local: (x, label) => this.#local(x, label),
      parameter: (i) => this.#local(definition.parameters[i] as C.Variable, A.PRE),
    };
    for (const [label, variables] of body.kept) {
      this.#snapshot(label);
      for (const x of variables) if (!inMemory(x)) this.#copy(x, label);
    }
  }

  #snapshot(label: A.Label): Snapshot {
    let snapshot = this.#snapshots.get(label);
    if (snapshot === undefined) {
      const state = this.#f.temporary(label.kind === "point" ? label.name : "Pre", STATE);
      this.#snapshots.set(label, (snapshot = { state, copies: new Map() }));
    }
    return snapshot;
  }

  #copy(x: C.Variable, label: A.Label): Variable {
    const { state, copies } = this.#snapshot(label);
    const { name, type, pointee } = this.#f.local(x);
    if (!copies.has(x)) copies.set(x, this.#f.temporary(`${name}_at_${state.name}`, type, pointee));
    return copies.get(x) as Variable;
  }

  /** A label that is not kept is one at which only an address is taken. */
  #state(label: A.Label): Term {
    const snapshot = this.#snapshots.get(label);
    return snapshot ? B.local(snapshot.state) : B.HERE;
  }

  #local(x: C.Variable, label: A.Label): Value {
    const own = this.#f.local(x);
    if (inMemory(x)) {
      return {
        kind: "stored",
        address: B.local(own),
        type: this.#f.types.of(x.type),
        state: this.#state(label),
      };
    }
    return {
      kind: "held",
      term: B.local(label === A.HERE ? own : this.#copy(x, label)),
      type: own.type,
    };
  }

  #keep(label: A.Label | undefined): Term[] {
    const snapshot = label && this.#snapshots.get(label);
    if (snapshot === undefined) return [];
    const copies = [...snapshot.copies].map(([x, copy]) =>
      B.assign(copy, B.ret(B.local(this.#f.local(x)))),
    );
    return [B.assign(snapshot.state, B.SAVE), ...copies];
  }

  #clause(kind: string, span: Span, formula: () => Term): Clause {
    const { library, context } = this.#formulas;
    return {
      site: library.site(kind, span),
      formula: A.reporting(context.diagnostics, formula) ?? B.FALSE,
    };
  }

  #formula(kind: string, { span, term }: A.Formula): Clause {
    return this.#clause(kind, span, () => this.#formulas.term(term, this.#env));
  }

  /** Once the parameters have arrived. */
  enter(): void {
    this.#f.emitAll(this.#keep(A.PRE));
    // No run skips a label that is in use, but the code for a jump may look as if one could.
    for (const [label, { state, copies }] of this.#snapshots) {
      if (label === A.PRE || !this.#definition.labels.some(({ used }) => used)) continue;
      this.#f.emit(B.assign(state, B.SAVE));
      for (const copy of copies.values()) this.#f.set(copy, B.defaultOf(copy.type));
    }
  }

  label(label: C.Label): void {
    this.#f.emitAll(this.#keep(this.#body.points.get(label)));
  }

  /** Gives a place to the call or the exit that follows. */
  mark(kind: "call" | "exits", span: Span): void {
    this.#f.emit(B.assume(marker(site(kind, locate(span)))));
  }

  statement({ annotation }: C.AnnotationStatement): void {
    for (const assertion of this.#body.assertions.get(annotation) ?? []) {
      const { kind, span } = assertion;
      const { site: where, formula } = this.#formula(
        kind === "check" ? Kind.check : Kind.assertion,
        assertion,
      );
      this.#f.emit(kind === "admit" ? B.assume(formula) : B.guard(where, formula));
      if (kind !== "admit") continue;
      const { library, context } = this.#formulas;
      context.assume(`'${library.texts.get(where)}' holds`, span, `admit ${where.id}`);
    }
  }

  /** The condition of a loop, with its hints. */
  condition(test: Term, span: Span, clauses: readonly Clause[] = []): Term {
    const hints = clauses.map((clause) => B.hint(clause.site, clause.formula));
    return B.conjunction([test, marker(site(Kind.termination, locate(span))), ...hints]);
  }

  /** `before` is what evaluating `test` takes. An invariant is about the state ahead of that. */
  loop(s: C.Loop, before: readonly Term[], test: Term, body: readonly Term[], end: Target): Term[] {
    if (s.keyword === "do") {
      if (test === B.FALSE && s.annotations.length === 0) return [...body, ...before];
      return this.#repeat(s, [], B.TRUE, [
        ...body,
        ...before,
        B.ifThen(test, B.SKIP, this.#f.throwTo(end)),
      ]);
    }
    if (before.every(({ op }) => op === Op.Guard)) return this.#repeat(s, before, test, body);
    return this.#repeat(s, [], B.TRUE, [
      ...before,
      B.ifThen(test, B.sequence(body), this.#f.throwTo(end)),
    ]);
  }

  /** Repeats `round` while `test` holds. The guards `before` precede each test. */
  #repeat(s: C.Loop, before: readonly Term[], test: Term, round: readonly Term[]): Term[] {
    const { entry, current, invariants, variant, keepsObjects, assigns } = this.#body.loops.get(
      s,
    ) as A.LoopClauses;
    const kept = [
      ...invariants.map((each) => this.#formula(Kind.invariant, each)),
      ...assigns.map((each) =>
        this.#clause(Kind.loopAssigns, each.span, () =>
          this.#frame(s, entry, each, B.sequence(round)),
        ),
      ),
    ];
    if (keepsObjects) {
      kept.push(
        this.#clause(Kind.invariant, keepsObjects, () =>
          B.stable(B.local(this.#snapshot(entry).state)),
        ),
      );
    }
    const guards = kept.map((clause) => B.guard(clause.site, clause.formula));
    const condition = this.condition(
      test,
      s.span,
      variant ? [...kept, this.#formula(Kind.variant, variant)] : kept,
    );
    const body = B.sequence([...this.#keep(current), ...round, ...guards, ...before]);
    return [...this.#keep(entry), ...guards, ...before, B.loop(NIL, condition, body, NIL)];
  }

  /** What the loop has no command to change needs no formula. */
  #frame(
    s: C.Loop,
    entry: A.Point,
    { set, span, condition }: A.LoopClauses["assigns"][number],
    round: Term,
  ): Term {
    const [formulas, env] = [this.#formulas, this.#env];
    const own = new Set<C.Variable>();
    forEachNode(s, (node) => node.kind === "block" && node.variables.forEach((x) => own.add(x)));
    const { parameters, locals } = this.#definition;
    const changed = [...parameters, ...locals].filter(
      (x) =>
        /^(?:local|parameter)$/.test(x.origin) &&
        !inMemory(x) &&
        !own.has(x) &&
        assigned(round).includes(this.#f.local(x).id),
    );
    const parts = changed.map((x) => {
      const now = B.local(this.#f.local(x));
      const stays = (old: Term): Term =>
        unlistedPartsStay(formulas, set, env, {
          variable: x,
          type: this.#f.local(x).type,
          now,
          old,
        });
      return stays(now) === B.TRUE ? B.TRUE : stays(B.local(this.#copy(x, entry)));
    });
    const start = (): Term => B.local(this.#snapshot(entry).state);
    if (writes(round) & ALLOCATION) parts.unshift(memoryFrame(formulas, set, env, start(), span));
    if (writes(round) & Effect.globals) parts.push(globalsFrame(formulas, set, env, start()));
    return implies(formulas.term(condition, env), all(parts));
  }
}
