// What a verification leaves open, as a flat list for CI and the editor.
import { createHash } from "node:crypto";
import { relative, sep } from "node:path";
import { decodeFile } from "../c/preprocess/decode.js";
import { readFromDisk } from "../c/preprocess/files.js";
import type { ObligationReport, SubjectReport } from "../driver/verify.js";

export interface Finding extends Omit<ObligationReport, "verdict"> {
  readonly owner: SubjectReport;
  readonly verdict: SubjectReport["verdict"];
}

/** A subject that is not proved has at least one. */
export function findingsOf(owner: SubjectReport): Finding[] {
  const { verdict, file, line, obligations, leansOn } = owner;
  const open = obligations.filter((one) => one.verdict !== "proved");
  if (open.length > 0 || verdict === "proved") return open.map((one) => ({ ...one, owner }));
  const reason = `it leans on ${leansOn.join(", ")}`;
  return [{ owner, verdict, kind: "conditional", file, line, column: 1, related: [], reason }];
}

export function describeFinding(finding: Finding): string {
  const { owner, verdict, kind, clause, goal, reason, counterexample } = finding;
  const inputs = Object.entries(counterexample?.inputs ?? {}).map((pair) => pair.join(" = "));
  return [
    kind === verdict ? `${verdict}: '${owner.name}'` : `${verdict}: ${kind}, in '${owner.name}'`,
    clause && `clause: ${clause}`,
    counterexample && `fails for: ${inputs.join(", ") || "every run"}`,
    clause === undefined && goal && `to show: ${goal}`,
    reason,
  ]
    .flatMap((line) => (line ? line.replace(/\s+/g, " ") : []))
    .join("\n");
}

export const pathFrom = (folder: string, file: string): string =>
  relative(folder, file).split(sep).join("/");

function linesOf(file: string): string[] {
  try {
    return decodeFile(file, readFromDisk(file) ?? "").source.text.split("\n");
  } catch {
    return []; // A `#line` marker may name anything.
  }
}

/** A name for each finding that stays the same while its line only moves or is indented anew. */
export function fingerprints(findings: readonly Finding[], root: string): Map<Finding, string> {
  const files = new Map<string, string[]>();
  const counts = new Map<string, number>();
  return new Map(
    findings.map((finding) => {
      const { owner, kind, file, line, clause = "" } = finding;
      if (!files.has(file)) files.set(file, linesOf(file));
      const texts = [files.get(file)?.[line - 1] ?? "", clause].map((s) => s.replace(/\s+/g, ""));
      const key = JSON.stringify([pathFrom(root, owner.file), owner.name, kind, ...texts]);
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      return [finding, `${createHash("sha256").update(key).digest("hex").slice(0, 16)}:${count}`];
    }),
  );
}
