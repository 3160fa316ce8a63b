// Exports programs and builds them. But for one test, they use the theories of this checkout.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { updateFolder } from "../../src/coq/export/folder.js";
import { Exporter } from "../../src/coq/export/project.js";
import { fn } from "../../src/core/atoms.js";
import { NIL } from "../../src/core/term.js";
import { exportCoq } from "../../src/driver/export-coq.js";
import { RULES } from "../../src/kernel/rules/index.js";
import { Thm } from "../../src/kernel/theorem.js";
import { Theory } from "../../src/kernel/theory.js";
import { coq, inFolder, THEORIES } from "./support.js";

export const make = (folder, args = [`THEORIES=${THEORIES}`]) =>
  new Promise<{ ok: boolean; output: string }>((resolve) => {
    const options = { maxBuffer: 2 ** 28, timeout: 1_200_000 };
    execFile("make", ["-s", "-j2", "-C", folder, ...args], options, (error, stdout, stderr) =>
      resolve({ ok: error === null, output: stdout + stderr }),
    );
  });

/** Builds the project, and gives what `make` printed. Coq must not even warn. */
export async function build(folder, args?) {
  const { ok, output } = await make(folder, args);
  assert.ok(ok, output.slice(-4000));
  assert.doesNotMatch(output, /warning/i);
  return output;
}

export const readFrom = (folder, path) => readFileSync(join(folder, path), "utf8");

/** Exports lambdas of the final level, each as its own abstraction. */
export function exportTerms(folder, functions) {
  const named = functions.map((f, i) => ({ ...f, name: fn(`f${i}`, f.parameters, f.result) }));
  const theory = new Theory(named.map((f) => [f.name, f.lambda]));
  const exporter = new Exporter();
  for (const { name, parameters, result, lambda } of named) {
    const proof = Thm.by(RULES.body, [Thm.by(RULES.refl, [], [NIL, lambda.b])], [lambda]);
    const abstract = fn(name.name, parameters, result, { lifted: true });
    const candidates = [{ concrete: name, abstract, proof }];
    const [definition] = theory.define(candidates);
    const place = { file: "terms.c", line: 1, column: 1 };
    exporter.add([{ place, literal: lambda, definition }], candidates);
  }
  updateFolder(folder, exporter.finish(new Map()).files);
}

export async function exportC(files, output, options = {}) {
  const result = await exportCoq({ files, output, config: false, ...options });
  const skipped = result.functions.filter((f) => f.status === "skipped");
  assert.deepEqual([result.exitStatus, skipped], [0, []], JSON.stringify(result.diagnostics));
  return result;
}

const REQUIRE = /^From \w+ Require .*?\.$/gms;

/** A project's files, in order, as one module. */
function asModule(folder, name) {
  const listed = readFrom(folder, "Makefile").match(/exported\/\S+\.v\b/g);
  const first = ["exported/Symbols.v", "exported/Types.v"];
  const texts = [...new Set([...first, ...listed])].map((path) => readFrom(folder, path));
  const body = texts
    .join("\n")
    .replace(REQUIRE, "")
    .replace(/^Redirect .*/m, "");
  return `Module ${name}.\n${body}\nEnd ${name}.\n`;
}

/**
 * Exports each `[file, options]`, and has Coq check all the exported text. Starting Coq costs more
 * than a small project does, so the projects share two runs. Gives the theorems' assumptions.
 */
export const buildTogether = (programs) =>
  inFolder(async (folder) => {
    const halves = [[], []];
    for (const [i, [file, options]] of programs.entries()) {
      await exportC([file], join(folder, `${i}`), options);
      halves[i % 2].push({ file, name: `P${i}`, text: asModule(join(folder, `${i}`), `P${i}`) });
    }
    const runs = halves.map((modules) => {
      const head = "From Cairn Require Import Notations Typed.Certified.\n";
      const theorems = modules.map(({ name }) => `${name}.all_theorems`).join("; ");
      const tail = `Definition all := [${theorems}] : list True.\nPrint Assumptions all.\n`;
      const text = head + modules.map((one) => one.text).join("") + tail;
      return coq(text).catch((error) => {
        const before = text.split("\n", Number(/line (\d+)/.exec(error.message)?.[1])).join("\n");
        const culprit = modules.findLast(({ name }) => before.includes(`Module ${name}.`));
        assert.fail(`${culprit?.file}: ${before.slice(-500)}\n${error.message.slice(0, 4000)}`);
      });
    });
    return (await Promise.all(runs)).join("");
  });
