// Random C expressions for x86_64 without side effects or undefined behaviour. Each carries bounds
// on its value, and an operand is narrowed only where the bounds do not show the operation defined.
import type { Random } from "./random.js";

export interface IntType {
  name: string;
  bits: number;
  min: bigint;
  max: bigint;
}

export function intType(name: string, signed: boolean, bits: number): IntType {
  const min = signed ? -(1n << BigInt(bits - 1)) : 0n;
  return { name, bits, min, max: min + (1n << BigInt(bits)) - 1n };
}

export const INT = intType("int", true, 32);
export const UNSIGNED = intType("unsigned", false, 32);
export const LONG = intType("long", true, 64);
export const ULONG = intType("unsigned long", false, 64);
export const BYTE = intType("unsigned char", false, 8);
const SHORT = intType("short", true, 16);

export const TYPES = [
  ...[INT, INT, INT, UNSIGNED, UNSIGNED, LONG, ULONG, BYTE, SHORT],
  intType("_Bool", false, 1),
  intType("char", true, 8),
  intType("signed char", true, 8),
  intType("unsigned short", false, 16),
  intType("long long", true, 64),
  intType("unsigned long long", false, 64),
];

export interface Value {
  text: string;
  type: IntType;
  min: bigint;
  max: bigint;
}

export const anyOf = (text: string, type: IntType): Value => ({ ...type, text, type });

const promoted = (type: IntType) => (type.bits < 32 ? INT : type);

export function commonType(a: IntType, b: IntType): IntType {
  const [x, y] = [promoted(a), promoted(b)];
  return x.bits !== y.bits ? (x.bits > y.bits ? x : y) : x.min === 0n ? x : y;
}

const least = (values: bigint[]) => values.reduce((a, b) => (a < b ? a : b));
const most = (values: bigint[]) => values.reduce((a, b) => (a > b ? a : b));
const fits = (type: IntType, values: bigint[]) =>
  values.every((value) => type.min <= value && value <= type.max);

/** A value between the extremes of `bounds`, or any of its type if they wrap. */
const bounded = (text: string, type: IntType, bounds: bigint[]): Value =>
  fits(type, bounds) ? { text, type, min: least(bounds), max: most(bounds) } : anyOf(text, type);

const cast = (type: IntType, a: Value) => bounded(`(${type.name})${a.text}`, type, [a.min, a.max]);

export const masked = (a: Value, mask: number): Value =>
  bounded(`(${a.text} & ${mask})`, promoted(a.type), [0n, BigInt(mask)]);

const ARITHMETIC = {
  "+": (a: bigint, b: bigint) => a + b,
  "-": (a: bigint, b: bigint) => a - b,
  "*": (a: bigint, b: bigint) => a * b,
};

export class Expressions {
  constructor(
    readonly random: Random,
    /** Reads a variable or memory, or calls a function without effects. */
    readonly leaf: (depth: number) => Value,
  ) {}

  constant(type = this.random.pick([INT, INT, INT, UNSIGNED, LONG, ULONG])): Value {
    const { random } = this;
    const wanted = random.choose(
      [8, () => BigInt(random.below(12) - 2)],
      [2, () => (1n << BigInt(random.below(type.bits))) - BigInt(random.below(2))],
      [2, () => BigInt(random.below(2 ** 31)) % (type.max + 1n)],
      [1, () => type.max - BigInt(random.below(2))],
      [1, () => type.min + BigInt(random.below(2))],
    );
    const value = fits(type, [wanted]) ? wanted : type.max;
    const own = promoted(type);
    const suffix = (own.min === 0n ? "u" : "") + (own.bits === 64 ? "l" : "");
    const text = value < 0n ? `(${value + 1n}${suffix} - 1)` : `${value}${suffix}`;
    return bounded(text, own, [value]);
  }

  value(depth = 2): Value {
    const { random } = this;
    if (depth <= 0) return random.chance(0.75) ? this.leaf(0) : this.constant();
    const operand = () => this.value(depth - 1 - random.below(2));
    return random.choose(
      [3, () => this.leaf(depth)],
      [6, () => this.#arithmetic(random.pick(["+", "-", "*"] as const), operand(), operand())],
      [2, () => this.#division(operand(), operand())],
      [2, () => this.#shift(operand(), operand())],
      [3, () => this.#bitwise(operand(), operand())],
      [2, () => this.#unary(operand())],
      [2, () => cast(random.pick(TYPES), operand())],
      [2, () => bounded(`(${this.condition(depth - 1)})`, INT, [0n, 1n])],
      [2, () => this.#choice(this.condition(depth - 1), operand(), operand())],
    );
  }

  condition(depth = 1): string {
    const { random } = this;
    const comparison = () => random.pick(["<", "<=", ">", ">=", "==", "!="]);
    const part = () => `(${this.condition(depth - 1)})`;
    return random.choose(
      [6, () => `${this.value(depth).text} ${comparison()} ${this.value(0).text}`],
      [2, () => masked(this.value(depth), 1 + random.below(3)).text],
      [1, () => `!${this.value(depth).text}`],
      [depth > 0 ? 3 : 0, () => `${part()} ${random.pick(["&&", "||"])} ${part()}`],
    );
  }

  #arithmetic(operator: keyof typeof ARITHMETIC, a: Value, b: Value): Value {
    const type = commonType(a.type, b.type);
    const corners = [a.min, a.max].flatMap((x) =>
      [b.min, b.max].map((y) => ARITHMETIC[operator](x, y)),
    );
    const text = `(${a.text} ${operator} ${b.text})`;
    if (type.min === 0n || fits(type, corners)) return bounded(text, type, corners);
    const tame = (x: Value) => cast(this.random.pick([SHORT, BYTE, UNSIGNED, ULONG]), x);
    return a.max - a.min >= b.max - b.min && this.random.chance(0.8)
      ? this.#arithmetic(operator, tame(a), b)
      : this.#arithmetic(operator, a, tame(b));
  }

  #division(a: Value, b: Value): Value {
    const type = commonType(a.type, b.type);
    const operator = this.random.pick(["/", "%"]);
    const division = `${a.text} ${operator} ${b.text}`;
    if (b.min > 0n) return bounded(`(${division})`, type, [a.min, a.max, 0n]);
    const mayOverflow = type.min < 0n && a.min === type.min;
    const test = mayOverflow ? `${b.text} > 0 || ${b.text} < -1` : `${b.text} != 0`;
    // Compared as unsigned, zero too is below -1.
    return anyOf(`((${test}) && ${b.text} ? ${division} : ${a.text})`, type);
  }

  #shift(a: Value, b: Value): Value {
    const type = promoted(a.type);
    const count = fits(intType("", false, 5), [b.min, b.max]) ? b : masked(b, type.bits - 1);
    if (this.random.chance(0.5)) {
      return bounded(`(${a.text} >> ${count.text})`, type, [a.min, a.max, 0n]);
    }
    const bounds = [a.min, a.max << count.max];
    const isDefined = type.min === 0n || (a.min >= 0n && fits(type, bounds));
    if (isDefined) return bounded(`(${a.text} << ${count.text})`, type, bounds);
    return this.random.chance(0.5)
      ? this.#shift(masked(a, 255), masked(b, 15))
      : this.#shift(cast(type.bits === 32 ? UNSIGNED : ULONG, a), b);
  }

  #bitwise(a: Value, b: Value): Value {
    const operator = this.random.pick(["&", "|", "^"]);
    return anyOf(`(${a.text} ${operator} ${b.text})`, commonType(a.type, b.type));
  }

  #unary(a: Value): Value {
    const type = promoted(a.type);
    const canNegate = type.min === 0n || a.min > type.min;
    return canNegate && this.random.chance(0.6)
      ? bounded(`(-${a.text})`, type, [-a.min, -a.max])
      : bounded(`(~${a.text})`, type, [~a.min, ~a.max]);
  }

  #choice(condition: string, a: Value, b: Value): Value {
    const text = `(${condition} ? ${a.text} : ${b.text})`;
    return bounded(text, commonType(a.type, b.type), [a.min, a.max, b.min, b.max]);
  }
}
