import { formatPlace, printable } from "../../driver/messages.js";
import { type RunOptions, type RunReport, runWith } from "../../driver/run.js";
import { lines, type Output, present } from "../output.js";

/** Standard output has what the program printed, once, and then a line for each level. */
export async function execute(options: RunOptions, json: boolean): Promise<Output> {
  // One character for each byte: what a program prints need not be UTF-8.
  let printed = "";
  const result = await runWith(options, (stream, bytes) => {
    if (!json && stream === "stdout") printed += Buffer.from(bytes).toString("latin1");
  });
  return present(result, json, () => {
    if (printed !== "" && !printed.endsWith("\n")) printed += "\n";
    const endings = result.runs.map((one) => printable(`${one.level}: ${describe(one)}`));
    const stdout = Buffer.concat([Buffer.from(printed, "latin1"), Buffer.from(lines(endings))]);
    return { stdout, stderr: result.runs[0]?.stderr };
  });
}

function describe(run: RunReport): string {
  switch (run.outcome) {
    case "returned":
      return run.value === undefined ? "returned" : `returned ${run.value}`;
    case "exited":
      return `exited with ${run.value}`;
    case "undefined":
      return `undefined (${run.kind}) at ${formatPlace(run)}${run.hint ? `: ${run.hint}` : ""}`;
    case "stopped":
      return `stopped: ${run.reason}`;
  }
}
