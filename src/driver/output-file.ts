// Writes a file whole or not at all, and never over something else of the user's.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, type Log } from "./messages.js";

export interface OutputKind {
  /** As in "it is not a certificate". */
  readonly name: string;
  /** Matches the first bytes of every file of this kind. */
  readonly opening: RegExp;
}

/** Ends the command unless `path` is new, empty or an earlier file of this kind. */
export function checkOutput(path: string, kind: OutputKind, log: Log): void {
  writing(path, log, () => {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats !== undefined) {
      if (!stats.isFile()) throw new Error("it is not a regular file");
      if (stats.size > 0 && !kind.opening.test(firstBytes(path))) {
        throw new Error(`it exists and is not ${kind.name}`);
      }
      fs.accessSync(path, fs.constants.W_OK);
    }
    fs.accessSync(dirname(path), fs.constants.W_OK);
  });
}

export function writeOutput(path: string, kind: OutputKind, parts: Iterable<string>, log: Log) {
  checkOutput(path, kind, log);
  writing(path, log, () => {
    // A symbolic link stays one.
    const target = fs.existsSync(path) ? fs.realpathSync(path) : path;
    const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    const file = fs.openSync(draft, "wx");
    try {
      for (const part of parts) fs.writeFileSync(file, part);
      fs.fsyncSync(file);
      fs.renameSync(draft, target);
    } finally {
      fs.closeSync(file);
      fs.rmSync(draft, { force: true });
    }
  });
}

function writing(path: string, log: Log, action: () => void): void {
  try {
    if (path === "") throw new Error("the name is empty");
    action();
  } catch (error) {
    const cause = `cannot write '${path}': ${explainFileError(error)}`;
    log.reject("unwritable-file", undefined, cause, "choose another path");
  }
}

function firstBytes(path: string): string {
  const bytes = Buffer.alloc(256);
  const file = fs.openSync(path, "r");
  try {
    return bytes.toString("utf8", 0, fs.readSync(file, bytes));
  } finally {
    fs.closeSync(file);
  }
}

/** Node's "ENOENT: no such file or directory, open 'x'" without its first and last parts. */
export const explainFileError = (error: unknown): string =>
  describe(error).replace(/^E[A-Z]+: ([^,]*),.*/s, "$1");
