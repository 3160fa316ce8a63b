// Measures `cairn export coq` on one C file, and `make -j2` on what it writes, against a compiler in
// the same run. The build starts from nothing, so it includes the theories. It needs a built Cairn,
// Coq and GNU time.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { ExportResult } from "../src/index.js";

const USAGE = `usage: node --import tsx bench/coq.ts FILE [--target T] [-- YARDSTICK...]
The yardstick, by default "arm-none-eabi-gcc -O2 -S", is run with FILE -o /dev/null added.`;

const CAIRN = fileURLToPath(new URL("../bin/cairn.js", import.meta.url));
const JOBS = 2;

interface Measurement {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** Of the largest single process. */
  readonly megabytes: number;
  readonly stdout: string;
}

function measure(folder: string, command: readonly string[], statuses = [0]): Measurement {
  const record = join(folder, "time");
  const child = spawnSync("time", ["-q", "-f", "%e %U %S %M", "-o", record, ...command], {
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  if (child.error) throw new Error(`cannot run GNU time: ${child.error.message}`);
  if (!statuses.includes(child.status ?? -1)) {
    const said = (child.stderr || child.stdout).slice(0, 2000);
    throw new Error(`${command.join(" ")} ended with status ${child.status}\n${said}`);
  }
  const figures = readFileSync(record, "utf8").split(" ").map(Number);
  const [seconds = NaN, user = NaN, system = NaN, kilobytes = NaN] = figures;
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024, stdout: child.stdout };
}

const row = (label: string, text: string): void => console.log(`${label.padEnd(20)}${text}`);

function main(folder: string): void {
  const { values, positionals } = parseArgs({
    options: { target: { type: "string" } },
    allowPositionals: true,
  });
  const [file, ...given] = positionals;
  if (file === undefined) throw new Error(USAGE);
  const compiler = given.length > 0 ? given : ["arm-none-eabi-gcc", "-O2", "-S"];
  const compile = () => measure(folder, [...compiler, file, "-o", "/dev/null"]).seconds;
  const project = join(folder, "project");
  const options = ["--target", values.target ?? "arm32", "--json", "-o", project];

  // The yardstick runs before, between and after, in case the machine's load changes.
  const units = [compile()];
  const exported = measure(
    folder,
    [process.execPath, CAIRN, "export", "coq", file, ...options],
    [0, 1],
  );
  units.push(compile());
  const built = measure(folder, ["make", "-s", `-j${JOBS}`, "-C", project]);
  units.push(compile());

  const unit = units.toSorted((a, b) => a - b)[1] ?? NaN;
  const { functions } = JSON.parse(exported.stdout) as ExportResult;
  const count = (status: string) => functions.filter((f) => f.status === status).length;
  const cost = ({ seconds, cpuSeconds }: Measurement) =>
    `${seconds.toFixed(1)} s, ${(seconds / unit).toFixed(1)} ×; ${cpuSeconds.toFixed(0)} s of CPU`;
  row("yardstick", `${unit.toFixed(2)} s`);
  row("exported", `${count("exported")} of ${count("exported") + count("skipped")} functions`);
  row("cairn export coq", `${cost(exported)}; ${exported.megabytes.toFixed(0)} MB`);
  row(`make -j${JOBS}`, `${cost(built)}; at most ${JOBS} × ${built.megabytes.toFixed(0)} MB`);
}

const folder = mkdtempSync(join(tmpdir(), "cairn-bench-"));
try {
  main(folder);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
} finally {
  rmSync(folder, { recursive: true });
}
