// Random well-typed functions of the final level, in shapes that the passes seldom or never make.
import { fn, label, member, site, symbol, variable } from "../../src/core/atoms.js";
import * as b from "../../src/core/build.js";
import { floatOperation } from "../../src/core/intrinsics.js";
import { NIL, tuple } from "../../src/core/term.js";
import * as t from "../../src/core/types.js";
import { Random } from "../generated/random.js";

const I32 = t.wordType(true, 32);
const U8 = t.wordType(false, 8);
const POINTER = t.pointerType(64);
const BYTES = t.arrayType(t.maybeType(U8), 3);
const INNER = t.structType("inner", 8, 4, [
  { name: "bits", offset: 0, type: t.bitfieldType(true, 3, 2) },
  { name: "bytes", offset: 4, type: BYTES },
]);
const ROWS = t.arrayType(INNER, 2);
const EMPTY = t.structType("empty", 0, 1, []);
const OUTER = t.structType("list", 32, 8, [
  { name: "next", offset: 0, type: POINTER },
  { name: "rows", offset: 8, type: ROWS },
  { name: "value", offset: 24, type: t.maybeType(I32) },
  { name: "nothing", offset: 28, type: EMPTY },
]);
const ARRAYS = [BYTES, ROWS, t.arrayType(I32, 0), t.arrayType(t.arrayType(U8, 2), 2)];
const STORED = [I32, U8, POINTER, t.floatType(32), t.maybeType(I32), INNER, OUTER, ...ARRAYS];
const TYPES = [I32, I32, t.INTEGER, t.BOOL, ...STORED];
const MEMBERS = [INNER, OUTER].flatMap((owner) => owner.fields.map((_, i) => member(owner, i)));
const WHERE = site("shift", { file: "random.c", line: 1, column: 1 });

const alike = (x, y) => x === y || (t.isIntegerLike(x) && t.isIntegerLike(y));

/** A list of types stands for a tuple. */
class Generator {
  readonly random;
  /** Whether expressions may read the state. */
  stateful = true;

  constructor(seed) {
    this.random = new Random(seed);
  }

  types = () => this.random.several(0, 3, () => this.random.pick(TYPES));

  /** Few names, so that variables hide each other. */
  variable = (type, i) =>
    variable(`${this.random.pick(["x", "s", "Z", "counter"])}${i || ""}`, type);

  pattern(types, scope) {
    const parts = types.map((type, i) =>
      this.random.chance(0.2) ? b.WILD : b.ref(this.variable(type, i)),
    );
    return [tuple(parts), [...scope, ...parts.filter((part) => part !== b.WILD)]];
  }

  values(types, scope, depth) {
    if (depth > 0 && this.random.chance(0.15)) {
      const branch = () => this.values(types, scope, depth - 1);
      return b.ite(this.value(t.BOOL, scope, 1), branch(), branch());
    }
    return tuple(types.map((type) => this.value(type, scope, depth)));
  }

  value(type, scope, depth) {
    const { random } = this;
    const of = (other) => this.value(other, scope, depth - 1);
    const visible = scope.filter((x) => alike(x.atom.type, type));
    if (depth <= 0) {
      if (visible.length > 0 && random.chance(0.8)) return random.pick(visible);
      return random.chance(0.7) ? b.defaultOf(type) : b.ref(variable("unbound", type));
    }
    const ways = [
      () => this.value(type, scope, 0),
      () => b.ite(of(t.BOOL), of(type), of(type)),
      () => {
        const types = this.types();
        const [pattern, inner] = this.pattern(types, scope);
        return b.letIn(
          pattern,
          this.values(types, scope, depth - 1),
          this.value(type, inner, depth - 1),
        );
      },
      ...MEMBERS.filter((m) => alike(m.field.type, type)).map((m) => () => b.field(m, of(m.owner))),
      ...ARRAYS.filter((a) => alike(a.of, type)).map((a) => () => b.index(a, of(a), of(I32))),
      ...this.particular(type, of, scope, depth),
    ];
    if (this.stateful) {
      ways.push(() => b.global(variable("counter", type)));
      ways.push(() => b.at(of(t.STATE), of(type)));
    }
    if (this.stateful && STORED.includes(type)) {
      ways.push(() => random.pick([b.load, b.read])(type, this.address(type, of)));
    }
    return type === t.STATE ? this.value(type, scope, 0) : random.pick(ways)();
  }

  address(type, of) {
    const inside = MEMBERS.find((m) => m.field.type === type);
    return inside && this.random.chance(0.5) ? b.memberAt(inside, of(POINTER)) : of(POINTER);
  }

  particular(type, of, scope, depth) {
    const { random } = this;
    const int = () => of(I32);
    const stored = () => random.pick(STORED);
    if (t.isIntegerLike(type)) {
      const binary = [
        b.add,
        b.sub,
        b.mul,
        b.quot,
        b.rem,
        b.bitAnd,
        b.bitOr,
        b.bitXor,
        b.shl,
        b.shr,
      ];
      return [
        ...binary.map((op) => () => op(int(), int())),
        ...[b.neg, b.bitNot].map((op) => () => op(int())),
        ...[b.clz, b.ctz, b.popcount, b.bswap, b.wrap].map((op) => () => op(I32, int())),
        ...[b.minOf, b.maxOf].map((op) => () => op(U8)),
        ...[b.offset, b.distance].map((op) => () => op(stored(), int(), int())),
        () => b.int(random.below(20) - 10),
        () => b.int(random.below(3) - 1, "LIMIT"),
        () => b.addressOf(symbol('"a *) string"')),
        () => b.ofBool(of(t.BOOL)),
        () => b.the(I32, of(t.maybeType(I32))),
        () => b.memberAt(random.pick(MEMBERS), int()),
        () => b.apply(floatOperation("add", "f32"), [int(), int()]),
      ];
    }
    switch (type.kind) {
      case "bool": {
        const tests = [b.written, b.readable, b.writable, b.validRead, b.valid];
        const ofState = [
          ...tests.map((op) => () => op(stored(), int())),
          () => b.sameObject(int(), int()),
          () => b.consult(fn("ready", [I32], t.BOOL), [int()]),
        ];
        const x = variable("each", t.INTEGER);
        return [
          ...[b.eq, b.ne, b.lt, b.le, b.gt, b.ge].map((op) => () => op(int(), int())),
          ...[b.and, b.or, b.implies].map((op) => () => op(of(type), of(type))),
          () => random.pick([b.TRUE, b.FALSE]),
          () => b.not(of(type)),
          () => b.fits(U8, int()),
          () => b.isSome(of(t.maybeType(I32))),
          () => b.forall(x, this.value(type, [...scope, b.ref(x)], depth - 1)),
          ...(this.stateful ? ofState : []),
        ];
      }
      case "maybe":
        return [() => b.some(of(type.of))];
      case "array":
        return [
          () =>
            b.build(
              type,
              Array.from({ length: type.length }, () => of(type.of)),
            ),
          () => b.fill(type, of(type.of)),
          () => b.setIndex(type, of(type), int(), of(type.of)),
        ];
      case "struct":
        return [
          () =>
            b.build(
              type,
              type.fields.map((field) => of(field.type)),
            ),
          ...type.fields.map((f, i) => () => b.setField(member(type, i), of(type), of(f.type))),
        ];
      default:
        return [];
    }
  }

  command(types, scope, blocks, depth) {
    const { random } = this;
    const of = (type) => this.value(type, scope, 2);
    const next = (result, inner = scope, around = blocks) =>
      this.command(result, inner, around, depth - 1);
    const bound = (result, first) => {
      const [pattern, inner] = this.pattern(result, scope);
      return b.bind(pattern, first, next(types, inner));
    };
    const type = random.pick(STORED);
    const ends = [
      () => (random.chance(0.3) ? b.guard(WHERE, b.FALSE) : b.ret(this.values(types, scope, 1))),
      () => b.ret(this.values(types, scope, 2)),
      () => (random.chance(0.3) ? b.exit(of(I32)) : b.ret(this.values(types, scope, 1))),
      ...[...new Map(blocks)].map(
        ([name, sent]) =>
          () =>
            b.throwTo(name, this.values(sent, scope, 1)),
      ),
    ];
    if (depth <= 0) return random.pick(ends)();
    const actions = [
      () => b.guard(WHERE, of(t.BOOL)),
      () => b.assume(of(t.BOOL)),
      () => b.setGlobal(variable("counter", type), of(type)),
      () => random.pick([b.write, b.store])(type, this.address(type, of), of(type)),
      () => b.adopt(type, of(POINTER)),
      () => b.retype(type, of(POINTER), of(I32)),
      () => b.call(fn("notify", [type], t.UNIT), [of(type)]),
    ];
    const others = this.types();
    return random.pick([
      () => b.bind(NIL, random.pick(actions)(), next(types)),
      () => b.bind(NIL, random.pick(actions)(), next(types)),
      () => bound(others, next(others)),
      () => bound(others, next(others)),
      () => bound([type], b.call(fn("fetch", others, type), others.map(of))),
      () => bound([t.STATE], b.SAVE),
      () => {
        const [pattern, inner] = this.pattern(others, scope);
        return b.loop(pattern, b.TRUE, next(others, inner), this.values(others, scope, 1));
      },
      () => b.ifThen(of(t.BOOL), next(types), next(types)),
      () => {
        const [pattern, inner] = this.pattern(types, scope);
        return b.loop(
          pattern,
          this.value(t.BOOL, inner, 2),
          next(types, inner),
          this.values(types, scope, 1),
        );
      },
      () => {
        const name = label(random.pick(["break", "return", "out"]));
        return b.block(name, next(types, scope, [...blocks, [name, types]]));
      },
      () => {
        const x = this.variable(POINTER, 0);
        return b.scope(type, x, next(types, [...scope, b.ref(x)]));
      },
    ])();
  }
}

/** A function's parameter types, its result type and its lambda. */
export function randomFunction(seed) {
  const generator = new Generator(seed);
  const parameters = generator.types();
  const variables = parameters.map(generator.variable);
  const scope = variables.map(b.ref);
  const result = seed % 7 === 0 ? [] : [generator.random.pick(TYPES)];
  generator.stateful = seed % 4 !== 0;
  const body =
    seed % 4 < 2
      ? b.ret(generator.values(result, scope, 4))
      : generator.command(result, scope, [], 6);
  return { parameters, result: result[0] ?? t.UNIT, lambda: b.lambda(variables, body) };
}
