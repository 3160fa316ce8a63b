// Users' abstraction rules: from C text to a tested equation between terms.
import { resolve } from "node:path";
import * as z from "zod/mini";
import { readProgram, type TargetName, targets } from "../c/index.js";
import { NO_ATOM, type Place, type Variable, variable } from "../core/atoms.js";
import { FALSE, ne, ref, TRUE, ZERO } from "../core/build.js";
import { Op } from "../core/ops.js";
import { atomOf, forEachSubterm, items, make, NIL, remake, type Term } from "../core/term.js";
import { translate } from "../literal/index.js";
import type { UserRule } from "../passes/options.js";
import { Diagnostics, locate } from "../source/index.js";
import { readJson, spanOf, VERSION_1 } from "./json-file.js";
import type { Log } from "./messages.js";
import { isDefined } from "./project.js";
import { findCounterexample } from "./rule-test.js";

const MAX_VARIABLES = 16;

// The patterns keep each piece from reaching out of its place in the function that it is put in.
const expression = z
  .string()
  .check(
    z.maxLength(2000),
    z.regex(/^(?!.*\/[/*])[\w\s()+\-*/%<>=!~&|^?:]+$/s, "expected a C expression on integers"),
  );

export const ruleSchema = z.strictObject({
  name: z.string().check(z.minLength(1)),
  variables: z.record(
    z.string().check(z.regex(/^[A-Za-z_]\w*$/)),
    z.string().check(z.regex(/^[\w ]+$/, "expected an integer type of C")),
  ),
  from: expression,
  to: expression,
});

const fileSchema = z.strictObject({ version: VERSION_1, rules: z.array(ruleSchema) });

export type RuleText = z.infer<typeof ruleSchema>;

export interface CompiledRule extends UserRule {
  readonly text: RuleText;
  readonly place: Place;
}

export interface RuleError {
  readonly cause: string;
  readonly remedy: string;
}

/** The hypothesis that stands for the rule in a theorem. `check` must not load the passes' copy. */
export const claimOf = ({ from, to }: UserRule): Term => make(Op.Equal, NO_ATOM, NIL, from, to);

export function readRuleFiles(paths: readonly string[], target: TargetName, log: Log) {
  const keys = [...Object.keys(fileSchema.shape), ...Object.keys(ruleSchema.shape)];
  const rules: CompiledRule[] = [];
  for (const path of new Map(paths.map((path) => [resolve(path), path])).values()) {
    const { value, source } = readJson(path, fileSchema, keys, log);
    const trail: string[] = [];
    for (const text of value.rules) {
      trail.push("name", text.name);
      const span = spanOf(source, trail);
      const rule = rules.some(({ name }) => name === text.name)
        ? { cause: `there is already a rule '${text.name}'`, remedy: "give it another name" }
        : compileRule(text, locate(span), target);
      if ("cause" in rule) log.input.error("bad-rule", span, rule.cause, rule.remedy);
      else rules.push(rule);
    }
  }
  return rules;
}

class Unusable extends Error {}

export function compileRule(
  text: RuleText,
  place: Place,
  target: TargetName,
): CompiledRule | RuleError {
  const { name } = text;
  try {
    const { variables, from, to } = equationOf(text, target);
    const counterexample = findCounterexample(variables, from, to);
    if (counterexample === undefined) return { name, text, place, ...asConditions(from, to) };
    const remedy = "a rule must hold for all values; 'to' is computed on ideal integers";
    return { cause: `the rule '${name}' is false: ${counterexample}`, remedy };
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    return { cause: `in the rule '${name}', ${error.message}`, remedy: "see docs/commands.md" };
  }
}

function equationOf(text: RuleText, target: TargetName) {
  const declared = Object.entries(text.variables);
  if (declared.length > MAX_VARIABLES) {
    throw new Unusable(`there are more than ${MAX_VARIABLES} variables`);
  }
  const left = translateExpression("from", text.from, declared, target);
  // With wide signed variables, C converts no negative constant to an unsigned type.
  const wide = declared.map(([name]): [string, string] => [name, "long long"]);
  const right = translateExpression("to", text.to, wide, target);

  const variables = new Map<string, Variable>();
  for (const [i, [name]] of declared.entries()) {
    const type = left.parameters[i]?.type;
    if (type?.kind !== "word") throw new Unusable(`'${name}' is not an integer`);
    // No C name has a question mark, so no substitution can capture this one.
    variables.set(name, variable(`?${name}`, type));
  }
  const bound = [...variables.values()];
  const from = close(left.value, left.parameters, bound, false);
  const to = close(right.value, right.parameters, bound, true);

  const matched = new Set<Term>();
  forEachSubterm(from, (term) => matched.add(term));
  for (const [name, x] of variables) {
    if (!matched.has(ref(x))) throw new Unusable(`'from' does not use '${name}'`);
  }
  if (from.op === Op.Var) throw new Unusable("'from' is a bare variable, which matches everything");
  return { variables, from, to };
}

const HEADERS = ["limits.h", "stdbool.h", "stddef.h", "stdint.h"];
const RESULT = "__result";

/** The term that the front end gives the expression, without its guards. */
function translateExpression(
  side: string,
  text: string,
  variables: readonly (readonly [name: string, type: string])[],
  target: TargetName,
): { parameters: Variable[]; value: Term } {
  const parameters = variables.map(([name, type]) => `${type} ${name}`).join(", ");
  const source = [
    ...HEADERS.map((header) => `#include <${header}>`),
    `void __rule(${parameters || "void"}) { __typeof__((${text})) ${RESULT} = (${text}); }`,
  ].join("\n");
  const path = "<rule>";
  const readFile = (wanted: string) => (wanted === path ? source : undefined);
  const diagnostics = new Diagnostics();
  const typed = readProgram([{ path, options: { readFile } }], targets[target], diagnostics);
  const f = typed && translate(typed, diagnostics).functions.find(({ fn }) => fn.name === "__rule");
  const error = diagnostics.all.find(({ severity }) => severity === "error");
  if (error) throw new Unusable(`'${side}' is wrong: ${error.cause}`);

  const assignments: Term[] = [];
  let isPlain = true;
  if (f !== undefined && isDefined(f)) {
    forEachSubterm(f.literal, (term) => {
      const { op, a } = term;
      if (op === Op.Assign && a.a.op !== Op.Default) assignments.push(term);
      if (op === Op.Call || op === Op.Apply || op === Op.Read) isPlain = false;
    });
    const values = assignments.filter((term) => !atomOf(term, "variable").temporary);
    const [only] = values;
    if (isPlain && values.length === 1 && only?.a.op === Op.Return) {
      return { parameters: items(f.literal.a).map((x) => atomOf(x, "variable")), value: only.a.a };
    }
  }
  throw new Unusable(`'${side}' is not a plain expression on its variables`);
}

/** Puts the rule's variables for the parameters; with `ideal`, nothing wraps. */
function close(
  term: Term,
  parameters: readonly Variable[],
  variables: readonly Variable[],
  ideal: boolean,
): Term {
  const walk = (part: Term): Term => {
    if (part === NIL) return NIL;
    if (ideal && part.op === Op.Wrap) return walk(part.a);
    if (part.op !== Op.Local) {
      return remake(part, walk(part.a), walk(part.b), walk(part.c), walk(part.d));
    }
    const x = variables[parameters.indexOf(atomOf(part, "variable"))];
    if (x === undefined) throw new Unusable("an expression needs a statement to compute it");
    return ref(x);
  };
  return walk(term);
}

/** A comparison is 0 or 1 in C, but where a program tests one, the term is the bare condition. */
function asConditions(from: Term, to: Term): { from: Term; to: Term } {
  if (from.op !== Op.OfBool) return { from, to };
  if (to.op === Op.OfBool) return { from: from.a, to: to.a };
  if (to.op !== Op.Int) return { from: from.a, to: ne(to, ZERO) };
  return { from: from.a, to: atomOf(to, "constant").value === 0n ? FALSE : TRUE };
}
