// The command `run`.
import { targets } from "../c/target.js";
import { type DefinedFunction, type Level, LEVELS, type ProgramFunction } from "../core/program.js";
import {
  describeOutcome,
  Interpreter,
  RETYPE_HINT,
  type Run,
  runDifference,
} from "../core/run/index.js";
import type { Lifting } from "./lifting.js";
import { type Log, logged, REPORT_IT, requireLargeStack, type Result } from "./messages.js";
import type { AbstractionOptions, SourceOptions } from "./options.js";
import { functionsNamed, isDefined, loadProject, type Project } from "./project.js";
import { readArgument, showValue } from "./run-values.js";
import { resolveSettings } from "./settings.js";

export interface RunOptions extends SourceOptions, AbstractionOptions {
  /** By default `main`. */
  readonly function?: string;
  /** One number for each parameter; for `main`, the strings of `argv` after the first. */
  readonly args?: readonly string[];
  /** By default `literal`. */
  readonly level?: Level | "all";
  /** The most calls and rounds of loops, at each level. */
  readonly maxSteps?: number;
}

export interface RunResult extends Result {
  readonly runs: readonly RunReport[];
}

export type RunReport = { readonly level: Level } & Ending & {
    readonly stdout: string;
    readonly stderr: string;
  };

type Ending =
  /** A `void` function has no value. That of `exited` is the argument of `exit`. */
  | { readonly outcome: "returned" | "exited"; readonly value?: string }
  | {
      readonly outcome: "undefined";
      readonly kind: string;
      readonly file: string;
      readonly line: number;
      readonly column: number;
      readonly hint?: string;
    }
  /** It met a limit, or a function that the interpreter cannot compute. */
  | { readonly outcome: "stopped"; readonly reason: string };

export function run(options: RunOptions): Promise<RunResult> {
  return runWith(options, undefined);
}

/** `onOutput` gets the bytes that the first level prints. */
export function runWith(
  options: RunOptions,
  onOutput: ((stream: "stdout" | "stderr", bytes: Uint8Array) => void) | undefined,
): Promise<RunResult> {
  return logged<Omit<RunResult, keyof Result>>({ runs: [] }, async (log) => {
    const project = await loadProject(options, log);
    const { program } = project;
    const settings = await resolveSettings(project, options, log);
    const entry = findEntry(project, options.function ?? "main", log);
    if (!isDefined(entry)) {
      const cause = `'${entry.sourceName}' is skipped: ${entry.reason}`;
      log.add(1, "skipped", entry.place, cause, "");
      return { runs: [] };
    }
    const start = starter(entry, options.args ?? [], project, log);
    const levels = options.level === "all" ? LEVELS : [options.level ?? "literal"];

    let lifting: Lifting | undefined;
    if (options.level !== undefined && options.level !== "literal") {
      lifting = (await import("./lifting.js")).liftFunctions(project, settings, [entry], log);
      if (log.result().exitStatus === 2) return { runs: [] };
      reportUnlifted(entry, lifting, settings.scope, log);
    }

    const runs: RunReport[] = [];
    let reference: Run | undefined;
    for (const level of levels) {
      const bodies = program.functions
        .filter(isDefined)
        .map((f) => [f.fn.name, lifting?.lifted.get(f)?.levels[level] ?? f.literal] as const);
      const interpreter = new Interpreter(program, new Map(bodies), targets[project.target]);
      const output = reference === undefined ? onOutput : undefined;
      const one = start(interpreter, { steps: options.maxSteps, output });
      if (one.outcome === "limit" && one.limit === "depth") requireLargeStack();
      const { stdout, stderr } = one;
      runs.push({ level, ...endingOf(one, entry, project, log), stdout, stderr });
      // One report will do, since the later levels inherit the difference.
      if (reference && !log.result().diagnostics.some(({ code }) => DIFFERENCES.includes(code))) {
        compare(reference, one, level, project, lifting, log);
      }
      reference ??= one;
    }
    return { runs };
  });
}

function findEntry(project: Project, name: string, log: Log): ProgramFunction {
  if (name === "main" && !project.program.functions.some((f) => f.sourceName === name)) {
    log.reject("no-main", undefined, "there is no function 'main'", "give --function NAME");
  }
  const found = functionsNamed(project, name, "--function", log);
  log.stopOnErrors();
  const exact = found.find((f) => f.fn.name === name);
  if (exact === undefined && found.length > 1) {
    const remedy = `give one of ${found.map((f) => `'${f.fn.name}'`).join(", ")}`;
    log.reject("ambiguous-function", undefined, `several files define '${name}'`, remedy);
  }
  const entry = exact ?? found[0];
  if (entry === undefined || entry.status === "declared") {
    log.reject("no-body", undefined, `'${name}' has no body`, "add the file that defines it");
  }
  return entry;
}

type Starter = (interpreter: Interpreter, options: Parameters<Interpreter["main"]>[1]) => Run;

function starter(f: DefinedFunction, args: readonly string[], project: Project, log: Log): Starter {
  const { name, parameters } = f.fn;
  if (name === "main" && (parameters.length > 0 || args.length === 0)) {
    return (interpreter, options) => interpreter.main(["a.out", ...args], options);
  }
  // No number has a comma, so one --arg may hold several.
  const texts = args.flatMap((arg) => arg.split(",")).map((text) => text.trim());
  if (texts.length !== parameters.length) {
    const takes = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
    const cause = `'${f.sourceName}' takes ${takes}, not ${texts.length}`;
    log.reject("bad-argument", undefined, cause, "give --arg once for each parameter");
  }
  const values = parameters.map((type, i) => {
    const what = `argument ${i + 1} of '${f.sourceName}'`;
    return readArgument(texts[i] ?? "", type, what, project.target, log);
  });
  return (interpreter, options) => interpreter.call(name, values, options);
}

/** A function without a definition runs as `literal` at every level, which the user must know. */
function reportUnlifted(
  entry: DefinedFunction,
  { failed, outOfScope }: Lifting,
  scope: ReadonlySet<ProgramFunction> | undefined,
  log: Log,
): void {
  const report = (status: 0 | 1, f: ProgramFunction, why: string): void =>
    log.add(status, "not-lifted", f.place, `'${f.sourceName}' runs as literal: ${why}`, "");
  for (const [f, reason] of failed) report(1, f, reason);
  for (const f of scope?.has(entry) === false ? [entry] : outOfScope) {
    report(0, f, "it is outside the scope");
  }
}

function endingOf(run: Run, entry: DefinedFunction, project: Project, log: Log): Ending {
  if (run.outcome === "returned") {
    const value = showValue(run.value, entry.fn.result, project.target);
    return { outcome: "returned", ...(value !== undefined && { value }) };
  }
  if (run.outcome === "exited") return { outcome: "exited", value: String(run.code) };
  log.raise(1);
  if (run.outcome === "undefined") {
    const { kind, hint, place } = run;
    const { file, line, column } = place;
    return { outcome: "undefined", kind, file, line, column, ...(hint && { hint }) };
  }
  if (run.outcome === "internal") log.add(3, "internal-error", undefined, run.message, REPORT_IT);
  const needed =
    run.outcome === "opaque" && project.program.functions.find((f) => f.fn.name === run.name);
  const why = needed && !isDefined(needed) && needed.reason ? ` (${needed.reason})` : "";
  return { outcome: "stopped", reason: describeOutcome(run) + why };
}

const DIFFERENCES = ["added-guard", "levels-disagree"];

function compare(
  literal: Run,
  other: Run,
  level: Level,
  { program }: Project,
  lifting: Lifting | undefined,
  log: Log,
): void {
  const hasEnded = ({ outcome }: Run): boolean => /^(returned|exited|undefined)$/.test(outcome);
  if (!hasEnded(literal) || !hasEnded(other)) return;
  // Passes may merge guards and move them forward, so two faults need not be the same one.
  if (literal.outcome === "undefined" && other.outcome === "undefined") return;
  const difference = runDifference(program, literal, other);
  if (difference === undefined) return;

  const remedy = other.outcome === "undefined" ? remedyForAddedGuard(other) : undefined;
  if (other.outcome === "undefined" && remedy !== undefined) {
    const cause = `the C is defined, but from the level ${level} on a stronger guard fails`;
    log.add(1, "added-guard", other.place, cause, remedy);
    return;
  }
  const cause = `the levels literal and ${level} disagree: ${difference}`;
  const rules = new Set([...(lifting?.lifted.values() ?? [])].flatMap((one) => one.rules));
  if (rules.size > 0 && (level === "words" || level === "final")) {
    const names = [...rules].map(({ name }) => `'${name}'`).join(", ");
    log.add(1, "levels-disagree", undefined, cause, `one of the rules may be false: ${names}`);
  } else {
    log.add(3, "levels-disagree", undefined, cause, REPORT_IT);
  }
}

/** Two kinds of guard may fail where the C is defined. */
function remedyForAddedGuard({ kind, hint }: Extract<Run, { outcome: "undefined" }>) {
  if (kind === "unsigned-overflow") {
    return "this function's unsigned arithmetic wraps; leave out unsigned_word_abs, or give a rule";
  }
  return hint === RETYPE_HINT ? hint : undefined;
}
