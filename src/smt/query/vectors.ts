// The encoding in bit-vectors. A vector stands for an integer only at a width that holds all its
// values. What has no such width is weakened, so every model of the query is still a model here.
import * as f from "../formula/build.js";
import {
  type Bounded,
  isBounded,
  isNatural,
  signedInterval,
  signedWidth,
} from "../formula/interval.js";
import { within } from "../formula/interval.js";
import { apply, arg, BOOL, cached, type Formula, INT, isClosed, node } from "../formula/node.js";
import { type Sort, type Sym, symbol } from "../formula/node.js";
import { close, open, substitution, variable } from "../formula/quantifiers.js";
import { Bounds } from "./bounds.js";
import type { Encoded } from "./script.js";

const WIDEST = 1200;
/** A quantifier over up to this many values becomes a conjunction. */
const MOST_INSTANCES = 65n;

class NoWidth extends Error {}

const sortOf = (width: number): Sort => `(_ BitVec ${width})`;
const widthOf = (x: Formula): number => Number(/\d+/.exec(x.sort)?.[0]);
const literal = (value: bigint, width: number): Formula =>
  node(`(_ bv${BigInt.asUintN(width, value)} ${width})`, sortOf(width), []);
const word = (op: string, ...args: Formula[]): Formula => node(op, (args[0] as Formula).sort, args);
const test = (op: string, a: Formula, b: Formula): Formula => node(op, BOOL, [a, b]);
const choice = (c: Formula, a: Formula, b: Formula): Formula => node("ite", a.sort, [c, a, b]);

function resize(x: Formula, width: number, signed: boolean): Formula {
  const more = width - widthOf(x);
  if (more === 0) return x;
  const extend = `(_ ${signed ? "sign" : "zero"}_extend ${more})`;
  return node(more > 0 ? extend : `(_ extract ${width - 1} 0)`, sortOf(width), [x]);
}

/** The narrowest vector that holds each value of some intervals. */
interface Format {
  readonly width: number;
  readonly signed: boolean;
}

function formatOf(...ranges: Bounded[]): Format {
  const signed = !ranges.every(isNatural);
  const width = Math.max(1, ...ranges.map((range) => signedWidth(range) - Number(!signed)));
  if (width > WIDEST) throw new NoWidth();
  return { width, signed };
}

function inRange(x: Formula, { width, signed }: Format, { min, max }: Bounded): Formula {
  if (max - min + 1n === 1n << BigInt(width)) return f.TRUE;
  const op = signed ? "bvsle" : "bvule";
  return f.and(test(op, literal(min, width), x), test(op, x, literal(max, width)));
}

const MODULAR = new Map([
  ["+", "bvadd"],
  ["*", "bvmul"],
  ["band", "bvand"],
  ["bor", "bvor"],
  ["bxor", "bvxor"],
]);

/** 1 where making a part true weakens the query, -1 where making it false does, 0 otherwise. */
type Polarity = number;

class Vectors {
  isExact = true;
  /** What the widths rest on. */
  readonly ranges: Formula[] = [];
  readonly #bounds = new Bounds();
  /** Of each integer argument of an uninterpreted function. */
  readonly #argument: number;
  readonly #variables = new Map<Formula, [Formula, Format]>();
  #count = 0;

  constructor(assertions: readonly Formula[], pointerBits: number) {
    this.#argument = pointerBits + 8;
    this.#bounds.learn(assertions, (x) => isClosed(x) && x.op === "apply");
  }

  #range(x: Formula): Bounded {
    const range = this.#bounds.of(x);
    if (!isBounded(range)) throw new NoWidth();
    return range;
  }

  /** The first two terms, exactly, in a format that would hold the others too. */
  #exactly(...terms: Formula[]): [Format, Formula, Formula] {
    const format = formatOf(...terms.map((x) => this.#range(x)));
    const [a, b = a] = terms.slice(0, 2).map((x) => this.bits(x, format.width)) as [
      Formula,
      Formula?,
    ];
    return [format, a, b];
  }

  readonly #byWidth = cached((width: number) => cached((x: Formula) => this.#bits(x, width)));

  /** The value modulo 2 to the width. */
  bits(x: Formula, width: number): Formula {
    return this.#byWidth(width)(x);
  }

  #bits(x: Formula, width: number): Formula {
    const [a = x, b = x, c = x] = x.args;
    const bits = (y: Formula): Formula => this.bits(y, width);
    const modular = MODULAR.get(x.op);
    if (modular !== undefined) {
      // A product that is known to be small is far cheaper at its own width.
      const range = this.#bounds.of(x);
      const own = isBounded(range) && signedWidth(range) < width ? formatOf(range) : undefined;
      if (own !== undefined) return resize(this.bits(x, own.width), width, own.signed);
      return x.args.map(bits).reduce((left, right) => word(modular, left, right));
    }
    switch (x.op) {
      case "int":
        return literal(x.value, width);
      case "var":
      case "apply": {
        const [vector, { signed }] = this.#variables.get(x) ?? this.#leaf(x);
        return resize(vector, width, signed);
      }
      case "at":
        return bits(f.add(x));
      case "ite":
        return choice(this.truth(a, 0), bits(b), bits(c));
      case "wrap": {
        const own = formatOf({ min: b.value, max: c.value });
        return resize(this.bits(a, Math.min(width, own.width)), width, own.signed);
      }
      case "div":
      case "mod":
        return this.#floored(x.op, a, b, width);
      case "quot":
      case "rem": {
        // The quotient is among the terms, so that the least value over -1 has room.
        const [{ signed }, dividend, divisor] = this.#exactly(a, b, x);
        const op = `bv${signed ? "s" : "u"}${x.op === "quot" ? "div" : "rem"}`;
        const zero = literal(0n, widthOf(dividend));
        const byZero = x.op === "quot" ? zero : dividend;
        const result = choice(test("=", divisor, zero), byZero, word(op, dividend, divisor));
        return resize(result, width, signed);
      }
      case "shl":
      case "shr": {
        const forward = this.#shift(x.op === "shl", a, b, width);
        if (isNatural(this.#bounds.of(b))) return forward;
        const backward = this.#shift(x.op !== "shl", a, f.neg(b), width);
        return choice(this.truth(f.le(f.ZERO, b), 0), forward, backward);
      }
      default:
        throw new NoWidth();
    }
  }

  /** Right where the count is not negative. */
  #shift(left: boolean, x: Formula, count: Formula, width: number): Formula {
    const format = left ? { width, signed: false } : formatOf(this.#range(x));
    const [, exact] = this.#exactly(count);
    // Any count from the width on has the same effect.
    const wide = Math.max(widthOf(exact), format.width);
    const [wanted, most] = [resize(exact, wide, false), literal(BigInt(format.width), wide)];
    const amount = resize(choice(test("bvule", wanted, most), wanted, most), format.width, false);
    const op = left ? "bvshl" : format.signed ? "bvashr" : "bvlshr";
    return resize(word(op, this.bits(x, format.width), amount), width, format.signed);
  }

  #floored(op: string, x: Formula, divisor: Formula, width: number): Formula {
    const exponent = divisor.value.toString(2).length - 1;
    if (divisor.value === 1n << BigInt(exponent)) {
      if (op === "mod") return resize(this.bits(x, Math.min(width, exponent)), width, false);
      const wide = this.bits(x, width + exponent);
      return node(`(_ extract ${width + exponent - 1} ${exponent})`, sortOf(width), [wide]);
    }
    const [{ signed }, a, b] = this.#exactly(x, divisor, f.sub(x, f.sub(divisor, f.ONE)));
    if (isNatural(this.#range(x))) {
      return resize(word(op === "mod" ? "bvurem" : "bvudiv", a, b), width, false);
    }
    const rest = word("bvsmod", a, b);
    return resize(op === "mod" ? rest : word("bvsdiv", word("bvsub", a, rest), b), width, signed);
  }

  readonly #symbols = cached((s: Sym) =>
    isBounded(s.interval) ? symbol(s.name, sortOf(formatOf(s.interval).width)) : s,
  );

  /** A constant that stands for a closed term, about which nothing else is then known. */
  readonly #opaque = cached((x: Formula): Formula => {
    const sort = x.sort === INT ? sortOf(formatOf(this.#range(x)).width) : x.sort;
    this.isExact &&= x.op === "apply" && x.args.length === 0;
    return apply(symbol(`${x.symbol?.name ?? "opaque"}#${this.#count++}`, sort));
  });

  readonly #leaf = cached((x: Formula): [Formula, Format] => {
    const [vector, format] = this.#vectorOf(x);
    if (isClosed(x)) this.ranges.push(inRange(vector, format, this.#range(x)));
    return [vector, format];
  });

  #vectorOf(x: Formula): [Formula, Format] {
    const { interval = {} } = x.symbol ?? {};
    try {
      if (isBounded(interval) && x.args.length > 0) return [this.#call(x), formatOf(interval)];
    } catch (error) {
      if (!(error instanceof NoWidth)) throw error;
    }
    if (!isClosed(x)) throw new NoWidth();
    return [this.#opaque(x), formatOf(this.#range(x))];
  }

  #call(x: Formula): Formula {
    return apply(this.#symbols(x.symbol as Sym), ...x.args.map((y) => this.#operand(y)));
  }

  #operand(x: Formula): Formula {
    if (x.sort === BOOL) return this.truth(x, 0);
    if (x.sort === INT) {
      if (!within(this.#range(x), signedInterval(this.#argument))) throw new NoWidth();
      return this.bits(x, this.#argument);
    }
    if (x.op !== "ite") return x.op === "apply" ? this.#call(x) : x;
    return choice(this.truth(arg(x, 0), 0), this.#operand(arg(x, 1)), this.#operand(arg(x, 2)));
  }

  readonly #byPolarity = cached((polarity: Polarity) =>
    cached((x: Formula): Formula => {
      try {
        return this.#truth(x, polarity);
      } catch (error) {
        if (!(error instanceof NoWidth) || (polarity === 0 && !isClosed(x))) throw error;
        this.isExact = false;
        return isClosed(x) ? this.#opaque(x) : f.bool(polarity > 0);
      }
    }),
  );

  truth(x: Formula, polarity: Polarity): Formula {
    return this.#byPolarity(polarity)(x);
  }

  #truth(x: Formula, polarity: Polarity): Formula {
    const [a = x, b = x] = x.args;
    switch (x.op) {
      case "not":
        return f.not(this.truth(a, -polarity || 0));
      case "and":
      case "or":
        return f[x.op](...x.args.map((part) => this.truth(part, polarity)));
      case "=":
      case "<=": {
        if (a.sort !== INT) return test("=", this.#operand(a), this.#operand(b));
        const [{ signed }, left, right] = this.#exactly(a, b);
        return test(x.op === "=" ? "=" : signed ? "bvsle" : "bvule", left, right);
      }
      case "apply":
        return this.#call(x);
      case "forall":
        return this.#forall(x, polarity);
      default:
        return x;
    }
  }

  #forall(x: Formula, polarity: Polarity): Formula {
    const { variables, body, patterns, weight } = open(x);
    // Outside the bounds that its premises give, the body is true.
    this.#bounds.learn(f.disjuncts(body).map(f.not), (y) => variables.includes(y));
    const [only] = variables;
    const few = variables.length === 1 && only ? this.#bounds.of(only) : {};
    if (only && isBounded(few) && few.max - few.min < MOST_INSTANCES) {
      const instances = Array.from({ length: Number(few.max - few.min) + 1 }, (_, i) =>
        substitution(new Map([[only, f.int(few.min + BigInt(i))]]))(body),
      );
      return f.and(...instances.map((instance) => this.truth(instance, polarity)));
    }
    const premises: Formula[] = [];
    const binders = variables.map((y) => {
      if (y.sort !== INT) return y;
      const whole = signedInterval(this.#argument);
      if (!isBounded(this.#bounds.of(y))) {
        // A hypothesis may be narrowed to the values that a vector has.
        if (polarity <= 0) throw new NoWidth();
        this.isExact = false;
        this.#bounds.learn(f.conjuncts(f.fits(y, whole)), (z) => z === y);
      }
      const { min, max } = this.#range(y);
      const width = Math.max(signedWidth({ min, max }), patterns.length > 0 ? this.#argument : 1);
      const binder = variable(sortOf(width));
      this.#variables.set(y, [binder, { width, signed: true }]);
      premises.push(inRange(binder, { width, signed: true }, { min, max }));
      return binder;
    });
    const lowered = f.implies(f.and(...premises), this.truth(body, polarity));
    const isDirect = (term: Formula): boolean =>
      term.op === "apply" &&
      (term.sort === BOOL || isBounded(term.interval)) &&
      term.args.every((y) => y.op === "var" || (isClosed(y) && y.sort !== INT));
    const kept = patterns.filter((terms) => terms.every(isDirect));
    const vectors = kept.map((terms) => terms.map((term) => this.#call(term)));
    return close({ variables: binders, body: lowered, patterns: vectors, weight });
  }

  /** In two's complement. */
  probe(x: Formula): Formula | undefined {
    try {
      return this.bits(x, signedWidth(this.#range(x)));
    } catch (error) {
      if (error instanceof NoWidth) return undefined;
      throw error;
    }
  }
}

export function inVectors(
  assertions: readonly Formula[],
  probes: readonly Formula[],
  pointerBits: number,
): Encoded {
  const vectors = new Vectors(assertions, pointerBits);
  const lowered = assertions.map((assertion) => vectors.truth(assertion, 1));
  const values = probes.map((probe) => vectors.probe(probe));
  const ranges = f.conjuncts(f.and(...vectors.ranges));
  return { assertions: [...ranges, ...lowered], probes: values, isExact: vectors.isExact };
}
