// The interpreter on terms that the translation from C does not make, and its options.
import assert from "node:assert/strict";
import { test } from "node:test";
import { targets } from "../../src/c/target.js";
import { fn, label, site, variable } from "../../src/core/atoms.js";
import * as t from "../../src/core/build.js";
import { describeOutcome, Interpreter, runDifference } from "../../src/core/run/index.js";
import { list, NIL } from "../../src/core/term.js";
import { floatType, maybeType, pointerType, STATE, UNIT, wordType } from "../../src/core/types.js";

const [I32, PTR] = [wordType(true, 32), pointerType(64)];
const [a, b, g] = ["a", "b", "g"].map((name) => variable(name, I32));
const p = variable("p", PTR);
const [A, B, P] = [a, b, p].map(t.ref);
const check = (condition) => t.guard(site("bad", { file: "a.c", line: 3, column: 1 }), condition);
const program = {
  pointerBits: 64,
  functions: [],
  globals: [{ variable: g, initial: t.int(5) }],
  objects: [],
  assumptions: [],
};

function run(body, options = {}, argument = 10n) {
  const interpreter = new Interpreter(
    program,
    new Map([["f", t.lambda([a], body)]]),
    targets.x86_64,
  );
  return interpreter.call("f", [argument], options);
}
const ending = (...args) => describeOutcome(run(...args));

test("a loop carries a tuple, and a throw leaves it", () => {
  const out = label("out");
  const round = t.ifThen(
    t.gt(B, t.int(20)),
    t.throwTo(out, list([A, B])),
    t.ret(list([t.sub(A, t.ONE), t.add(A, B)])),
  );
  const loop = t.loop(list([A, B]), t.gt(A, t.ZERO), round, list([A, t.ZERO]));
  assert.equal(ending(t.block(out, t.block(label("other"), loop))), "returned {7, 27}");
  assert.equal(ending(t.block(out, loop), {}, 3n), "returned {0, 6}");
  assert.match(ending(loop), /ill-formed: a throw leaves f/);
});

test("an inner binding hides an outer one only in its scope", () => {
  const inner = t.bind(A, t.ret(t.ONE), t.ret(t.letIn(A, t.add(A, A), A)));
  assert.equal(ending(t.bind(B, inner, t.ret(list([A, B])))), "returned {10, 2}");
});

test("a parameter is both a variable and a local", () => {
  const body = t.sequence([
    t.assign(a, t.ret(t.add(t.local(a), t.ONE))),
    t.ret(list([A, t.local(a)])),
  ]);
  assert.equal(ending(body), "returned {10, 11}");
});

test("a value that does not fit its variable is a fault in Cairn", () => {
  assert.match(ending(t.bind(B, t.ret(t.int(2 ** 31)), t.SKIP)), /2147483648 does not fit 'b'/);
  assert.match(ending(t.bind(NIL, t.ret(A), t.SKIP)), /does not fit the empty pattern/);
  assert.match(ending(t.assign(variable("m", maybeType(I32)), t.ret(A))), /does not fit 'm'/);
  assert.match(ending(t.ret(t.eq(t.TRUE, t.FALSE))), /does not fit an integer operand/);
});

test("a saved state keeps globals and memory", () => {
  const saved = t.ref(variable("old", STATE));
  const both = list([t.global(g), t.load(I32, P)]);
  const change = t.sequence([
    t.setGlobal(g, A),
    t.store(I32, P, A),
    t.ret(list([t.at(saved, both), both])),
  ]);
  const body = t.scope(I32, p, t.sequence([t.store(I32, P, t.ONE), t.bind(saved, t.SAVE, change)]));
  assert.equal(ending(body), "returned {{5, 1}, {10, 10}}");
});

test("an object ends with its scope", () => {
  const body = t.bind(P, t.scope(I32, p, t.ret(P)), check(t.valid(I32, P)));
  assert.equal(ending(body), "undefined (bad) at a.c:3:1");
  assert.equal(run(body).hint, undefined);
});

test("memory of another type gets a hint, and retyping mends it", () => {
  const use = check(t.valid(floatType(32), P));
  assert.match(run(t.scope(I32, p, use)).hint, /__cairn_retype.*--no-heap-abs/);
  const retyped = t.sequence([t.retype(floatType(32), P, t.ONE), use]);
  assert.equal(ending(t.scope(I32, p, retyped)), "returned");
});

test("runs are bounded", () => {
  const endless = t.loop(NIL, t.TRUE, t.SKIP, NIL);
  const recursive = t.call(fn("f", [I32], I32, { lifted: true }), [A]);
  assert.equal(ending(endless, { steps: 100 }), "reached the limit on steps");
  assert.equal(ending(recursive, { depth: 10 }), "reached the limit on depth");
  assert.equal(ending(recursive, { depth: Infinity }), "reached the limit on depth");
});

test("an unknown function is named, unless a handler answers", () => {
  const body = t.call(fn("sensor", [I32], I32), [A]);
  assert.equal(run(body).name, "sensor");
  assert.equal(ending(body, { opaque: (_, [x]) => x + 1n }), "returned 11");
});

test("memory can be supplied on demand", () => {
  const at = t.int(0x5000_0000);
  const body = t.sequence([check(t.valid(I32, at)), t.ret(t.load(I32, at))]);
  const supply = (memory, address, type) => {
    memory.place(address, type);
    memory.store(type, address, 42);
  };
  assert.equal(ending(body, { supply }), "returned 42");
});

test("runs are compared by their final state too", () => {
  const set = (value) => run(t.setGlobal(g, value));
  assert.equal(runDifference(program, set(A), set(t.int(10))), undefined);
  assert.equal(runDifference(program, set(A), set(t.ONE)), "'g' differs");
});

test("a fault in the library is placed at its call's mark, or else described", () => {
  const free = t.call(fn("free", [PTR], UNIT), [t.NULL]);
  const wild = t.call(free.atom, [t.int(64)]);
  const fault = (...commands) => {
    const literal = t.lambda([], t.sequence(commands));
    const place = { file: "a.c", line: 1, column: 1 };
    const f = { status: "defined", fn: fn("f", [], UNIT), sourceName: "f", place, literal };
    const bodies = new Map([["f", literal]]);
    return new Interpreter({ ...program, functions: [f] }, bodies, targets.x86_64).call("f", []);
  };
  assert.equal(fault(free, check(t.TRUE), wild).place.line, 3);
  const unmarked = fault(check(t.TRUE), free, wild);
  assert.equal(unmarked.place.line, 1);
  assert.match(unmarked.hint, /^free, at call 2 of 2 in 'f', is given/);
});
