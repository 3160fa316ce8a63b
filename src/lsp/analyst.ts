// Runs one analysis at a time on another thread. Ending that thread is the only way to stop the
// work, and the only way to free its terms, which are interned.
import { Worker } from "node:worker_threads";
import { describe, LARGE_STACK_MB } from "../driver/messages.js";
import type { Reply, Request } from "./messages.js";

const ANALYSES_PER_THREAD = 20;

export class Analyst {
  #worker = this.#start();
  /** Loaded ahead of its time, so that an edit does not wait for it. */
  #spare: Worker | undefined;
  #analyses = 0;
  #isBroken = false;
  #listener: ((reply: Reply) => void) | undefined;

  #start(): Worker {
    // The bundle has this file beside the one that it makes of this module.
    const worker = new Worker(new URL("./lsp-worker.js", import.meta.url), {
      resourceLimits: { stackSizeMb: LARGE_STACK_MB },
    });
    worker.on("message", (reply: Reply) => worker === this.#worker && this.#deliver(reply));
    worker.on("error", (error) => {
      if (worker === this.#spare) this.#spare = undefined;
      if (worker !== this.#worker) return;
      this.#isBroken = true;
      this.#deliver({ stage: "done", fixes: [], failure: describe(error) });
    });
    return worker;
  }

  #deliver(reply: Reply): void {
    const listener = this.#listener;
    if (reply.stage === "done") this.#listener = undefined;
    if (reply.stage === "lifted") this.#spare ??= this.#start();
    listener?.(reply);
  }

  #replace(): void {
    void this.#worker.terminate();
    this.#worker = this.#spare ?? this.#start();
    this.#spare = undefined;
    this.#analyses = 0;
    this.#isBroken = false;
  }

  /** The listener of the analysis that is under way hears no more of it. */
  cancel(): void {
    if (this.#listener !== undefined) this.#replace();
    this.#listener = undefined;
  }

  analyse(request: Request, listener: (reply: Reply) => void): void {
    this.cancel();
    if (this.#isBroken || this.#analyses >= ANALYSES_PER_THREAD) this.#replace();
    this.#analyses++;
    this.#listener = listener;
    this.#worker.postMessage(request);
  }
}
