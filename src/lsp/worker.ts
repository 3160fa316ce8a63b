// The thread that reads, lifts and verifies a document.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parentPort } from "node:worker_threads";
import { readAnnotations } from "../acsl/index.js";
import { readCompileCommands } from "../driver/compile-commands.js";
import { describe, logged } from "../driver/messages.js";
import type { SourceOptions } from "../driver/options.js";
import { loadProject } from "../driver/project.js";
import { survey } from "../driver/survey.js";
import { verifyWith } from "../driver/verify.js";
import { translateAnnotated } from "../literal/acsl/index.js";
import { createProver } from "../smt/index.js";
import { Diagnostics } from "../source/index.js";
import { applyFix, proposeFixes } from "./fixes.js";
import { findLinks } from "./links.js";
import type { Fix, Link, Reply, Request } from "./messages.js";

const send = (reply: Reply): void => parentPort?.postMessage(reply);
const prover = createProver({ solver: "embedded", budget: 1, jobs: 1 });

function nearest(folder: string, ...names: string[]): string | undefined {
  const found = names.map((name) => join(folder, name)).find((path) => existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : nearest(dirname(folder), ...names));
}

async function optionsFor({ path, sources }: Request): Promise<SourceOptions> {
  const folder = dirname(path);
  const config = nearest(folder, "cairn.json") ?? false;
  const options: SourceOptions = { files: [path], sources, config };
  const database = nearest(folder, "compile_commands.json", "build/compile_commands.json");
  if (database === undefined) return options;
  // A header, or a new file, has no entry.
  const { exitStatus } = await logged<object>({}, async (log) =>
    readCompileCommands(database, [path], log),
  );
  return exitStatus === 0 ? { ...options, compileCommands: database } : options;
}

async function analyse(request: Request): Promise<Fix[]> {
  const { path, sources } = request;
  const options = await optionsFor(request);
  let links: Link[] = [];
  const read = await logged({}, async (log) => {
    await loadProject(options, log, (typed, diagnostics) => {
      links = findLinks(path, typed, readAnnotations(typed, new Diagnostics()));
      return translateAnnotated(typed, diagnostics);
    });
    return {};
  });
  send({ stage: "read", diagnostics: read.diagnostics, links });
  if (read.exitStatus >= 2) return [];

  send({ stage: "lifted", functions: (await survey(options, ["final"])).functions });
  const { diagnostics, results } = await verifyWith(prover, options, undefined, (result) =>
    send({ stage: "verdict", result }),
  );
  send({ stage: "verified", diagnostics, results });

  // A fix is offered only if its function is still proved with it.
  const source = sources[path] ?? "";
  const fixes = [];
  for (const result of results.filter(({ file }) => resolve(file) === path)) {
    for (const fix of proposeFixes(result, source)) {
      const fixed = { ...sources, [path]: applyFix(source, fix) };
      const after = await verifyWith(prover, {
        ...options,
        sources: fixed,
        functions: [result.name],
      });
      if (after.exitStatus === 0) fixes.push(fix);
    }
  }
  return fixes;
}

parentPort?.on("message", (request: Request) => {
  analyse(request).then(
    (fixes) => send({ stage: "done", fixes }),
    (error: unknown) => send({ stage: "done", fixes: [], failure: describe(error) }),
  );
});
