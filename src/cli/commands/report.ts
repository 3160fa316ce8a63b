import { printable } from "../../driver/messages.js";
import { report, type ReportOptions } from "../../report/index.js";
import { lines, type Output, present } from "../output.js";

export async function execute(options: ReportOptions, json: boolean): Promise<Output> {
  const result = await report(options);
  return present(result, json, () => {
    const counts = Object.entries(result.verdicts).map(([verdict, n]) => `${n} ${verdict}`);
    const summary = counts.join(", ") || "no function has a body";
    return {
      stderr: lines(result.written.map((path) => printable(`Wrote '${path}': ${summary}.`))),
    };
  });
}
