import assert from "node:assert/strict";
import { test } from "node:test";
import { allMutants, tryMutants } from "./mutants.js";

test("no mutant of a sample is proved where a run breaks its contract", async () => {
  const { broken, proved } = await tryMutants(allMutants().filter((_, i) => i % 60 === 0));
  assert.ok(broken >= 5, `only ${broken} mutants are broken`);
  assert.deepEqual(proved, []);
});
