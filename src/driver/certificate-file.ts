// Writes a certificate file, and ties it to its sources.
import { createHash } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { decodeFile } from "../c/preprocess/decode.js";
import { record } from "../certificate/record.js";
import type { DefinedFunction, ProgramFunction } from "../core/program.js";
import { forEachSubterm } from "../core/term.js";
import type { CertificateFile, StoredGroup } from "./certificate-schema.js";
import type { GroupListener } from "./lifting.js";
import type { Log } from "./messages.js";
import { checkOutput, type OutputKind, writeOutput } from "./output-file.js";
import type { Project } from "./project.js";
import type { CompiledRule } from "./rules.js";

const CERTIFICATE: OutputKind = {
  name: "a certificate",
  opening: /^\s*\{\s*"format"\s*:\s*"cairn-certificate"/,
};

/** The hash is of the decoded text, so a checkout with other line ends has the same. */
export function digestSources({ contents }: Project): CertificateFile["sources"] {
  return [...contents].map(([path, content]) => {
    const { text } = decodeFile(path, content).source;
    return { path, sha256: createHash("sha256").update(text).digest("hex") };
  });
}

/** The files that guards name, in an order that does not depend on how they are spelled. */
export function filesOf(members: readonly DefinedFunction[]): string[] {
  const files = new Set<string>();
  for (const { literal } of members) {
    forEachSubterm(literal, ({ atom }) => {
      if (atom.kind === "site") files.add(atom.file);
    });
  }
  return [...files];
}

export class Writer {
  readonly #path: string;
  readonly #project: Project;
  readonly #log: Log;
  readonly #groups: string[] = [];

  /** Looks at the path at once, so that no work is done for a file that cannot be written. */
  constructor(path: string, project: Project, log: Log) {
    const sources = [...project.contents.keys()]
      .filter((source) => existsSync(source))
      .map((source) => realpathSync(source));
    if (existsSync(path) && sources.includes(realpathSync(path))) {
      const cause = `cannot write '${path}': it is one of the sources`;
      log.reject("unwritable-file", undefined, cause, "choose another path");
    }
    checkOutput(path, CERTIFICATE, log);
    this.#path = path;
    this.#project = project;
    this.#log = log;
  }

  readonly add: GroupListener = (members, candidates) => {
    const functions = members.map(({ fn }) => fn.name);
    const group: StoredGroup = { functions, files: filesOf(members), ...record(candidates) };
    this.#groups.push(JSON.stringify(group));
  };

  /** `only` are the functions that were asked for, if not all were. */
  write(only: readonly ProgramFunction[] | undefined, rules: readonly CompiledRule[]): void {
    // After an error, an earlier certificate is worth more than this one.
    if (this.#log.result().exitStatus >= 2) {
      this.#log.add(0, "no-certificate", undefined, `'${this.#path}' was not written`, "");
      return;
    }
    const head: Omit<CertificateFile, "groups"> = {
      format: "cairn-certificate",
      version: 1,
      target: this.#project.target,
      sources: digestSources(this.#project),
      only: only?.map(({ fn }) => fn.name) ?? null,
      userRules: rules.map(({ text, place: { file, line } }) => ({ rule: text, file, line })),
    };
    const groups = this.#groups.map((group, i) => `${i === 0 ? "" : ","}\n${group}`);
    const parts = [`${JSON.stringify(head).slice(0, -1)},"groups":[`, ...groups, "\n]}\n"];
    writeOutput(this.#path, CERTIFICATE, parts, this.#log);
  }
}
