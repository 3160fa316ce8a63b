import assert from "node:assert/strict";
import { test } from "node:test";
import { locate } from "../../src/source/index.js";
import { assertWellTyped } from "./invariants.js";
import { accept, functionNamed, read, variableNamed } from "./support.js";

function linkAll(files) {
  const program = accept(files);
  assertWellTyped(program);
  return program;
}

const returned = (program, name) =>
  functionNamed(program, name).definition.body.statements.at(-1).value;
const calleeFile = (program, name) => locate(returned(program, name).callee.symbol.span).file;

test("static names stay apart, and external ones meet", () => {
  const program = linkAll({
    "a.c": "static int n = 1; extern int t[]; int *a(void) { n++; return t; }",
    "b.c": "int n = 2, t[3]; int b(void) { return n; }",
  });
  assert.equal(returned(program, "b").operand.variable, variableNamed(program, "n"));
  assert.equal(variableNamed(program, "n_2").initializer.value.value, 1n);
  const { type, addressTaken, defined } = variableNamed(program, "t");
  assert.deepEqual([type.length, addressTaken, defined], [3, true, true]);
  assert.equal(returned(program, "a").operand.type.length, 3);
});

test("a struct from a header is one record, also where it is incomplete", () => {
  const program = linkAll({
    "s.h": "typedef struct { enum e { E } x; } in; struct node { struct node *next; const in v; };",
    "a.c": "struct node; int get(struct node *); int a(struct node *p) { return get(p); }",
    "b.c": '#include "s.h"\nint get(struct node *p) { return p->next->v.x; }',
    "c.c": '#include "s.h"\nstruct node n = { .v.x = E }; int c(void) { return n.v.x; }',
    "d.c": "struct node { char other; } d;",
  });
  const names = program.records.map(({ name }) => name).filter((name) => !name.startsWith("__"));
  assert.deepEqual(names, ["in", "node", "node_2"]);
  assert.equal(returned(program, "c").operand.operand.field.record.name, "in");
  assert.deepEqual(functionNamed(program, "a").definition.unsupported, []);
});

test("an external definition beats a weak one and an inline one", () => {
  const program = linkAll({
    "a.c": "__attribute__((weak)) int w(void) { return 1; } int a(void) { return w(); }",
    "b.c": "inline int i(void) { return 1; } int b(void) { return i(); }",
    "c.c": "int w(void) { return 2; } inline int i(void) { return 1; } extern int i(void);",
  });
  assert.deepEqual([calleeFile(program, "a"), calleeFile(program, "b")], ["c.c", "c.c"]);
});

test("aliases, assembler names and builtins reach the definition", () => {
  const program = linkAll({
    "a.c": `int other(void), named(void) asm("real"); int a(void) { return other(); }
      int b(void) { return named(); } int c(void) { return __builtin_abs(1); }`,
    "b.c": `int real(void) { return 1; } int other(void) __attribute__((alias("real")));
      int abs(int x) { return x; }`,
  });
  assert.deepEqual(
    ["a", "b", "c"].map((name) => returned(program, name).callee.symbol),
    ["real", "real", "abs"].map((name) => functionNamed(program, name)),
  );
});

test("a call without a prototype must fit the definition", () => {
  const program = linkAll({
    "a.c": "int f(); int fits(void) { return f(1); } int misfit(void) { return f(1.0); }",
    "b.c": "int f(unsigned x) { return x; }",
  });
  assert.equal(returned(program, "fits").arguments[0].type.name, "unsigned int");
  assert.match(functionNamed(program, "misfit").definition.unsupported[0].construct, /not match/);
});

test("files that disagree are reported", () => {
  const codes = (a, b) => read({ "a.c": a, "b.c": b }).codes;
  assert.deepEqual(codes("int x = 1;", "int x = 2;"), ["redefinition"]);
  assert.deepEqual(codes("void f(void) {}", "void f(void) {}"), ["redefinition"]);
  assert.deepEqual(codes("int x;", "extern long x;"), ["conflicting-types"]);
  assert.deepEqual(codes("int x;", "int x(void);"), ["conflicting-types"]);
  assert.deepEqual(codes("int x;", "int x = 1;"), ["common-symbol"]);
});
