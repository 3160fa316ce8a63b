import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readProgram, targets } from "../../src/c/index.js";
import { Op } from "../../src/core/ops.js";
import { Interpreter } from "../../src/core/run/index.js";
import { forEachSubterm, items } from "../../src/core/term.js";
import { translate } from "../../src/literal/index.js";
import { Diagnostics } from "../../src/source/index.js";

export function translateSource(source, target = "x86_64") {
  const diagnostics = new Diagnostics();
  const readFile = (path) => (path === "test.c" ? source : undefined);
  const files = [{ path: "test.c", options: { readFile } }];
  const typed = readProgram(files, targets[target], diagnostics);
  assert.ok(typed, diagnostics.all.map(({ cause }) => cause).join("\n"));
  const program = translate(typed, diagnostics);
  const named = (name) => program.functions.find(({ fn }) => fn.name === name);
  return { program, named, diagnostics: diagnostics.all };
}

/** The locals that some path reads before it assigns them, whether or not a run can take it. */
export function liveOnEntry(lambda) {
  const live = new Set();
  const meet = (a, b) => (a && b ? new Set([...a].filter((x) => b.has(x))) : (a ?? b));
  const thrown = new Map();
  const reads = (term, set) =>
    forEachSubterm(
      term,
      ({ op, atom }) => op === Op.Local && !set.has(atom) && live.add(atom.name),
    );
  const after = (command, set) => {
    for (; set && command.op === Op.Bind; command = command.c) set = after(command.b, set);
    if (!set) return undefined;
    const { op, atom, a, b, c } = command;
    if (op === Op.LocalScope) return after(b, new Set(set).add(a.atom));
    if (op === Op.Block) return meet(after(a, set), thrown.get(atom));
    reads(op === Op.If ? a : op === Op.While ? b : command, set);
    if (op === Op.If) return meet(after(b, set), after(c, set));
    if (op === Op.While) after(c, set);
    if (op === Op.Throw) return void thrown.set(atom, meet(set, thrown.get(atom)));
    return op === Op.Assign ? new Set(set).add(atom) : set;
  };
  after(lambda.b, new Set(items(lambda.a).map(({ atom }) => atom)));
  return [...live];
}

export function runMain(program, target = "x86_64") {
  const bodies = new Map();
  for (const f of program.functions) {
    assert.notEqual(f.status, "skipped", f.reason);
    if (f.status !== "defined") continue;
    assert.deepEqual(liveOnEntry(f.literal), [], `live on entry to ${f.fn.name}`);
    bodies.set(f.fn.name, f.literal);
  }
  return new Interpreter(program, bodies, targets[target]).main();
}

export function runWithGcc(source) {
  const folder = mkdtempSync(join(tmpdir(), "cairn-literal-"));
  try {
    const binary = join(folder, "test");
    const args = ["-w", "-fsigned-char", "-o", binary, "-xc", "-"];
    const build = spawnSync("gcc", args, { input: source, encoding: "utf8" });
    assert.equal(build.status, 0, build.stderr);
    return spawnSync(binary, { encoding: "utf8", timeout: 60_000 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
