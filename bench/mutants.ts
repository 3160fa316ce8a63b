// Usage: node --import tsx bench/mutants.ts [STEP [FIRST]]
// Verifies every STEP-th mutant of the proved cases, and fails if a broken one is proved.
import { allMutants, tryMutants } from "../tests/verify/mutants.js";
import { prover } from "../tests/verify/support.js";

const [step = 1, first = 0] = process.argv.slice(2).map(Number);
const all = allMutants();
const chosen = all.filter((_, i) => i % step === first);
const describe = ({ valid, broken, proved }) =>
  `${valid} are C, a run breaks ${broken}, and ${proved.length} of those are proved`;

console.log(`${chosen.length} of ${all.length} mutants`);
const tally = await tryMutants(chosen, (so, name) => console.error(`${name}: ${describe(so)}`));
await prover.close();
for (const { name, text } of tally.proved) console.log(`A wrong proof, from ${name}:\n${text}`);
console.log(describe(tally));
process.exitCode = tally.proved.length > 0 ? 1 : 0;
