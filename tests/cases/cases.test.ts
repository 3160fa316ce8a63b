// Each case states its result on its first line, and marks a faulty line with `<- here`.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { LEVELS } from "../../src/core/program.js";
import { run } from "../../src/index.js";

const here = fileURLToPath(new URL(".", import.meta.url));

// Which of these two a stray access is depends on where objects happen to lie.
const family = (kind) => (kind === "out-of-bounds" ? "invalid-pointer" : kind);

for (const folder of ["run", "reports"]) {
  for (const name of readdirSync(join(here, folder)).filter((file) => file.endsWith(".c"))) {
    test(`${folder}/${name}`, async () => {
      const file = join(here, folder, name);
      const lines = readFileSync(file, "utf8").split("\n");
      const [, expect, detail] = /^\/\/ expect: (returns|undefined) (\S+)/.exec(lines[0]);
      const { runs, exitStatus, diagnostics } = await run({ files: [file], level: "all" });
      const context = diagnostics.map(({ text }) => text).join("\n");
      assert.deepEqual(
        runs.map(({ level, outcome, value }) => [level, outcome, value]),
        LEVELS.map((level) =>
          expect === "returns" ? [level, "returned", detail] : [level, "undefined", undefined],
        ),
      );
      assert.equal(exitStatus, expect === "returns" ? 0 : 1, context);
      if (expect === "undefined") {
        // Passes may merge or move guards, so kind and line are fixed at the literal level only.
        assert.equal(family(runs[0].kind), family(detail));
        assert.equal(runs[0].line, lines.findIndex((line) => line.includes("<- here")) + 1);
      }
    });
  }
}
