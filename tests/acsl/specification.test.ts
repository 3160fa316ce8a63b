// What contracts and logic declarations become. The goldens are specifications/*.c.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { ownHeaderDirectory } from "../../src/c/preprocess/index.js";
import { printTerm } from "../../src/core/print/index.js";
import { accept, contractOf } from "./support.js";

function show({ specification: { functions, statements, contracts } }) {
  const entry = (title, term) => `${title}:\n  ${printTerm(term).replaceAll("\n", "\n  ")}\n`;
  const clause = ({ site, formula }) => entry(`line ${site.line}, ${site.fault}`, formula);
  const lines = functions.map(({ fn, parameters, body }) => {
    const title = `${fn.name}(${parameters.map(({ name }) => name).join(", ")})`;
    return body ? entry(title, body) : `${title}\n`;
  });
  lines.push(...statements.map(({ role, name, formula }) => entry(`${role} ${name}`, formula)));
  for (const [f, contract] of contracts) {
    const { requires, consequences, ensures, assigns, decreases, terminates, exits } = contract;
    const all = [requires, consequences, ensures, assigns, decreases, terminates, exits];
    lines.push(`\ncontract of ${f.name}\n`, ...all.flatMap((each) => each ?? []).map(clause));
    for (const { site, written } of contract.valid) {
      if (written) lines.push(entry(`line ${site.line}, taken as written`, written));
    }
  }
  return lines.join("");
}

const folder = new URL("specifications/", import.meta.url);
for (const name of readdirSync(folder).filter((file) => file.endsWith(".c"))) {
  test(name, () => {
    const actual = show(accept(readFileSync(new URL(name, folder), "utf8")));
    const golden = new URL(`${name}.expected`, folder);
    if (process.env["UPDATE_GOLDEN"]) writeFileSync(golden, actual);
    assert.equal(actual, readFileSync(golden, "utf8"));
  });
}

test("a header that two files read counts once", () => {
  const result = accept({
    "shared.h": `/*@ predicate small(integer x) = x < 9; lemma zero: small(0); */
      /*@ requires small(x); decreases x; */ int f(int x);`,
    "a.c": `#include "shared.h"\n/*@ ensures \\result == y; */ int f(int y) { return y; }`,
    "b.c": `#include "shared.h"\nint g(void) { return f(1); }`,
  });
  const { functions, statements } = result.specification;
  const { requires, ensures } = contractOf(result, "f");
  assert.deepEqual(
    [functions, statements, requires, ensures].map(({ length }) => length),
    [1, 1, 1, 1],
  );
  assert.equal(printTerm(requires[0].formula), "small y");
});

test("a header that means two things counts twice", () => {
  const { specification } = accept({
    "shared.h": `//@ predicate small(integer x) = x < LIMIT;\n//@ lemma five: small(5);`,
    "a.c": `#define LIMIT 9\n#include "shared.h"`,
    "b.c": `#define LIMIT 2\n#include "shared.h"`,
  });
  const used = specification.statements.map(({ formula }) => formula.atom);
  assert.deepEqual(
    used,
    specification.functions.map(({ fn }) => fn),
  );
  assert.equal(new Set(used).size, 2);
});

test("the contracts of Cairn's headers translate on every target", () => {
  const headers = readdirSync(ownHeaderDirectory()).filter((name) => name.endsWith(".h"));
  const texts = headers.map((name) => readFileSync(`${ownHeaderDirectory()}/${name}`, "utf8"));
  const names = texts
    .flatMap((text) => [...text.matchAll(/^\w[\w *]*?(\w+)\([^)]* \*?__(?!builtin|gnuc)\w+[,)]/gm)])
    .map(([, name]) => name);
  assert.ok(names.includes("memcpy") && names.includes("free"));
  const source = `${headers.map((name) => `#include <${name}>\n`).join("")}void *all[] = { ${names.join()} };`;
  for (const target of ["x86_64", "arm32", "riscv64"]) {
    const result = accept(source, target);
    assert.deepEqual(
      names.filter((name) => contractOf(result, name) === undefined),
      [],
    );
  }
});

test("a library function may set errno, and a program's own definition has no contract", () => {
  const use = "int g; int f(void) { errno = 0; return abs(g); }";
  const { assigns } = contractOf(accept(`#include <stdlib.h>\n#include <errno.h>\n${use}`), "abs");
  assert.equal(printTerm(assigns.at(-1).formula).includes("errno"), false);
  assert.match(printTerm(assigns.at(-1).formula), /\bg\b/);
  assert.equal(
    contractOf(accept("#include <stdlib.h>\nint abs(int x) { return x; }"), "abs"),
    undefined,
  );
});

test("a constant has its value, in any state", () => {
  const result = accept("static const int N = 4; /*@ requires x < N; */ void f(int x) {}");
  assert.equal(contractOf(result, "f").requires[0].formula.b.atom.value, 4n);
});
