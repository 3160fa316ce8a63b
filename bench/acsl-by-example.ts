// Usage: node --import tsx bench/acsl-by-example.ts FOLDER [NAME...]
// FOLDER is StandardAlgorithms in a clone of github.com/fraunhoferfokus/acsl-by-example.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { verify } from "../src/index.js";

const [root, ...wanted] = process.argv.slice(2);
if (root === undefined) {
  console.error("usage: acsl-by-example.ts FOLDER [NAME...]");
  process.exit(2);
}

const words = (path) => readFileSync(path, "utf8").split(/\s+/).filter(Boolean);
const folders = words(join(root, "subdirs.list")).map((name) => join(root, name));
const includeDirectories = [root, join(root, "Logic"), ...folders];
const examples = folders
  .flatMap((folder) => words(join(folder, "examples.list")).map((name) => ({ folder, name })))
  .filter(({ name }) => wanted.length === 0 || wanted.includes(name));

const counts = { read: 0, functions: 0, whole: 0 };
for (const { folder, name } of examples) {
  const files = [join(folder, `${name}.c`)];
  const { results, exitStatus } = await verify({ files, includeDirectories, config: false });
  const functions = results.filter(({ subject }) => subject === "function");
  const read = exitStatus < 2 && functions.length > 0;
  const holds = ({ verdict }) => verdict === "proved" || verdict === "conditional";
  counts.read += read;
  counts.functions += read && functions.every(holds);
  counts.whole += read && exitStatus === 0;
  const open = results.filter((result) => !holds(result)).map((result) => result.name);
  console.log(
    `${name}: ${!read ? "not read" : open.length ? `open: ${open.join(" ")}` : "proved"}`,
  );
}
console.log(
  `Of ${examples.length} files, ${counts.read} are read, ${counts.functions} have their functions ` +
    `proved given the lemmas, and ${counts.whole} are proved whole.`,
);
