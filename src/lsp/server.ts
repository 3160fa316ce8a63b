// The language server: docs/editors.md.
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver/node.js";
import { readManifest } from "../driver/installation.js";
import { Analysis } from "./analysis.js";
import { Analyst } from "./analyst.js";

/** Work starts after this long a pause in the typing. */
const PAUSE_MS = 100;

function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined; // It is no file, so its headers and options cannot be found.
  }
}

export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const analyst = new Analyst();
  const analyses = new Map<string, Analysis>();
  /** The documents that wait; work is on the first. */
  let queue: string[] = [];
  let timer: NodeJS.Timeout | undefined;

  function work(): void {
    const document = documents.get(queue[0] ?? "");
    const path = document && pathOf(document.uri);
    if (document === undefined || path === undefined) return;
    const { uri, version } = document;
    const sources = Object.fromEntries(
      documents.all().flatMap((open) => {
        const at = pathOf(open.uri);
        return at === undefined ? [] : [[at, open.getText()]];
      }),
    );
    const analysis = new Analysis(path, document.getText());
    analyses.set(uri, analysis);
    analyst.analyse({ path, sources }, (reply) => {
      analysis.add(reply);
      void connection.sendDiagnostics({ uri, version, diagnostics: analysis.diagnostics() });
      if (reply.stage !== "done") return;
      void connection.sendNotification("cairn/done", { uri, version });
      queue.shift();
      work();
    });
  }

  /** Any file but a `.c` may be a header of all the others. */
  function changed(uri: string): void {
    const stale = uri.endsWith(".c") ? [uri] : [uri, ...documents.keys()];
    for (const one of stale) analyses.delete(one);
    queue = [...new Set([...stale, ...queue])].filter((one) => documents.get(one) && pathOf(one));
    analyst.cancel();
    clearTimeout(timer);
    timer = setTimeout(work, PAUSE_MS);
  }

  connection.onInitialize(() => ({
    serverInfo: { name: "cairn", version: readManifest().version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      definitionProvider: true,
      codeActionProvider: { codeActionKinds: ["quickfix"] },
    },
  }));
  documents.onDidChangeContent(({ document }) => changed(document.uri));
  documents.onDidSave(({ document }) => changed(document.uri));
  documents.onDidClose(({ document: { uri } }) => {
    changed(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onHover(({ textDocument: { uri }, position }) => analyses.get(uri)?.hover(position));
  connection.onDefinition(({ textDocument: { uri }, position }) =>
    analyses.get(uri)?.definition(position),
  );
  connection.onCodeAction(({ textDocument: { uri }, range }) =>
    analyses.get(uri)?.actions(uri, range),
  );
  documents.listen(connection);
  connection.listen();
}
