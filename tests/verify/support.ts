// Verifies C that is given as text, and reads the results.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { verifyWith } from "../../src/driver/verify.js";
import { createProver } from "../../src/smt/index.js";

/** Whoever imports this closes it. */
export const prover = createProver({ solver: "embedded", budget: 1, jobs: 1 });

export async function withFile(source, use) {
  const folder = mkdtempSync(join(tmpdir(), "cairn-verify-"));
  try {
    writeFileSync(join(folder, "a.c"), source);
    return await use(join(folder, "a.c"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function verified(source, options = {}) {
  const result = await withFile(source, (file) =>
    verifyWith(prover, { files: [file], ...options }),
  );
  assert.ok(result.exitStatus < 2, result.diagnostics.map(({ text }) => text).join("\n"));
  return result;
}

export const verdicts = ({ results }) =>
  Object.fromEntries(results.map(({ name, verdict }) => [name, verdict]));

export const open = ({ results }) =>
  results.flatMap(({ obligations }) => obligations).filter(({ verdict }) => verdict !== "proved");

/** Each case states its result on its first line, and marks a faulty line with `<- here`. */
export function casesIn(folder) {
  const path = fileURLToPath(new URL(`../cases/${folder}`, import.meta.url));
  return readdirSync(path)
    .sort()
    .map((name) => {
      const source = readFileSync(join(path, name), "utf8");
      const line = source.split("\n").findIndex((text) => text.includes("<- here")) + 1;
      return { name, source, line, expect: /^\/\/ expect: (\w+)/.exec(source)[1] };
    });
}
