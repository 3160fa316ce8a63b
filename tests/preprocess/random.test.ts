import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { assertAgrees, gcc, run, seeded } from "./support.js";

const gap = fc.constantFrom("", " ", " ");
const joined = (item, maxLength) =>
  fc.array(fc.tuple(gap, item), { maxLength }).map((items) => items.flat().join(""));

/** Balanced text that is rich in calls. Neighbouring names may run together, which does no harm. */
function text(atoms) {
  const atom = fc.constantFrom("A", "B", "F", "G", "V", "E", "p", "1", "+", '"s\\n"', ...atoms);
  const call = (inner) =>
    fc.oneof(
      fc
        .tuple(fc.constantFrom("F", "S", "X", "", "A"), gap, inner)
        .map(([f, s, x]) => ` ${f}${s}(${x})`),
      fc.tuple(fc.constantFrom("G", "V"), inner, inner).map(([f, x, y]) => ` ${f}(${x},${y})`),
      inner.map((x) => ` V(${x})`),
    );
  const flat = joined(atom, 2);
  return joined(fc.oneof(atom, atom, call(joined(fc.oneof(atom, call(flat)), 2))), 4);
}

const ONE = ["x", "x", " #x ", " x ## x ", " p ## x ", " x ## 1 "];
const TWO = [...ONE, "y", "y", " #y ", " x ## y "];
const VARIADIC = [
  ...ONE,
  " __VA_ARGS__ ",
  " #__VA_ARGS__ ",
  " (x, ## __VA_ARGS__) ",
  " __VA_OPT__(x) ",
  " __VA_OPT__( p __VA_ARGS__) ",
  " #__VA_OPT__(x p) ",
];

const program = fc
  .tuple(text([]), text([]), text(ONE), text(TWO), text(VARIADIC), text(["__COUNTER__"]), text([]))
  .map(([a, b, f, g, v, first, second]) =>
    [
      "#define E",
      "#define S(...) #__VA_ARGS__",
      "#define X(...) S(__VA_ARGS__)",
      `#define A ${a}`,
      `#define B ${b}`,
      `#define F(x) ${f}`,
      `#define G(x, y) ${g}`,
      `#define V(x, ...) ${v}`,
      `${first}; X(${second});\n`,
    ].join("\n"),
  );

test("random macro programs expand, or fail, as in gcc", () => {
  let accepted = 0;
  const settings = seeded(120);
  const property = fc.property(program, (source) => {
    const ours = run(source);
    if (ours.codes.includes("macro-expansion-limit")) return;
    if (ours.errors.length > 0) {
      assert.notEqual(gcc(["-E", "-xc", "-"], source).status, 0, ours.messages);
    } else {
      assertAgrees(ours, ["-xc", "-"], source);
      accepted++;
    }
  });
  fc.assert(property, settings);
  assert.ok(accepted > settings.numRuns / 2, `only ${accepted} programs were valid`);
});

const { expression } = fc.letrec((tie) => {
  const operand = tie("expression");
  const operators = "|| && | ^ & == != < > <= >= << >> + - *".split(" ");
  const constants = "0 1 2u 7 63 64 0x7fffffffffffffff 0xffffffffffffffff 4294967296 'a' x";
  const template = (...items) =>
    fc
      .tuple(...items.map((x) => (typeof x === "string" ? fc.constant(x) : x)))
      .map((x) => x.join(" "));
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom(...constants.split(" ")),
      template(fc.constantFrom("-", "~", "!", "+"), operand),
      template(operand, fc.constantFrom(...operators), operand),
      template("(", operand, fc.constantFrom(...operators), operand, ")"),
      template(operand, fc.constantFrom("/", "%"), "( (", operand, ") | 1 )"),
      template("(", operand, "?", operand, ":", operand, ")"),
    ),
  };
});

test("random conditions have gcc's value and signedness", () => {
  const probes = ["(E)", "(E) < 0", "(E) * 0 - 1 < 0", "(E) & 1", "((E) & 0xfffffff) % 7 > 2"];
  const source = fc
    .sample(expression, seeded(1000))
    .flatMap((e) =>
      probes.map((probe) => `#if ${probe.replace("E", e)}\n"${probe}: ${e}"\n#endif\n`),
    )
    .join("");
  assertAgrees(run(source), ["-xc", "-"], source);
});
