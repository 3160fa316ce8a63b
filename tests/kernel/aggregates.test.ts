import assert from "node:assert/strict";
import { test } from "node:test";
import { typeAtom, variable } from "../../src/core/atoms.js";
import { build, cons, ONE, ref, setIndex, ZERO } from "../../src/core/build.js";
import { Op } from "../../src/core/ops.js";
import { make } from "../../src/core/term.js";
import { arrayType, INTEGER } from "../../src/core/types.js";
import { foldAggregate } from "../../src/kernel/sides/aggregates.js";

const pair = arrayType(INTEGER, 2);

test("an update of an array that is spelled out is folded", () => {
  const update = setIndex(pair, build(pair, [ZERO, ZERO]), ZERO, ONE);
  assert.equal(foldAggregate(update), build(pair, [ONE, ZERO]));
});

test("an update is not folded where the tail of the list would be lost", () => {
  const tail = ref(variable("tail", arrayType(INTEGER, 1)));
  const whole = make(Op.Build, typeAtom(pair), cons(ZERO, tail));
  assert.equal(foldAggregate(setIndex(pair, whole, ZERO, ONE)), undefined);
});
