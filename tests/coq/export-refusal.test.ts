// Coq refuses a project in which anything that the theorems rest on has been changed.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { replay } from "../../src/certificate/replay.js";
import { Names } from "../../src/coq/names.js";
import { pack } from "../../src/coq/pack.js";
import { Refusal } from "../../src/kernel/theorem.js";
import { build, exportC, make, readFrom } from "./export-support.js";
import { liftFile } from "./programs.js";

const root = mkdtempSync(join(tmpdir(), "cairn-coq-"));
after(() => rmSync(root, { recursive: true }));

const source = join(root, "good.c");
writeFileSync(
  source,
  `int max(int a, int b) { return a < b ? b : a; }
   int count(int *p, int n) { int i = 0; while (i < n) { *p = max(*p, 17); i++; } return i; }
   unsigned down(unsigned n) { return n ? down(n - 1) : 23; }`,
);
const good = join(root, "good");
await exportC([source], good);
await build(good);

/** Builds a copy with one file changed, which must fail in the file `where`. */
async function assertRefused(path, change, where) {
  const folder = mkdtempSync(join(root, "changed-"));
  cpSync(good, folder, { recursive: true, preserveTimestamps: true });
  const before = readFrom(folder, `exported/${path}.v`);
  assert.notEqual(change(before), before);
  writeFileSync(join(folder, `exported/${path}.v`), change(before));
  const { ok, output } = await make(folder);
  assert.equal(ok, false);
  assert.equal(/^File "\.\/exported\/(.*?)\.v"/m.exec(output)?.[1], where, output);
  assert.doesNotMatch(output, /Syntax error|was not found/);
}

const [LITERAL, CERTIFICATES, DEFINITIONS, LINKS] = [
  "Literal",
  "Certificates",
  "Definitions",
  "Links",
].map((folder) => `${folder}/from_max`);

test("Coq refuses a changed step", async () => {
  const { certificate } = (await liftFile(source)).groups[0];
  // The last number of the derivation now names the entry before the right one.
  const steps = certificate.steps.with(-1, certificate.steps.at(-1) - 1);
  assert.throws(() => replay({ ...certificate, steps }), Refusal);
  const [right, wrong] = [certificate, { ...certificate, steps }].map((c) => pack(c, new Names()));
  await assertRefused(CERTIFICATES, (text) => text.replace(right, wrong), CERTIFICATES);
});

test("Coq refuses a changed literal program", () =>
  assertRefused(LITERAL, (text) => text.replace("AConstant 17", "AConstant 18"), CERTIFICATES));

test("Coq refuses a changed final term", () =>
  assertRefused(
    CERTIFICATES,
    (text) => text.replace("AConstant 17", "AConstant 18"),
    CERTIFICATES,
  ));

for (const [kind, from, to] of [
  ["pure", "a <? b", "a >? b"],
  ["monadic", " 17", " 18"],
  ["recursive", " 23", " 24"],
]) {
  test(`Coq refuses a changed ${kind} definition`, () =>
    assertRefused(DEFINITIONS, (text) => text.replace(from, to), LINKS));
}

test("Coq refuses a program that gives a function another body", () =>
  assertRefused(
    "Theorems",
    (text) => text.replace("(max_fn, max_literal)", "(max_fn, down_literal)"),
    "Theorems",
  ));
