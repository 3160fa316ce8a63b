// What a command prints, as data, so that it can come from another thread.
import type { ListedAssumption } from "../driver/assumptions.js";
import { type ExitStatus, Log, printable, type Result } from "../driver/messages.js";

export interface Output {
  readonly stdout: string | Uint8Array;
  readonly stderr: string;
  readonly status: ExitStatus;
}

/** With `json`, the result as one object; otherwise `text`, and the diagnostics on stderr. */
export function present(
  { exitStatus: status, diagnostics, ...rest }: Result,
  json: boolean,
  text: () => Partial<Pick<Output, "stdout" | "stderr">> = () => ({}),
): Output {
  if (json) {
    const plain = diagnostics.map((message) => ({ ...message, text: undefined }));
    return { stdout: `${JSON.stringify({ ...rest, diagnostics: plain })}\n`, stderr: "", status };
  }
  const { stdout = "", stderr = "" } = text();
  return { stdout, stderr: lines(diagnostics.map((message) => message.text)) + stderr, status };
}

/** The result of a command that could not do its work at all. */
export function failure(status: ExitStatus, code: string, cause: string, remedy: string): Result {
  const log = new Log();
  log.add(status, code, undefined, cause, remedy);
  return log.result();
}

export const lines = (items: readonly string[]): string => items.map((s) => `${s}\n`).join("");

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

const MAX_SHOWN = 20;

/** What a result rests on. Assumptions that differ only in their place share a line. */
export function describeTrust(
  assumptions: readonly ListedAssumption[],
  trusted = "Cairn's front end and kernel",
): string[] {
  const base = `This rests on ${trusted}`;
  if (assumptions.length === 0) return [`${base}.`];
  const byMessage = new Map<string, { first: ListedAssumption; others: number }>();
  for (const assumption of assumptions) {
    const entry = byMessage.get(assumption.message);
    if (entry === undefined) byMessage.set(assumption.message, { first: assumption, others: 0 });
    else entry.others++;
  }
  const entries = [...byMessage.values()];
  const shown = entries.slice(0, MAX_SHOWN).map(({ first: { file, line, message }, others }) => {
    const elsewhere = others === 0 ? "" : ` (and at ${counted(others, "other place")})`;
    return printable(`  ${file}:${line}: ${message}${elsewhere}`);
  });
  const hidden = entries.slice(MAX_SHOWN).reduce((sum, { others }) => sum + 1 + others, 0);
  if (hidden > 0) shown.push(`  and ${hidden} more, which --json lists`);
  return [`${base}, and on ${counted(assumptions.length, "assumption")}:`, ...shown];
}
