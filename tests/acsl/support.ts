import assert from "node:assert/strict";
import { readProgram, targets } from "../../src/c/index.js";
import { translateAnnotated } from "../../src/literal/acsl/index.js";
import { Diagnostics, locate, renderDiagnostics } from "../../src/source/index.js";

/** Translates sources from memory: one text as main.c, or several by their names. */
export function annotated(sources, target = "x86_64") {
  const files = typeof sources === "string" ? { "main.c": sources } : sources;
  const diagnostics = new Diagnostics();
  const inputs = Object.keys(files)
    .filter((path) => path.endsWith(".c"))
    .map((path) => ({ path, options: { readFile: (name) => files[name], annotations: true } }));
  const typed = readProgram(inputs, targets[target], diagnostics);
  const result = typed && translateAnnotated(typed, diagnostics);
  const errors = diagnostics.all.filter(({ severity }) => severity === "error");
  const lines = errors.map(({ span }) => locate(span).line);
  return { ...result, errors, lines, diagnostics: diagnostics.all };
}

/** The program and its specification. There must be no errors, and no function may be skipped. */
export function accept(sources, target = "x86_64") {
  const result = annotated(sources, target);
  assert.equal(renderDiagnostics(result.errors), "");
  assert.deepEqual(
    result.program.functions.filter(({ status }) => status === "skipped"),
    [],
  );
  return result;
}

export const contractOf = ({ specification }, name) =>
  [...specification.contracts].find(([f]) => f.name === name)?.[1];
