// Verdicts as JUnit XML: a test case for each function, lemma and definition.
import { formatPlace } from "../driver/messages.js";
import type { OutputKind } from "../driver/output-file.js";
import type { VerifyResult } from "../driver/verify.js";
import { describeFinding, type Finding } from "./findings.js";

export const JUNIT: OutputKind = {
  name: "a JUnit file of Cairn's",
  opening: /^<\?xml [^>]*>\s*<testsuites name="cairn"/,
};

/** XML has no way to write most control characters. */
const escape = (text: string): string =>
  text
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<>&"\t\n]/g, (character) => `&#${character.charCodeAt(0)};`);

function element(tag: string, attributes: Record<string, string | number>, content = ""): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(`${value}`)}"`);
  return `<${tag}${pairs.join("")}>${content}</${tag}>`;
}

export function renderJunit(
  { results, diagnostics, exitStatus }: VerifyResult,
  findings: readonly Finding[],
  known: ReadonlySet<Finding> | undefined,
): string {
  const counts = { tests: 0, failures: 0, errors: 0, skipped: 0 };
  const cases = results.map((subject) => {
    const { name, file, line, verdict } = subject;
    const own = findings.filter(({ owner }) => owner === subject);
    const fresh = own.filter((finding) => !known?.has(finding));
    let outcome = "";
    if (fresh.length > 0) {
      counts.failures++;
      const text = fresh.map((one) => `${formatPlace(one)}: ${describeFinding(one)}`).join("\n\n");
      outcome = element("failure", { type: verdict, message: verdict }, escape(text));
    } else if (own.length > 0) {
      counts.skipped++;
      outcome = element("skipped", { message: `${verdict}, as in the baseline` });
    }
    return element("testcase", { name, classname: file, file, line }, outcome);
  });
  if (exitStatus >= 2) {
    counts.errors++;
    const text = escape(diagnostics.map((one) => one.text).join("\n"));
    const error = element("error", { message: `exit status ${exitStatus}` }, text);
    cases.push(element("testcase", { name: "cairn verify", classname: "cairn" }, error));
  }
  counts.tests = cases.length;
  const suite = element("testsuite", { name: "verify", ...counts }, `\n${cases.join("\n")}\n`);
  const root = element("testsuites", { name: "cairn", ...counts }, `\n${suite}\n`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}
