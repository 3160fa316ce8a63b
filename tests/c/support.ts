import assert from "node:assert/strict";
import { readProgram, targets } from "../../src/c/index.js";
import { Diagnostics, renderDiagnostics } from "../../src/source/index.js";

/** Reads sources from memory: one text as main.c, or several by their names. */
export function read(sources, target = "x86_64", options = {}) {
  const files = typeof sources === "string" ? { "main.c": sources } : sources;
  const diagnostics = new Diagnostics();
  const inputs = Object.keys(files)
    .filter((path) => path.endsWith(".c"))
    .map((path) => ({ path, options: { readFile: (name) => files[name], ...options } }));
  const program = readProgram(inputs, targets[target], diagnostics);
  return {
    program,
    diagnostics: diagnostics.all,
    codes: diagnostics.all.map(({ code }) => code),
    messages: renderDiagnostics(diagnostics.all),
  };
}

/** The program, which must have no errors. */
export function accept(sources, target = "x86_64", options = {}) {
  const { program, diagnostics } = read(sources, target, options);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  assert.equal(renderDiagnostics(errors), "");
  return program;
}

export const functionNamed = (program, name) =>
  program.functions.find((symbol) => symbol.uniqueName === name);

export const variableNamed = (program, name) =>
  program.variables.find((symbol) => symbol.uniqueName === name);

/** CAIRN_FUZZ multiplies the runs of a seeded test, and CAIRN_SEED varies them. */
export const seed = Number(process.env["CAIRN_SEED"] ?? 1);
export const runs = (count) => count * Number(process.env["CAIRN_FUZZ"] ?? 1);

/** Seeded choices. Recorded answers depend on this very sequence, so no package supplies it. */
export class Dice {
  constructor(start) {
    this.state = BigInt(start);
  }

  below(bound) {
    this.state = BigInt.asUintN(64, this.state * 6364136223846793005n + 1442695040888963407n);
    return Number(this.state >> 32n) % bound;
  }

  oneIn(odds) {
    return this.below(odds) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  times(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  }
}
