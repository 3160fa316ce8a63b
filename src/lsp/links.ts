// Where each function, variable, predicate and logic function of a document is defined.
import { resolve } from "node:path";
import type { Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Annotations, Term } from "../acsl/index.js";
import type { Expression, Program, Variable } from "../c/index.js";
import type { SourceFile, Span } from "../source/index.js";
import type { Link } from "./messages.js";

interface Named {
  readonly name: string;
  readonly span: Span;
}

function targetOf(node: Expression | Term, parameters: readonly Variable[]): Named | undefined {
  switch (node.kind) {
    case "variable":
      return node.variable;
    case "function":
      return node.symbol;
    case "apply":
      return node.callee;
    case "parameter":
      return parameters[node.index];
    default:
      return undefined;
  }
}

/** These lead out of a tree, to what other trees share. */
const SHARED = new Set(["type", "span", "variable", "symbol", "field", "label", "tokens", "names"]);

/** The trees of C and of ACSL have dozens of shapes, and a use looks alike in all of them. */
function* nodesUnder(root: unknown): Generator<Expression | Term> {
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value !== "object" || value === null) continue;
    if ("kind" in value && "span" in value && "type" in value) yield value as Expression | Term;
    for (const [key, part] of value instanceof Map ? value : Object.entries(value)) {
      if (!SHARED.has(key) && key !== "annotations" && key !== "annotation") seen.add(part);
    }
  }
}

export function findLinks(path: string, typed: Program, logic: Annotations | undefined): Link[] {
  const documents = new Map<SourceFile, TextDocument>();
  /** The first whole word `name` in `span`. Within a macro's use there may be none. */
  const rangeOf = (name: string, { source, start, end }: Span): Range | undefined => {
    const words = source.text.slice(start, end).matchAll(/[\p{ID_Continue}$]+/gu);
    for (const { 0: word, index } of words) {
      if (word !== name) continue;
      const document = documents.get(source) ?? TextDocument.create("", "c", 0, source.text);
      documents.set(source, document);
      const at = start + index;
      return { start: document.positionAt(at), end: document.positionAt(at + name.length) };
    }
    return undefined;
  };
  const linksUnder = (root: unknown, parameters: readonly Variable[] = []): Link[] =>
    [...nodesUnder(root)].flatMap((node) => {
      const target = targetOf(node, parameters);
      if (target === undefined || resolve(node.span.source.path) !== path) return [];
      const [from, to] = [rangeOf(target.name, node.span), rangeOf(target.name, target.span)];
      return from && to ? { from, file: resolve(target.span.source.path), to } : [];
    });
  return [
    ...linksUnder([
      typed.functions.map(({ definition }) => definition?.body),
      typed.variables.map(({ initializer }) => initializer),
      [logic?.functions, logic?.properties, logic?.bodies],
    ]),
    ...[...(logic?.contracts.values() ?? [])].flatMap((one) => linksUnder(one, one.parameters)),
  ];
}
