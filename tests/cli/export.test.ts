// What `export coq` does to its folder. tests/coq has Coq build what it writes.
import assert from "node:assert/strict";
import { existsSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { byName, Folder, messages } from "./support.js";

const MAX = "int max(int a, int b) { return a < b ? b : a; }\n";
const EXPORT = "export coq a.c -o out";

/** Each file under `out`, with what would show that it was written again. */
const snapshot = (folder) =>
  readdirSync(folder.at("out"), { recursive: true })
    .filter((path) => statSync(folder.at(`out/${path}`)).isFile())
    .map((path) => [path, statSync(folder.at(`out/${path}`)).ino, folder.read(`out/${path}`)]);

test("it reports each function's names in Coq", (t) => {
  const folder = new Folder(t, { "a.c": `${MAX}int get(void); int f(void) { return get(); }` });
  const result = folder.json(0, EXPORT);
  const { max, get } = byName(result);
  assert.deepEqual([max.status, max.definition, max.theorem], ["exported", "max'", "max_correct"]);
  assert.equal(get.status, "declared");
  assert.deepEqual(
    result.written.toSorted(),
    snapshot(folder)
      .map(([path]) => path)
      .sort(),
  );
  assert.match(folder.cairn(EXPORT).stderr, /^Exported 2 of 2 functions: 0 files written/);
});

test("--function takes a function and its callees", (t) => {
  const more = "int f(int a) { return max(a, 0); } int g(void) { return 1; }";
  const folder = new Folder(t, { "a.c": MAX + more });
  folder.json(0, `${EXPORT} --function f`);
  const theorems = folder.read("out/exported/Theorems.v").match(/(?<=^Theorem )\w+/gm);
  assert.deepEqual(theorems, ["max_correct", "f_correct"]);
});

test("exporting again writes nothing, even if the lines have moved", (t) => {
  const text = "int next(int a) { return a + 1; }";
  const folder = new Folder(t, { "a.c": text });
  folder.json(0, EXPORT);
  const before = snapshot(folder);
  folder.write("a.c", `\n\n  ${text}`);
  assert.deepEqual(folder.json(0, EXPORT).written, []);
  assert.deepEqual(snapshot(folder), before);
});

test("a change to one function of many rewrites only the files of its part", (t) => {
  const one = (i, step) => `int f${i}(int *p) { ${`p[1] = *p + ${step}; `.repeat(40)} return *p; }`;
  const program = (step) =>
    Array.from({ length: 60 }, (_, i) => one(i, i === 30 ? step : 1)).join("\n");
  const folder = new Folder(t, { "a.c": program(1) });
  const all = folder.json(0, EXPORT).written.filter((path) => path.includes("/Certificates/"));
  assert.ok(all.length > 2);
  folder.write("a.c", program(2));
  const { written } = folder.json(0, EXPORT);
  assert.deepEqual(
    written.map((path) => path.split("/")[1]),
    ["Literal", "Definitions", "Certificates"],
  );
});

test("it removes its own stale files, and no others", (t) => {
  const folder = new Folder(t, {
    "a.c": MAX,
    "out/Proof.v": "mine",
    "out/exported/Notes.v": "mine",
  });
  folder.json(0, EXPORT);
  folder.write("out/exported/Literal/from_max.vo", "built");
  folder.write("out/exported/Literal/copy.v", folder.read("out/exported/Literal/from_max.v"));
  folder.write(
    "out/exported/Links/from_max.v",
    `${folder.read("out/exported/Links/from_max.v")}mine`,
  );
  folder.write("a.c", MAX.replace("max", "larger"));
  assert.deepEqual(
    folder.json(0, EXPORT).removed.toSorted(),
    ["Certificates", "Definitions", "Literal"].map((kind) => `exported/${kind}/from_max.v`),
  );
  assert.ok(!existsSync(folder.at("out/exported/Literal/from_max.vo")));
  assert.ok(existsSync(folder.at("out/exported/Literal/copy.v")));
  for (const path of ["Proof.v", "exported/Notes.v", "exported/Links/from_max.v"]) {
    assert.match(folder.read(`out/${path}`), /mine$/);
  }
});

for (const [what, path, spoil, why] of [
  ["the user's Makefile", "Makefile", (f, path) => f.write(path, "all:\n"), /did not write/],
  ["an edited file", "exported/Types.v", (f, path) => f.write(path, `${f.read(path)} `), /edited/],
  [
    "a link",
    "exported/Theorems.v",
    (f, path) => (rmSync(f.at(path)), symlinkSync(f.at("a.c"), f.at(path))),
    /did not write/,
  ],
]) {
  test(`${what} in the way stops it before it changes anything`, (t) => {
    const folder = new Folder(t, { "a.c": MAX });
    folder.json(0, EXPORT);
    folder.write("a.c", MAX.replace("max", "larger"));
    spoil(folder, `out/${path}`);
    const before = snapshot(folder);
    const said = messages(folder.json(2, EXPORT).diagnostics);
    assert.ok(said.includes(`out/${path}`));
    assert.match(said, why);
    assert.deepEqual(snapshot(folder), before);
  });
}

test("wrong input leaves the earlier export as it was", (t) => {
  const folder = new Folder(t, { "a.c": MAX });
  folder.json(0, EXPORT);
  const before = snapshot(folder);
  folder.write("a.c", "int max(");
  folder.json(2, EXPORT);
  assert.deepEqual(snapshot(folder), before);
});

test("a wrong command line is explained", (t) => {
  const folder = new Folder(t, { "a.c": MAX });
  const said = (line) => messages(folder.json(2, line).diagnostics);
  assert.match(said("export coq a.c"), /--output/);
  assert.match(said("export lean a.c -o out"), /choices are coq/);
  assert.match(said("export coq -o out"), /no input file/);
  assert.match(said("export coq a.c -o a.c"), /not a folder/);
  assert.match(said("export coq a.c -o a.c/out"), /cannot write in/);
  assert.equal(folder.read("a.c"), MAX);
});
