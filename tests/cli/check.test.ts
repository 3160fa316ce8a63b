import assert from "node:assert/strict";
import { cpSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Folder, messages, ROOT } from "./support.js";

const SOURCES = {
  "src/step.h": "static inline int step(int x) { return x + STEP; }\n",
  "src/a.c": `#include "step.h"
    int limit = 10;
    int odd(int n);
    int even(int n) { return n == 0 ? 1 : odd(n - 1); }
    int odd(int n) { return n == 0 ? 0 : even(n - 1); }
    int climb(int *p) { while (*p < limit) *p = step(*p); return *p; }
  `,
};

const LIFT = "lift src/a.c -DSTEP=1 --certificate a.cert";
const CHECK = "check src/a.c -DSTEP=1 --certificate a.cert";

function certified(t, flags = "") {
  const folder = new Folder(t, SOURCES);
  folder.json(0, `${LIFT} ${flags}`);
  return folder;
}

function assertRefused(folder, why, line = CHECK) {
  const { accepted, functions, diagnostics } = folder.json(1, line);
  assert.deepEqual([accepted, functions], [false, []]);
  assert.match(messages(diagnostics), why);
}

function edit(folder, change) {
  const certificate = JSON.parse(folder.read("a.cert"));
  change(certificate);
  folder.write("a.cert", certificate);
}

test("a certificate is accepted, wherever the sources now are", (t) => {
  const folder = certified(t, "--no-heap-abs climb");
  const { accepted, functions } = folder.json(0, CHECK);
  assert.ok(accepted);
  assert.deepEqual(
    functions.map(({ status }) => status),
    Array(4).fill("checked"),
  );
  assert.match(folder.cairn(CHECK).stdout, /accepts the proofs for 4 of 4 functions/);

  folder.write("src/a.c", SOURCES["src/a.c"].replaceAll("\n", "\r\n"));
  renameSync(folder.at("src"), folder.at("möved here"));
  const elsewhere = new Folder(t);
  elsewhere.json(
    0,
    "check -DSTEP=1 --certificate",
    folder.at("a.cert"),
    folder.at("möved here/a.c"),
  );
});

test("a changed source, header, flag or target is refused", (t) => {
  const folder = certified(t);
  assertRefused(folder, /'step'.*another program/, CHECK.replace("STEP=1", "STEP=2"));
  assertRefused(folder, /target x86_64, not arm32/, `${CHECK} --target arm32`);
  folder.write("src/step.h", SOURCES["src/step.h"].replace("+", "-"));
  assertRefused(folder, /'src\/step.h' has changed/);
  folder.write("src/step.h", SOURCES["src/step.h"]);
  folder.write("src/a.c", SOURCES["src/a.c"].replace("10", "11"));
  assertRefused(folder, /'src\/a.c' has changed/);
});

test("with the right hashes, the kernel still refuses an old proof", (t) => {
  const folder = certified(t);
  const { groups } = JSON.parse(folder.read("a.cert"));
  folder.write("src/a.c", SOURCES["src/a.c"].replace("<", ">"));
  folder.json(0, LIFT);
  edit(folder, (certificate) => (certificate.groups = groups));
  assertRefused(folder, /'climb'.*another program/);
});

test("a certificate that leaves a function out is refused", (t) => {
  const folder = certified(t);
  edit(folder, (c) => (c.groups = c.groups.filter((g) => g.functions[0] !== "climb")));
  assertRefused(folder, /no proof for 'climb'/);
  edit(folder, (c) => Object.assign(c, { groups: [], only: [] }));
  assertRefused(folder, /proves nothing/);
});

test("one that was written for fewer says so", (t) => {
  const folder = certified(t, "--function climb");
  const { functions, diagnostics } = folder.json(0, CHECK);
  const checked = functions.filter(({ status }) => status === "checked").map(({ name }) => name);
  assert.deepEqual(checked, ["step", "climb"]);
  assert.match(messages(diagnostics), /written for 2 of 4 functions/);
  assertRefused(folder, /no proof for 'odd'/, `${CHECK} --function odd`);
});

test("a damaged certificate is refused", (t) => {
  const folder = certified(t);
  const text = folder.read("a.cert");
  for (const [damaged, why] of [
    [text.slice(0, text.length / 2), /not JSON/],
    ["", /not JSON/],
    ["[]", /expected object/],
    [text.replace('"version":1', '"version":2'), /version 1 only/],
    [text.replace('["word",true,32]', '["word",true,4000000000]'), /expected a type/],
  ] as const) {
    folder.write("a.cert", damaged);
    assertRefused(folder, why);
  }
});

test("the rules that it rests on are listed, and must be declared and true", (t) => {
  const folder = new Folder(t);
  cpSync(join(ROOT, "examples/overflow-test"), folder.path, { recursive: true });
  folder.json(0, "lift sum.c --certificate a.cert");
  const line = "check sum.c --certificate a.cert --no-config";
  assert.match(messages(folder.json(0, line).assumptions), /the rule 'overflow-test'/);
  edit(folder, (c) => (c.userRules[0].rule.to = "0"));
  assertRefused(folder, /is false/, line);
  edit(folder, (c) => (c.userRules = []));
  assertRefused(folder, /none of the rules/, line);
});

test("a failed lift keeps the earlier certificate, and leaves no draft", (t) => {
  const folder = certified(t);
  const before = folder.read("a.cert");
  folder.json(2, `${LIFT} --ts-force pure=climb`);
  folder.json(2, "lift src/a.c --certificate a.cert");
  assert.equal(folder.read("a.cert"), before);
  folder.write("empty", "");
  folder.json(0, LIFT.replace("a.cert", "empty"));
  assert.equal(folder.read("empty"), before);
  assert.deepEqual(readdirSync(folder.path).sort(), ["a.cert", "empty", "src"]);
});
