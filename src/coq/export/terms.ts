// Terms of the core language as Coq definitions, with a `let` for each name that they use.
import { type Atom, isAtom } from "../../core/atoms.js";
import { arity, Op } from "../../core/ops.js";
import { NIL, size, type Term } from "../../core/term.js";
import { fill } from "../operators.js";
import { Writer } from "../text.js";
import type { Declarations } from "./declarations.js";
import { Scope } from "./scope.js";

/** An expression of this many nodes is written once, however often it occurs. */
const WORTH_SHARING = 10;
const MAX_INDENT = 40;

function spelling(x: Atom): string | undefined {
  switch (x.kind) {
    case "variable":
    case "constant":
      return x.name;
    case "member":
      return `${x.owner.name}_${x.field.name}`;
    case "label":
      return `to_${x.name}`;
    case "site":
      return x.fault;
    case "symbol":
      return `${x.name.slice(0, 32)}_symbol`;
    case "function":
      return x.lifted ? `${x.name}_lifted` : undefined;
    default:
      return undefined;
  }
}

function repeatedIn(roots: readonly Term[]): Set<Term> {
  const seen = new Set<Term>([NIL]);
  const repeated = new Set<Term>();
  const pending = [...roots];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (!seen.has(term)) pending.push(term.a, term.b, term.c, term.d);
    else if (term.op < Op.Bind && size(term) >= WORTH_SHARING) repeated.add(term);
    seen.add(term);
  }
  return repeated;
}

class TermWriter {
  readonly bindings: string[] = [];
  readonly writer: Writer;
  readonly #names = new Map<string | Term, string>();
  readonly #scope: Scope;

  constructor(declarations: Declarations, scope: Scope, roots: readonly Term[]) {
    const repeated = repeatedIn(roots);
    const shared = declarations.writer;
    this.#scope = scope;
    this.writer = new Writer(shared.names, (part) => {
      if ("op" in part) {
        if (!repeated.has(part)) return undefined;
        return this.#bind(part, "shared", () => this.writer.termInFull(part));
      }
      if (!isAtom(part)) return shared.abbreviation(part);
      if (part.kind === "function" && !part.lifted)
        return `(AFunction ${declarations.symbol(part)})`;
      const wanted = spelling(part);
      if (wanted === undefined) return undefined;
      const text = shared.atomInFull(part);
      return this.#bind(text, wanted, () => text);
    });
  }

  #bind(key: string | Term, wanted: string, text: () => string): string {
    let name = this.#names.get(key);
    if (name === undefined) {
      const value = text().slice(1, -1);
      name = this.#scope.nameOf({}, wanted);
      this.#names.set(key, name);
      this.bindings.push(...wrapped(`let ${name} := ${value} in`, 2));
    }
    return name;
  }

  /** Adds the lines of a command: one for each action. `closing` goes after the last. */
  command(c: Term, depth: number, closing: string, lines: string[]): void {
    const { writer } = this;
    const line = (text: string) => lines.push(...wrapped(text, Math.min(depth, MAX_INDENT)));
    for (; c.op === Op.Bind || c.op === Op.Lambda; closing += ")") {
      const head = `(t${Op[c.op]} ${writer.term(c.a)}`;
      if (c.op === Op.Lambda) line(head);
      else if (c.b.op < Op.Bind || c.b.op === Op.Assign) line(`${head} ${writer.term(c.b)}`);
      else {
        line(head);
        this.command(c.b, depth + 2, "", lines);
      }
      c = c.op === Op.Lambda ? c.b : c.c;
    }
    const parts = COMPOUND.get(c.op);
    if (parts === undefined) return void line(writer.term(c) + closing);
    const atom = c.atom.kind === "none" ? [] : [writer.atom(c.atom)];
    const children = [c.a, c.b, c.c, c.d].slice(0, arity(c.op));
    const before = children.slice(0, parts).map((e) => writer.term(e));
    line([`(t${Op[c.op]}`, ...atom, ...before].join(" "));
    children.slice(parts).forEach((child, i, all) => {
      this.command(child, depth + 2, i === all.length - 1 ? `)${closing}` : "", lines);
    });
  }
}

/** How many children of a compound command stand on its first line. */
const COMPOUND = new Map([
  [Op.If, 1],
  [Op.While, 2],
  [Op.Block, 0],
  [Op.Scope, 1],
  [Op.LocalScope, 1],
]);

function wrapped(text: string, depth: number): string[] {
  const margin = " ".repeat(depth);
  if (depth + text.length <= 100) return [margin + text];
  return fill(text.replace(/\){40}/g, "$& "), margin, `${margin}    `).split("\n");
}

function defineWith(
  declarations: Declarations,
  head: string,
  roots: readonly Term[],
  write: (terms: TermWriter, lines: string[]) => void,
): string {
  return Scope.around(declarations.identifiers.has, (scope) => {
    const terms = new TermWriter(declarations, scope, roots);
    const lines: string[] = [];
    write(terms, lines);
    return `${[`Definition ${head} :=`].concat(terms.bindings, lines).join("\n")}.`;
  });
}

export const defineTerm = (declarations: Declarations, name: string, term: Term): string =>
  defineWith(declarations, `${name} : term`, [term], (terms, lines) => {
    terms.command(term, 2, "", lines);
  });

export const defineTerms = (declarations: Declarations, name: string, all: readonly Term[]) =>
  defineWith(declarations, `${name} : list term`, all, ({ writer }, lines) => {
    lines.push(`  [${all.map((term) => writer.term(term)).join(";\n   ")}]`);
  });
