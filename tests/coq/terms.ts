// Seeded random terms. They draw on few names and small numbers, so that terms often meet.
import { fn, label, member, site, variable } from "../../src/core/atoms.js";
import * as B from "../../src/core/build.js";
import { list, NIL } from "../../src/core/term.js";
import * as T from "../../src/core/types.js";
import { Random } from "../generated/random.js";

const [I8, U8, I32, U32] = [8, 32].flatMap((n) => [T.wordType(true, n), T.wordType(false, n)]);
const POINTER = T.pointerType(32);
const MAYBE = T.maybeType(I32);
const ARRAY = T.arrayType(U8, 3);
const STRUCT = T.structType("s", 12, 4, [
  { name: "n", offset: 0, type: I32 },
  { name: "m", offset: 4, type: MAYBE },
  { name: "a", offset: 8, type: ARRAY },
]);
const WORDS = [I8, U8, I32, U32, T.wordType(false, 64), T.bitfieldType(true, 3, 2)];
const INTEGERS = [I8, U8, I32, U32, POINTER, T.INTEGER].map((type, i) => variable(`x${i}`, type));
const [FLAG, RECORD, SAVED] = [T.BOOL, STRUCT, T.STATE].map((type) => variable("y", type));
const [N, M, A] = [0, 1, 2].map((index) => member(STRUCT, index));
const LABELS = ["break", "return"].map(label);
const SITE = site("shift", { file: "a.c", line: 1, column: 1 });
const CALLEES = [0, 1, 2, 6, 7].map((writes) =>
  fn("f", [I32], writes & 1 ? T.UNIT : I32, { writes }),
);

const ARITHMETIC = [B.add, B.sub, B.mul, B.quot, B.rem, B.bitAnd, B.bitOr, B.bitXor, B.shl, B.shr];
const COMPARISONS = [B.eq, B.ne, B.lt, B.le, B.gt, B.ge];
const ACCESS = [B.readable, B.writable, B.validRead, B.valid, B.written];

export class Terms extends Random {
  /** Whether leaves are locals, as at the literal level. */
  locals = false;

  one(...makers) {
    return this.pick(makers)();
  }

  variable() {
    return B.ref(this.pick(INTEGERS));
  }

  leaf(x) {
    return this.chance(this.locals ? 0.95 : 0.03) ? B.local(x) : B.ref(x);
  }

  constant() {
    return B.int(this.pick([0, 0, 1, 1, 2, 3, 7, -1, -5, 127, 128, 255, 256, 2 ** 31 - 1]));
  }

  integer(depth) {
    if (depth <= 0) return this.chance(0.6) ? this.leaf(this.pick(INTEGERS)) : this.constant();
    const part = () => this.integer(depth - 1 - this.below(2));
    return this.choose(
      [10, () => this.pick(ARITHMETIC)(part(), part())],
      [1, () => this.pick([B.neg, B.bitNot])(part())],
      [3, () => B.wrap(this.pick(WORDS), part())],
      [1, () => this.pick([B.clz, B.ctz, B.popcount, B.bswap])(U32, part())],
      [1, () => this.pick([B.minOf, B.maxOf, B.defaultOf])(this.pick(WORDS))],
      [1, () => B.ofBool(this.condition(depth - 1))],
      [1, () => B.ite(this.condition(depth - 1), part(), part())],
      [2, () => this.pick([B.read, B.load])(this.pick(WORDS), part())],
      [1, () => B.global(this.pick(INTEGERS))],
      [1, () => this.pick([B.apply, B.consult])(CALLEES[0], [part()])],
      [1, () => B.letIn(this.variable(), part(), part())],
      [1, () => B.at(this.leaf(SAVED), part())],
      [1, () => this.pick([B.offset, B.distance])(I32, part(), part())],
      [2, () => this.selection(depth - 1)],
    );
  }

  condition(depth) {
    const number = () => this.integer(depth - this.below(2));
    const part = () => this.condition(depth - 1);
    return this.choose(
      [10, () => this.pick(COMPARISONS)(number(), number())],
      [3, () => B.fits(this.pick(WORDS), number())],
      [2, () => this.pick(ACCESS)(this.pick([I32, U8]), this.integer(0))],
      [1, () => B.sameObject(this.integer(0), this.integer(0))],
      [1, () => this.pick([B.TRUE, B.FALSE, this.leaf(FLAG)])],
      [depth > 0 ? 4 : 0, () => this.pick([B.and, B.or, B.implies])(part(), part())],
      [depth > 0 ? 2 : 0, () => B.not(part())],
      [depth > 0 ? 1 : 0, () => B.forall(INTEGERS[5], part())],
    );
  }

  /** A fact that bounds `e`. */
  conditionOn(e) {
    if (this.chance(0.2)) return B.fits(this.pick(WORDS), e);
    const other = this.chance(0.7) ? this.constant() : this.integer(0);
    const fact = this.pick(COMPARISONS)(...(this.chance(0.5) ? [e, other] : [other, e]));
    return this.chance(0.2) ? B.not(fact) : fact;
  }

  maybe(depth) {
    return this.one(
      () => B.some(this.integer(depth)),
      () => B.defaultOf(MAYBE),
      () => B.field(M, this.struct(depth - 1)),
    );
  }

  array(depth) {
    const item = () => this.integer(0);
    return this.choose(
      [1, () => B.defaultOf(ARRAY)],
      [1, () => B.fill(ARRAY, item())],
      [1, () => B.build(ARRAY, [item(), item(), item()])],
      [1, () => B.field(A, this.leaf(RECORD))],
      [depth < 0 ? 0 : 3, () => B.setIndex(ARRAY, this.array(depth - 1), this.place(), item())],
    );
  }

  place() {
    return this.chance(0.8) ? B.int(this.below(5) - 1) : this.integer(0);
  }

  struct(depth) {
    const more = depth < 0 ? 0 : 1;
    return this.choose(
      [1, () => this.leaf(RECORD)],
      [1, () => B.defaultOf(STRUCT)],
      [more, () => B.build(STRUCT, [this.integer(0), this.maybe(0), this.array(0)])],
      [more, () => B.setField(N, this.struct(depth - 1), this.integer(0))],
      [more, () => B.setField(A, this.struct(depth - 1), this.array(0))],
    );
  }

  selection(depth) {
    return this.one(
      () => B.field(N, this.struct(depth)),
      () => B.index(ARRAY, this.array(depth), this.place()),
      () => B.the(I32, this.maybe(depth)),
    );
  }

  aggregate() {
    return this.one(
      () => this.selection(1),
      () => this.selection(1),
      () => this.struct(1),
      () => this.array(1),
      () => B.isSome(this.maybe(1)),
    );
  }

  expression(depth) {
    return this.one(
      () => this.integer(depth),
      () => this.condition(depth),
      () => this.aggregate(),
    );
  }

  pattern() {
    const several = () => list(this.several(2, 3, () => this.pattern()));
    return this.choose([3, () => NIL], [6, () => this.variable()], [1, () => B.WILD], [2, several]);
  }

  exit() {
    return B.throwTo(this.pick(LABELS), this.chance(0.5) ? NIL : this.variable());
  }

  action() {
    const number = () => this.integer(this.below(2));
    return this.one(
      () => B.ret(number()),
      () => B.guard(SITE, this.condition(0)),
      () => B.assume(this.condition(0)),
      () => this.exit(),
      () => this.pick([B.exit(number()), B.SAVE, B.SKIP, B.guard(SITE, B.FALSE)]),
      () => B.call(this.pick(CALLEES), [number()]),
      () => B.setGlobal(this.pick(INTEGERS), number()),
      () => this.pick([B.write, B.store])(this.pick([I32, I32, STRUCT]), number(), number()),
      () => this.pick([B.adopt(I32, number()), B.retype(I32, number(), number())]),
    );
  }

  command(depth) {
    if (depth <= 0) return this.action();
    const part = () => this.command(depth - 1 - this.below(2));
    const test = () => (this.chance(0.2) ? B.TRUE : this.condition(0));
    return this.choose(
      [4, () => B.bind(this.pattern(), part(), part())],
      [2, () => B.ifThen(test(), part(), part())],
      [2, () => B.loop(this.pattern(), test(), part(), this.integer(0))],
      [2, () => B.block(this.pick(LABELS), part())],
      [1, () => this.pick([B.scope, B.localScope])(I32, this.pick(INTEGERS), part())],
      [2, () => B.assign(this.pick(INTEGERS), this.action())],
    );
  }
}
