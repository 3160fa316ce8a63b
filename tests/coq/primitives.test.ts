// Each primitive operator gives the same value in src/core/run and in Coq's semantics.
import assert from "node:assert/strict";
import { test } from "node:test";
import { targets } from "../../src/c/index.js";
import { RunFile, valueText } from "../../src/coq/run.js";
import { fn, member, site, symbol, variable } from "../../src/core/atoms.js";
import * as B from "../../src/core/build.js";
import { isPrimitive, Op } from "../../src/core/ops.js";
import { Interpreter } from "../../src/core/run/index.js";
import { forEachSubterm, list } from "../../src/core/term.js";
import * as T from "../../src/core/types.js";
import { Random } from "../generated/random.js";
import { compute, plain } from "./support.js";

const COUNT = Number(process.env.CAIRN_FUZZ ?? 24);
const r = new Random(Number(process.env.CAIRN_SEED ?? 0));

const WORDS = [8, 16, 32, 64].flatMap((bits) => [T.wordType(true, bits), T.wordType(false, bits)]);
const [, U8, I16, , I32, U32, I64] = WORDS;
const BITS = [T.bitfieldType(true, 3, 2), T.bitfieldType(false, 11, 5)];
const RANGES = [...WORDS, ...BITS, T.wordType(false, 1), T.wordType(true, 128), T.pointerType(64)];
const MAYBE = T.maybeType(I32);
const ARRAY = T.arrayType(I16, 3);
const struct = (name, size, align, ...fields) =>
  T.structType(
    name,
    size,
    align,
    fields.map(([offset, type], i) => ({ name: `f${i}`, offset, type })),
  );
const INNER = struct("inner", 12, 4, [0, MAYBE], [4, ARRAY]);
const OUTER = struct("outer", 32, 8, [0, I64], [8, BITS[0]], [8, BITS[1]], [12, INNER], [24, U32]);
const STORED = [...WORDS, ...BITS, T.pointerType(64), MAYBE, ARRAY, INNER, OUTER];
const [TABLE, FIXED] = ["table", "fixed"].map(symbol);
const COUNTER = variable("counter", I32);
const [P, X] = [variable("p", T.pointerType(64)), variable("x", T.INTEGER)];

/** Mostly next to a power of two, where representations change. */
function integer() {
  if (r.chance(0.3)) return BigInt(r.below(20) - 10);
  const power = 1n << BigInt(r.pick([7, 8, 15, 16, 31, 32, 52, 53, 63, 64, 70]));
  const size = r.chance(0.6)
    ? power + BigInt(r.below(3) - 1)
    : (power * BigInt(r.below(997))) / 997n;
  return r.chance(0.4) ? -size : size;
}

const number = () => B.int(integer());
const small = (from, to) => B.int(from + r.below(to - from + 1));
const truth = () => r.pick([B.TRUE, B.FALSE]);

function value(type) {
  if (type.kind === "maybe") return r.chance(0.6) ? B.some(value(type.of)) : B.defaultOf(type);
  if (type.kind === "struct")
    return B.build(
      type,
      type.fields.map((field) => value(field.type)),
    );
  if (type.kind !== "array") return B.int(T.wrapTo(type, integer()));
  if (r.chance(0.3)) return B.fill(type, value(type.of));
  return B.build(
    type,
    r.several(type.length, type.length, () => value(type.of)),
  );
}

/** The two interpreters place objects differently, so every address is near an object's. */
const near = (base) =>
  B.add(base, B.int(r.chance(0.8) ? r.pick([0, 8, 12, 16, 24]) : r.below(44) - 6));
const anObject = () => r.pick([B.addressOf(TABLE), B.addressOf(FIXED), B.ref(P)]);
const inside = (type) => B.add(B.ref(P), small(0, T.sizeOf(OUTER) - T.sizeOf(type)));

/** Gives `e` after some writes to a new object at `p`. */
function afterWrites(e) {
  const writes = r.several(0, 3, () => {
    const type = r.pick(STORED);
    if (r.chance(0.15)) return B.retype(r.pick([I32, I16, U8]), B.ref(P), small(1, 4));
    return r.pick([B.write, B.store])(type, inside(type), value(type));
  });
  return B.scope(OUTER, P, B.sequence([...writes, B.ret(e)]));
}

function reading(read) {
  const type = r.pick(STORED);
  const at = inside(type);
  // What unwritten bytes hold is left open, so a program must ask first.
  return [type, afterWrites(B.ite(B.written(type, at), read(type, at), B.defaultOf(type)))];
}

const giving = (type, make) => () => [type, B.ret(make())];
const ofIntegers = (make) => giving(T.INTEGER, make);
const ofTruths = (make) => giving(T.BOOL, make);
const typed = (types, make) => () => {
  const type = r.pick(types);
  return [type, B.ret(make(type))];
};
const comparing = (compare) => {
  const z = integer();
  return compare(B.int(z), r.chance(0.5) ? B.int(z + BigInt(r.below(3) - 1)) : number());
};
const unsigned = () => r.pick(WORDS.filter((type) => !type.signed));
const aMember = () => member(OUTER, r.below(OUTER.fields.length));

/** Each makes a type, and a command that returns a value of that type. */
const MAKERS = [
  ...[B.add, B.sub, B.mul, B.quot, B.rem, B.bitAnd, B.bitOr, B.bitXor].map((operate) =>
    ofIntegers(() => operate(number(), r.chance(0.1) ? B.ZERO : number())),
  ),
  ...[B.neg, B.bitNot].map((operate) => ofIntegers(() => operate(number()))),
  ...[B.shl, B.shr].map((shift) => ofIntegers(() => shift(number(), small(-3, 70)))),
  ...[B.clz, B.ctz, B.popcount, B.bswap].map((count) =>
    ofIntegers(() => count(unsigned(), number())),
  ),
  ...[B.minOf, B.maxOf].map((limit) => typed(RANGES, limit)),
  typed(RANGES, (type) => B.wrap(type, number())),
  ofTruths(() => B.fits(r.pick(RANGES), number())),
  ...[B.eq, B.ne, B.lt, B.le, B.gt, B.ge].map((compare) => ofTruths(() => comparing(compare))),
  ...[B.and, B.or, B.implies].map((join) => ofTruths(() => join(truth(), B.not(truth())))),
  ofIntegers(() => B.ite(truth(), number(), B.ofBool(truth()))),
  ofIntegers(() => B.ite(B.TRUE, number(), B.shl(B.ONE, B.int(2n ** 60n)))),
  ofIntegers(() => B.letIn(list([B.WILD, B.ref(X)]), list([number(), number()]), B.ref(X))),
  giving(I32, () => B.global(COUNTER)),
  typed(STORED, B.defaultOf),
  () => {
    const chosen = aMember();
    return [chosen.field.type, B.ret(B.field(chosen, value(OUTER)))];
  },
  giving(OUTER, () => {
    const chosen = aMember();
    return B.setField(chosen, value(OUTER), value(chosen.field.type));
  }),
  giving(I16, () => B.index(ARRAY, value(ARRAY), small(-1, 3))),
  giving(ARRAY, () => B.setIndex(ARRAY, value(ARRAY), small(-1, 3), value(I16))),
  ofTruths(() => B.isSome(value(MAYBE))),
  giving(I32, () => B.the(I32, value(MAYBE))),
  ofIntegers(() => B.offset(r.pick(STORED), number(), number())),
  ofIntegers(() => B.memberAt(aMember(), number())),
  ofIntegers(() => B.distance(r.pick(STORED), number(), number())),
  () => [T.BOOL, afterWrites(B.sameObject(near(anObject()), near(anObject())))],
  ofTruths(() => B.hint(site("call", { file: "a.c", line: 1, column: 1 }), truth())),
  giving(I32, () => B.at(B.HERE, B.global(COUNTER))),
  () => {
    const saved = B.ref(variable("saved", T.STATE));
    const write = () => B.write(I32, inside(I32), small(0, 1));
    const later = B.sequence([write(), B.ret(B.unchanged(saved, near(anObject())))]);
    return [T.BOOL, B.scope(OUTER, P, B.sequence([write(), B.bind(saved, B.SAVE, later)]))];
  },
  ...[B.read, B.load].map((read) => () => reading(read)),
  ...[B.written, B.readable, B.writable, B.validRead, B.valid].map((test) => () => [
    T.BOOL,
    afterWrites(test(r.pick(STORED), near(anObject()))),
  ]),
];

const functions = MAKERS.flatMap((make) => r.several(COUNT, COUNT, make)).map(([type, body], i) => {
  return { status: "defined", fn: fn(`f${i}`, [], type), literal: B.lambda([], body) };
});

test("the cases use every primitive that does not quantify or stand for a function", () => {
  const unused = new Set(Object.values(Op).filter((op) => isPrimitive(op)));
  for (const { literal } of functions) forEachSubterm(literal, ({ op }) => unused.delete(op));
  assert.deepEqual([...unused], [Op.Stable, Op.Apply, Op.Consult]);
});

test("each case has the same value in both interpreters", async () => {
  const object = (address, constant) => {
    const initial = [{ offset: 12, type: INNER, value: value(INNER) }];
    return { address, type: OUTER, align: 8, constant, initial };
  };
  const program = {
    pointerBits: 64,
    functions,
    globals: [{ variable: COUNTER, initial: B.int(-7) }],
    objects: [object(TABLE, false), object(FIXED, true)],
  };
  const bodies = new Map(functions.map((f) => [f.fn.name, f.literal]));
  const interpreter = new Interpreter(program, bodies, targets.x86_64);
  const file = new RunFile();
  const image = file.image({ ...program, functions: [] });
  const runs = functions.map(({ literal }) => `value_of ${file.writer.term(literal)}`);
  const prelude = `${file.prelude}
    Definition value_of (f : term) : option ending :=
      option_map (fun found => ending_of (fst found)) (perform_body (world_of ${image})
        (fun _ _ _ _ => None) 0 f VUnit (first_state ${image}) (first_free ${image})).`;
  const [endings] = await compute(prelude, [`[${runs.join(";\n")}]`]);
  const found = endings.slice(1, -1).split(";").map(plain);

  const differences = functions.flatMap(({ fn }, i) => {
    const run = interpreter.call(fn.name, []);
    const wanted =
      run.outcome === "returned"
        ? plain(`Some Returns ${valueText(fn.result, run.value)}`)
        : (run.message ?? run.outcome);
    return wanted === found[i] ? [] : `${runs[i]}: ${wanted}, but in Coq ${found[i]}`;
  });
  assert.deepEqual(differences, []);
});
