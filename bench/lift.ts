// Measures `cairn lift` on one C file against a compiler, in the same run, and sums up its output.
// It needs a built Cairn and GNU time. Each figure of time or memory is a median.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { LiftResult } from "../src/index.js";

const USAGE = `usage: node --import tsx bench/lift.ts FILE [--target T] [--runs N] [-- YARDSTICK...]
The yardstick, by default "arm-none-eabi-gcc -O2 -S", is run with FILE -o /dev/null added.`;

const CAIRN = fileURLToPath(new URL("../bin/cairn.js", import.meta.url));

interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly stdout: string;
}

function measure(command: readonly string[], statuses: readonly number[]): Measurement {
  const folder = mkdtempSync(join(tmpdir(), "cairn-bench-"));
  try {
    const record = join(folder, "time");
    const start = performance.now();
    const child = spawnSync("time", ["-q", "-f", "%M", "-o", record, ...command], {
      encoding: "utf8",
      maxBuffer: 2 ** 29,
    });
    const seconds = (performance.now() - start) / 1000;
    if (child.error) throw new Error(`cannot run GNU time: ${child.error.message}`);
    if (!statuses.includes(child.status ?? -1)) {
      const said = (child.stderr || child.stdout).slice(0, 2000);
      throw new Error(`${command.join(" ")} ended with status ${child.status}\n${said}`);
    }
    const megabytes = Number(readFileSync(record, "utf8")) / 1024;
    return { seconds, megabytes, stdout: child.stdout };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;

const row = (label: string, text: string): void => console.log(`${label.padEnd(30)}${text}`);

const share = (part: number, whole: number): string =>
  `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;

const resultOf = ({ stdout }: Measurement): LiftResult => JSON.parse(stdout) as LiftResult;

function reportCost(cairn: readonly Measurement[], yardstick: readonly Measurement[]): void {
  const unit = median(yardstick.map(({ seconds }) => seconds));
  const time = (label: string, samples: number[]): void =>
    row(label, `${median(samples).toFixed(2)} s, ${(median(samples) / unit).toFixed(2)} ×`);
  const memoryUnit = median(yardstick.map(({ megabytes }) => megabytes));
  const memory = median(cairn.map(({ megabytes }) => megabytes));
  row("yardstick", `${unit.toFixed(2)} s, ${memoryUnit.toFixed(0)} MB`);
  time(
    "cairn lift",
    cairn.map(({ seconds }) => seconds),
  );
  const timings = cairn.map((one) => resultOf(one).timings ?? {});
  for (const phase of Object.keys(timings[0] ?? {})) {
    time(
      `  ${phase}`,
      timings.map((phases) => (phases[phase] ?? 0) / 1000),
    );
  }
  row("peak memory", `${memory.toFixed(0)} MB, ${(memory / memoryUnit).toFixed(2)} ×`);
}

/** The whole body is a guard that is false. */
const failsOutright = (definition: string): boolean =>
  /^[^≡]*≡\s*(do\s+)?(fail|guard false)\b[^\n]*$/.test(definition);

function reportOutput(final: LiftResult, literal: LiftResult, source: string): void {
  const withBody = final.functions.filter(({ status }) => status !== "declared");
  const lifted = final.functions.filter((f) => f.status === "lifted");
  const failing = ({ functions }: LiftResult, i: number): boolean => {
    const f = functions[i];
    return f?.status === "lifted" && failsOutright(f.definition);
  };
  const failures = final.functions.filter((_, i) => failing(final, i) && !failing(literal, i));
  const touching = lifted.filter(({ heap }) => heap !== "none");
  const lines = lifted.reduce((sum, f) => sum + f.definition.split("\n").length, 0);
  const written = source.split("\n").filter((line) => !/^\s*(# \d.*)?$/.test(line)).length;
  const mean = (level: "literal" | "final"): string =>
    (lifted.reduce((sum, f) => sum + f.size[level], 0) / lifted.length).toFixed(1);

  row("lifted", share(lifted.length, withBody.length));
  row("faults in Cairn", `${final.diagnostics.filter((d) => d.code === "internal-error").length}`);
  row("fail outright, unlike the C", [failures.length, ...failures.map((f) => f.name)].join(" "));
  row(
    "typed heaps",
    share(touching.filter(({ heap }) => heap === "typed").length, touching.length),
  );
  row("output lines", `${lines} for ${written} of input, ${(lines / written).toFixed(2)} ×`);
  row("mean size", `${mean("final")} nodes, from ${mean("literal")} at literal`);
}

function main(): void {
  const { values, positionals } = parseArgs({
    options: { target: { type: "string" }, runs: { type: "string" } },
    allowPositionals: true,
  });
  const [file, ...given] = positionals;
  const runs = Number(values.runs ?? 3);
  if (file === undefined || !(runs >= 1)) throw new Error(USAGE);
  const compiler = given.length > 0 ? given : ["arm-none-eabi-gcc", "-O2", "-S"];
  const target = values.target ?? "arm32";
  const lift = [process.execPath, CAIRN, "lift", file, "--target", target, "--json", "--no-cache"];

  // In turns, so that a change in the machine's load meets both alike.
  const yardstick: Measurement[] = [];
  const cairn: Measurement[] = [];
  for (let i = 0; i < runs; i++) {
    yardstick.push(measure([...compiler, file, "-o", "/dev/null"], [0]));
    cairn.push(measure([...lift, "--timings"], [0, 1, 3]));
  }
  reportCost(cairn, yardstick);
  const literal = resultOf(measure([...lift, "--level", "literal"], [0, 1, 3]));
  reportOutput(resultOf(cairn[0] as Measurement), literal, readFileSync(file, "utf8"));
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
