// explain, init, completion, --ascii and the schema of cairn.json.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { toAscii } from "../../src/cli/ascii.js";
import { configJsonSchema } from "../../src/driver/config.js";
import { Folder, ROOT } from "../cli/support.js";

test("explain knows the kinds, and guesses at a mistyped one", (t) => {
  const folder = new Folder(t);
  assert.match(folder.cairn("explain").stdout, /^loop-variant +A variant/m);
  assert.match(folder.cairn("explain division-by-zero").stdout, /divisor.*\n {2}remedy: /);
  assert.equal(folder.json(2, "explain shfit").diagnostics[0].remedy, "did you mean 'shift'?");
});

test("init writes options that are then used, and never over others", (t) => {
  const folder = new Folder(t, { "a.c": "int main(void) { return sizeof(long); }" });
  folder.json(0, "init --target arm32");
  folder.json(2, "init");
  assert.equal(folder.json(0, "run a.c").runs[0].value, "4");
});

test("bash completes commands, options and their values", (t) => {
  const script = new Folder(t).cairn("completion bash").stdout;
  const ask = 'COMP_WORDS=(cairn "$@"); COMP_CWORD=$#; _cairn; echo "${COMPREPLY[*]}"';
  const complete = (line) =>
    execFileSync("bash", ["-c", script + ask, "bash", ...line.split(" ")], { encoding: "utf8" });
  assert.equal(complete("ver"), "verify\n");
  assert.equal(complete("verify a.c --sar"), "--sarif\n");
  assert.equal(complete("lift --level l"), "literal locals\n");
  assert.equal(complete("export "), "coq\n");
  assert.equal(complete("lift a"), "\n");
});

test("--ascii spells the notation, and leaves the value of JSON alone", (t) => {
  const folder = new Folder(t, { "é.c": "int f(int x) { return x + 1; }" });
  assert.match(folder.cairn("lift é.c --ascii").stdout, /^f' x == do\n.*<= INT_MAX/);
  const { stdout } = folder.cairn("lift é.c --ascii --json");
  assert.match(stdout, /^\p{ASCII}+$/u);
  assert.deepEqual(JSON.parse(stdout), folder.json(0, "lift é.c"));
  assert.equal(toAscii("i₁₂ ← s[p]→é"), "i#12 <- s[p]->\\u{e9}");
});

test("the published schema is up to date; npm run generate:schema rewrites it", () => {
  const published = JSON.parse(readFileSync(join(ROOT, "assets/cairn.schema.json"), "utf8"));
  assert.deepEqual(published, JSON.parse(JSON.stringify(configJsonSchema())));
  assert.deepEqual(published.properties.target.enum.toSorted(), ["arm32", "riscv64", "x86_64"]);
});
