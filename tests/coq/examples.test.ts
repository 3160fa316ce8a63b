// The semantics is not empty: Coq proves that each example does what its first line says.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { RunFile } from "../../src/coq/run.js";
import { liftFile } from "./programs.js";
import { coq, filesIn } from "./support.js";

async function prove(path, expectation) {
  const { program } = await liftFile(path);
  const main = program.functions.find((f) => f.sourceName === "main").fn;
  const file = new RunFile();
  const image = file.image(program);
  const call = file.call(main, []);
  const [, value] = /^returns (\d+)/.exec(expectation) ?? [];
  const [claim, lemma] =
    expectation === "runs for ever"
      ? [
          `forall w outside s o, meaning w outside (program_of ${image}) ${call} s o <->
             o = Halted Diverged`,
          "is_endless_sound",
        ]
      : [
          `reaches ${image} ${call} ${value ? `(Returns (VInt ${value}))` : "Faults"}`,
          "(run_image_sound _ 1000)",
        ];
  const output = await coq(`${file.prelude}
    From Cairn Require Import Run.Endless.
    Theorem example : ${claim}.
    Proof. apply ${lemma}. vm_compute. reflexivity. Qed.
    Print Assumptions example.`);
  assert.equal(output.trim(), "Closed under the global context");
}

const examples = filesIn("tests/coq/examples", ".c");

for (const path of examples) {
  const [, expectation] = /^\/\/ expect: (.*)/.exec(readFileSync(path, "utf8"));
  test(`${basename(path)}: ${expectation}`, () => prove(path, expectation));
}

for (const wrong of ["returns 22", "undefined", "runs for ever"]) {
  test(`Coq refuses that loop.c: ${wrong}`, async () => {
    const loop = examples.find((path) => basename(path) === "loop.c");
    await assert.rejects(prove(loop, wrong), /Unable to unify/);
  });
}
