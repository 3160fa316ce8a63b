// The interpreter's quick representations, against plain models of Values.v and Memory.v.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { codecOf } from "../../src/core/run/codec.js";
import { fromData, toData } from "../../src/core/run/data.js";
import * as z from "../../src/core/run/integers.js";
import { Memory } from "../../src/core/run/memory.js";
import { Aggregate } from "../../src/core/run/values.js";
import { Layout } from "../../src/core/run/views.js";
import * as types from "../../src/core/types.js";

const { arrayType, bitfieldType, maybeType, rangeOf, sizeOf, structType, wordType } = types;
const check = (property, numRuns = 2000) => fc.assert(property, { seed: 7, numRuns });

/** Near the powers of two where a representation changes. */
const integer = fc.oneof(
  fc.bigInt(-(2n ** 70n), 2n ** 70n),
  fc
    .tuple(
      fc.constantFrom(0n, 8n, 26n, 31n, 32n, 52n, 53n, 63n, 64n),
      fc.bigInt(-3n, 3n),
      fc.boolean(),
    )
    .map(([power, offset, negative]) => (negative ? -1n : 1n) * (2n ** power + offset)),
);

const scalar = fc.oneof(
  fc.tuple(fc.boolean(), fc.constantFrom(8, 16, 32, 64, 128)).map((args) => wordType(...args)),
  fc
    .tuple(fc.boolean(), fc.integer({ min: 1, max: 64 }), fc.nat(7))
    .map((args) => bitfieldType(...args)),
  fc.constantFrom(wordType(false, 1), types.pointerType(64), types.floatType(32)),
);

test("arithmetic agrees with bigint, and each integer has one form", () => {
  const models = {
    add: (a, b) => a + b,
    sub: (a, b) => a - b,
    mul: (a, b) => a * b,
    quot: (a, b) => (b === 0n ? 0n : a / b),
    rem: (a, b) => (b === 0n ? a : a % b),
    and: (a, b) => a & b,
    or: (a, b) => a | b,
    xor: (a, b) => a ^ b,
  };
  check(
    fc.property(integer, integer, fc.integer({ min: -70, max: 70 }), scalar, (a, b, n, type) => {
      for (const [name, model] of Object.entries(models)) {
        assert.equal(z[name](z.ofBig(a), z.ofBig(b)), z.ofBig(model(a, b)), name);
      }
      assert.equal(z.shl(z.ofBig(a), n), z.ofBig(a << BigInt(n)));
      assert.equal(z.shr(z.ofBig(a), n), z.ofBig(a >> BigInt(n)));
      assert.equal(z.wrapper(type)(z.ofBig(a)), z.ofBig(types.wrapTo(type, a)));
      assert.equal(z.rangeTest(type)(z.ofBig(a)), types.wrapTo(type, a) === a);
    }),
    5000,
  );
});

test("counts of bits", () => {
  assert.deepEqual([z.clz(32, 0), z.clz(32, 1), z.clz(64, -1)], [32, 31, 0]);
  assert.deepEqual([z.ctz(32, 0), z.ctz(32, 8), z.popcount(16, -2)], [32, 3, 15]);
  assert.equal(z.bswap(64, 0x0102030405060708n), 0x0807060504030201n);
});

test("every version of an array keeps its items", () => {
  const step = fc.tuple(fc.nat(), fc.nat(39), fc.boolean());
  check(
    fc.property(fc.array(step, { maxLength: 300, size: "max" }), (steps) => {
      const zeros = () => new Array(40).fill(0);
      const versions = [[new Aggregate(undefined, zeros()), zeros()]];
      steps.forEach(([pick, index, latest], value) => {
        const [array, model] = versions.at(latest ? -1 : pick % versions.length);
        assert.equal(array.at(pick % 40), model[pick % 40]);
        versions.push([array.with(index, value, true), model.with(index, value)]);
      });
      for (const [array, model] of versions) assert.deepEqual(array.items, model);
    }),
    100,
  );
});

const bitsOf = (cells, half) =>
  [...cells].flatMap((cell) => [0, 1, 2, 3, 4, 5, 6, 7].map((i) => (cell >> (half + i)) & 1));

test("a scalar is encoded in just its own bits and marks", () => {
  const memory = fc.uint16Array({ minLength: 20, maxLength: 20 });
  check(
    fc.property(scalar, memory, fc.nat(3), fc.option(integer), (type, cells, at, value) => {
      const first = 8 * at + (type.shift ?? 0);
      const count = type.kind === "bitfield" ? type.bits : 8 * sizeOf(type);
      const [bits, marks] = [bitsOf(cells, 0), bitsOf(cells, 8)];
      const own = (list) => list.slice(first, first + count);
      assert.equal(codecOf(type).written(cells, at), own(marks).every(Boolean));
      const number = BigInt(`0b${own(bits).reverse().join("")}`);
      assert.equal(codecOf(type).decode(cells, at), z.ofBig(types.wrapTo(type, number)));

      codecOf(maybeType(type)).encode(cells, at, fromData(maybeType(type), value));
      for (let i = 0; i < count; i++) {
        marks[first + i] = value === null ? 0 : 1;
        if (value !== null) bits[first + i] = Number((value >> BigInt(i)) & 1n);
      }
      assert.deepEqual([bitsOf(cells, 0), bitsOf(cells, 8)], [bits, marks]);
    }),
  );
});

test("an aggregate decodes to what was encoded, unwritten parts too", () => {
  const member = scalar.chain((type) => {
    const { min, max } = rangeOf(type);
    const values = fc.array(fc.option(fc.bigInt(min, max)), { minLength: 3, maxLength: 3 });
    return values.map((value) => ({ type: arrayType(maybeType(type), 3), value }));
  });
  check(
    fc.property(fc.array(member, { maxLength: 4 }), (members) => {
      const fields = members.map(({ type }, i) => ({ name: `f${i}`, offset: 48 * i, type }));
      const type = structType("sample", 192, 16, fields);
      const [data, cells] = [members.map(({ value }) => value), new Uint16Array(192).fill(0xffaa)];
      codecOf(type).encode(cells, 0, fromData(type, data));
      assert.deepEqual(toData(codecOf(type).decode(cells, 0)), data);
    }),
    300,
  );
});

const [U8, I32, U32] = [wordType(false, 8), wordType(true, 32), wordType(false, 32)];
const pair = (name) =>
  structType(name, 8, 4, [
    { name: "a", offset: 0, type: I32 },
    { name: "b", offset: 4, type: I32 },
  ]);

test("what the views of an object allow", () => {
  const pairs = Layout.of(arrayType(pair("p"), 3));
  const allows = (type, at) => pairs.allows(Layout.of(type), at);
  assert.deepEqual([allows(pair("p"), 16), allows(U32, 4), allows(U8, 7)], [true, true, true]);
  assert.deepEqual(
    [allows(pair("p"), 4), allows(pair("q"), 0), allows(wordType(true, 16), 0), allows(I32, 2)],
    [false, false, false, false],
  );
});

test("adopting types only what has no type; retyping types anything; a clone keeps its own", () => {
  const memory = new Memory(64);
  const { base } = memory.allocate("heap", 32, 16, Layout.UNTYPED);
  const allows = (where, type, at) => where.find(base).layout.allows(Layout.of(type), at);
  memory.adopt(pair("p"), base + 16);
  memory.adopt(pair("q"), base);
  memory.adopt(pair("r"), base);
  memory.store(I32, base, 1);
  const before = memory.clone();
  memory.retype(pair("r"), base + 8, 2);
  memory.store(I32, base, 2);
  const names = (where) =>
    [0, 8, 16, 24].map((at) => [..."pqr"].find((name) => allows(where, pair(name), at))).join("");
  assert.deepEqual([names(before), before.load(I32, base)], ["qqpp", 1]);
  assert.deepEqual([names(memory), memory.load(I32, base)], ["qrrp", 2]);
});

test("addresses come round again without meeting a live object", () => {
  const memory = new Memory(32);
  const kept = memory.allocate("stack", 64, 16, Layout.UNTYPED);
  let [previous, rounds] = [kept.base, 0];
  for (let i = 0; i < 3000; i++) {
    const block = memory.allocate("stack", 8, 2 ** 20, Layout.UNTYPED);
    assert.ok(block.base > kept.limit && block.base !== previous);
    if (block.base < previous) rounds++;
    previous = block.base;
    memory.release(block);
    assert.equal(memory.find(block.base), undefined);
  }
  assert.ok(rounds >= 2);
  assert.equal(memory.find(kept.base), kept);
});
