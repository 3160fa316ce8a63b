// The README shows what Cairn really prints.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BIN, ROOT } from "../cli/support.js";

test("the README's command prints the README's definition of the README's C", () => {
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  const [source, definition] = [...readme.matchAll(/```\w*\n(.*?)```/gs)].map((block) => block[1]);
  const [, example] = /npx cairn lift (\S+)/.exec(readme);
  assert.ok(readFileSync(join(ROOT, example), "utf8").includes(source));
  const run = spawnSync(process.execPath, [BIN, "lift", example], { cwd: ROOT, encoding: "utf8" });
  assert.equal(run.status, 0);
  assert.equal(run.stdout, definition);
});
