// Counts the lines of the trusted parts. Run as a script, it rewrites the counts in docs/trust.md.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const page = join(root, "docs/trust.md");

/** A row of the table: a part, its paths, and the count. */
const ROW = /^(\| ([^|]+?) +\| (`[^|]+)\|)( +[\d,]+) \|$/gm;

/** A path is a file, a folder with all that is under it, or `folder/*.extension`. */
function filesAt(path) {
  if (path.includes("*")) {
    const names = readdirSync(dirname(path)).filter((name) => extname(name) === extname(path));
    return names.map((name) => join(dirname(path), name));
  }
  if (statSync(path).isFile()) return [path];
  return readdirSync(path).flatMap((name) => filesAt(join(path, name)));
}

function count(cell) {
  const files = [...cell.matchAll(/`(.+?)`/g)].flatMap(([, path]) => filesAt(join(root, path)));
  const lines = files.flatMap((file) => readFileSync(file, "utf8").split("\n"));
  return lines.filter((line) => line.trim() !== "").length;
}

export const trustedParts = () =>
  [...readFileSync(page, "utf8").matchAll(ROW)].map(([, , part, paths, stated]) => {
    return { part, stated: Number(stated.replaceAll(",", "")), counted: count(paths) };
  });

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const text = readFileSync(page, "utf8").replace(ROW, (_row, start, _part, paths, stated) => {
    const figure = Number(count(paths).toPrecision(2)).toLocaleString("en-US");
    return `${start}${` ${figure}`.padStart(stated.length)} |`;
  });
  writeFileSync(page, text);
}
