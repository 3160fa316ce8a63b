// Generated programs must end as gcc's build does, at all six levels.
// CAIRN_FUZZ is the number of programs, and CAIRN_SEED the first seed. A program that fails is kept.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { LEVELS } from "../../src/core/program.js";
import { run } from "../../src/index.js";
import { judge } from "./gcc.js";
import { generateProgram } from "./program.js";

const count = Number(process.env.CAIRN_FUZZ ?? 24);
const first = Number(process.env.CAIRN_SEED ?? 0);
const outcomes = new Set();

for (let seed = first; seed < first + count; seed++) {
  test(`the program of seed ${seed}`, async () => {
    const folder = mkdtempSync(join(tmpdir(), "cairn-generated-"));
    const file = join(folder, `seed-${seed}.c`);
    writeFileSync(file, generateProgram(seed));
    const expected = judge(file);
    outcomes.add(expected.outcome);

    const { runs, diagnostics } = await run({ files: [file], function: "test", level: "all" });
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    assert.deepEqual(errors, [], `${file}: ${errors[0]?.text}`);
    // Passes may move guards, so only the literal level must name gcc's line.
    const brief = (level, { outcome, value, line }) =>
      `${level}: ${outcome} ${value ?? (level === "literal" ? line : "")}`;
    const actual = runs.map((one) => brief(one.level, one));
    const wanted = LEVELS.map((level) => brief(level, expected));
    assert.deepEqual(actual, wanted, `${file}: gcc has ${wanted[0]}, Cairn ${actual.join("; ")}`);
    rmSync(folder, { recursive: true });
  });
}

if (count >= 24) {
  test("some programs are defined, and some are not", () => assert.equal(outcomes.size, 2));
}
