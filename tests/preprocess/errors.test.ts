import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { folder, run, runFile } from "./support.js";

const cases = new URL("errors/", import.meta.url);

for (const name of readdirSync(cases).filter((file) => file.endsWith(".c"))) {
  test(`the messages for ${name}`, () => {
    const { messages } = runFile(name, {
      readFile: (path) => (path === name ? readFileSync(new URL(name, cases)) : undefined),
    });
    const golden = new URL(`${name}.expected`, cases);
    if (process.env["UPDATE_GOLDEN"]) writeFileSync(golden, messages);
    assert.equal(messages, readFileSync(golden, "utf8"));
  });
}

test("a missing file, a folder and a missing -include are errors", (context) => {
  const root = folder(context, {});
  assert.deepEqual(runFile(`${root}/none.c`).codes, ["missing-file"]);
  assert.deepEqual(runFile(root).codes, ["missing-file"]);
  assert.deepEqual(run("", { forcedIncludes: ["none.h"] }).codes, ["missing-header"]);
});

test("the reader's reason for failing is passed on", () => {
  const readFile = () => assert.fail("permission denied");
  assert.match(runFile("a.c", { readFile }).messages, /cannot read 'a.c': permission denied/);
});

test("a bad -D is reported, and does not spill into the next", () => {
  const macros = ["1x", "A=/*", "B=2"].map((text) => ({ kind: "define", text }));
  const { codes, text, messages } = run("B", { macros });
  assert.deepEqual([codes, text], [["bad-macro-name", "unclosed-comment"], "2"]);
  assert.match(messages, /^<command-line>:/);
});

test("a conditional or a macro call cannot run past the end of its header", () => {
  const main = '#define F(x) x\n#include "a.h"\n';
  const open = run(`${main}#endif`, { files: { "a.h": "#if 1" } });
  assert.deepEqual(open.codes, ["unclosed-conditional", "stray-conditional"]);
  assert.deepEqual(run(`${main})`, { files: { "a.h": "F(1" } }).codes, ["unclosed-macro-call"]);
});
