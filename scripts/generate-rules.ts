// Writes the Coq files that follow from the rule table.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { generatedTheories } from "../src/coq/rules.js";

for (const [path, text] of generatedTheories()) {
  const file = new URL(`../theories/${path}`, import.meta.url);
  // A file that stays as it is keeps its date, so that make rebuilds nothing.
  if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeFileSync(file, text);
}
