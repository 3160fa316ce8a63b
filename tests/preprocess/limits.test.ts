import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { test } from "node:test";
import { limits } from "../../src/c/preprocess/index.js";
import { MAX_ERRORS } from "../../src/source/index.js";
import { folder, run, runFile } from "./support.js";

const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");
const nest = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

/** Headers 0.h to 39.h, of which each includes the next twice. */
function doublingHeaders(last) {
  const header = (i) => [`${i}.h`, i === 39 ? last : `#include "${i + 1}.h"\n`.repeat(2)];
  return { files: Object.fromEntries(Array.from({ length: 40 }, (_, i) => header(i))) };
}

const doubling = lines(60, (i) => `#define M${i} M${i + 1} M${i + 1}`);
const runaways = [
  ["include-depth-limit", "a file that includes itself", '#include "main.c"\n'.repeat(2)],
  ["include-count-limit", "doubling headers", '#include "0.h"', doublingHeaders("")],
  [
    "input-size-limit",
    "a long header",
    '#include "0.h"',
    doublingHeaders(`/*${" ".repeat(1e6)}*/`),
  ],
  ["macro-expansion-limit", "doubling macros", `${doubling}M0`],
  ["macro-expansion-limit", "macros that double to nothing", `${doubling}#define M60\nM0`],
  ["macro-expansion-limit", "a doubling argument", `#define D(x) x x\n${nest("D(", "1", ")", 60)}`],
  [
    "macro-expansion-limit",
    "a doubling name",
    `#define C(x) x##x\n#define D(x) C(x)\n${nest("D(", "a", ")", 60)}`,
  ],
  [
    "macro-expansion-limit",
    "a doubling string",
    `#define S(x) #x\n#define D(x) S(x)\n${nest("D(", "a", ")", 60)}`,
  ],
  ["nesting-limit", "nested calls", `#define F(x) x\n${nest("F(", "1", ")", limits.nesting + 1)}`],
  ["nesting-limit", "nested parentheses", `#if ${nest("(", "1", ")", 1e5)}\n#endif`],
  ["nesting-limit", "nested negations", `#if ${"!".repeat(1e5)}1\n#endif`],
  ["nesting-limit", "nested queries", `#if ${"__has_builtin(".repeat(1e5)}\n#endif`],
];

for (const [code, name, source, options] of runaways) {
  test(`${code} stops ${name}, with a place`, () => {
    const { codes, errors, tokens } = run(source, options);
    assert.deepEqual([codes, tokens], [[code], []]);
    assert.ok(errors[0].span);
  });
}

test("a file past the size limit is refused", (context) => {
  const path = `${folder(context, { "big.c": "" })}/big.c`;
  truncateSync(path, limits.fileSize + 1);
  assert.deepEqual(runFile(path).codes, ["file-size-limit"]);
});

test("a flood of errors is cut short", () => {
  assert.equal(run("@ ".repeat(1e5)).errors.length, MAX_ERRORS);
});

const long = 50_000;
const large = {
  "nested calls": `#define F(x) x\n${nest("F(", "1", ")", limits.nesting)}`,
  "nested parentheses": `#if ${nest("(", "1", ")", limits.nesting)}\n1\n#endif`,
  "a chain of macros": `${lines(long, (i) => `#define M${i} M${i + 1}`)}#define M${long} 1\nM0`,
  "nested conditionals": nest("#if 1\n", "1\n", "#endif\n", long),
  "nested skipped conditionals": `${nest("#if 0\n", "", "#endif\n", long)}1`,
  "a chain of #elif": `#if 0\n${"#elif 0\n".repeat(long)}#else\n1\n#endif`,
  "a long sum": `#if ${"1 + ".repeat(long)}0 == ${long}\n1\n#endif`,
  "a chain of ?:": `#if ${"0 ? 0 : ".repeat(long)}1\n1\n#endif`,
  "many arguments": `#define F(x, ...) x\nF(${"1, ".repeat(4 * long)})`,
  "many joined lines": `${"\\\n".repeat(long)}1`,
};

for (const [name, source] of Object.entries(large)) {
  test(`below the limits, there is room for ${name}`, () => {
    const { text, messages } = run(source);
    assert.deepEqual([text, messages], ["1", ""]);
  });
}
