// Each program states its result on its first line, and prints what gcc's build of it prints.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { runMain, runWithGcc, translateSource } from "./support.js";

const folder = new URL("programs/", import.meta.url);

for (const name of readdirSync(folder)) {
  test(name, () => {
    const source = readFileSync(new URL(name, folder), "utf8");
    const [, outcome, expected] = /^\/\/ expect: (returns|exits) (\d+)/.exec(source);
    const run = runMain(translateSource(source).program);
    assert.deepEqual(
      [run.outcome, String(run.value ?? run.code ?? `${run.kind} on line ${run.place?.line}`)],
      [outcome === "returns" ? "returned" : "exited", expected],
    );
    const gcc = runWithGcc(source);
    assert.equal(run.stdout, gcc.stdout);
    assert.equal(gcc.status, Number(expected));
  });
}
