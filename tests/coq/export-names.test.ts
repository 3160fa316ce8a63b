// Any C name is safe in an export.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { randomFunction } from "./export-random.js";
import { build, exportC, exportTerms, readFrom } from "./export-support.js";
import { coq, filesIn, inFolder } from "./support.js";

const C_KEYWORDS = new Set(
  `asm auto break case char const continue default do double else enum extern float for goto if
   inline int linux long register restrict return short signed sizeof static struct switch typedef
   typeof union unix unsigned void volatile while defined`.split(/\s+/),
);
const usable = (words) =>
  [...new Set(words)].filter((word) => !C_KEYWORDS.has(word) && !/^_[A-Z_]/.test(word));

const ODD =
  `_ a$b a_b $ é u00e9 ue9 名前 Case case_ CASE match end fun forall exists mod Type Prop Set
  S O I Z N nat xH Some Eq Lt Admitted Qed Proof Definitions Exported Cairn Coq`.split(/\s+/);

/** Each word that the export writes for a program that uses all that it can write. */
const ownWords = () =>
  inFolder(async (folder) => {
    exportTerms(
      join(folder, "terms"),
      Array.from({ length: 100 }, (_, i) => randomFunction(i)),
    );
    await exportC(filesIn("tests/coq/export-programs", "recursion.c"), join(folder, "recursion"));
    const paths = readdirSync(folder, { recursive: true }).filter((p) => /exported.*\.v$/.test(p));
    const words = paths.flatMap((path) => readFrom(folder, path).match(/\b[A-Za-z_]\w*/g));
    return words.filter((word) => !/^f\d\d?(_|$)|_\d+$/.test(word) || word.startsWith("f0"));
  });

/** The constructors that a short name of Coq's or Cairn's can stand for. */
async function constructors() {
  const imports = "From Cairn Require Import Typed.Access.\n";
  const all = await coq(`${imports}Search _.`);
  const names = usable(all.match(/^[a-z_]\w*(?=:)/gm));
  const tests = names.map((name) => `try (is_constructor (@${name}); idtac "${name}").`);
  return (await coq(`${imports}Goal True.\n${tests.join("\n")}\nAbort.`))
    .split(/\s+/)
    .filter(Boolean);
}

const chunks = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );

/** A function whose loop carries variables of these names, so that they stand in a pattern. */
const carrying = (names, i) => `unsigned carry${i}(${names.map((x) => `unsigned ${x}`)}) {
  while (${names[0]}) { ${names.map((x) => `${x} >>= 1;`).join(" ")} }
  return ${names.join(" ^ ")}; }`;

const RECURSION = filesIn("tests/coq/export-programs", "recursion.c")[0];

test("no word of Coq's or of the export's is taken from it by a name in C", () =>
  inFolder(async (folder) => {
    const words = usable([...(await ownWords()), ...ODD]);
    assert.ok(words.length > 300);
    const special = await constructors();
    assert.ok(special.includes("left"));
    const constants = chunks(words, 20).map(
      (some, i) =>
        `enum { ${some} }; int constants${i}(int x$) { return ${some.map((w) => `x$ == ${w}`).join(" || ")}; }`,
    );
    const files = {
      "variables.c": chunks(usable([...words, ...special]), 8).map(carrying),
      "constants.c": constants,
      "functions.c": ODD.map(
        (w) =>
          `struct ${w} { int ${w}; }; static int ${w}(struct ${w} x) { return x.${w}; } int use_${w}(struct ${w} x) { return ${w}(x); }`,
      ),
    };
    for (const [name, lines] of Object.entries(files))
      writeFileSync(join(folder, name), lines.join("\n"));
    const sources = [...Object.keys(files).map((name) => join(folder, name)), RECURSION];
    await exportC(
      [...sources, ...filesIn("tests/coq/export-programs", "shapes.c")],
      join(folder, "out"),
    );
    await build(join(folder, "out"));
  }));

test("the same static name in two files, under paths that could end a comment", () =>
  inFolder(async (folder) => {
    const files = ['*) Axiom no : False. (* "', "line\nbreak (*"].map((name, i) => {
      mkdirSync(join(folder, name));
      const text = `struct s { ${i ? "long a, b" : "char a"}; }; static struct s state;
        static int helper(int s) { static int n; return state.a + s + n++; }
        int ${i ? "entry" : "ENTRY"}(int state) { return helper(state); }`;
      writeFileSync(join(folder, name, "same.c"), text);
      return join(folder, name, "same.c");
    });
    const { functions } = await exportC(files, join(folder, "out"));
    assert.equal(new Set(functions.map((f) => f.theorem)).size, 4);
    assert.doesNotMatch(await build(join(folder, "out")), /False/);
  }));
