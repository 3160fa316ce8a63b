// Writes the rule table as Coq text, so that the rule that runs is the rule that was proved.
import { ONE, SKIP, ZERO } from "../core/build.js";
import { arity, Op } from "../core/ops.js";
import { NIL, type Term } from "../core/term.js";
import type { Pattern } from "../kernel/pattern.js";
import type { Rule, Side } from "../kernel/rule.js";
import { RULES } from "../kernel/rules/index.js";
import { coqOp, fill, GENERATED, OPERATORS, snakeCase, WITH_ATOM } from "./operators.js";
import { operatorsFile, tableFile, validFile } from "./table.js";

const CONSTANTS = new Map<Term, string>([
  [NIL, "Nil"],
  [SKIP, "tSkip"],
  [ZERO, "tZero"],
  [ONE, "tOne"],
]);

function constantName(term: Term): string {
  const name = CONSTANTS.get(term);
  if (name === undefined) throw new RangeError("a rule holds a constant that has no name in Coq");
  return name;
}

function notations(): string {
  const lines = OPERATORS.map((op) => {
    const children = ["a", "b", "c", "d"].map((name, i) => (i < arity(op) ? name : "Nil"));
    const atom = WITH_ATOM.has(op) ? ["x"] : [];
    const head = [`t${Op[op]}`, ...atom, ...children.slice(0, arity(op))].join(" ");
    return `Notation ${head} := (Node ${coqOp(op)} ${atom[0] ?? "ANone"} ${children.join(" ")}).`;
  });
  return `(** A short name for the nodes of each operator.
    ${GENERATED} *)
From Cairn Require Export Syntax.

${lines.join("\n")}

Notation tSkip := (tReturn Nil).
Notation tZero := (tInt (AConstant 0 0%N)).
Notation tOne := (tInt (AConstant 1 0%N)).
`;
}

/** In a statement, `w` is the world and `k` the callees. */
function metaName(rule: Rule, slot: number): string {
  const name = rule.metas[slot]?.name ?? "";
  return name.replace(/^k(?=\d*$)/, "next").replace(/^w(?=\d*$)/, "word");
}

function patternText(rule: Rule, pattern: Pattern): string {
  if (pattern.kind === "meta") return metaName(rule, pattern.slot);
  if (pattern.kind === "term") return constantName(pattern.term);
  const { op, atom } = pattern;
  const children = pattern.children.map((child) => patternText(rule, child));
  const atoms = atom < 0 ? [] : [metaName(rule, atom)];
  if (WITH_ATOM.has(op) !== atom >= 0) {
    return `(Node ${coqOp(op)} ${atoms[0] ?? "ANone"} ${children.join(" ")})`;
  }
  const words = [`t${Op[op]}`, ...atoms, ...children.slice(0, arity(op))];
  return words.length === 1 ? words.join("") : `(${words.join(" ")})`;
}

/** What `holds` of the claim unfolds to. */
function claimText(rule: Rule, claim: Pattern): string {
  if (claim.kind !== "node") return `holds w k ${patternText(rule, claim)}`;
  const parts = claim.children.slice(0, arity(claim.op)).map((part) => patternText(rule, part));
  const callee = (call: Pattern): string =>
    call.kind === "node" && call.atom >= 0
      ? `(fn_of ${metaName(rule, call.atom)})`
      : `(fn_of (atom_of ${patternText(rule, call)}))`;
  const [a, b] = claim.children;
  switch (claim.op) {
    case Op.Equal:
      return `equal w ${parts.join(" ")}`;
    case Op.Truth:
      return `always_true w ${parts.join(" ")}`;
    case Op.Given:
      return `refines_given w k ${parts.join(" ")}`;
    case Op.Meets:
      return `meets w k ${callee(a)} ${patternText(rule, b)}`;
    case Op.Implements:
      return `implements k ${callee(a)} ${callee(b)}`;
    case Op.Computes:
      return `computes w k ${callee(a)} ${patternText(rule, b)}`;
    default:
      return `${snakeCase(Op[claim.op]).slice(1)} w k ${parts.join(" ")}`;
  }
}

function sideText(rule: Rule, { name, args, result }: Side): string {
  const call = [snakeCase(name), ...args.map((arg) => patternText(rule, arg))].join(" ");
  return `${call} = ${result === undefined ? "true" : `Some ${patternText(rule, result)}`}`;
}

function statement(rule: Rule): string {
  const binders = (["atom", "term"] as const).flatMap((sort) => {
    const names = rule.metas.flatMap((meta, at) => (meta.sort === sort ? metaName(rule, at) : []));
    return names.length === 0 ? [] : `(${names.join(" ")} : ${sort})`;
  });
  const conditions = [
    ...rule.premises.map((premise) => claimText(rule, premise)),
    ...rule.sides.map((side) => sideText(rule, side)),
  ];
  return [
    `Definition ${rule.name}_statement : Prop :=`,
    fill(`forall (w : world) (k : callees) ${binders.join(" ")},`, "  "),
    ...conditions.map((condition) => fill(`${condition} ->`, "    ")),
    fill(`${claimText(rule, rule.conclusion)}.`, "    "),
  ].join("\n");
}

const statements = (): string => `(** What each rule of src/kernel/rules/ claims.
    ${GENERATED} *)
From Cairn Require Export Refinement Notations Sides.All.

${Object.values(RULES).map(statement).join("\n\n")}
`;

const SIDE_FILES =
  "Variables Effects Flow Typing Ranges Decide Substitute Aggregates Contracts".split(" ");

const allSides = (): string => `(** The side conditions that rules may name.
    ${GENERATED} *)
${SIDE_FILES.map((file) => `From Cairn Require Export Sides.${file}.`).join("\n")}
`;

/** The generated files, by their paths under theories/. */
export function generatedTheories(): Map<string, string> {
  return new Map([
    ["Notations.v", notations()],
    ["Sides/All.v", allSides()],
    ["Rules/Statements.v", statements()],
    ["Checker/Operators.v", operatorsFile()],
    ["Checker/Table.v", tableFile()],
    ["Checker/Valid.v", validFile()],
  ]);
}
