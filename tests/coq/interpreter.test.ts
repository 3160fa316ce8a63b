// Whole programs end alike in src/core/run and in Coq's semantics. So what the tests against gcc
// show of the one also speaks of the other. CAIRN_FUZZ is the number of generated programs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { targets } from "../../src/c/index.js";
import { RunFile, valueText } from "../../src/coq/run.js";
import { integerText } from "../../src/coq/text.js";
import { Op } from "../../src/core/ops.js";
import { Interpreter } from "../../src/core/run/index.js";
import { forEachSubterm, make, memoize, NIL } from "../../src/core/term.js";
import { samplePrograms } from "./programs.js";
import { compute, plain } from "./support.js";

/** Coq's memory is a chain of all writes so far, so only short runs are quick. */
const STEPS = 250;
const BATCH = 12;

/** Whether all that the program calls has a body. The semantics leaves the others open. */
function isClosed({ functions }) {
  const defined = new Set(functions.flatMap((f) => (f.status === "defined" ? f.fn : [])));
  let closed = true;
  for (const { literal = NIL } of functions) {
    forEachSubterm(
      literal,
      ({ atom }) => (closed &&= atom.kind !== "function" || defined.has(atom)),
    );
  }
  return closed;
}

/** Each function's `words` level, in which a call of `f'` is again one of `f`. */
function wordsLevel(lifted) {
  const concrete = new Map([...lifted].map(([f, { definition }]) => [definition.abstract, f.fn]));
  const renamed = memoize((t) => {
    if (t === NIL) return NIL;
    const atom = t.op === Op.Call ? (concrete.get(t.atom) ?? t.atom) : t.atom;
    return make(t.op, atom, ...[t.a, t.b, t.c, t.d].map(renamed));
  });
  return new Map([...lifted].map(([f, { levels }]) => [f.fn, renamed(levels.words)]));
}

function endingText(f, run) {
  if (run.outcome === "returned") return `Returns ${valueText(f.result, run.value)}`;
  if (run.outcome === "exited") return `Exits ${integerText(run.code)}`;
  return run.outcome === "undefined" ? "Faults" : run.outcome;
}

const runs = [];
for await (const { name, entry, program, lifted } of samplePrograms(
  Number(process.env.CAIRN_FUZZ ?? 12),
)) {
  const f = program.functions.find(({ sourceName }) => sourceName === entry)?.fn;
  // The cases for `verify` have no `main`.
  if (f === undefined || !isClosed(program) || f.parameters.length > 0) continue;
  const literal = new Map([...lifted.keys()].map(({ fn, literal }) => [fn, literal]));
  for (const [level, bodies] of Object.entries({ literal, words: wordsLevel(lifted) })) {
    const byName = new Map([...bodies].map(([{ name }, body]) => [name, body]));
    const run = new Interpreter(program, byName, targets.x86_64).call(f.name, [], { steps: STEPS });
    if (run.outcome === "limit") continue;
    runs.push({ name: `${name} at ${level}`, program, bodies, f, ending: endingText(f, run) });
  }
}

test("many runs return, and many fault", () => {
  for (const ending of ["Returns", "Faults"]) {
    assert.ok(runs.filter((run) => run.ending.startsWith(ending)).length >= 20, ending);
  }
});

for (let first = 0; first < runs.length; first += BATCH) {
  const batch = runs.slice(first, first + BATCH);
  test(`${batch.length} runs from ${batch[0].name}`, async () => {
    const file = new RunFile();
    const calls = batch.map(({ program, bodies, f }) => {
      return `run_image ${file.image(program, bodies)} ${2 * STEPS} ${file.call(f, [])}`;
    });
    const found = await compute(file.prelude, calls);
    assert.deepEqual(
      batch.map(({ name }, i) => `${name}: ${found[i]}`),
      batch.map(({ name, ending }) => `${name}: Some ${plain(ending)}`),
    );
  });
}
