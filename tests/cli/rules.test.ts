import assert from "node:assert/strict";
import { test } from "node:test";
import { printTerm } from "../../src/core/print/index.js";
import { compileRule } from "../../src/driver/rules.js";

const PLACE = { file: "rules.json", line: 1, column: 1 };

function compile(type, from, to, target = "x86_64") {
  const variables = /\by\b/.test(from) ? { x: type, y: type } : { x: type };
  return compileRule({ name: "r", variables, from, to }, PLACE, target);
}

test("true rules are accepted", () => {
  for (const [type, from, to, target] of [
    ["uint64_t", "x + y < x", "UINT64_MAX < x + y", "arm32"],
    ["unsigned", "x - y > x", "x - y < 0"],
    ["unsigned", "x - y > x", "x - y <= -1"],
    ["unsigned", "(x & y) + ((x ^ y) >> 1)", "(x + y) / 2"],
    ["unsigned", "y != 0 && x * y / y != x", "x * y > UINT_MAX"],
    ["unsigned", "x > y ? x - y : 0", "x - (x < y ? x : y)"],
    ["unsigned", "~x", "UINT_MAX - x"],
    ["uint8_t", "(uint8_t)(x + y) < x", "x + y > 255"],
    ["int", "(unsigned)x < 10", "0 <= x && x < 10"],
  ]) {
    const rule = compile(type, from, to, target);
    assert.equal(rule.cause, undefined, from);
    assert.doesNotMatch(printTerm(rule.to), /[ui]\d+\(/, "nothing wraps in 'to'");
  }
});

test("false and ill-formed rules are rejected", () => {
  for (const [type, from, to, why] of [
    ["unsigned", "x + y < x", "UINT_MAX <= x + y", /false: with x = 4294967295, y = 0,/],
    ["unsigned", "x + y", "x + y", /false/],
    ["int", "x >> 1", "x / 2", /false: with x = -1,/],
    ["int", "x == 0", "2 * (x == 0)", /false/],
    ["unsigned long", "x & 0", "(1 << x) - (1 << x) + (x > 64)", /false/],
    ["double", "x + 0", "x", /not a plain expression|not an integer/],
    ["int", "*(int *)x", "0", /not a plain expression/],
    ["int", "x = 1", "1", /not a plain expression/],
    ["int", "x", "x + 0", /bare variable/],
    ["word", "x + 0", "x", /'from' is wrong/],
  ]) {
    assert.match(compile(type, from, to).cause ?? "accepted", why, from);
  }
});
