import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { readProgram, targetNames, targets } from "../../src/c/index.js";
import { readFromDisk } from "../../src/c/preprocess/index.js";
import { Diagnostics, renderDiagnostics } from "../../src/source/index.js";
import { constants, initializers, layouts } from "./generate.js";
import { assertBytesAgree } from "./oracle.js";
import { accept, Dice, runs, seed } from "./support.js";

const data = (name) => readFileSync(new URL(`data/${name}`, import.meta.url), "utf8");

for (const target of targetNames) {
  for (const generate of [layouts, constants]) {
    test(`random ${generate.name} are gcc's on ${target}`, () => {
      const source = generate(new Dice(seed), target, runs(target === "x86_64" ? 600 : 100));
      assertBytesAgree(generate.name, target, source);
    });
  }
  test(`literals, enums and attributes are gcc's on ${target}`, () => {
    assertBytesAgree("values", target, data("values.c"));
  });
}

test("random initialisers are gcc's", () => {
  assertBytesAgree("initializers", "x86_64", initializers(new Dice(seed), "x86_64", runs(600)));
});

for (const name of readdirSync(new URL("data/", import.meta.url))) {
  test(`both gcc and Cairn accept ${name}`, () => {
    const input = data(name);
    assert.equal(spawnSync("gcc", ["-fsyntax-only", "-w", "-xc", "-"], { input }).status, 0);
    for (const target of targetNames) accept(input, target);
  });
}

test("the system's own headers parse", () => {
  const { stderr } = spawnSync("gcc", ["-E", "-v", "-xc", "-"], { input: "", encoding: "utf8" });
  const systemDirectories = /<\.\.\.> search starts here:(.*)End of/s.exec(stderr)[1].match(/\S+/g);
  const headers = `assert complex ctype dirent errno fcntl fenv float inttypes limits locale math
    netinet/in pthread regex setjmp signal stdarg stdatomic stddef stdio stdlib string sys/mman
    sys/socket sys/stat sys/wait tgmath threads time uchar unistd wchar wctype`.split(/\s+/);
  const main = `#define _GNU_SOURCE\n${headers.map((name) => `#include <${name}.h>\n`).join("")}`;
  const readFile = (path) => (path === "main.c" ? main : readFromDisk(path));
  const diagnostics = new Diagnostics();
  const file = { path: "main.c", options: { systemDirectories, readFile } };
  const program = readProgram([file], targets.x86_64, diagnostics);
  assert.equal(renderDiagnostics(diagnostics.all), "");
  assert.ok(program.records.some(({ tag, complete }) => tag === "_IO_FILE" && complete));
});
