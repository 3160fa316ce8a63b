// Bundles the command line into dist/. Node starts much faster from one file than from hundreds,
// and whatever is behind a dynamic import() becomes a chunk that only its users pay for.
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: { main: "src/cli/main.ts" },
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Z3 finds its WebAssembly beside its own script.
  external: ["z3-solver"],
  // Bundled CommonJS packages still require Node's own modules.
  banner: {
    js: [
      'import { createRequire as createBundleRequire } from "node:module";',
      "const require = createBundleRequire(import.meta.url);",
    ].join("\n"),
  },
  write: false,
  logLevel: "warning",
}).catch(() => process.exit(1)); // esbuild has printed the errors.

// A failed or interrupted build leaves the last good one usable.
mkdirSync(dist, { recursive: true });
for (const { path, contents } of outputFiles) {
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, contents);
  renameSync(draft, path);
}
const current = new Set(outputFiles.map(({ path }) => path));
for (const name of readdirSync(dist)) {
  if (name.endsWith(".js") && !current.has(join(dist, name))) rmSync(join(dist, name));
}
