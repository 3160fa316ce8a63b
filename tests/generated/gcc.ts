// What gcc makes of a generated program.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

const MAIN = `
#include <stdio.h>
unsigned long test(void);
int main(void) { printf("%lu", test()); }
`;

// The programs are written for these, whatever the host's habit.
const FLAGS = ["-std=gnu11", "-O0", "-w", "-fsigned-char"];
const SANITIZE = ["-fsanitize=undefined", "-fno-sanitize-recover=all"];

export type Verdict =
  { outcome: "returned"; value: string } | { outcome: "undefined"; line: number };

export function judge(file: string): Verdict {
  const binary = `${file}.out`;
  const args = [...FLAGS, ...SANITIZE, "-o", binary, file, "-xc", "-"];
  const build = spawnSync("gcc", args, { input: MAIN, encoding: "utf8" });
  assert.equal(build.status, 0, build.stderr);
  const { status, stdout, stderr } = spawnSync(binary, { encoding: "utf8", timeout: 60_000 });
  if (status === 0) return { outcome: "returned", value: stdout };
  const line = /:(\d+):\d+: runtime error/.exec(stderr)?.[1];
  assert.ok(line, `${file} ended with status ${status}: ${stderr}`);
  return { outcome: "undefined", line: Number(line) };
}
