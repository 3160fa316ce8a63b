// Joins the caller's options with cairn.json's, and works out what holds for each function.
import type { DefinedFunction, ProgramFunction } from "../core/program.js";
import type { Kind, PassOptions } from "../passes/options.js";
import type { Log } from "./messages.js";
import { type AbstractionOptions, FORCED_KINDS, type ForcedKind } from "./options.js";
import { functionsNamed, type Project } from "./project.js";
import type { CompiledRule } from "./rules.js";

const DEFAULT_SCOPE_DEPTH = 2;

export interface Settings {
  readonly of: (f: DefinedFunction) => FunctionSettings;
  /** Undefined where every function is in scope. */
  readonly scope: ReadonlySet<ProgramFunction> | undefined;
  readonly rules: readonly CompiledRule[];
}

export interface FunctionSettings {
  readonly passes: PassOptions;
  /** Why it stays on bytes, if it does. */
  readonly bytesReason: string | undefined;
  /** As the user spelled it. */
  readonly forced: ForcedKind | undefined;
}

const kindOf = (forced: ForcedKind): Kind =>
  forced === "gets" ? "reader" : forced === "nondet" ? "state" : forced;

/** As in AutoCorres, every function can be `nondet`. */
export const satisfies = (kind: Kind, forced: ForcedKind): boolean =>
  kind === kindOf(forced) || (forced === "nondet" && kind === "exception");

export async function resolveSettings(
  project: Project,
  options: AbstractionOptions,
  log: Log,
): Promise<Settings> {
  const { config } = project;
  const named = (key: string, list: (from: AbstractionOptions) => readonly string[] | undefined) =>
    new Set([
      ...(list(config) ?? []).flatMap((name) =>
        functionsNamed(project, name, key, log, config.spanOf?.(key, name)),
      ),
      ...(list(options) ?? []).flatMap((name) =>
        functionsNamed(project, name, `--${key.replaceAll("_", "-")}`, log),
      ),
    ]);
  const unsigned = named("unsigned_word_abs", (from) => from.unsignedWordAbs);
  const notSigned = named("no_signed_word_abs", (from) => from.noSignedWordAbs);
  const onBytes = named("no_heap_abs", (from) => from.noHeapAbs);
  const roots = named("scope", (from) => from.scope);
  const skipHeap = options.skipHeapAbs ?? config.skipHeapAbs ?? false;
  const skipWords = options.skipWordAbs ?? config.skipWordAbs ?? false;
  const depth = options.scopeDepth ?? config.scopeDepth;

  const conflict = (cause: string): void =>
    log.input.error("conflicting-options", undefined, cause, "leave one of them out");
  const forcedKinds = new Map<ProgramFunction, ForcedKind>();
  for (const kind of FORCED_KINDS) {
    for (const f of named("ts_force", (from) => from.tsForce?.[kind])) {
      const other = forcedKinds.get(f) ?? kind;
      if (kindOf(other) !== kindOf(kind)) {
        conflict(`ts_force makes '${f.sourceName}' both ${other} and ${kind}`);
      }
      forcedKinds.set(f, kind);
    }
  }
  if (skipWords && unsigned.size > 0) conflict("skip_word_abs contradicts unsigned_word_abs");
  if (depth !== undefined && roots.size === 0 && !log.input.hasErrors) {
    log.input.error("missing-option", undefined, "scope_depth needs a scope", "give --scope NAME");
  }

  const ruleFiles = [...(config.rules ?? []), ...(options.rules ?? [])];
  const rules =
    ruleFiles.length === 0
      ? []
      : (await import("./rules.js")).readRuleFiles(ruleFiles, project.target, log);
  log.stopOnErrors();

  const of = (f: DefinedFunction): FunctionSettings => {
    const option = skipHeap ? "skip_heap_abs" : onBytes.has(f) ? "no_heap_abs" : undefined;
    const bytesReason = option === undefined ? f.punning : `the option ${option} asks for it`;
    const forced = forcedKinds.get(f);
    const passes = {
      typedHeap: bytesReason === undefined,
      signedWords: !skipWords && !notSigned.has(f),
      unsignedWords: unsigned.has(f),
      force: forced && kindOf(forced),
    };
    return { passes, bytesReason, forced };
  };
  const scope =
    roots.size === 0 ? undefined : project.graph.reachable(roots, depth ?? DEFAULT_SCOPE_DEPTH);
  return { of, scope, rules };
}
