// The command `lift`.
import { printDefinition } from "../core/print/index.js";
import type { Level, ProgramFunction } from "../core/program.js";
import { size } from "../core/term.js";
import type { Kind } from "../passes/options.js";
import { listAssumptions, type ListedAssumption } from "./assumptions.js";
import { type Lifting, liftFunctions } from "./lifting.js";
import { type Log, logged, type Result } from "./messages.js";
import type { AbstractionOptions, SourceOptions } from "./options.js";
import { functionsNamed, isDefined, loadProject, type Project } from "./project.js";
import { resolveSettings, type Settings } from "./settings.js";

export interface LiftOptions extends SourceOptions, AbstractionOptions {
  /** Report only these. Their callees are lifted too. */
  readonly functions?: readonly string[];
  /** The level to print, by default `final`. */
  readonly level?: Level;
  /** Where to write the derivations. */
  readonly certificate?: string;
  readonly timings?: boolean;
}

export interface LiftResult extends Result {
  /** In source order. */
  readonly functions: readonly FunctionReport[];
  readonly assumptions: readonly ListedAssumption[];
  /** Milliseconds by phase, if asked for. The phases may change from release to release. */
  readonly timings?: Readonly<Record<string, number>>;
}

export type FunctionReport = {
  readonly name: string;
  readonly file: string;
  readonly line: number;
} & (
  | { readonly status: "declared" }
  | { readonly status: "skipped"; readonly reason: string }
  | {
      readonly status: "lifted";
      readonly kind: Kind;
      readonly heap: "typed" | "bytes" | "none";
      /** Why the heap is `bytes`. */
      readonly reason?: string;
      readonly definition: string;
      readonly size: { readonly literal: number; readonly final: number };
    }
);

export function lift(options: LiftOptions): Promise<LiftResult> {
  return logged<Omit<LiftResult, keyof Result>>({ functions: [], assumptions: [] }, async (log) => {
    const project = await loadProject(options, log);
    const settings = await resolveSettings(project, options, log);
    const wanted = selectFunctions(project, settings, options.functions ?? [], log);
    const writer =
      options.certificate === undefined
        ? undefined
        : new (await import("./certificate-file.js")).Writer(options.certificate, project, log);

    const lifting = liftFunctions(project, settings, wanted, log, writer?.add);
    const functions = log.timed("print", () =>
      wanted.map((f) => report(f, project, settings, lifting, options.level)),
    );
    if (functions.some(({ status }) => status === "skipped")) log.raise(1);

    const used = new Set([...lifting.lifted.values()].flatMap((one) => one.rules));
    const rules = settings.rules.filter((rule) => used.has(rule));
    const isPartial = settings.scope !== undefined || (options.functions ?? []).length > 0;
    writer?.write(isPartial ? wanted : undefined, rules);
    const opaque = [...lifting.outOfScope, ...lifting.failed.keys()];
    const assumptions = listAssumptions(project.program, opaque, rules);
    return { functions, assumptions, ...(options.timings && { timings: log.timings }) };
  });
}

/**
 * The functions of these names, or all that are in scope if there is no name. In source order.
 * @internal
 */
export function selectFunctions(
  project: Project,
  { scope }: Pick<Settings, "scope">,
  names: readonly string[],
  log: Log,
): ProgramFunction[] {
  const named = new Set(names.flatMap((name) => functionsNamed(project, name, "--function", log)));
  for (const f of named) {
    if (scope === undefined || scope.has(f)) continue;
    const cause = `'${f.sourceName}' is outside the scope`;
    log.input.error("out-of-scope", undefined, cause, `add --scope ${f.sourceName}`);
  }
  log.stopOnErrors();
  const chosen = names.length > 0 ? named : scope;
  return project.program.functions.filter(
    (f) => f.status !== "intrinsic" && (chosen?.has(f) ?? true),
  );
}

function report(
  f: ProgramFunction,
  { program }: Project,
  settings: Settings,
  lifting: Lifting,
  level: Level = "final",
): FunctionReport {
  const head = { name: f.sourceName, file: f.place.file, line: f.place.line };
  if (f.status === "declared") return { ...head, status: "declared" };
  const lifted = lifting.lifted.get(f);
  if (!isDefined(f) || lifted === undefined) {
    const reason = isDefined(f) ? lifting.failed.get(f) : f.reason;
    return { ...head, status: "skipped", reason: reason ?? "it was not lifted" };
  }
  const { kind, heap, levels } = lifted;
  const why = settings.of(f).bytesReason ?? "it accesses memory that has no typed view";
  const name = level === "literal" ? f.fn.name : `${f.fn.name}'`;
  return {
    ...head,
    status: "lifted",
    kind,
    heap,
    ...(heap === "bytes" && { reason: why }),
    definition: printDefinition(name, levels[level], program),
    size: { literal: size(levels.literal.b), final: size(levels.final.b) },
  };
}
