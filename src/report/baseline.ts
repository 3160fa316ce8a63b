// The findings that a project has accepted for now: docs/ci.md.
import { dirname } from "node:path";
import * as z from "zod/mini";
import { readJson, VERSION_1 } from "../driver/json-file.js";
import type { Log } from "../driver/messages.js";
import type { OutputKind } from "../driver/output-file.js";
import { type Finding, fingerprints, pathFrom } from "./findings.js";

export const BASELINE: OutputKind = {
  name: "a baseline",
  opening: /^\{\s*"format":\s*"cairn-baseline"/,
};

const schema = z.object({
  format: z.literal("cairn-baseline"),
  version: VERSION_1,
  findings: z.array(z.object({ id: z.string(), verdict: z.string() })),
});

export interface Baseline {
  readonly path: string;
  /** By fingerprint. */
  readonly verdicts: ReadonlyMap<string, string>;
}

export function readBaseline(path: string, log: Log): Baseline {
  const { findings } = readJson(path, schema, [], log).value;
  return { path, verdicts: new Map(findings.map(({ id, verdict }) => [id, verdict])) };
}

/** A finding that was `unknown` and now has a counterexample is news; the reverse is not. */
export function knownFindings({ path, verdicts }: Baseline, all: readonly Finding[]): Set<Finding> {
  const known = [...fingerprints(all, dirname(path))].filter(
    ([{ verdict }, id]) => verdicts.has(id) && [verdicts.get(id), "unknown"].includes(verdict),
  );
  return new Set(known.map(([finding]) => finding));
}

export function renderBaseline(path: string, all: readonly Finding[]): string {
  const root = dirname(path);
  const findings = [...fingerprints(all, root)].map(([{ owner, kind, verdict }, id]) => {
    return { id, file: pathFrom(root, owner.file), name: owner.name, kind, verdict };
  });
  return `${JSON.stringify({ format: "cairn-baseline", version: 1, findings }, null, 2)}\n`;
}
