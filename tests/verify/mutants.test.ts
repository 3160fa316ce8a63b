import assert from "node:assert/strict";
import { after, test } from "node:test";
import { allMutants, tryMutants } from "./mutants.js";
import { prover } from "./support.js";

after(() => prover.close());

test("no mutant of a sample is proved where a run breaks its contract", async () => {
  const { broken, proved } = await tryMutants(allMutants().filter((_, i) => i % 60 === 0));
  assert.ok(broken >= 5, `only ${broken} mutants are broken`);
  assert.deepEqual(proved, []);
});
