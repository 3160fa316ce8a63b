// Runs the built command line in a scratch folder.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin/cairn.js");

export class Folder {
  readonly path = mkdtempSync(join(tmpdir(), "cairn-cli-"));

  /** A file's content is text, bytes, or a value to write as JSON. */
  constructor(t, files = {}) {
    t.after(() => rmSync(this.path, { recursive: true, force: true }));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  at(name: string): string {
    return join(this.path, name);
  }

  write(name: string, content): void {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(this.at(name)), { recursive: true });
    writeFileSync(this.at(name), isRaw ? content : JSON.stringify(content, null, 2));
  }

  read(name: string): string {
    return readFileSync(this.at(name), "utf8");
  }

  /** `line` is split at spaces; further arguments are passed as they are. */
  cairn(line: string, ...more: string[]) {
    const args = [...line.split(" ").filter(Boolean), ...more];
    const options = { cwd: this.path, encoding: "utf8", timeout: 300_000, maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
    assert.doesNotMatch(stderr, /^\s+at .*:\d+:\d+/m, "a stack trace");
    return { status, stdout, stderr };
  }

  /** The JSON of a command that must end with `status`. */
  json(status: number, line: string, ...more: string[]) {
    const result = this.cairn(line, ...more, "--json");
    assert.equal(result.status, status, result.stdout.slice(0, 2000));
    assert.equal(result.stderr, "");
    return JSON.parse(result.stdout);
  }
}

export const byName = ({ functions }) => Object.fromEntries(functions.map((f) => [f.name, f]));

export const messages = (entries) => entries.map(({ message }) => message).join("\n");
