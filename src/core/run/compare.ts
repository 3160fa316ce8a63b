// Compares two runs of one program, as of two levels.
import { isDeepStrictEqual } from "node:util";
import type { Program } from "../program.js";
import { showData, toData } from "./data.js";
import type { Run } from "./interpreter.js";
import type { Block } from "./memory.js";
import type { Outcome } from "./outcome.js";
import type { State } from "./state.js";

/** One line that says how a run ended. */
export function describeOutcome(run: Outcome): string {
  switch (run.outcome) {
    case "returned":
      return Array.isArray(run.value) && run.value.length === 0
        ? "returned"
        : `returned ${showData(run.value)}`;
    case "exited":
      return `exited with ${run.code}`;
    case "undefined":
      return `undefined (${run.kind}) at ${run.place.file}:${run.place.line}:${run.place.column}`;
    case "limit":
      return `reached the limit on ${run.limit}`;
    case "opaque":
      return `needs '${run.name}', which the interpreter cannot compute`;
    case "excluded":
      return "met an assumption that is false";
    case "internal":
      return `ill-formed: ${run.message}`;
  }
}

/** The first difference in outcome, output or final state, if there is one. */
export function runDifference(program: Program, a: Run, b: Run): string | undefined {
  const [first, second] = [describeOutcome(a), describeOutcome(b)];
  if (first !== second) return `${first}, against ${second}`;
  if (a.stdout !== b.stdout || a.stderr !== b.stderr) return "the output differs";
  return stateDifference(program, a.state, b.state);
}

function stateDifference(program: Program, a: State, b: State): string | undefined {
  for (const [i, { variable }] of program.globals.entries()) {
    const [x, y] = [a.globals[i] ?? null, b.globals[i] ?? null];
    if (x !== y && !isDeepStrictEqual(toData(x), toData(y))) return `'${variable.name}' differs`;
  }
  const [left, right] = [a.memory.blocks(), b.memory.blocks()];
  if (left.length !== right.length) return "different objects are live";
  const changed = left.find((block, i) => !sameBlock(block, right[i] as Block));
  return changed && `the object at 0x${changed.base.toString(16)} differs`;
}

const sameBlock = (a: Block, b: Block): boolean =>
  a.base === b.base &&
  (a.cells === b.cells || isDeepStrictEqual(a.cells, b.cells)) &&
  a.layout.agrees(b.layout, a.size);
