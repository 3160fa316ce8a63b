// Writes into dist/types the declarations that src/index.ts reaches, and no others.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const outDir = join(root, "dist/types");
const entry = join(root, "src/index.ts");

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const program = ts.createProgram([entry], {
  ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
  ...{ noEmit: false, declaration: true, emitDeclarationOnly: true },
  ...{ outDir, rootDir: join(root, "src") },
  stripInternal: true,
  noCheck: true, // `npm run typecheck` does that.
});

rmSync(outDir, { recursive: true, force: true });
const reached = new Set([entry]);
for (const source of reached) {
  const { emitSkipped } = program.emit(program.getSourceFile(source), (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith("."))
        reached.add(join(dirname(source), fileName.replace(/js$/, "ts")));
    }
  });
  if (emitSkipped) throw new Error(`there are no declarations for ${source}`);
}
