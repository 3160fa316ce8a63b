// The translation as the prover sees it. In tests/acsl/proofs, just the `wrong_...` are wrong.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { verify } from "../../src/index.js";

const folder = new URL("../acsl/proofs/", import.meta.url);
for (const name of readdirSync(folder)) {
  test(name, async () => {
    const { results } = await verify({ files: [fileURLToPath(new URL(name, folder))], jobs: 1 });
    const open = results.filter(({ verdict }) => verdict !== "proved").map((each) => each.name);
    const wrong = results.map((each) => each.name).filter((each) => each.startsWith("wrong_"));
    assert.ok(wrong.length > 0);
    assert.deepEqual(open, wrong);
  });
}
