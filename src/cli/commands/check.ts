import { check, type CheckOptions } from "../../driver/check.js";
import { printable } from "../../driver/messages.js";
import { counted, describeTrust, lines, type Output, present } from "../output.js";

export async function execute(options: CheckOptions, json: boolean): Promise<Output> {
  const result = await check(options);
  return present(result, json, () => {
    const { accepted, functions, assumptions } = result;
    if (!accepted) return {};
    const skipped = functions
      .filter((f) => f.status === "skipped")
      .map((f) => printable(`${f.file}:${f.line}: '${f.name}' is skipped: ${f.reason}`));
    const checked = functions.filter((f) => f.status === "checked").length;
    const summary = `The kernel accepts the proofs for ${checked} of ${counted(functions.length, "function")}.`;
    return { stdout: lines([summary, ...describeTrust(assumptions)]), stderr: lines(skipped) };
  });
}
