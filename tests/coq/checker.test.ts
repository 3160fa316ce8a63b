// The checker in Coq accepts the certificates that the kernel accepts, and refuses spoiled ones.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { HYPOTHESIS } from "../../src/certificate/format.js";
import { replay, ruleNamed } from "../../src/certificate/replay.js";
import { Names } from "../../src/coq/names.js";
import { pack } from "../../src/coq/pack.js";
import { RunFile } from "../../src/coq/run.js";
import { variable } from "../../src/core/atoms.js";
import { SKIP } from "../../src/core/build.js";
import { remake } from "../../src/core/term.js";
import { INTEGER } from "../../src/core/types.js";
import { Refusal, Thm } from "../../src/kernel/theorem.js";
import { Random } from "../generated/random.js";
import { liftFile, samplePrograms } from "./programs.js";
import { compute, ROOT } from "./support.js";

async function verdicts(groups) {
  const file = new RunFile();
  const listed = (terms) => `[${terms.map((term) => file.writer.term(term)).join("; ")}]`;
  const checks = groups.map(({ certificate, hypotheses, conclusions }) => {
    const packed = pack(certificate, file.writer.names);
    return `check ${packed} ${listed(hypotheses)} ${listed(conclusions)}`;
  });
  const found = await compute(`${file.prelude}From Cairn Require Import Checker.Check.`, checks);
  return found.map((verdict) => verdict === "true");
}

test("Coq accepts the certificates of the sample programs", async () => {
  const groups = [];
  for await (const sample of samplePrograms(Number(process.env.CAIRN_FUZZ ?? 6))) {
    for (const group of sample.groups) groups.push({ ...group, file: sample.name });
  }
  assert.ok(groups.length > 50);
  const accepted = await verdicts(groups);
  const refused = groups.filter((_, i) => !accepted[i]).map(({ file, name }) => `${file}: ${name}`);
  assert.deepEqual(refused, []);
});

const { groups } = await liftFile(join(ROOT, "tests/coq/examples/heap.c"));
const main = groups.find(({ name }) => name === "main");

test("Coq refuses another program, another abstraction, or a missing hypothesis", async () => {
  const [claim] = main.conclusions;
  const emptied = (lambda) => remake(lambda, lambda.a, SKIP);
  const changes = [
    {},
    { conclusions: [remake(claim, emptied(claim.a), claim.b)] },
    { conclusions: [remake(claim, claim.a, emptied(claim.b))] },
    { conclusions: [claim, claim] },
    { hypotheses: [] },
  ];
  const found = await verdicts(changes.map((change) => ({ ...main, ...change })));
  assert.deepEqual(found, [true, false, false, false, false]);
});

/** Where the numbers of premises and given terms stand in `steps`, but for those that are 0. */
function references({ rules, steps }) {
  const places = [];
  for (let at = 0; at < steps.length;) {
    const name = rules[steps[at++]];
    const rule = name === HYPOTHESIS ? { premises: [], given: [name] } : ruleNamed(name);
    for (let left = rule.premises.length + rule.given.length; left > 0; left--, at++) {
      if (steps[at] > 0) places.push(at);
    }
  }
  return places;
}

function kernelAccepts({ certificate, hypotheses, conclusions }) {
  try {
    const [{ proof }] = replay(certificate);
    const assumed = [...Thm.hypotheses(proof)];
    return proof.claim === conclusions[0] && assumed.every((claim) => hypotheses.includes(claim));
  } catch (error) {
    // A side condition throws a TypeError on a term of the wrong form.
    if (error instanceof Refusal || error instanceof TypeError) return false;
    throw error;
  }
}

test("Coq refuses each changed step that the kernel refuses", async () => {
  const random = new Random(0);
  const places = references(main.certificate);
  const changed = random.several(40, 40, () => {
    const at = random.pick(places);
    const steps = main.certificate.steps.with(at, random.below(main.certificate.steps[at]));
    return { ...main, certificate: { ...main.certificate, steps } };
  });
  const refused = changed.filter((group) => !kernelAccepts(group));
  assert.ok(refused.length >= 30);
  assert.deepEqual(
    await verdicts(refused),
    refused.map(() => false),
  );
});

test("different names get different numbers, and most keep them in another order", () => {
  const things = Array.from({ length: 20_000 }, (_, i) => variable(`x${i * 7919}`, INTEGER));
  const [forwards, backwards] = [new Names(), new Names()];
  const numbers = things.map((x) => forwards.numberOf(x));
  for (const x of things.toReversed()) backwards.numberOf(x);
  assert.equal(new Set(numbers).size, things.length);
  const moved = things.filter((x, i) => backwards.numberOf(x) !== numbers[i]).length;
  assert.ok(moved > 0, "some hashes collide");
  assert.ok(moved < things.length / 100);
});
