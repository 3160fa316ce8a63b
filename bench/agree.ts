// Runs each lifted function of a C file at all six levels, on seeded arguments, globals and memory,
// and compares the outcome, the result, the calls that leave the program, and the final state.
//
// A first run at `heap` finds out what memory the function wants: wherever it checks an address
// that holds nothing, an object of that type is made. The six runs that count then start from one
// state that has those objects, and get no more.
import { parseArgs } from "node:util";
import { isTargetName, targets } from "../src/c/index.js";
import { type DefinedFunction, type Level, LEVELS, type Program } from "../src/core/program.js";
import {
  type Data,
  Interpreter,
  RETYPE_HINT,
  type Run,
  runDifference,
  type RunOptions,
  showData,
  type State,
} from "../src/core/run/index.js";
import { atomOf, items } from "../src/core/term.js";
import { liftFunctions } from "../src/driver/lifting.js";
import { BadInput, describe, Log } from "../src/driver/messages.js";
import { functionsNamed, isDefined, loadProject } from "../src/driver/project.js";
import { resolveSettings } from "../src/driver/settings.js";
import { Inputs } from "./inputs.js";

const USAGE = `usage: node --import tsx bench/agree.ts FILE TARGET [--trials N] [--seed S] [--function F]
It exits with 1 if any levels disagree, other than on memory that is used at two types.`;

/** Generated lists have cycles, so many runs never end. */
const STEPS = 5000;
/** Filling all the globals is slow, so the trials share a few such states. */
const STATES = 8;

type Trial =
  /** `literal` faulted or did not end, so there is nothing to compare. */
  | { readonly verdict: "undefined" }
  | { readonly verdict: "returned" | "exited" }
  | { readonly verdict: "retyped" | "disagreed"; readonly detail: string };

class Comparison {
  constructor(
    readonly program: Program,
    readonly levels: Readonly<Record<Level, Interpreter>>,
  ) {}

  trial(f: DefinedFunction, from: State, seed: string): Trial {
    const inputs = new Inputs(seed);
    const parameters = items(f.literal.a).map((x) => atomOf(x, "variable"));
    const args = parameters.map(({ type, pointee }) => inputs.value(type, pointee));
    const start = from.clone();
    const run = (level: Level, options: RunOptions): Run & { calls: string } => {
      const answers = new Inputs(`${seed} answers`);
      let calls = "";
      const opaque: RunOptions["opaque"] = (callee, given): Data => {
        calls += `${callee.name}${showData(given)} `;
        return answers.value(callee.result);
      };
      const result = this.levels[level].call(f.fn.name, args, { start, opaque, ...options });
      return { ...result, calls };
    };

    run("heap", {
      steps: STEPS,
      supply: (memory, address, type) => inputs.supply([memory, start.memory], address, type),
    });
    const literal = run("literal", { steps: STEPS });
    if (literal.outcome === "internal") return { verdict: "disagreed", detail: literal.message };
    if (literal.outcome !== "returned" && literal.outcome !== "exited") {
      return { verdict: "undefined" };
    }
    for (const level of LEVELS.slice(1)) {
      const other = run(level, { steps: 10 * STEPS });
      const difference =
        runDifference(this.program, literal, other) ??
        (literal.calls === other.calls ? undefined : "the calls that leave the program differ");
      if (difference === undefined) continue;
      const retyped = other.outcome === "undefined" && other.hint === RETYPE_HINT;
      const detail = `literal and ${level}, on ${showData(args).slice(0, 200)}: ${difference}`;
      return { verdict: retyped ? "retyped" : "disagreed", detail };
    }
    return { verdict: literal.outcome };
  }
}

const row = (label: string, count: number): void => console.log(`${label.padEnd(56)}${count}`);

function report(results: ReadonlyMap<DefinedFunction, readonly Trial[]>, tried: number): void {
  const having = (verdict: Trial["verdict"]): DefinedFunction[] =>
    [...results.keys()].filter((f) => results.get(f)?.some((trial) => trial.verdict === verdict));
  for (const [f, trials] of results) {
    for (const [i, trial] of trials.entries()) {
      if ("detail" in trial)
        console.log(`${trial.verdict}: ${f.fn.name}, trial ${i}: ${trial.detail}`);
    }
  }
  const differing = new Set([...having("retyped"), ...having("disagreed")]);
  const all = [...results.values()].flat();
  row("functions with a literal form", tried);
  row("functions lifted", results.size);
  row("  returned, with all six levels agreeing", having("returned").length);
  row(
    "    and no other trial differed",
    having("returned").filter((f) => !differing.has(f)).length,
  );
  row("  met memory of another type from `heap` on", having("retyped").length);
  row("  disagreed otherwise", having("disagreed").length);
  row("trials", all.length);
  row("  in which `literal` is defined", all.filter((t) => t.verdict !== "undefined").length);
  if (having("disagreed").length > 0) process.exitCode = 1;
}

async function main(log: Log): Promise<void> {
  const { values, positionals } = parseArgs({
    options: {
      trials: { type: "string", default: "24" },
      seed: { type: "string", default: "1" },
      function: { type: "string" },
    },
    allowPositionals: true,
  });
  const [file, target = ""] = positionals;
  const trials = Number(values.trials);
  if (file === undefined || !isTargetName(target) || !(trials >= 1)) throw new Error(USAGE);

  const options = { files: [file], target };
  const project = await loadProject(options, log);
  const { program } = project;
  const defined = program.functions.filter(isDefined);
  const roots = values.function
    ? functionsNamed(project, values.function, "--function", log)
    : defined;
  log.stopOnErrors();
  const settings = await resolveSettings(project, {}, log);
  const { lifted } = liftFunctions(project, settings, roots, log);
  const interpreter = (level: Level): Interpreter => {
    const bodies = defined.map(
      (f) => [f.fn.name, lifted.get(f)?.levels[level] ?? f.literal] as const,
    );
    return new Interpreter(program, new Map(bodies), targets[target]);
  };
  const levels = Object.fromEntries(LEVELS.map((level) => [level, interpreter(level)]));
  const comparison = new Comparison(program, levels as Record<Level, Interpreter>);

  const states = Array.from({ length: STATES }, (_, i) => {
    const state = comparison.levels.literal.initialState();
    if (i > 0) new Inputs(`${values.seed} state ${i}`).scramble(program, state);
    return state;
  });
  const results = new Map<DefinedFunction, Trial[]>();
  for (const f of roots.filter(isDefined).filter((f) => lifted.has(f))) {
    const trial = (i: number): Trial =>
      comparison.trial(f, states[i % STATES] as State, `${values.seed} ${f.fn.name} ${i}`);
    results.set(
      f,
      Array.from({ length: trials }, (_, i) => trial(i)),
    );
  }
  report(results, roots.filter(isDefined).length);
}

const log = new Log();
try {
  await main(log);
} catch (error) {
  if (!(error instanceof BadInput)) console.error(describe(error));
  process.exitCode = 2;
}
for (const { severity, text } of log.result().diagnostics) {
  if (severity === "error") console.error(text);
}
