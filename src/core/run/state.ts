// The named globals and the memory. Coq: `state` in Values.v.
import type { Memory } from "./memory.js";
import type { Value } from "./values.js";

export class State {
  constructor(
    /** In the order of the program's `globals`. */
    readonly globals: Value[],
    readonly memory: Memory,
  ) {}

  clone(): State {
    return new State(this.globals.slice(), this.memory.clone());
  }
}
