import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { run, seeded } from "./support.js";

const corpus = ["agree/", "errors/"].flatMap((name) => {
  const folder = new URL(name, import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith(".c"));
  return files.sort().map((file) => readFileSync(new URL(file, folder)));
});

const FRAGMENTS = [
  ...["(", ")", ",", "#", "##", "...", '"', "'", "\\", "\\\n", "\n", "\r", "/*", "*/", "//", "/*@"],
  ...["\n#define ", "\n#if ", "\n#else\n", "\n#endif\n", "\n#line ", "\n#include ", "\n#pragma "],
  ...["__VA_ARGS__", "__VA_OPT__(", "_Pragma(", "defined", "__has_include(", "\\u", "\\U", "\0"],
];

const insertion = fc.oneof(
  fc.constantFrom(...FRAGMENTS).map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 3 }),
  fc
    .tuple(fc.constantFrom(...corpus), fc.nat(1000), fc.nat(60))
    .map(([file, at, length]) => file.subarray(at, at + length)),
);
const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(8), insertion);

function mutate(file, [position, removed, inserted]) {
  const at = position % (file.length + 1);
  return Buffer.concat([file.subarray(0, at), inserted, file.subarray(at + removed)]);
}

test("mutated files give well-formed tokens and messages, and never a crash", () => {
  const kinds = [
    "identifier",
    "number",
    "character",
    "string",
    "punctuator",
    "pragma",
    "annotation",
  ];
  const edits = fc.array(edit, { minLength: 1, maxLength: 8 });
  const property = fc.property(fc.constantFrom(...corpus), edits, (file, changes) => {
    const { tokens, errors } = run(changes.reduce(mutate, file));
    for (const { kind } of tokens) assert.ok(kinds.includes(kind), kind);
    for (const { cause, remedy } of errors) assert.ok(cause && remedy);
    for (const { span } of [...tokens, ...errors]) {
      assert.ok(0 <= span.start && span.start <= span.end && span.end <= span.source.text.length);
    }
  });
  fc.assert(property, seeded(1500));
});
