// What `verify` does for a build server: docs/ci.md.
import { resolve } from "node:path";
import { logged, type Result } from "../driver/messages.js";
import { checkOutput, writeOutput } from "../driver/output-file.js";
import type { VerifyResult } from "../driver/verify.js";
import { BASELINE, knownFindings, readBaseline, renderBaseline } from "./baseline.js";
import { findingsOf } from "./findings.js";
import { JUNIT, renderJunit } from "./junit.js";
import { renderSarif, SARIF } from "./sarif.js";

/** Each is a path. */
export interface CiOptions {
  readonly sarif?: string;
  readonly junit?: string;
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

export interface CiResult extends VerifyResult {
  readonly baseline?: {
    readonly known: number;
    /** Entries that match no finding. */
    readonly gone: number;
    readonly new: readonly { name: string; kind: string; file: string; line: number }[];
  };
}

/** The paths are checked before `verify` starts, since that may take long. */
export async function forCi(
  { sarif, junit, baseline: accepted, writeBaseline }: CiOptions,
  verify: () => Promise<VerifyResult>,
): Promise<CiResult> {
  let result: CiResult = { results: [], assumptions: [], diagnostics: [], exitStatus: 0 };
  const own: Result = await logged({}, async (log) => {
    const paths = [sarif, junit, writeBaseline].flatMap((path) => path ?? []);
    if (new Set(paths.map((path) => resolve(path))).size < paths.length) {
      log.reject("conflicting-options", undefined, "two outputs have one path", "choose another");
    }
    if (sarif !== undefined) checkOutput(sarif, SARIF, log);
    if (junit !== undefined) checkOutput(junit, JUNIT, log);
    if (writeBaseline !== undefined) checkOutput(writeBaseline, BASELINE, log);
    let baseline = accepted === undefined ? undefined : readBaseline(accepted, log);

    result = await verify();
    const findings = result.results.flatMap(findingsOf);
    const isComplete = result.exitStatus < 2;
    if (writeBaseline !== undefined && isComplete) {
      writeOutput(writeBaseline, BASELINE, [renderBaseline(writeBaseline, findings)], log);
      baseline ??= readBaseline(writeBaseline, log);
    }
    const known = baseline && knownFindings(baseline, findings);
    if (baseline && known && isComplete) {
      const fresh = findings
        .filter((finding) => !known.has(finding))
        .map(({ owner: { name }, kind, file, line }) => ({ name, kind, file, line }));
      const passes = !fresh.length && result.diagnostics.every((one) => one.severity !== "error");
      result = {
        ...result,
        exitStatus: passes ? 0 : result.exitStatus,
        baseline: { known: known.size, gone: baseline.verdicts.size - known.size, new: fresh },
      };
    }
    if (sarif !== undefined) writeOutput(sarif, SARIF, [renderSarif(result, findings, known)], log);
    if (junit !== undefined) writeOutput(junit, JUNIT, [renderJunit(result, findings, known)], log);
    return {};
  });
  const exitStatus = own.exitStatus > result.exitStatus ? own.exitStatus : result.exitStatus;
  return { ...result, exitStatus, diagnostics: [...result.diagnostics, ...own.diagnostics] };
}
