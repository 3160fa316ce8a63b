// Inferred loop annotations, spelled as ACSL.
import type { SubjectReport } from "../driver/verify.js";
import type { Fix } from "./messages.js";

const ACSL = new Map(Object.entries({ "≤": "<=", "≥": ">=", "≠": "!=", "=": "==", "∧": "&&" }));

/** Cairn's notation and ACSL agree on plain arithmetic. */
const PLAIN = /^loop (invariant|variant) [\w\s+\-*/%()<>≤≥≠=∧]+$/;

/** A name that Cairn has made up, or a clause that says nothing. */
const USELESS = /\b_|^loop invariant (\w+) = \1$/;

/** One for each loop that starts its line. They are proposals, and have yet to be verified. */
export function proposeFixes({ inferred }: SubjectReport, source: string): Fix[] {
  const lines = source.split(/\r\n?|\n/);
  const newline = source.includes("\r\n") ? "\r\n" : "\n";
  return [...new Set(inferred.map(({ line }) => line))].flatMap((line) => {
    const indent = /^\s*(?=(for|while|do)\b)/.exec(lines[line - 1] ?? "")?.[0];
    const clauses = inferred
      .filter((one) => one.line === line && PLAIN.test(one.clause) && !USELESS.test(one.clause))
      .map(({ clause }) => clause.replace(/\s+/g, " ").replace(/./g, (c) => ACSL.get(c) ?? c))
      .sort();
    if (indent === undefined || clauses.length === 0) return [];
    return { line, text: `${indent}/*@ ${clauses.join(`;${newline}${indent}    `)}; */${newline}` };
  });
}

export function applyFix(source: string, { line, text }: Fix): string {
  return source
    .split(/(?<=\n|\r(?!\n))/)
    .toSpliced(line - 1, 0, text)
    .join("");
}
