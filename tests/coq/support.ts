// Runs Coq on text, and takes C files through Cairn. The theories must have been built.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const THEORIES = join(ROOT, "theories");

export const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(ROOT, folder, name));

export async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "cairn-coq-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What Coq prints for this file. Rejects where Coq refuses it. */
export const coq = (text): Promise<string> =>
  inFolder((folder) => {
    writeFileSync(join(folder, "Test.v"), text);
    const args = ["-noglob", "-R", THEORIES, "Cairn", "Test.v"];
    const options = { cwd: folder, maxBuffer: 2 ** 28, timeout: 600_000 };
    return new Promise((resolve, reject) => {
      execFile("coqc", args, options, (error, stdout, stderr) =>
        error ? reject(new Error(stderr || error.message)) : resolve(stdout),
      );
    });
  });

/** Coq's printing differs from ours in white space and parentheses only. */
export const plain = (text) => text.replace(/[\s()]+/g, " ").trim();

/** The value of each expression, in `plain` form. */
export async function compute(prelude, expressions) {
  const commands = expressions.map((expression) => `Eval vm_compute in ${expression}.`);
  const output = await coq([prelude, "Set Printing Depth 100000.", ...commands].join("\n"));
  const values = [...output.matchAll(/^ {5}= (.*?)^ {5}: /gms)].map(([, value]) => plain(value));
  assert.equal(values.length, expressions.length);
  return values;
}

/** The names that `Print Assumptions` lists. */
export const assumptionsIn = (output) =>
  [...output.matchAll(/^([\w.]+)\s+:/gm)].map(([, name]) => name).sort();
