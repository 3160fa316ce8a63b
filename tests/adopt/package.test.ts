// The package as a user gets it: packed, and installed outside the checkout.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Folder, ROOT } from "../cli/support.js";

const MAX = `#include <stdint.h>
//@ ensures \\result >= a && \\result >= b;
int32_t max(int32_t a, int32_t b) { return a < b ? b : a; }
`;

const QUIET = `import { check, exportCoq, lift, run } from "cairn-verifier";
const sources = { "m/a.c": '#include "k.h"\\nint main(void) { return K; }', "m/k.h": "#define K 7" };
const program = { files: ["m/a.c"], sources };
const results = [
  await lift({ ...program, certificate: "proofs.json" }),
  await check({ ...program, certificate: "proofs.json" }),
  await run(program),
  await exportCoq({ ...program, output: "from-memory" }),
  await lift({ files: ["bad.c"], sources: { "bad.c": "int f(" } }),
];
console.log(results.map(({ exitStatus }) => exitStatus).join(" "));
type Level = NonNullable<Parameters<typeof lift>[0]["level"]>;
export const knowsLevels: "L2" extends Level ? never : true = true;
`;

test("the packed file works outside the checkout", async (t) => {
  const example = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/library.md"), "utf8"))[1];
  const folder = new Folder(t, {
    "package.json": { type: "module", private: true },
    "max.c": MAX,
    "example.ts": example,
    "quiet.ts": QUIET,
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", types: [] } },
  });
  const succeed = (command, args, cwd = folder.path) => {
    const result = spawnSync(command, args, { cwd, encoding: "utf8", timeout: 600_000 });
    assert.equal(result.status, 0, result.stdout + result.stderr);
    return result;
  };
  const { stdout } = succeed("npm", ["pack", "--json", "--pack-destination", folder.path], ROOT);
  const [{ filename, files }] = JSON.parse(stdout.slice(stdout.search(/^\[/m)));
  succeed("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", `./${filename}`]);

  await t.test("it has only what a user needs", () => {
    const needed =
      /^(package\.json|README\.md|LICENSE|(bin|assets|include)\/.*|dist\/.*\.(js|d\.ts|txt)|theories\/.*\.v)$/;
    assert.deepEqual(
      files.map(({ path }) => path).filter((path) => !needed.test(path)),
      [],
    );
  });

  await t.test("the commands work", () => {
    const cairn = (line) => succeed(folder.at("node_modules/.bin/cairn"), line.split(" ")).stdout;
    assert.match(cairn("lift max.c"), /max' a b ≡ if a < b then b else a/);
    assert.match(cairn("verify max.c"), /Proved 1 of 1/);
    cairn("report max.c --no-verify -o max.html");
    assert.match(folder.read("max.html"), /then b else a/);
    cairn("export coq max.c -o proofs");
    const theory = readFileSync(join(ROOT, "theories/Semantics.v"), "utf8");
    assert.ok(folder.read("proofs/theories/Semantics.v").endsWith(theory));
  });

  await t.test("programs that import the library compile and run", () => {
    succeed(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")]);
    assert.match(
      succeed(process.execPath, ["example.js"]).stdout,
      /next refuted { x: '2147483647' }/,
    );
    const quiet = succeed(process.execPath, ["quiet.js"]);
    assert.deepEqual([quiet.stdout, quiet.stderr], ["0 0 0 0 2\n", ""]);
  });
});
