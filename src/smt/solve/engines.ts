// Runs a script in a solver. Whatever happens to the solver, only that script is lost.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";

export type Output = { readonly text: string } | { readonly failure: string };

/** Runs one script at a time. */
export interface Engine {
  run(script: string, milliseconds: number): Promise<Output>;
  stop(): Promise<void>;
}

const TOO_SLOW = "the solver was stopped after too long a time";

// Z3 blocks the thread that it runs on, so it gets its own. Each script has a new context, so that
// no answer depends on earlier ones. The source is text, so that it needs no file in a bundle.
const WORKER = `
  const { parentPort, workerData } = require("node:worker_threads");
  require(workerData)({ print() {}, printErr() {} }).then((z3) => {
    parentPort.on("message", (script) => {
      z3._Z3_global_param_reset_all();
      const config = z3._Z3_mk_config();
      const context = z3._Z3_mk_context(config);
      z3._Z3_del_config(config);
      z3._set_noop_error_handler(context);
      const types = ["number", "string"];
      parentPort.postMessage(z3.ccall("Z3_eval_smtlib2_string", "string", types, [context, script]));
      z3._Z3_del_context(context);
    });
  });
`;

export class Embedded implements Engine {
  #worker: Worker | undefined;
  #finish: ((output: Output) => void) | undefined;

  #start(): Worker {
    const worker = new Worker(WORKER, {
      eval: true,
      execArgv: [],
      workerData: createRequire(import.meta.url).resolve("z3-solver/build/z3-built.js"),
      resourceLimits: { stackSizeMb: 64 },
    });
    const lost = (): void => {
      if (this.#worker === worker) this.#fail("the solver crashed");
    };
    worker.on("message", (text: string) => this.#worker === worker && this.#finish?.({ text }));
    worker.on("error", lost).on("exit", lost);
    // While it works, the timer keeps the process alive; while it is idle, nothing should.
    worker.unref();
    return worker;
  }

  #fail(failure: string): Promise<unknown> | undefined {
    const ended = this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish?.({ failure });
    return ended;
  }

  run(script: string, milliseconds: number): Promise<Output> {
    return new Promise((resolve) => {
      const worker = (this.#worker ??= this.#start());
      const timer = setTimeout(() => void this.#fail(TOO_SLOW), milliseconds);
      this.#finish = (output) => {
        clearTimeout(timer);
        this.#finish = undefined;
        resolve(output);
      };
      worker.postMessage(script);
    });
  }

  async stop(): Promise<void> {
    await this.#fail("the solver was stopped");
  }
}

/** A program on the `PATH` that reads a script from its input. */
export class Native implements Engine {
  #stop: (() => void) | undefined;

  constructor(
    readonly command: string,
    readonly args: readonly string[],
  ) {}

  run(script: string, milliseconds: number): Promise<Output> {
    return new Promise((resolve) => {
      const child = spawn(this.command, this.args, { stdio: ["pipe", "pipe", "ignore"] });
      const finish = (output: Output): void => {
        clearTimeout(timer);
        child.kill("SIGKILL");
        resolve(output);
      };
      const timer = setTimeout(() => finish({ failure: TOO_SLOW }), milliseconds);
      this.#stop = () => finish({ failure: "the solver was stopped" });
      let text = "";
      child.stdout.setEncoding("utf8").on("data", (chunk: string) => (text += chunk));
      child.on("error", () => finish({ failure: `'${this.command}' could not be started` }));
      child.on("close", (_, signal) =>
        finish(signal ? { failure: "the solver crashed" } : { text }),
      );
      // A solver that ends early closes its input, and what it has printed says why.
      child.stdin.on("error", () => undefined).end(script);
    });
  }

  async stop(): Promise<void> {
    this.#stop?.();
  }
}
