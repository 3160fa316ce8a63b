// What the driver does about faults in the passes, which these tests plant.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { int, lambda, ret } from "../../src/core/build.js";
import { lift, run } from "../../src/index.js";
import { refuse } from "../../src/kernel/theorem.js";
import { Lifter } from "../../src/passes/index.js";
import { byName, Folder, messages } from "./support.js";

const SOURCE = `int bad(void) { return 1; }
int unreached(void) { return 2; }
int main(void) { return bad(); }`;

const original = Lifter.prototype.lift;

function plant(t, name, change) {
  t.mock.method(Lifter.prototype, "lift", function (group) {
    const result = () => original.call(this, group);
    return group[0].fn.name === name ? change(result) : result();
  });
  const folder = new Folder(t, { "a.c": SOURCE });
  return { folder, files: [folder.at("a.c")] };
}

test("a refusal costs one function, and is called a fault in Cairn", async (t) => {
  const { folder, files } = plant(t, "bad", () => refuse("a planted step"));
  const result = await lift({ files, certificate: folder.at("a.cert") });
  const { bad, unreached, main } = byName(result);
  assert.equal(result.exitStatus, 3);
  assert.deepEqual([bad.status, unreached.status, main.status], ["skipped", "lifted", "lifted"]);
  assert.match(bad.reason, /fault in Cairn.*a planted step/);
  assert.match(messages(result.assumptions), /'bad' is not lifted/);
  assert.ok(!existsSync(folder.at("a.cert")));
});

test("run lifts only what it can reach", async (t) => {
  const { files } = plant(t, "unreached", () => refuse("a planted step"));
  assert.equal((await run({ files, level: "all" })).exitStatus, 0);
});

test("levels that disagree are a fault in Cairn", async (t) => {
  const { files } = plant(t, "bad", (honest) => {
    const result = honest();
    result.functions[0].levels.heap = lambda([], ret(int(5)));
    return result;
  });
  const { exitStatus, diagnostics } = await run({ files, level: "all" });
  assert.equal(exitStatus, 3);
  assert.match(messages(diagnostics), /^the levels literal and heap disagree: returned 1, against/);
});
