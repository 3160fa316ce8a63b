import { exportCoq, type ExportOptions } from "../../driver/export-coq.js";
import { printable } from "../../driver/messages.js";
import { counted, lines, type Output, present } from "../output.js";

export async function execute(options: ExportOptions, json: boolean): Promise<Output> {
  const result = await exportCoq(options);
  return present(result, json, () => {
    const { functions, assumptions, written, removed, exitStatus } = result;
    if (exitStatus >= 2 && functions.length === 0) return {};
    const skipped = functions.flatMap((f) =>
      f.status === "skipped" ? [`${f.file}:${f.line}: '${f.name}' is skipped: ${f.reason}`] : [],
    );
    const exported = functions.filter((f) => f.status === "exported").length;
    const summary = [
      `Exported ${exported} of ${counted(exported + skipped.length, "function")}:`,
      `${counted(written.length, "file")} written, ${removed.length} removed.`,
    ].join(" ");
    const rest =
      assumptions.length === 0
        ? ""
        : ` and on ${counted(assumptions.length, "assumption")}, which --json lists`;
    const next = `Have Coq check it with make -j in '${options.output}'.`;
    const trust = `That the literal program is your C rests on Cairn's front end${rest}.`;
    return { stderr: lines([...skipped, summary, next, trust].map(printable)) };
  });
}
