// Brings a folder up to date with a project, and leaves alone whatever else is there.
//
// The first line of each file holds a digest of its path and of its other lines. So a file shows
// by itself that the export wrote it and that nobody has changed or moved it since, and there is
// no list of files that an interrupted export could leave out of date.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { FOLDERS } from "./make.js";

const STAMP = /^(?:#|\(\*) Written by cairn export coq, format 1, digest \w+/;

function stamped(path: string, text: string): string {
  const digest = createHash("sha256").update(`${path}\n`).update(text).digest("hex").slice(0, 24);
  const note = `Written by cairn export coq, format 1, digest ${digest}. Do not edit.`;
  return `${path.endsWith(".v") ? `(* ${note} *)` : `# ${note}`}\n${text}`;
}

type Found =
  | { readonly kind: "missing" | "foreign" | "edited" }
  | { readonly kind: "ours"; readonly text: string };

function inspect(folder: string, path: string): Found {
  const stats = fs.lstatSync(join(folder, path), { throwIfNoEntry: false });
  if (stats === undefined) return { kind: "missing" };
  if (!stats.isFile()) return { kind: "foreign" };
  const text = fs.readFileSync(join(folder, path), "utf8");
  if (!STAMP.test(text)) return { kind: "foreign" };
  const intact = stamped(path, text.slice(text.indexOf("\n") + 1)) === text;
  return intact ? { kind: "ours", text } : { kind: "edited" };
}

/** The Coq files under `path`, without following links. */
function sourcesUnder(folder: string, path: string): string[] {
  if (!fs.lstatSync(join(folder, path), { throwIfNoEntry: false })?.isDirectory()) return [];
  return fs.readdirSync(join(folder, path), { withFileTypes: true }).flatMap((entry) => {
    const inner = `${path}/${entry.name}`;
    return entry.isFile() && inner.endsWith(".v") ? [inner] : sourcesUnder(folder, inner);
  });
}

/** A file that stands where one of the project should go. */
export interface Obstacle {
  readonly path: string;
  readonly kind: "foreign" | "edited";
}

export interface Update {
  /** If there is any, nothing was changed. */
  readonly obstacles: readonly Obstacle[];
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

export function updateFolder(folder: string, files: ReadonlyMap<string, string>): Update {
  const obstacles: Obstacle[] = [];
  const changes = new Map<string, string>();
  for (const [path, text] of files) {
    const wanted = stamped(path, text);
    const found = inspect(folder, path);
    if (found.kind === "foreign" || found.kind === "edited")
      obstacles.push({ path, kind: found.kind });
    else if (found.kind !== "ours" || found.text !== wanted) changes.set(path, wanted);
  }
  if (obstacles.length > 0) return { obstacles, written: [], removed: [] };

  const removed = FOLDERS.flatMap((path) => sourcesUnder(folder, path)).filter(
    (path) => !files.has(path) && inspect(folder, path).kind === "ours",
  );
  replaceAll(folder, changes);
  for (const path of removed) {
    // What Coq made of it would otherwise stay loadable.
    for (const ending of ["o", "ok", "os", ""])
      fs.rmSync(join(folder, path + ending), { force: true });
  }
  return { obstacles, written: [...changes.keys()], removed };
}

/** Every file is written in full before any takes its place, so a full disk changes nothing. */
function replaceAll(folder: string, changes: ReadonlyMap<string, string>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, text] of changes) {
      const target = join(folder, path);
      const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
      fs.mkdirSync(dirname(target), { recursive: true });
      const file = fs.openSync(draft, "wx");
      drafts.set(draft, target);
      try {
        fs.writeFileSync(file, text);
      } finally {
        fs.closeSync(file);
      }
    }
    for (const [draft, target] of drafts) fs.renameSync(draft, target);
  } finally {
    for (const draft of drafts.keys()) fs.rmSync(draft, { force: true });
  }
}
