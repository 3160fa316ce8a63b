// The command `verify`.
import { availableParallelism } from "node:os";
import { targets } from "../c/index.js";
import { ownHeaderDirectory } from "../c/preprocess/files.js";
import type { Place } from "../core/atoms.js";
import type { DefinedFunction, ProgramFunction } from "../core/program.js";
import { translateAnnotated } from "../literal/acsl/index.js";
import { createProver } from "../smt/index.js";
import type { Prover, SolverOptions } from "../smt/problem.js";
import { verifyProgram } from "../verify/index.js";
import type { Counterexample, Outcome, Verdict } from "../verify/results.js";
import { listAssumptions, type ListedAssumption } from "./assumptions.js";
import { selectFunctions } from "./lift.js";
import { liftFunctions } from "./lifting.js";
import { BadInput, describe, type Log, logged, passOnOverflow } from "./messages.js";
import { REPORT_IT, type Result } from "./messages.js";
import type { AbstractionOptions, SourceOptions } from "./options.js";
import { isDefined, loadProject } from "./project.js";
import { resolveSettings, type Settings } from "./settings.js";
import { counterexampleSaver, goalSaver } from "./verify-files.js";

export interface VerifyOptions extends SourceOptions, AbstractionOptions {
  /** Report only these, and the logic. Their callees are verified too. */
  readonly functions?: readonly string[];
  /** By default the embedded Z3. */
  readonly solver?: SolverOptions["solver"];
  /** Scales the work that the solver may do on each goal; by default 1. */
  readonly budget?: number;
  readonly jobs?: number;
  /** Whether to guess invariants, frames and measures that are not stated; by default true. */
  readonly infer?: boolean;
  /** A folder that gets each open goal as SMT-LIB. */
  readonly saveGoals?: string;
  /** A folder that gets each counterexample as a C program. */
  readonly saveCounterexamples?: string;
}

export interface ObligationReport extends Place {
  readonly kind: string;
  readonly related: readonly Place[];
  readonly verdict: Exclude<Verdict, "conditional">;
  /** The clause, where it comes from one. */
  readonly clause?: string;
  readonly reason?: string;
  /** What was to be shown, where it is `unknown`. */
  readonly goal?: string;
  readonly counterexample?: Pick<Counterexample, "inputs">;
}

export interface SubjectReport {
  readonly name: string;
  readonly subject: Outcome["subject"];
  readonly file: string;
  readonly line: number;
  readonly verdict: Verdict;
  readonly obligations: readonly ObligationReport[];
  /** What it leans on that is not proved. */
  readonly leansOn: readonly string[];
  readonly inferred: readonly { file: string; line: number; clause: string }[];
}

export interface VerifyResult extends Result {
  /** The logic, and then the functions in source order. */
  readonly results: readonly SubjectReport[];
  readonly assumptions: readonly ListedAssumption[];
}

/** `progress` gets the name of each function or lemma as work on it starts. */
export function verify(
  options: VerifyOptions,
  progress?: (subject: string) => void,
): Promise<VerifyResult> {
  const { solver = "embedded", budget = 1, jobs = Math.min(availableParallelism(), 8) } = options;
  const prover = createProver({ solver, budget, jobs });
  return verifyWith(prover, options, progress).finally(() => prover.close());
}

/** For many programs in a row, which then wait only once for the solver to start. */
export function verifyWith(
  prover: Prover,
  options: VerifyOptions,
  progress?: (subject: string) => void,
  onResult?: (result: SubjectReport) => void,
): Promise<VerifyResult> {
  return logged<Omit<VerifyResult, keyof Result>>({ results: [], assumptions: [] }, async (log) => {
    const project = await loadProject(options, log, translateAnnotated);
    const { program, graph, specification } = project;
    if (specification === undefined) throw new BadInput("the annotations have errors");
    const settings = keepingCalls(await resolveSettings(project, options, log));
    const wanted = selectFunctions(project, settings, options.functions ?? [], log);
    const lifting = liftFunctions(project, settings, wanted, log);
    const isWhole =
      lifting.lifted.size === program.functions.filter(hasBody).length &&
      !options.functions?.length;

    const openGoal =
      options.saveGoals === undefined ? undefined : goalSaver(options.saveGoals, log);
    const used = new Set([...lifting.lifted.values()].flatMap((one) => one.rules));
    const rules = settings.rules.filter((rule) => used.has(rule));
    const { saveCounterexamples: folder } = options;
    const save = folder === undefined ? undefined : counterexampleSaver(folder, log);
    const { outcomes, assumptions, provedRules } = await verifyProgram({
      ...{
        program,
        specification,
        rules,
        prover,
        progress,
        openGoal,
        infer: options.infer ?? true,
      },
      theory: lifting.theory,
      abi: targets[project.target],
      groups: graph.groups(
        program.functions.filter(isDefined).filter((f) => lifting.lifted.has(f)),
      ),
      callees: (f) => graph.callees(f),
      isPrivate: (f) => isWhole && project.private.has(f.fn.name),
      isLibrary: ({ place }) => isOwnHeader(place.file),
      onOutcome: onResult && ((outcome) => onResult(report(outcome))),
      onFault: (f, error) => explainFault(f, error, log),
    });

    const functions = wanted.filter(hasBody).map((f) => {
      const found = outcomes.find((one) => one.subject === "function" && one.function === f);
      return found ?? notLifted(f, isDefined(f) ? lifting.failed.get(f) : f.reason);
    });
    for (const outcome of functions) save?.(outcome);
    const logic = outcomes.filter(({ subject }) => subject !== "function");
    const results = [...logic, ...functions].map(report);
    if (results.some(({ verdict }) => verdict !== "proved")) log.raise(1);
    const unproved = rules.filter((rule) => !provedRules.has(rule));
    // Verification says more exactly than the front end what it takes a missing body to do.
    const missing = program.functions.filter(({ status }) => status === "declared");
    const others = program.assumptions.filter(
      ({ message }) => !missing.some((f) => message.startsWith(`'${f.sourceName}' has no body`)),
    );
    const all = [...others, ...assumptions];
    return {
      results,
      assumptions: listAssumptions({ ...program, assumptions: all }, [], unproved),
    };
  });
}

const hasBody = ({ status }: ProgramFunction): boolean =>
  status === "defined" || status === "skipped";

const isOwnHeader = (file: string): boolean =>
  file.startsWith(ownHeaderDirectory()) || file.startsWith("<");

/** A call that became part of an expression would escape its callee's precondition. */
function keepingCalls(settings: Settings): Settings {
  const of: Settings["of"] = (f) => {
    const own = settings.of(f);
    return { ...own, passes: { ...own.passes, force: "option" }, forced: undefined };
  };
  return { ...settings, of };
}

function explainFault(f: DefinedFunction, error: unknown, log: Log): string {
  passOnOverflow(error);
  if (error instanceof BadInput) throw error;
  log.add(3, "internal-error", f.place, `in '${f.sourceName}', ${describe(error)}`, REPORT_IT);
  return `a fault in Cairn: ${describe(error)}`;
}

function notLifted({ sourceName: name, place }: ProgramFunction, why?: string): Outcome {
  const reason = `it is skipped: ${why ?? "it was not lifted"}`;
  const obligations = [{ kind: "body", place, related: [], verdict: "unknown", reason } as const];
  return { name, subject: "function", place, verdict: "unknown", obligations, leansOn: [] };
}

const plain = ({ file, line, column }: Place): Place => ({ file, line, column });

function report({ place, obligations, inferred = [], ...outcome }: Outcome): SubjectReport {
  const { name, subject, verdict, leansOn } = outcome;
  return {
    ...{ name, subject, file: place.file, line: place.line, verdict, leansOn },
    obligations: obligations.map(({ place: at, related, text, counterexample: found, ...rest }) => {
      const counterexample = found && { inputs: found.inputs };
      return { ...rest, counterexample, ...plain(at), related: related.map(plain), clause: text };
    }),
    inferred: inferred.map(({ place: { file, line }, text }) => ({ file, line, clause: text })),
  };
}
