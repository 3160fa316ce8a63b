// Diagnostics as plain data, and the ways in which a command can end early.
import { resourceLimits } from "node:worker_threads";
import type { Place } from "../core/atoms.js";
import {
  type Diagnostic,
  Diagnostics,
  locate,
  renderDiagnostic,
  type Severity,
  type Span,
} from "../source/index.js";

/** 0: all holds. 1: something does not. 2: the input is wrong. 3: a fault in Cairn. */
export type ExitStatus = 0 | 1 | 2 | 3;

export interface Message {
  readonly severity: Severity;
  /** A stable name for this kind of problem. */
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
  /** These three are null where the problem has no place. */
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
  /** All of the above for a terminal, with the source line where it is known. */
  readonly text: string;
}

export interface Result {
  readonly exitStatus: ExitStatus;
  readonly diagnostics: readonly Message[];
}

/** Ends a command with exit status 2. The log holds the reasons. */
export class BadInput extends Error {}

export const REPORT_IT = "this is a fault in Cairn; please report it, with this input";

/** What one command has to say, and the exit status that follows from it. */
export class Log {
  /** Errors here are errors in the input. */
  readonly input = new Diagnostics();
  /** The milliseconds spent in each phase so far. */
  readonly timings: Record<string, number> = {};
  readonly #findings: Message[] = [];
  #status: ExitStatus = 0;

  /** Reports wrong input, and ends the command. */
  reject(code: string, span: Span | undefined, cause: string, remedy: string): never {
    this.input.error(code, span, cause, remedy);
    throw new BadInput(cause);
  }

  stopOnErrors(): void {
    if (this.input.hasErrors) throw new BadInput("the input has errors");
  }

  /** Reports something that lets the command go on, and end with at least `status`. */
  add(status: ExitStatus, code: string, place: Place | undefined, cause: string, remedy: string) {
    this.raise(status);
    const severity = status === 0 ? "warning" : "error";
    this.#findings.push(toMessage({ severity, code, span: undefined, cause, remedy }, place));
  }

  timed<T>(phase: string, work: () => T): T {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.timings[phase] = (this.timings[phase] ?? 0) + performance.now() - start;
    }
  }

  raise(status: ExitStatus): void {
    if (status > this.#status) this.#status = status;
  }

  result(): Result {
    if (this.input.hasErrors) this.raise(2);
    const diagnostics = [...this.input.all.map((entry) => toMessage(entry)), ...this.#findings];
    return { exitStatus: this.#status, diagnostics };
  }
}

function toMessage(diagnostic: Diagnostic, place?: Place): Message {
  const { severity, code, cause: message, remedy, span } = diagnostic;
  const { file = null, line = null, column = null } = place ?? (span && locate(span)) ?? {};
  const rendered = renderDiagnostic(diagnostic);
  const text = place ? rendered.replace(/^cairn/, () => formatPlace(place)) : rendered;
  return { severity, code, message, remedy, file, line, column, text };
}

export const formatPlace = ({ file, line, column }: Place): string =>
  `${printable(file)}:${line}:${column}`;

/** Control characters in the user's text must not reach the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\uFFFD");

/** Runs a command. Where it ends early, the result is `empty` and the reasons. */
export async function logged<T extends object>(
  empty: T,
  command: (log: Log) => Promise<T>,
): Promise<T & Result> {
  const log = new Log();
  let value = empty;
  try {
    value = await command(log);
  } catch (error) {
    passOnOverflow(error);
    if (isStackOverflow(error)) {
      const remedy = "split the longest function or the deepest expression";
      log.add(2, "stack-limit", undefined, "the input is nested too deeply", remedy);
    } else if (!(error instanceof BadInput)) {
      log.add(3, "internal-error", undefined, describe(error), REPORT_IT);
    }
  }
  return { ...value, ...log.result() };
}

export const describe = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Terms are as deep as functions are long. Only the pages that are touched cost memory. */
export const LARGE_STACK_MB = 900;

export const hasLargeStack = (): boolean => (resourceLimits.stackSizeMb ?? 0) >= LARGE_STACK_MB;

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes("call stack");

/** On an ordinary stack an overflow is no verdict: the caller tries again on a large one. */
export function passOnOverflow(error: unknown): void {
  if (isStackOverflow(error) && !hasLargeStack()) throw error;
}

/** The same, for an overflow that a lower layer has caught. */
export function requireLargeStack(): void {
  passOnOverflow(new RangeError("this input needs a larger call stack"));
}
