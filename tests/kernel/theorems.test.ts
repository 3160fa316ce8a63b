// Theorems and definitions cannot be had but by the rules.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fn, NO_ATOM } from "../../src/core/atoms.js";
import * as b from "../../src/core/build.js";
import { Op } from "../../src/core/ops.js";
import { make, NIL, remake } from "../../src/core/term.js";
import { readRule } from "../../src/kernel/rule.js";
import { RULES } from "../../src/kernel/rules/index.js";
import { Refusal, Thm } from "../../src/kernel/theorem.js";
import { computesClaim, implementsClaim, Theory } from "../../src/kernel/theory.js";
import { Lifter } from "../../src/passes/index.js";
import { liftLocals } from "../../src/passes/locals.js";
import { by, inBody } from "../../src/passes/proof.js";
import { simplifyFunction } from "../../src/passes/simplify/commands.js";
import { effectful, I32, literalOf, OPTIONS, overflow, place, X, Y } from "./support.js";

const f = fn("f", [I32], I32);
const lifted = (writes = 0, name = "f") => fn(name, [I32], I32, { lifted: true, writes });
const sum = b.add(b.local(X), b.ONE);
const successor = literalOf(
  b.guard(overflow, b.fits(I32, sum)),
  b.assign(Y, b.ret(b.wrap(I32, sum))),
);
const recursive = literalOf(b.assign(Y, b.call(f, [b.local(X)])));
const bodyRefines = (concrete, abstract) => make(Op.BodyRefines, NO_ATOM, concrete, abstract);
const constant = b.lambda([X], b.ret(b.ZERO));

const define = (literal, proof, abstract = lifted()) =>
  new Theory([[f, literal]]).define([{ concrete: f, abstract, proof }])[0];
const derived = (literal) =>
  new Lifter(new Theory([[f, literal]]), []).lift([{ fn: f, literal, place, options: OPTIONS }])
    .candidates[0];

test("a theorem cannot be forged", () => {
  const claim = bodyRefines(successor, constant);
  assert.throws(() => new Thm(Symbol(), claim), Refusal);
  const lookAlike = Object.create(Thm.prototype, { claim: { value: claim } });
  assert.throws(() => define(successor, lookAlike), /not a theorem/);
  assert.throws(() => Thm.by(RULES.body_trans, [lookAlike, lookAlike], []), /not a theorem/);
});

test("a real theorem cannot be made to say something else", () => {
  const proof = liftLocals(successor);
  const body = proof.claim.b;
  assert.throws(() => (proof.claim.b = constant), TypeError);
  Object.defineProperty(proof, "claim", { value: bodyRefines(successor, constant) });
  assert.equal(define(successor, proof).body, body);
});

test("a rule that is not in the table, or a changed one, makes no theorem", () => {
  const wishful = readRule("refl", { conclusion: "Refines g a skip" });
  assert.throws(() => Thm.by(wishful, [], [NIL, b.SKIP]), /not in the table/);
  assert.throws(() => RULES.guard_known.sides.pop(), TypeError);
  assert.throws(() => (RULES.refl = wishful), TypeError);
});

test("a look-alike term is refused", () => {
  const fake = { ...b.SKIP };
  assert.throws(() => Thm.by(RULES.refl, [], [NIL, fake]), Refusal);
  assert.throws(() => b.block(overflow, { ...b.SKIP, id: 1e6 }), TypeError);
});

test("an assumed claim defines nothing", () => {
  assert.throws(() => define(successor, Thm.assume(bodyRefines(successor, constant))), /no proof/);
});

test("a pass cannot assume an equation that the user did not give", () => {
  const proof = liftLocals(successor);
  const wrapped = b.wrap(I32, b.add(b.ref(X), b.ONE));
  const wish = make(Op.Equal, NO_ATOM, NIL, wrapped, b.ZERO);
  const change = simplifyFunction(proof.claim.b, {
    outermost: (facts, e) =>
      e === wrapped ? by(RULES.equal_weaken, [Thm.assume(wish)], facts) : undefined,
  });
  const group = [{ concrete: f, abstract: lifted(), proof: by(RULES.body_trans, [proof, change]) }];
  assert.throws(() => new Theory([[f, successor]]).define(group), /none of the rules/);
  assert.deepEqual(new Theory([[f, successor]], [wish]).define(group)[0].restsOn, [wish]);
});

test("a proof about one function does not define another", () => {
  assert.throws(() => define(recursive, liftLocals(successor)), /another program/);
});

test("a recursive function is defined as its derived body", () => {
  const { abstract, proof } = derived(recursive);
  assert.deepEqual([...Thm.hypotheses(proof)], [implementsClaim(f, abstract)]);
  const definition = define(recursive, proof, abstract);
  assert.equal(definition.body, b.lambda([X], b.call(abstract, [b.ref(X)])));
  assert.deepEqual(definition.restsOn, []);
  assert.throws(() => (definition.body = constant), TypeError);
});

test("the hypothesis about a recursive call is not discharged for another body", () => {
  const { abstract, proof } = derived(recursive);
  // The name that the derivation calls already stands for something else.
  const g = fn("g", [I32], I32);
  const theory = new Theory([
    [f, recursive],
    [g, successor],
  ]);
  theory.define([{ concrete: g, abstract, proof: liftLocals(successor) }]);
  assert.throws(() => theory.define([{ concrete: f, abstract, proof }]), /already defined/);
  const other = lifted(0, "other");
  assert.throws(() => theory.define([{ concrete: f, abstract: other, proof }]), /no proof/);
  assert.throws(() => define(recursive, proof, other), /before it is defined/);
});

test("a recursive function cannot pass for a pure one", () => {
  const { abstract, proof } = derived(recursive);
  const hypothesis = Thm.assume(computesClaim(abstract, b.apply(abstract, [])));
  const change = by(RULES.call_pure, [hypothesis], NIL, proof.claim.b.b);
  const pure = by(RULES.body_trans, [proof, inBody(change, proof.claim.b)]);
  assert.throws(() => define(recursive, pure, abstract), /before it is defined/);
});

test("a name cannot hide the effects of its body", () => {
  const noisy = literalOf(b.call(effectful, []), b.assign(Y, b.ret(b.ONE)));
  assert.throws(() => define(noisy, liftLocals(noisy), lifted(0)), /effects/);
  assert.ok(define(noisy, liftLocals(noisy), lifted(7)));
});

test("a pass with a planted bug is caught", () => {
  const { claim } = liftLocals(successor);
  const planted = {
    "drops every guard": {
      entering: (facts, c) => (c.op === Op.Guard ? by(RULES.guard_known, [], facts, c) : undefined),
    },
    "takes each sum for its first operand": {
      innermost: (facts, e) =>
        e.op === Op.Add ? by(RULES.known_value, [], facts, e, e.a) : undefined,
    },
    "proves something about another term": {
      outermost: (facts, e) =>
        e.op === Op.Add ? by(RULES.add_zero, [], facts, remake(e, e.a, b.ZERO)) : undefined,
    },
  };
  for (const [bug, steps] of Object.entries(planted)) {
    assert.throws(() => simplifyFunction(claim.b, steps), Refusal, bug);
  }
});

test("the kernel without its rule table is under 1,500 lines", () => {
  const folder = new URL("../../src/kernel/", import.meta.url);
  const lines = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.startsWith("rules/"))
    .map((name) => readFileSync(new URL(name, folder), "utf8").split("\n").length - 1)
    .reduce((total, count) => total + count);
  assert.ok(lines < 1500, `${lines} lines`);
});
