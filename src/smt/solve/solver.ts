// Gives scripts to a few solvers at once. A query ends when it has used up its resource limit,
// which counts the solver's own steps; the clock is only there for a solver that is stuck.
import { createHash } from "node:crypto";
import type { SolverOptions } from "../problem.js";
import { readValues, type Script } from "../query/script.js";
import { Embedded, type Engine, Native, type Output } from "./engines.js";

export interface Settings {
  /** In Z3's units. */
  readonly limit: number;
  /**
   * `triggers` instantiates quantifiers by their triggers alone, and so does `products`, with an
   * arithmetic that is slower but better at them; `models` also does by candidate models;
   * `default` leaves it to the solver, which is best where there is no quantifier.
   */
  readonly search: "triggers" | "products" | "models" | "default";
  /** How many instances may lead to one another. */
  readonly depth: number;
}

export type Result =
  | { readonly status: "unsat" }
  /** A `candidate` satisfies those instances of the quantifiers that the solver has made. */
  | { readonly status: "sat" | "candidate"; readonly values: readonly (bigint | undefined)[] }
  | { readonly status: "exhausted" }
  | { readonly status: "failed"; readonly reason: string };

function optionsOf(solver: SolverOptions["solver"], { limit, search, depth }: Settings): string[] {
  if (solver === "cvc5") {
    // Its units are dearer than Z3's.
    const more = search === "models" ? ["full-saturate-quant true"] : [];
    return ["produce-models true", `rlimit-per ${Math.ceil(limit / 8)}`, ...more];
  }
  if (search === "default") return [`rlimit ${limit}`];
  return [
    `rlimit ${limit}`,
    "smt.candidate_models true",
    "auto_config false",
    // The older arithmetic is several times faster here, and counts all its steps.
    ...(search === "triggers" ? ["smt.arith.solver 2"] : []),
    `smt.mbqi ${search === "models"}`,
    // The deeper half of the instances waits until the others have not been enough.
    `smt.qi.eager_threshold ${Math.floor(depth / 2)}.0`,
    `smt.qi.lazy_threshold ${depth}.0`,
  ];
}

function resultOf(output: Output, script: Script): Result {
  if ("failure" in output) return { status: "failed", reason: output.failure };
  // After an error the solver goes on without that command, so the verdict must come first.
  const [verdict = "", ...rest] = output.text.trimStart().split(/\r?\n/);
  if (verdict === "unsat") return { status: "unsat" };
  const isSpent = /resource|canceled|timeout|memout/i.test(output.text);
  if (verdict === "sat" || (verdict === "unknown" && !isSpent)) {
    const found = readValues(rest.join("\n"));
    const values = script.probes.map((name) => (name === undefined ? undefined : found.get(name)));
    return { status: verdict === "sat" ? "sat" : "candidate", values };
  }
  if (isSpent) return { status: "exhausted" };
  return { status: "failed", reason: `the solver answered: ${verdict.slice(0, 200) || "nothing"}` };
}

export class Solver {
  readonly #options: SolverOptions;
  readonly #engines: Engine[];
  readonly #idle: Engine[];
  readonly #waiting: ((engine: Engine) => void)[] = [];
  /** By the hash of the script. Guessing asks the same questions round after round. */
  readonly #results = new Map<string, Promise<Result>>();
  #isClosed = false;

  constructor(options: SolverOptions) {
    this.#options = options;
    const { solver, jobs } = options;
    const args = solver === "z3" ? ["-in", "-smt2"] : ["--lang=smt2"];
    this.#engines = Array.from({ length: Math.max(1, jobs) }, () =>
      solver === "embedded" ? new Embedded() : new Native(solver, args),
    );
    this.#idle = [...this.#engines];
  }

  get knowsWeights(): boolean {
    return this.#options.solver !== "cvc5";
  }

  check(script: Script, settings: Settings): Promise<Result> {
    const { solver, budget } = this.#options;
    const limit = Math.min(Math.ceil(settings.limit * budget), 2 ** 32 - 1);
    const probes = script.probes.filter((name) => name !== undefined);
    const text = [
      ...optionsOf(solver, { ...settings, limit }).map((option) => `(set-option :${option})`),
      solver === "cvc5" ? "(set-logic ALL)" : "",
      // Only a solver that is made by this command heeds the options on quantifiers.
      solver === "cvc5" || settings.search === "default"
        ? script.text
        : script.text.replace(/\(check-sat\)\n$/, "(check-sat-using smt)\n"),
      "(get-info :reason-unknown)",
      probes.length > 0 ? `(get-value (${probes.join(" ")}))\n` : "",
    ].join("\n");
    const key = createHash("sha256").update(`${script.probes.join()}\n${text}`).digest("base64");
    const result = this.#results.get(key) ?? this.#run(text, script, limit);
    this.#results.set(key, result);
    return result;
  }

  async #run(text: string, script: Script, limit: number): Promise<Result> {
    const engine = this.#idle.pop() ?? (await new Promise<Engine>((go) => this.#waiting.push(go)));
    try {
      if (this.#isClosed) return { status: "failed", reason: "the solver was stopped" };
      return resultOf(await engine.run(text, 20_000 + limit / 50), script);
    } finally {
      const next = this.#waiting.shift();
      if (next === undefined) this.#idle.push(engine);
      else next(engine);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.#engines.map((engine) => engine.stop()));
  }
}
