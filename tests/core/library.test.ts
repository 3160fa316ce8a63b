// The interpreter's library and floating point, against gcc and its C library.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import fc from "fast-check";
import { readProgram, targets } from "../../src/c/index.js";
import { describeOutcome, Interpreter } from "../../src/core/run/index.js";
import { translate } from "../../src/literal/index.js";
import { Diagnostics } from "../../src/source/index.js";

const folder = mkdtempSync(join(tmpdir(), "cairn-library-"));
after(() => rmSync(folder, { recursive: true }));
const path = join(folder, "program.c");
// Other 64-bit Linux hosts have riscv64's unsigned `char` and 128-bit `long double`.
const HOST = process.arch === "x64" ? targets.x86_64 : targets.riscv64;
const HEADERS = ["ctype", "limits", "stdarg", "stdio", "stdlib", "string"]
  .map((name) => `#include <${name}.h>\n`)
  .join("");

function run(source, target = HOST) {
  writeFileSync(path, source);
  const diagnostics = new Diagnostics();
  const typed = readProgram([{ path }], target, diagnostics);
  assert.ok(typed, diagnostics.all[0]?.cause);
  const program = translate(typed, diagnostics);
  const defined = program.functions.filter((f) => f.status === "defined");
  return new Interpreter(
    program,
    new Map(defined.map((f) => [f.fn.name, f.literal])),
    target,
  ).main();
}

function agreesWithGcc(source) {
  const result = run(source);
  assert.equal(describeOutcome(result), "returned 0", result.hint);
  execFileSync("gcc", ["-w", "-fno-builtin", "-o", `${path}.out`, path, "-lm"]);
  const options = { cwd: folder, input: "", encoding: "utf8", maxBuffer: 2 ** 26 };
  const expected = execFileSync(`${path}.out`, options).split("\n");
  const actual = result.stdout.split("\n");
  expected.forEach((line, i) => assert.equal(actual[i], line, `line ${i + 1} of the output`));
  assert.equal(actual.length, expected.length);
}

const programs = new URL("library/", import.meta.url);
for (const name of readdirSync(programs)) {
  test(name, () => agreesWithGcc(readFileSync(new URL(name, programs), "utf8")));
}

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 3, numRuns });
const main = (lines) => `${HEADERS}int main(void) {\n${lines.join("\n")}\nreturn 0;\n}\n`;

/** A hexadecimal constant, often short, so that roundings tie. */
const real = (powers) =>
  fc
    .tuple(
      fc.constantFrom("", "-"),
      fc.oneof(fc.bigInt(0n, 40n), fc.bigInt(0n, 2n ** 64n - 1n)),
      fc.oneof(fc.integer({ min: -70, max: 8 }), fc.integer({ min: -powers - 90, max: powers })),
    )
    .map(([sign, digits, power]) => `${sign}0x${digits.toString(16)}p${power}L`);

test("printf, on seeded formats", () => {
  const whole = fc.tuple(
    fc.constantFrom(["hh", "int"], ["h", "int"], ["", "int"], ["l", "long"], ["ll", "long long"]),
    fc.constantFrom(..."diouxX"),
    fc.oneof(fc.bigUint(2n), fc.bigUintN(64)),
  );
  const conversion = fc.oneof(
    whole.map(([[length, type], letter, value]) => [length + letter, `(${type})${value}ULL`]),
    fc.tuple(fc.constantFrom(..."fFeEgGaA"), real(1000)).map(([c, x]) => [c, `(double)${x}`]),
    fc.tuple(fc.constantFrom(..."feg"), real(2000)).map(([c, x]) => [`L${c}`, x]),
  );
  const directive = fc.tuple(
    fc.subarray([..."-+ #0"]),
    fc.constantFrom("", "1", "9", "30"),
    fc.constantFrom("", ".", ".1", ".4", ".20"),
    conversion,
  );
  const lines = sample(directive, 600).map(([flags, width, precision, [end, value]]) => {
    const format = flags.join("") + width + precision + end;
    return `printf("%%${format} [%${format}]\\n", ${value});`;
  });
  agreesWithGcc(main(lines));
});

for (const [type, powers] of [
  ["float", 70],
  ["double", 970],
  ["long double", 16330],
]) {
  test(`arithmetic on ${type}, on seeded operands`, () => {
    const operands = [...sample(real(powers), 24), "0.0", "-0.0", "1.0 / 0.0", "0.0 / 0.0"];
    const lines = [
      `static ${type} all[] = {${operands.join(", ")}};`,
      `for (int i = 0; i < ${operands.length}; i++) for (int j = 0; j < ${operands.length}; j++) {`,
      `  ${type} x = all[i], y = all[j];`,
      `  ${type} results[] = {x + y, x - y, x * y, x / y, -x, (float)x, (double)y,`,
      `    x > -9e18 && x < 9e18 ? (long)x : 0, 0xfedcba9876543211 >> i << j};`,
      `  for (int k = 0; k < 9; k++) {`,
      `    if (results[k] == results[k]) printf("%La ", (long double)results[k]);`,
      `  }`,
      `  printf("%d%d%d%d\\n", x == y, x < y, x >= y, !x);`,
      `}`,
    ];
    agreesWithGcc(main(lines));
  });
}

test("each target's va_list and long double reach printf", () => {
  const say = `void say(const char *f, ...) { va_list a; va_start(a, f); vprintf(f, a); va_end(a); }`;
  const source = `${main([say.replace(/ \{.*/, ";"), `say("%ld %.1Lf %s", -1L, 2.5L, "x");`])}${say}`;
  for (const target of Object.values(targets)) assert.equal(run(source, target).stdout, "-1 2.5 x");
});

test("a run sees none of the user's files, and leaves none", () => {
  const [made, there] = [join(folder, "made"), path].map((name) => JSON.stringify(name));
  const source = main([
    `printf("%d %d", fopen(${there}, "r") == NULL, remove(${there}));`,
    `fclose(fopen(${made}, "w"));`,
  ]);
  assert.equal(run(source).stdout, "1 -1");
  assert.ok(existsSync(path) && !existsSync(JSON.parse(made)));
});

const MISUSES = [
  ["invalid-pointer", "free(p); free(q);", "free(p);"],
  ["invalid-pointer", "free(p);", "*p = 1;"],
  ["invalid-pointer", "realloc(p, 9);", "strlen(p);"],
  ["invalid-pointer", "free(q);", "free(p + 1);"],
  ["invalid-pointer", "char a[4];", "free(a);"],
  ["invalid-pointer", 'strcpy(p, "7 bytes");', 'strcat(p, "!");'],
  ["invalid-pointer", "memset(p, 1, 8);", "puts(p);"],
  ["invalid-pointer", "memset(p, 0, 8);", 'memset("constant", 0, 1);'],
  ["overlap", "memcpy(p, p + 4, 4);", "memcpy(p, p + 3, 4);"],
  ["uninitialised", "*p = 'a';", "strlen(p);"],
  ["uninitialised", "*p = 1; memset(q, 0, 8); memcpy(q, p, 2); int n = q[0] + q[2];", "n = q[1];"],
  ["invalid-format", 'printf("%d", 1);', 'printf("%d %d", 1);'],
  ["invalid-format", 'printf("%hhd", 1);', 'printf("%lld", 1);'],
  ["invalid-pointer", "FILE *f = tmpfile(); fclose(f);", "fclose(f);"],
  ["invalid-pointer", 'sscanf("7-bytes", "%s", p);', 'sscanf("8--bytes", "%s", p);'],
  ["out-of-bounds", "isalpha(EOF);", "isalpha(256);"],
];

for (const [kind, before, fault] of MISUSES) {
  test(`${before} ${fault}`, () => {
    const source = main(["char *p = malloc(8), *q = malloc(8);", before, fault]);
    const result = run(source);
    assert.equal(result.kind, kind, describeOutcome(result));
    assert.equal(result.place.line, source.split("\n").indexOf(fault) + 1);
    const harmless = run(source.replace(`\n${fault}\n`, "\n"));
    assert.equal(describeOutcome(harmless), "returned 0");
  });
}
