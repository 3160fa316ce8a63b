// Coq must accept every step that the kernel accepts, so the twin side conditions must agree.
import assert from "node:assert/strict";
import { test } from "node:test";
import { snakeCase } from "../../src/coq/operators.js";
import { RunFile } from "../../src/coq/run.js";
import { fn, variable } from "../../src/core/atoms.js";
import * as B from "../../src/core/build.js";
import { Op } from "../../src/core/ops.js";
import { forEachSubterm, list } from "../../src/core/term.js";
import { INTEGER, STATE, UNIT } from "../../src/core/types.js";
import { established } from "../../src/kernel/sides/effects.js";
import { SIDES } from "../../src/kernel/sides/index.js";
import { compute } from "./support.js";
import { Terms } from "./terms.js";

const COUNT = Number(process.env.CAIRN_FUZZ ?? 150);

const facts = (r) => r.several(0, 4, () => r.condition(r.below(2)));
const anyTerm = (r) => (r.chance(0.6) ? r.command(2) : r.expression(2));

function outlasting(r, learn) {
  const [before, command] = [facts(r), r.command(r.below(2))];
  const pattern = command.op === Op.While && r.chance(0.7) ? command.a : r.pattern();
  const kept = before.filter(() => r.chance(0.6));
  const learned = learn && (established(pattern, command) ?? (r.chance(0.1) && r.condition(0)));
  if (r.chance(0.1)) kept.reverse();
  return [list(before), list(learned ? [learned, ...kept] : kept), pattern, command];
}

/** A question whose operands are often those of the facts. */
function question(r) {
  const known = facts(r);
  const asked = r.condition(r.below(3));
  const about = (e) => r.several(1, 2, () => r.conditionOn(e));
  const parts = [];
  forEachSubterm(asked, (part) => SIDES.isInt(part) && parts.push(part));
  const near = parts.length === 0 ? [] : r.several(1, 3, () => about(r.pick(parts))).flat();
  return [list([...near, ...known]), asked];
}

function withLocals(r, make) {
  r.locals = true;
  const term = make();
  r.locals = false;
  return [term];
}

const ofType = (type) => B.ref(variable("x5", type));
const someVariable = (r) => r.pick([r.variable(), ofType(INTEGER), ofType(INTEGER), ofType(STATE)]);

function standing(r) {
  const body = r.command(r.below(3));
  const used = [];
  forEachSubterm(body, (part) => part.op === Op.Var && r.chance(0.9) && used.push(part));
  return [list(used), body];
}

const ARGUMENTS = {
  covers: (r) => [B.choose(fn("any", [], UNIT, { writes: r.below(8) })), r.command(2)],
  receives: (r) => [someVariable(r), r.pick([B.SAVE, B.ret(r.expression(1)), r.action()])],
  standsAlone: standing,
  quantified: (r) => [list(r.several(0, 2, () => someVariable(r))), r.condition(1)],
  fresh: (r) => [r.pattern(), anyTerm(r)],
  spares: (r) => [r.command(3), anyTerm(r)],
  isTuple: (r) => [r.pattern()],
  survives: (r) => outlasting(r, false),
  follows: (r) => outlasting(r, true),
  neverThrows: (r) => [r.exit(), r.command(3)],
  neverReturns: (r) => [r.command(3)],
  isStatement: (r) => [r.command(r.below(2))],
  isInt: (r) => [r.expression(1)],
  isBool: (r) => [r.expression(1)],
  decides: question,
  inhabits: (r) => [list(facts(r)), r.integer(r.below(3)), r.variable()],
  substitute: (r) => [r.variable(), r.integer(r.below(2)), anyTerm(r)],
  unlocal: (r) => withLocals(r, () => r.expression(2)),
  unlocalAction: (r) => withLocals(r, () => r.action()),
  thrownWith: (r) => [list(r.several(0, 3, () => r.exit())), r.exit()],
  foldAggregate: (r) => [r.aggregate()],
};

const PRELUDE = `From Cairn Require Import Lemmas.Equality Sides.All.
Definition gives (found wanted : option term) : bool :=
  match found, wanted with Some s, Some t => term_eqb s t | None, None => true | _, _ => false end.
`;

for (const [name, side] of Object.entries(SIDES)) {
  test(`${name} agrees with its twin`, async () => {
    const random = new Terms(Number(process.env.CAIRN_SEED ?? 0));
    const file = new RunFile();
    const text = (term) => file.writer.term(term);
    const count = name === "decides" ? 4 * COUNT : COUNT;
    const cases = Array.from({ length: count }, () => ARGUMENTS[name](random));
    const answers = cases.map((args) => side(...args));
    assert.ok(answers.some(Boolean) && !answers.every(Boolean), "both answers are tried");

    const comparisons = cases.map((args, i) => {
      const call = `(${snakeCase(name)} ${args.map(text).join(" ")})`;
      if (typeof answers[i] === "boolean") return `eqb ${call} ${answers[i]}`;
      return `gives ${call} ${answers[i] ? `(Some ${text(answers[i])})` : "None"}`;
    });
    const [agreement] = await compute(file.prelude + PRELUDE, [`[${comparisons.join(";\n")}]`]);
    const verdicts = agreement.match(/true|false/g);
    assert.equal(verdicts.length, count);
    assert.deepEqual(
      comparisons.filter((_, i) => verdicts[i] !== "true"),
      [],
    );
  });
}
