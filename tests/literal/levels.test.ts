// The programs of programs.test.ts give what gcc gives at the other five levels too.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { run } from "../../src/index.js";
import { runWithGcc } from "./support.js";

const folder = new URL("programs/", import.meta.url);

for (const name of readdirSync(folder)) {
  test(`${name} at every level`, async () => {
    const path = fileURLToPath(new URL(name, folder));
    const { stdout, status } = runWithGcc(readFileSync(path, "utf8"));
    const { runs } = await run({ files: [path], level: "all", config: false });
    const endings = runs.map((one) => [one.stdout, one.value]);
    assert.deepEqual(endings, Array(6).fill([stdout, String(status)]));
  });
}
