import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { preprocess } from "../../src/c/preprocess/index.js";
import { targets } from "../../src/c/target.js";
import { Diagnostics, renderDiagnostics } from "../../src/source/index.js";

export function runFile(path, options = {}) {
  const diagnostics = new Diagnostics();
  const tokens = preprocess(path, { target: targets.x86_64, ...options }, diagnostics);
  assert.equal(tokens.pop().kind, "end");
  return {
    tokens,
    text: tokens.map((token) => token.text).join(" "),
    errors: diagnostics.all.filter(({ severity }) => severity === "error"),
    codes: diagnostics.all.map(({ code }) => code),
    messages: renderDiagnostics(diagnostics.all),
  };
}

/** Preprocesses `main` as main.c, in memory. */
export function run(main, { files = {}, ...options } = {}) {
  const all = new Map(Object.entries({ "main.c": main, ...files }));
  return runFile("main.c", { readFile: (path) => all.get(path), ...options });
}

export function gcc(args, input = "") {
  const result = spawnSync("gcc", args, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  assert.ifError(result.error);
  return result;
}

/** Asserts that `ours` has the tokens that `gcc -E` gives. Only the lexer touches gcc's output. */
export function assertAgrees(ours, args, input = "") {
  const theirs = gcc(["-E", "-P", "-w", ...args], input);
  assert.equal(theirs.stderr, "");
  assert.deepEqual(ours.errors, [], ours.messages);
  assert.deepEqual(spellings(ours.tokens), spellings(lex(theirs.stdout)));
}

export function lex(text) {
  const { tokens, messages } = runFile("output.i", { readFile: () => text });
  assert.equal(messages, "");
  return tokens;
}

export const spellings = (tokens) => tokens.map(({ kind, text }) => `${kind} ${text}`);

/** A folder with these files, which lasts as long as the test. */
export function folder(context, files) {
  const root = mkdtempSync(join(tmpdir(), "cairn-"));
  context.after(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** Settings for a property. CAIRN_FUZZ multiplies the runs, and CAIRN_SEED varies them. */
export function seeded(runs) {
  const { CAIRN_FUZZ = 1, CAIRN_SEED = 1 } = process.env;
  return { seed: Number(CAIRN_SEED), numRuns: runs * Number(CAIRN_FUZZ) };
}
