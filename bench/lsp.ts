// The time from an edit to the language server's answers, as ratios to a cold `cairn verify`.
// Usage: node --import tsx bench/lsp.ts [FILE]. Without a file, it makes one of 500 lines.
import { spawn, spawnSync } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node.js";

const BIN = fileURLToPath(new URL("../bin/cairn.js", import.meta.url));
const EDITS = 3;

const tenLines = (i: number): string => `/*@ requires 0 <= low <= high <= ${1000 + i};
    ensures low <= \\result <= high; */
int clamp${i}(int x, int low, int high) {
  int width = high - low;
  if (x < low) return low;
  if (x > high) return low + width;
  return x;
}


`;

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const folder = mkdtempSync(join(tmpdir(), "cairn-bench-"));
const file = process.argv[2] ?? join(folder, "input.c");
if (process.argv[2] === undefined) {
  writeFileSync(file, Array.from({ length: 50 }, (_, i) => tenLines(i)).join(""));
}
const text = readFileSync(file, "utf8");
const uri = pathToFileURL(file).href;
const cold = await timed(() => spawnSync(process.execPath, [BIN, "verify", file]));

const server = spawn(process.execPath, [BIN, "lsp"]);
const client = createProtocolConnection(server.stdout, server.stdin);
const events = new EventEmitter();
client.onNotification("textDocument/publishDiagnostics", () => void events.emit("published"));
client.onNotification("cairn/done", () => void events.emit("done"));
client.listen();
await client.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
await client.sendNotification("textDocument/didOpen", {
  textDocument: { uri, languageId: "c", version: 0, text },
});
await once(events, "done");

const first: number[] = [];
const last: number[] = [];
for (let version = 1; version <= EDITS; version++) {
  const [published, done] = [once(events, "published"), once(events, "done")];
  void client.sendNotification("textDocument/didChange", {
    textDocument: { uri, version },
    contentChanges: [{ text: "\n".repeat(version) + text }],
  });
  const [a, b] = await Promise.all([timed(() => published), timed(() => done)]);
  first.push(a);
  last.push(b);
}
client.dispose();
server.kill();
rmSync(folder, { recursive: true });

const ratio = (times: number[]): string =>
  (times.sort((a, b) => a - b)[EDITS >> 1] / cold).toFixed(2);
console.log(`cold verify: ${cold.toFixed(0)} ms`);
console.log(`median of ${EDITS} edits: diagnostics ${ratio(first)}, all verdicts ${ratio(last)}`);
