// Writes the rule table as data for the checker in Coq, with the proof that each entry is valid.
import { arity, Op } from "../core/ops.js";
import { atomOf, NIL, type Term } from "../core/term.js";
import type { Pattern } from "../kernel/pattern.js";
import type { Rule, Side } from "../kernel/rule.js";
import { RULES } from "../kernel/rules/index.js";
import { coqOp, fill, GENERATED, OPERATORS, snakeCase } from "./operators.js";

/** Coq numbers these from 1. */
export const RULE_TABLE: readonly Rule[] = Object.values(RULES);

/** The files of theories/Rules/ that prove the statements. */
const PROOF_FILES =
  "Structure Commands Control Locals Congruence Words Logic Heap Loops Contracts".split(" ");

function constantPattern(term: Term): string {
  if (term === NIL) return "ThisNil";
  const atom = term.op === Op.Int ? `(AConstant ${atomOf(term, "constant").value} 0)` : "ANone";
  const children = [term.a, term.b, term.c, term.d].map(constantPattern);
  return `(ThisNode ${coqOp(term.op)} (ThisAtom ${atom}) ${children.join(" ")})`;
}

function pattern(p: Pattern): string {
  if (p.kind === "meta") return `(AnyTerm ${p.slot + 1})`;
  if (p.kind === "term") return constantPattern(p.term);
  const atom = p.atom < 0 ? "(ThisAtom ANone)" : `(AnyAtom ${p.atom + 1})`;
  return `(ThisNode ${coqOp(p.op)} ${atom} ${p.children.map(pattern).join(" ")})`;
}

function side({ name, args, result }: Side): string {
  const used = ["a", "b", "c", "d"].slice(0, args.length);
  const four = (words: string[], filler: string): string =>
    [0, 1, 2, 3].map((i) => words[i] ?? filler).join(" ");
  const call = `(fun ${four(used, "_")} => ${snakeCase(name)} ${used.join(" ")})`;
  const operands = `${call} ${four(args.map(pattern), "ThisNil")}`;
  return result === undefined ? `Passes ${operands}` : `Gives ${operands} ${pattern(result)}`;
}

function entry(rule: Rule): string {
  const lists = [rule.premises.map(pattern), rule.given.map(pattern), rule.sides.map(side)];
  const parts = [...lists.map((items) => `[${items.join("; ")}]`), `${pattern(rule.conclusion)}.`];
  const lines = parts.map((part) => fill(part, "  "));
  return `Definition ${rule.name}_rule : rule := Build_rule\n${lines.join("\n")}`;
}

export const tableFile = (): string => `(** The rules of src/kernel/rules/, as data.
    ${GENERATED} *)
From Cairn Require Import Sides.All Checker.Rule.

${RULE_TABLE.map(entry).join("\n\n")}

Definition rule_table : list rule :=
${fill(`[${RULE_TABLE.map(({ name }) => `${name}_rule`).join("; ")}].`, "  ", "   ")}
`;

function validity({ name, metas }: Rule): string {
  const values = (["atom", "term"] as const).flatMap((sort) =>
    metas.flatMap((meta, slot) => (meta.sort === sort ? `(${sort}_in m ${slot + 1})` : [])),
  );
  const proof = fill(`fun w k m => ${name}_sound w k ${values.join(" ")}.`, "  ");
  return `Definition ${name}_valid : rule_valid ${name}_rule :=\n${proof}`;
}

export const validFile = (): string => `(** Each entry of the table is valid, by its rule's lemma.
    ${GENERATED} *)
${PROOF_FILES.map((file) => `From Cairn Require Import Rules.${file}.`).join("\n")}
From Cairn Require Import Checker.Rule Checker.Table.

${RULE_TABLE.map(validity).join("\n\n")}

Theorem rule_table_valid : Forall rule_valid rule_table.
Proof.
${RULE_TABLE.map(({ name }) => `  apply (Forall_cons _ ${name}_valid).`).join("\n")}
  apply Forall_nil.
Qed.
`;

export function operatorsFile(): string {
  const pairs = OPERATORS.map((op) => `(${coqOp(op).replace(/[()]/g, "")}, ${arity(op)})`);
  return `(** The operators and their arities, in the order in which certificates number them.
    ${GENERATED} *)
From Cairn Require Import Syntax.

Definition operators : list (op * nat) := [
${pairs.map((pair) => `  ${pair}`).join(";\n")}
]%nat.
`;
}
