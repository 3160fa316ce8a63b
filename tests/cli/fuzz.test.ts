// Damaged files of each kind that Cairn reads beside C must never end in a fault.
// CAIRN_FUZZ is the number of files of each kind, and CAIRN_SEED the seed.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { check, lift } from "../../src/index.js";
import { Random } from "../generated/random.js";
import { Folder, ROOT } from "./support.js";

const count = Number(process.env.CAIRN_FUZZ ?? 150);
const seed = Number(process.env.CAIRN_SEED ?? 0);

const SOURCE = `
struct cell { struct cell *next; int items[2]; unsigned flag : 3; };
unsigned add(unsigned a, unsigned b) { return a + b < a ? 0 : a + b; }
int sum(struct cell *p) { int n = 1 << 3; for (; p; p = p->next) n += p->items[p->flag]; return n; }
`;

const RULES = JSON.parse(readFileSync(join(ROOT, "examples/overflow-test/rules.json"), "utf8"));

const NUMBERS = [0, 1, -1, 0.5, 2 ** 31, 2 ** 53 - 1, 1e300];
const STRINGS = ["", "__proto__", "constructor", "9".repeat(900), "x << y", "1 << x", "(", "\0"];
const ODD = [...NUMBERS, ...STRINGS, null, true, [], {}, [[]]];

/** Every place in a JSON value, as its container and its key. */
const slotsOf = (value) =>
  typeof value === "object" && value !== null
    ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
    : [];

function damage(random: Random, original): string {
  const copy = structuredClone(original);
  const slots = slotsOf(copy);
  // Otherwise the long lists of numbers would get nearly all the attention.
  const others = slots.filter(
    ([holder, key]) => typeof holder[key] !== "number" || holder.length < 9,
  );
  const [holder, key] = random.pick(random.chance(0.5) ? slots : others);
  const alike = slots.filter(([h, k]) => typeof h[k] === typeof holder[key]);
  const [otherHolder, otherKey] = random.pick(alike);
  const text = JSON.stringify(original);
  const at = random.below(text.length);
  const edited = (edit) => () => (edit(), JSON.stringify(copy));
  return random.choose(
    [3, edited(() => (holder[key] = random.pick(ODD)))],
    [5, edited(() => (holder[key] = structuredClone(otherHolder[otherKey])))],
    [2, edited(() => (Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key]))],
    [1, () => text.slice(0, at)],
    [2, () => text.slice(0, at) + String.fromCharCode(random.below(128)) + text.slice(at + 1)],
  );
}

async function fuzz(folder: Folder, original, allowed: number[], command) {
  const random = new Random(seed);
  folder.write("input", original);
  assert.equal((await command(folder.at("input"))).exitStatus, 0);
  let rejected = 0;
  for (let i = 0; i < count; i++) {
    const text = damage(random, original);
    folder.write("input", text);
    const { exitStatus, diagnostics } = await command(folder.at("input"));
    const context = `file ${i}: ${diagnostics[0]?.text}\n${text.slice(0, 500)}`;
    assert.ok(allowed.includes(exitStatus), context);
    assert.ok(exitStatus === 0 || diagnostics.length > 0, context);
    if (exitStatus !== 0) rejected++;
  }
  assert.ok(rejected > count / 4);
}

test("certificates", async (t) => {
  const folder = new Folder(t, { "a.c": SOURCE, "rules.json": RULES });
  const files = [folder.at("a.c")];
  await lift({ files, rules: [folder.at("rules.json")], certificate: folder.at("a.cert") });
  const original = JSON.parse(folder.read("a.cert"));
  await fuzz(folder, original, [0, 1], (certificate) => check({ files, certificate }));
});

test("cairn.json", async (t) => {
  const folder = new Folder(t, { "a.c": SOURCE, "rules.json": RULES });
  const original = {
    version: 1,
    target: "arm32",
    unsigned_word_abs: ["add"],
    no_heap_abs: ["sum"],
    skip_word_abs: false,
    ts_force: { nondet: ["sum"] },
    scope: ["add", "sum"],
    scope_depth: 1,
    rules: ["rules.json"],
  };
  await fuzz(folder, original, [0, 2], (config) => lift({ files: [folder.at("a.c")], config }));
});

test("rule files", async (t) => {
  const folder = new Folder(t, { "a.c": SOURCE });
  await fuzz(folder, RULES, [0, 2], (file) => lift({ files: [folder.at("a.c")], rules: [file] }));
});

test("compile_commands.json", async (t) => {
  const folder = new Folder(t, { "a.c": SOURCE });
  const original = [
    { directory: ".", file: "a.c", arguments: ["cc", "-I", ".", "-DX=1", "-include", "stddef.h"] },
  ];
  await fuzz(folder, original, [0, 2], (compileCommands) => lift({ files: [], compileCommands }));
});
