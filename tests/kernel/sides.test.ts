// Each side condition lets a sound step through, and refuses the nearest unsound one.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fn, member, NO_ATOM, variable } from "../../src/core/atoms.js";
import * as b from "../../src/core/build.js";
import { Op } from "../../src/core/ops.js";
import { list, make, NIL } from "../../src/core/term.js";
import { BOOL, INTEGER, maybeType, STATE, structType, UNIT } from "../../src/core/types.js";
import { RULES } from "../../src/kernel/rules/index.js";
import { SIDES } from "../../src/kernel/sides/index.js";
import { Thm } from "../../src/kernel/theorem.js";
import { effectful, I32, out, overflow, p, U32, U8, x, X, y, Y } from "./support.js";

/** The theorem, or the name of what the kernel objects to. */
const step = (name, premises, ...parts) =>
  Thm.attempt(
    RULES[name],
    premises,
    RULES[name].positions.map((position) => parts[position] ?? NIL),
  );
const rewrite = (name, term, ...facts) => step(name, [], list(facts), term);
const refl = (command, ...facts) => rewrite("refl", command, ...facts);

const positive = b.gt(x, b.ZERO);
const cell = b.load(U32, p);
const store = b.store(U32, p, b.ONE);
const check = b.guard(overflow, positive);
const setX = b.assign(X, b.ret(b.ONE));
const pair = structType("pair", 4, 4, [{ name: "first", offset: 0, type: I32 }]);
const first = member(pair, 0);
const flag = b.ref(variable("flag", BOOL));

/** `first; skip`, where `fact` is known before and claimed after. */
const keeping = (fact, pattern, command) =>
  step("bind", [refl(command, fact), refl(b.SKIP, fact)], NIL, b.bind(pattern, command, b.SKIP));

const loopKeeping = (fact, body) => {
  const same = (e) => rewrite("equal_refl", e, fact);
  const premises = [same(NIL), same(flag), refl(body, flag, fact)];
  return step("loop", premises, NIL, b.loop(NIL, flag, body, NIL));
};

const inline = (value, rest) => rewrite("bind_inline", b.bind(x, b.ret(value), rest));
const lifted = (command) => step("lifts_assign", [], command);
const readsX = lifted(b.assign(Y, b.ret(b.local(X))));
const userRule = Thm.assume(make(Op.Equal, NO_ATOM, NIL, x, b.wrap(I32, x)));
const instance = (value) => step("instantiate", [userRule], NIL, NIL, NIL, NIL, x, value);
const throwOut = (...exits) => step("lifts_throw", [], b.throwTo(out), NIL, NIL, list(exits));
const liftedIf = (test) =>
  step("lifts_if", [readsX, readsX], b.ifThen(test, readsX.claim.a, readsX.claim.a));

// The side condition, what the test is about, a step that holds, and one that does not.
const n = b.ref(variable("n", INTEGER));
const saving = (name) => step("save_insert", [], NIL, b.SKIP, b.bind(name, b.SAVE, b.SKIP));
const truth = Thm.assume(make(Op.Truth, NO_ATOM, positive));
const forAll = (name) => step("truth_all", [truth], NIL, NIL, NIL, NIL, list([name]));

function unfolding(body) {
  const call = b.call(effectful, []);
  const meets = Thm.assume(make(Op.Meets, NO_ATOM, call, b.lambda([], body)));
  return step("call_meets", [meets], NIL, call);
}

/** Cuts a loop around `body` at the invariant true, and lets the rounds before have `writes`. */
function cutting(body, writes) {
  const checked = (rest) => b.bind(NIL, b.guard(overflow, b.TRUE), rest);
  const round = b.ifThen(flag, b.bind(NIL, body, checked(b.assume(b.FALSE))), b.SKIP);
  const choice = b.choose(fn("any", [], UNIT, { writes }), b.TRUE);
  const cut = checked(b.bind(NIL, choice, b.bind(NIL, b.assume(b.TRUE), round)));
  return step("loop_cut_partial", [], NIL, b.loop(NIL, flag, body, NIL), b.bind(NIL, b.SKIP, cut));
}

const CASES = [
  [
    "decides",
    "a dropped guard",
    rewrite("guard_known", check, b.gt(x, b.ONE)),
    rewrite("guard_known", check, b.ge(x, b.ZERO)),
  ],
  [
    "decides",
    "a wrap that is not idle",
    rewrite("wrap_idle", b.wrap(I32, b.add(x, b.ONE)), b.lt(x, y)),
    rewrite("wrap_idle", b.wrap(I32, b.add(x, b.ONE)), b.le(x, y)),
  ],
  [
    "decides",
    "typed memory from mere bytes",
    rewrite("guard_known", b.guard(overflow, b.writable(U32, p)), b.valid(U32, p)),
    rewrite("guard_known", b.guard(overflow, b.valid(U32, p)), b.writable(U32, p)),
  ],
  [
    "decides",
    "a narrower wrap inside a wider one",
    rewrite("wrap_wrap", b.wrap(U8, b.wrap(U32, x))),
    rewrite("wrap_wrap", b.wrap(U32, b.wrap(U8, x))),
  ],
  [
    "substitute",
    "a captured variable",
    inline(b.ONE, b.bind(y, b.ret(b.ZERO), b.ret(x))),
    inline(y, b.bind(y, b.ret(b.ZERO), b.ret(x))),
  ],
  [
    "substitute",
    "a variable captured by a loop",
    inline(y, b.loop(y, flag, b.ret(y), x)),
    inline(y, b.loop(y, flag, b.ret(x), y)),
  ],
  [
    "substitute",
    "a read moved past a write",
    inline(cell, b.bind(NIL, check, b.ret(x))),
    inline(cell, b.bind(NIL, store, b.ret(x))),
  ],
  [
    "fresh",
    "a binding that is used",
    rewrite("bind_unused", b.bind(x, b.ret(b.ONE), b.ret(y))),
    rewrite("bind_unused", b.bind(x, b.ret(b.ONE), b.ret(x))),
  ],
  [
    "fresh",
    "an inner binding that would escape",
    rewrite("bind_assoc", b.bind(NIL, b.bind(x, b.ret(y), check), b.ret(y))),
    rewrite("bind_assoc", b.bind(NIL, b.bind(x, b.ret(y), check), b.ret(x))),
  ],
  [
    "isTuple",
    "a pattern that binds a variable twice",
    rewrite("bind_return", b.bind(list([x, y]), store, b.ret(list([x, y])))),
    rewrite("bind_return", b.bind(list([x, x]), store, b.ret(list([x, x])))),
  ],
  [
    "follows",
    "a fact about a variable that is bound anew",
    keeping(positive, y, b.ret(b.ONE)),
    keeping(positive, x, b.ret(b.ONE)),
  ],
  [
    "follows",
    "validity across a call",
    keeping(b.valid(U32, p), NIL, store),
    keeping(b.valid(U32, p), NIL, b.call(effectful, [])),
  ],
  [
    "follows",
    "a written mark across a copy of unwritten bytes",
    keeping(b.written(U32, p), NIL, store),
    keeping(b.written(U32, p), NIL, b.store(maybeType(U8), p, b.defaultOf(maybeType(U8)))),
  ],
  [
    "survives",
    "a fact that the loop's body undoes",
    loopKeeping(b.eq(cell, b.ZERO), check),
    loopKeeping(b.eq(cell, b.ZERO), store),
  ],
  [
    "neverReturns",
    "code that is not dead",
    rewrite("dead_code", b.bind(NIL, b.throwTo(out), check)),
    rewrite("dead_code", b.bind(NIL, b.block(out, b.throwTo(out)), check)),
  ],
  [
    "neverThrows",
    "a handler that is needed",
    rewrite("block_unused", b.block(out, check)),
    rewrite("block_unused", b.block(out, b.ifThen(flag, b.throwTo(out), check))),
  ],
  [
    "isInt",
    "arithmetic on a truth value",
    rewrite("add_zero", b.add(x, b.ZERO)),
    rewrite("add_zero", b.add(flag, b.ZERO)),
  ],
  [
    "isBool",
    "logic on an integer",
    rewrite("not_not", b.not(b.not(flag))),
    rewrite("not_not", b.not(b.not(x))),
  ],
  ["inhabits", "a rule used outside its type", instance(y), instance(b.add(y, b.ONE))],
  [
    "foldAggregate",
    "a selection from an unknown struct",
    rewrite("fold_aggregate", b.field(first, b.build(pair, [x]))),
    rewrite("fold_aggregate", b.field(first, b.ref(variable("s", pair)))),
  ],
  [
    "spares",
    "an assignment taken for dead",
    step("lifts_bind", [lifted(setX), readsX]),
    step("lifts_bind", [step("lifts_dead", [], setX), readsX]),
  ],
  [
    "isStatement",
    "a result that is thrown away unseen",
    step("lifts_statement", [], b.call(effectful, [])),
    step("lifts_statement", [], b.call(fn("valued", [], I32), [])),
  ],
  [
    "unlocalAction",
    "a variable mistaken for a local",
    lifted(b.assign(Y, b.ret(b.local(X)))),
    lifted(b.assign(Y, b.ret(x))),
  ],
  [
    "unlocal",
    "a local captured by a quantifier",
    liftedIf(b.forall(Y, b.lt(y, b.local(X)))),
    liftedIf(b.forall(X, b.lt(x, b.local(X)))),
  ],
  ["thrownWith", "a throw with no handler", throwOut(b.throwTo(out, x)), throwOut()],
  ["covers", "a loop whose stores are not forgotten", cutting(store, 2), cutting(store, 1)],
  ["covers", "a loop that assigns a local", cutting(check, 0), cutting(setX, 7)],
  [
    "receives",
    "a binding that would stop every run",
    saving(b.ref(variable("s", STATE))),
    saving(x),
  ],
  [
    "standsAlone",
    "a body that would see its caller's variable",
    unfolding(b.SKIP),
    unfolding(check),
  ],
  [
    "standsAlone",
    "a body that would throw into its caller",
    unfolding(b.SKIP),
    unfolding(b.throwTo(out)),
  ],
  [
    "standsAlone",
    "a body that would assign its caller's local",
    unfolding(b.SKIP),
    unfolding(setX),
  ],
  ["quantified", "all integers for a variable of a narrower type", forAll(n), forAll(x)],
];

for (const [side, title, sound, unsound] of CASES) {
  test(`${side} refuses ${title}`, () => {
    assert.ok(sound instanceof Thm, `the sound step fails on ${sound}`);
    assert.equal(unsound, side);
  });
}

test("every side condition is broken by some case", () => {
  const broken = new Set(CASES.map(([side]) => side));
  assert.deepEqual(
    Object.keys(SIDES).filter((side) => !broken.has(side)),
    [],
  );
});
