import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { assertWellTyped } from "./invariants.js";
import { accept, Dice, read, runs, seed } from "./support.js";

const TOKEN =
  /^#.*|\/\/.*|\w*"(?:\\.|[^"])*"|\w*'(?:\\.|[^'])*'|\w[\w.]*|\.\.\.|::|[-+<>=!&|*]+|\S/gm;

const samples = ["data/", "errors/"].flatMap((folder) => {
  const url = new URL(folder, import.meta.url);
  const names = readdirSync(url).filter((name) => name.endsWith(".c"));
  return names.sort().map((name) => readFileSync(new URL(name, url), "utf8").match(TOKEN));
});
const vocabulary = samples.flat();

function mutate(dice, original) {
  const tokens = [...original];
  dice.times(1, 3, () => {
    const at = dice.below(tokens.length);
    const from = dice.below(tokens.length);
    dice.pick([
      () => tokens.splice(at, 1 + dice.below(3)),
      () => tokens.splice(at, dice.below(2), dice.pick(vocabulary)),
      () => tokens.splice(at, 1, tokens[from]),
      () => tokens.splice(at, 0, ...tokens.slice(from, from + dice.below(12))),
    ])();
  });
  return tokens.join("\n");
}

test("a mutated program gives an error with a place, or a well-typed tree", () => {
  const dice = new Dice(seed);
  let accepted = 0;
  for (let run = 0; run < runs(600); run++) {
    const source = mutate(dice, dice.pick(samples));
    try {
      const { program, diagnostics } = read(source);
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      assert.equal(program === undefined, errors.length > 0);
      assert.ok(errors.every(({ span, cause, remedy }) => span && cause && remedy));
      if (program !== undefined) assertWellTyped(program);
      if (program !== undefined) accepted++;
    } catch (cause) {
      throw new Error(`on this program:\n${source}`, { cause });
    }
  }
  assert.ok(accepted > 0);
});

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const inFunction = (body) => `int f(int x) { ${body} }`;

test("long lists and chains do not use up the stack", () => {
  const count = 20_000;
  const statementsOf = (body) => accept(inFunction(body)).functions[0].definition.body.statements;
  const [chain] = statementsOf(`${repeat(count, (i) => `if (x == ${i}) x++; else `)};`);
  assert.equal(chain.branches.length, count);
  const [choice] = statementsOf(`switch (x) { ${repeat(count, (i) => `case ${i}: `)}; }`);
  assert.equal(choice.cases.length, count);
  assert.equal(statementsOf(repeat(count, (i) => `int v${i} = x;`)).length, count);
  const [table] = accept(`char t[] = { ${"1,".repeat(10 * count)} };`).variables;
  assert.equal(table.type.length, 10 * count);
  const [sum] = accept(`int sum = 0 ${"+ 1".repeat(1400)};`).variables;
  assert.equal(sum.initializer.value.value, 1400n);
});

const NESTINGS = {
  parentheses: (n) => inFunction(`return ${"(".repeat(n)}x${")".repeat(n)};`),
  blocks: (n) => inFunction("{".repeat(n) + "}".repeat(n)),
  loops: (n) => inFunction(`${"while (x) ".repeat(n)};`),
  prefixes: (n) => inFunction(`return ${"!".repeat(n)}x;`),
  conditionals: (n) => inFunction(`return ${"x ? 1 : ".repeat(n)}0;`),
  assignments: (n) => inFunction(`${"x = ".repeat(n)}0;`),
  sums: (n) => inFunction(`return x${" + x".repeat(n)};`),
  pointers: (n) => `int ${"*".repeat(n)}p;`,
  declarators: (n) => `int ${"(".repeat(n)}p${")".repeat(n)};`,
  parameters: (n) => `int f${"(int".repeat(n)}${")".repeat(n)};`,
  structs: (n) => "struct { ".repeat(n) + "int a;" + "} a;".repeat(n),
  braces: (n) => `int a = ${"{".repeat(n)}1${"}".repeat(n)};`,
};

for (const [name, nest] of Object.entries(NESTINGS)) {
  test(`${name} nest 200 deep, and far deeper nesting is one error`, () => {
    accept(nest(200));
    const { codes, messages } = read(nest(20_000));
    assert.deepEqual(codes, ["limit"]);
    assert.match(messages, /more than \d+/);
  });
}

test("a vast range designator is refused", () => {
  assert.deepEqual(read("char a[] = { [0 ... 1000000000] = 1 };").codes, ["limit"]);
});
