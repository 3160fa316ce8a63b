// The C programs that the tests take to Coq.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { record } from "../../src/certificate/record.js";
import { liftFunctions } from "../../src/driver/lifting.js";
import { Log } from "../../src/driver/messages.js";
import { isDefined, loadProject } from "../../src/driver/project.js";
import { resolveSettings } from "../../src/driver/settings.js";
import { Thm } from "../../src/kernel/theorem.js";
import { generateProgram } from "../generated/program.js";
import { filesIn, inFolder, ROOT } from "./support.js";

/** The literal program, its lifting, and each group's certificate with what it shows. */
export async function liftFile(file, options = {}) {
  const log = new Log();
  const project = await loadProject({ files: [file], config: false, ...options }, log);
  const settings = await resolveSettings(project, options, log);
  const groups = [];
  const roots = project.program.functions.filter(isDefined);
  const { lifted, failed } = liftFunctions(project, settings, roots, log, (members, proofs) => {
    groups.push({
      name: members[0].sourceName,
      certificate: record(proofs),
      hypotheses: [...new Set(proofs.flatMap(({ proof }) => [...Thm.hypotheses(proof)]))],
      conclusions: proofs.map(({ proof }) => proof.claim),
    });
  });
  assert.deepEqual([...failed.values()], [], file);
  return { program: project.program, lifted, groups };
}

/** The cases, the examples and some generated programs, each with the function to run. */
export async function* samplePrograms(seeds) {
  for (const file of [...filesIn("tests/cases", ".c"), ...filesIn("tests/coq/examples", ".c")]) {
    yield { name: relative(ROOT, file), entry: "main", ...(await liftFile(file)) };
  }
  for (let seed = 0; seed < seeds; seed++) {
    const lifting = await inFolder((folder) => {
      writeFileSync(join(folder, "generated.c"), generateProgram(seed));
      return liftFile(join(folder, "generated.c"));
    });
    yield { name: `seed ${seed}`, entry: "test", ...lifting };
  }
}
