import assert from "node:assert/strict";
import { test } from "node:test";
import { Folder, messages } from "./support.js";

const SOURCE = `#include <stdio.h>
#include <stdlib.h>
int missing(void);
struct pair { int a; double b; };
unsigned long widest(unsigned long x, int y) { return x + y; }
struct pair pair(int a, double b) { return (struct pair){ a, b / 2 }; }
void leave(int code) { printf("bye"); exit(code); }
int shift(int n) { return 1 << n; }
int stuck(void) { return missing(); }
void spin(void) { for (;;) {} }
int deep(int n) { return n == 0 ? 0 : 1 + deep(n - 1); }
int main(int argc, char **argv) { puts(argv[1]); return argc; }
`;

const folderOf = (t) => new Folder(t, { "a.c": SOURCE });

test("arguments and values", (t) => {
  const folder = folderOf(t);
  const { runs } = folder.json(0, "run a.c --function widest --arg 0xffffffffffffffff --arg -1");
  const value = "18446744073709551614";
  assert.deepEqual(runs, [
    { level: "literal", outcome: "returned", value, stdout: "", stderr: "" },
  ]);
  const pair = folder.cairn("run a.c --function pair --arg 3,2.5 --level final");
  assert.equal(pair.stdout, "final: returned {3, 1.25}\n");
  assert.equal(folder.cairn("run a.c --arg a,b --arg c").stdout, "a,b\nliteral: returned 3\n");
});

test("a call of exit is an outcome of its own, and the output is shown once", (t) => {
  const folder = folderOf(t);
  const line = "run a.c --function leave --arg 7 --level all";
  for (const { outcome, value, stdout } of folder.json(0, line).runs) {
    assert.deepEqual([outcome, value, stdout], ["exited", "7", "bye"]);
  }
  assert.match(folder.cairn(line).stdout, /^bye\n(\w+: exited with 7\n){6}$/);
});

test("a run that does not end well has exit status 1", (t) => {
  const folder = folderOf(t);
  const [fault] = folder.json(1, "run a.c --function shift --arg 32").runs;
  assert.deepEqual(
    [fault.outcome, fault.kind, fault.file, fault.line],
    ["undefined", "shift", "a.c", 8],
  );
  assert.match(folder.json(1, "run a.c --function stuck").runs[0].reason, /'missing'/);
  const { runs } = folder.json(1, "run a.c --function spin --max-steps 100 --level all");
  assert.deepEqual(
    runs.map(({ outcome }) => outcome),
    Array(6).fill("stopped"),
  );
});

test("deep recursion gets a larger stack", (t) => {
  const { runs } = folderOf(t).json(0, "run a.c --function deep --arg 50000");
  assert.equal(runs[0].value, "50000");
});

test("a guard that an option added is no fault in Cairn", (t) => {
  const folder = new Folder(t, { "a.c": "unsigned before(unsigned x) { return x - 1; }" });
  const line = "run a.c --function before --arg 0 --level all --unsigned-word-abs before";
  const { runs, diagnostics } = folder.json(1, line);
  assert.deepEqual([runs[3].value, runs[4].kind], ["4294967295", "unsigned-overflow"]);
  assert.match(messages(diagnostics), /the C is defined, but from the level words on/);
});

test("a false rule that passes its trials shows as levels that disagree", (t) => {
  const rule = { name: "rare", variables: { x: "int" }, from: "x == 123456789", to: "0" };
  const folder = new Folder(t, {
    "a.c": "int rare(int x) { return x == 123456789; }",
    "rules.json": { version: 1, rules: [rule] },
  });
  const line = "run a.c --function rare --arg 123456789 --level all --rules rules.json";
  const [{ message, remedy }] = folder.json(1, line).diagnostics;
  assert.match(message, /literal and words disagree: returned 1, against returned 0/);
  assert.match(remedy, /'rare'/);
});
