// Verifies a program whose functions have been lifted: docs/verify.md.
import { Effect, type Fn, type Place, site } from "../core/atoms.js";
import * as t from "../core/build.js";
import { intrinsicOf } from "../core/intrinsics.js";
import { Op } from "../core/ops.js";
import { printTerm } from "../core/print/index.js";
import type { Assumption, DefinedFunction, Program, ProgramFunction } from "../core/program.js";
import type { Abi } from "../core/run/index.js";
import { type Contract, Kind, type Specification } from "../core/specification.js";
import { atomOf, size, type Term } from "../core/term.js";
import { meetsClaim } from "../kernel/ledger.js";
import { Thm } from "../kernel/theorem.js";
import type { Definition, Theory } from "../kernel/theory.js";
import { touchesMemory } from "../passes/heap.js";
import type { UserRule } from "../passes/options.js";
import { MEMORY_ASSUMPTION, type Prover } from "../smt/index.js";
import { Context, type Listeners } from "./context.js";
import {
  contractLambda,
  emptyContract,
  MISSING_CONTRACT,
  type Spec,
  writtenClauses,
} from "./contract.js";
import type { Callee } from "./cut.js";
import { type Draft, Group, type Member } from "./group.js";
import { Judge } from "./judge.js";
import { isUsers, Logic } from "./logic.js";
import { type Obligation, type Outcome, verdictOf } from "./results.js";
import { hasOp, subterms, variablesOf } from "./terms.js";

export type { Counterexample, Obligation, Outcome, Verdict } from "./results.js";

export interface Task extends Listeners {
  readonly program: Program;
  readonly specification: Specification;
  readonly theory: Theory;
  readonly abi: Abi;
  readonly prover: Prover;
  /** The functions to verify and all that they call, in recursive groups, callees first. */
  readonly groups: readonly (readonly DefinedFunction[])[];
  readonly callees: (f: ProgramFunction) => readonly ProgramFunction[];
  /** Whether `groups` has every call of the function that can ever be made. */
  readonly isPrivate: (f: DefinedFunction) => boolean;
  /** Whether it is declared in one of Cairn's own headers. */
  readonly isLibrary: (f: ProgramFunction) => boolean;
  /** The user's abstraction rules that the definitions rest on. */
  readonly rules: readonly (UserRule & { readonly place: Place })[];
  readonly infer: boolean;
  /** Gets each function's outcome as soon as there is one. */
  readonly onOutcome?: (outcome: Outcome) => void;
  /** Gets what went wrong with a group, which then has no verdict but `unknown`. */
  readonly onFault: (f: DefinedFunction, error: unknown) => string;
}

export interface Verification {
  /** The logic first, and then the functions, callees first. */
  readonly outcomes: readonly Outcome[];
  readonly assumptions: readonly Assumption[];
  readonly provedRules: ReadonlySet<UserRule>;
}

/** In nodes, with its own callees inlined. */
const LARGEST_INLINED = 3000;
const ALLOCATORS = /^(malloc|calloc|realloc|aligned_alloc|free|strn?dup|alloca)$/;

export async function verifyProgram(task: Task): Promise<Verification> {
  const context = new Context(task.program, task.specification, task.theory, task.prover, task);
  const logic = new Logic(context);
  await logic.settle();
  const provedRules = new Set<UserRule>();
  for (const rule of task.rules) if (await logic.proveRule(rule, rule.place)) provedRules.add(rule);
  const functions = await new Functions(task, context).verify();
  const inMemory = task.groups.flat().find(({ fn, literal }) => {
    const { requires = [], ensures = [] } = task.specification.contracts.get(fn) ?? {};
    return [literal, ...[...requires, ...ensures].map(({ formula }) => formula)].some(
      touchesMemory,
    );
  });
  const memory = inMemory ? [{ message: MEMORY_ASSUMPTION, place: inMemory.place }] : [];
  const assumptions = [...context.assumptions, ...memory];
  return { outcomes: [...logic.outcomes, ...functions], assumptions, provedRules };
}

class Functions {
  readonly #task: Task;
  readonly #context: Context;
  readonly #byName: ReadonlyMap<Fn, ProgramFunction>;
  /** By unlifted name, as are the next two. */
  readonly #specs = new Map<Fn, Spec>();
  /** The functions whose calls are replaced by their bodies, with the size of each. */
  readonly #inlined = new Map<Fn, number>();
  readonly #exiting = new Set<Fn>();
  readonly #outcomes = new Map<ProgramFunction, Outcome>();
  readonly #callers = new Map<ProgramFunction, DefinedFunction[]>();

  constructor(task: Task, context: Context) {
    this.#task = task;
    this.#context = context;
    this.#byName = new Map(task.program.functions.map((f) => [f.fn, f]));
    for (const caller of task.groups.flat()) {
      for (const f of task.callees(caller)) {
        this.#callers.set(f, [...(this.#callers.get(f) ?? []), caller]);
      }
    }
  }

  async verify(): Promise<Outcome[]> {
    const helpers: DefinedFunction[] = [];
    for (const group of this.#task.groups) {
      const first = group[0] as DefinedFunction;
      const recursive = group.some((f) => this.#task.callees(f).includes(first));
      if (group.some((f) => this.#task.theory.definitionOf(f.fn) === undefined)) continue;
      if (group.some((f) => this.#mayExit(f))) for (const f of group) this.#exiting.add(f.fn);
      if (!recursive) this.#considerInlining(first);
      const isHelper = this.#inlined.has(first.fn) && this.#callers.has(first);
      if (isHelper && first.sourceName !== "main" && this.#task.isPrivate(first))
        helpers.unshift(first);
      else await this.#verifyGroup(group, recursive);
    }
    for (const helper of helpers) {
      const unproved = (f: ProgramFunction) => this.#outcomes.get(f)?.verdict !== "proved";
      const callers = (this.#callers.get(helper) ?? []).filter(unproved);
      const names = callers.map(({ sourceName }) => sourceName);
      this.#report(helper, [], names);
    }
    return this.#task.groups.flat().flatMap((f) => this.#outcomes.get(f) ?? []);
  }

  #report(f: DefinedFunction, obligations: Obligation[], leansOn: string[], draft?: Draft): void {
    const verdict = verdictOf(obligations, leansOn);
    const inferred = (verdict === "proved" ? draft?.guessed : undefined)?.map((guess) => {
      return { place: guess.place, text: `${guess.keyword} ${printTerm(guess.formula)}` };
    });
    const head = { name: f.sourceName, subject: "function", function: f, place: f.place } as const;
    this.#outcomes.set(f, { ...head, verdict, obligations, leansOn, inferred });
    this.#task.onOutcome?.(this.#outcomes.get(f) as Outcome);
  }

  async #verifyGroup(group: readonly DefinedFunction[], recursive: boolean): Promise<void> {
    const context = this.#context;
    const { abi, infer, onFault } = this.#task;
    context.progress(group.map(({ sourceName }) => sourceName).join(", "));
    try {
      const members = group.map((f) => this.#member(f));
      const proof = new Group(context, members, {
        recursive,
        infer,
        callee: (f) => this.#callee(f),
      });
      const drafts = await proof.draft();
      for (const { member, spec } of drafts) this.#specs.set(member.source.fn, spec);
      const judged: Obligation[][] = [];
      for (const draft of drafts) {
        judged.push(await new Judge(context, abi, draft, (f) => this.#specOf(f)).obligations());
      }
      const failed = group.filter((_, i) => verdictOf(judged[i] ?? [], []) !== "proved");
      if (failed.length === 0 && !proof.conclude(drafts)) throw new Error("a goal was overlooked");
      drafts.forEach((draft, i) => {
        const { member, spec } = draft;
        const contract = contractLambda(spec);
        if (failed.length > 0)
          context.doubt(meetsClaim(spec.fn, contract), member.source.sourceName);
        const leansOn =
          failed.length === 0
            ? context.doubtsOf(meetsClaim(member.source.fn, contract))
            : failed.filter((f) => f !== member.source).map(({ sourceName }) => sourceName);
        this.#report(member.source, judged[i] ?? [], leansOn, draft);
      });
    } catch (error) {
      for (const f of group) {
        const reason = onFault(f, error);
        this.#specs.delete(f.fn);
        this.#report(
          f,
          [{ kind: "body", place: f.place, related: [], verdict: "unknown", reason }],
          [],
        );
      }
    }
  }

  #contractOf(f: ProgramFunction): Contract {
    const parameters = f.status === "defined" ? variablesOf(f.literal.a) : undefined;
    const stated = this.#task.specification.contracts.get(f.fn);
    const contract = stated ?? emptyContract(f.fn, f.place, parameters);
    if (f.sourceName !== "main" || this.#callers.has(f)) return contract;
    // Only the start of the program calls it.
    const initial = this.#task.program.globals
      .filter(({ variable }) => "bits" in variable.type)
      .map(({ variable, initial: value }) => t.eq(t.global(variable), value));
    if (initial.length === 0 || !this.#task.isPrivate(f as DefinedFunction)) return contract;
    const start = { site: site(Kind.requires, f.place), formula: t.conjunction(initial) };
    return { ...contract, requires: [start, ...contract.requires] };
  }

  #member(source: DefinedFunction): Member {
    const makes = (f: ProgramFunction): boolean =>
      f.status === "defined" ? hasOp(f.literal, Op.LocalScope) : this.#allocates(f);
    const near = (f: ProgramFunction): boolean => makes(f) || this.#task.callees(f).some(makes);
    const above = new Set<ProgramFunction>(this.#callers.get(source));
    for (const f of above) for (const caller of this.#callers.get(f) ?? []) above.add(caller);
    return {
      source,
      definition: this.#task.theory.definitionOf(source.fn) as Definition,
      contract: this.#contractOf(source),
      mayExit: this.#exiting.has(source.fn) && this.#contractOf(source).exits?.formula !== t.FALSE,
      assumes:
        this.#task.specification.statements.some(isUsers) ||
        subterms(source.literal, ({ op, a }) => op === Op.Assume && a.op !== Op.Hint).length > 0 ||
        this.#task.callees(source).some((f) => f.status === "declared" && !this.#task.isLibrary(f)),
      getsUnwritten: [...above].some(near),
      makesUnwritten: near(source),
    };
  }

  #allocates(f: ProgramFunction): boolean {
    const stated = this.#task.specification.contracts.get(f.fn);
    const isStack = intrinsicOf(f.fn.name)?.kind.startsWith("stack") ?? false;
    return stated?.allocates ?? (isStack || ALLOCATORS.test(f.sourceName));
  }

  #mayExit(f: DefinedFunction): boolean {
    const exits = (g: ProgramFunction): boolean =>
      g.status === "defined" && !this.#specs.has(g.fn)
        ? this.#exiting.has(g.fn)
        : this.#specOf(g.fn)?.mayExit === t.TRUE;
    return hasOp(f.literal, Op.Exit) || this.#task.callees(f).some(exits);
  }

  /** A function without a contract is as good as its body. */
  #considerInlining(f: DefinedFunction): void {
    const body = this.#task.theory.definitionOf(f.fn)?.body as Term;
    const total = subterms(f.literal, ({ op }) => op === Op.Call).reduce(
      (sum, call) => sum + (this.#inlined.get(atomOf(call, "function")) ?? 0),
      size(body),
    );
    const stated = this.#task.specification.contracts.has(f.fn);
    if (!stated && total <= LARGEST_INLINED) this.#inlined.set(f.fn, total);
  }

  #specOf(name: Fn): Spec | undefined {
    const f = this.#byName.get(name);
    return (
      this.#specs.get(name) ?? (f && !this.#inlined.has(name) ? this.#opaque(f, name) : undefined)
    );
  }

  #callee(called: Fn): Callee {
    const name = this.#task.theory.definitionOf(called)?.concrete ?? called;
    if (this.#inlined.has(name))
      return { meets: this.#context.ledger.bodyOf(called), spec: undefined };
    const f = this.#byName.get(name);
    if (f === undefined) throw new Error(`the program has no function ${name.name}`);
    const spec = this.#specs.get(name) ?? this.#opaque(f, called);
    return { meets: Thm.assume(meetsClaim(called, contractLambda(spec))), spec };
  }

  /** The contract of a function whose body is missing, or could not be verified. */
  #opaque(f: ProgramFunction, called: Fn): Spec {
    const contract = this.#contractOf(f);
    const { place, parameters, before, result, terminates, exits } = contract;
    const stated = this.#task.specification.contracts.has(f.fn);
    const stable = called.writes & Effect.shape && !this.#allocates(f);
    // The library has preconditions, whether or not Cairn knows them.
    const unknown = !stated && (this.#task.isLibrary(f) || ALLOCATORS.test(f.sourceName));
    const ends = terminates?.formula ?? t.TRUE;
    const spec: Spec = {
      ...{ fn: called, parameters, before, result },
      requires: [
        ...(unknown ? [{ site: site(MISSING_CONTRACT, place), formula: t.FALSE }] : []),
        ...contract.requires,
        ...writtenClauses(contract, new Set()),
      ],
      ensures: [
        ...(stable ? [{ site: site(Kind.assigns, place), formula: t.stable(t.ref(before)) }] : []),
        ...contract.assigns,
        ...contract.ensures,
      ],
      mayHang: ends === t.TRUE ? t.FALSE : ends === t.FALSE ? t.TRUE : t.not(ends),
      mayExit: exits === undefined || exits.formula === t.FALSE ? t.FALSE : t.TRUE,
    };
    const claim = meetsClaim(called, contractLambda(spec));
    const message = stated
      ? `'${f.sourceName}' has no body here, and is taken to meet its contract`
      : `'${f.sourceName}' has no body or contract, and is taken to return without a fault` +
        (stable ? ", and neither to allocate nor to free" : "");
    if (f.status === "defined" || f.status === "skipped") this.#context.doubt(claim, f.sourceName);
    else this.#context.assume(claim, { message, place });
    return spec;
  }
}
