// Compiles expressions to closures. Coq: `eval` and `primitive_value` in Semantics.v.
//
// Where the semantics reads a value of the wrong sort as zero or false, the run ends as
// ill-formed instead: no term that Cairn makes should do that.
import type { Atom } from "../atoms.js";
import { Op } from "../ops.js";
import { atomOf, items, NIL, type Term } from "../term.js";
import { alignOf, isIntegerLike, rangeOf, sizeOf, type Type } from "../types.js";
import { boundsOf, changedBytes, isStable, isUnchanged } from "./annotations.js";
import { codecOf } from "./codec.js";
import type { Code, Slots } from "./frame.js";
import * as z from "./integers.js";
import type { Int } from "./integers.js";
import type { Machine } from "./machine.js";
import { halt, illFormed } from "./outcome.js";
import { State } from "./state.js";
import {
  Aggregate,
  defaultValue,
  hasParts,
  NOTHING,
  partCount,
  partType,
  Some,
  typeTest,
  type Value,
} from "./values.js";
import { Layout } from "./views.js";

/** What compiled code needs to know of the program around it. */
export interface Linker {
  readonly machine: Machine;
  global(x: Atom): number;
  /** What runs a `Call`, an `Apply` or a `Consult`. */
  callee(call: Term): (args: Value[]) => Value;
}

export const typeIn = (term: Term): Type => atomOf(term, "type").type;

const NO_CELLS = new Uint16Array(0);
/** Of one quantifier. */
const MOST_INSTANCES = 1 << 16;

/** The type of a place or of a call, which every value that it gives has. */
function declaredType({ op, atom }: Term): Type | undefined {
  if (atom.kind === "variable") return atom.type;
  if (atom.kind === "function") return atom.result;
  return atom.kind === "type" && (op === Op.Read || op === Op.Load) ? atom.type : undefined;
}

export class Expressions {
  readonly #linker: Linker;
  readonly #slots: Slots;

  constructor(linker: Linker, slots: Slots) {
    this.#linker = linker;
    this.#slots = slots;
  }

  value(term: Term): Code {
    return this.#integer(term) ?? this.#truth(term) ?? this.#other(term);
  }

  int(term: Term): Code<Int> {
    const direct = this.#integer(term);
    if (direct !== undefined) return direct;
    const [code, type] = [this.value(term), declaredType(term)];
    if (type !== undefined && isIntegerLike(type)) return code as Code<Int>;
    return (frame) => {
      const value = code(frame);
      if (typeof value === "number" || typeof value === "bigint") return value;
      return this.#slots.mismatch(value, "an integer operand");
    };
  }

  bool(term: Term): Code<boolean> {
    const direct = this.#truth(term);
    if (direct !== undefined) return direct;
    const code = this.value(term);
    return (frame) => {
      const value = code(frame);
      return typeof value === "boolean" ? value : this.#slots.mismatch(value, "a condition");
    };
  }

  /** An address that is too large for a number is also too large for any object. */
  address(term: Term): Code<number> {
    const code = this.int(term);
    return (frame) => Number(code(frame));
  }

  call(term: Term): Code {
    const args = this.#list(term.a);
    const callee = this.#linker.callee(term);
    return (frame) => callee(args(frame));
  }

  #list(list: Term): Code<Value[]> {
    const parts = items(list).map((part) => this.value(part));
    const [a, b] = parts as [Code, Code];
    if (parts.length === 1) return (frame) => [a(frame)];
    if (parts.length === 2) return (frame) => [a(frame), b(frame)];
    return (frame) => {
      const values = new Array<Value>(parts.length);
      for (let i = 0; i < parts.length; i++) values[i] = (parts[i] as Code)(frame);
      return values;
    };
  }

  #aggregate(term: Term): Code<Aggregate> {
    const code = this.value(term);
    return (frame) => {
      const value = code(frame);
      return value instanceof Aggregate ? value : this.#slots.mismatch(value, "a struct or array");
    };
  }

  /** Operators that give an integer. Each has its own closure, so that the engine can inline. */
  #integer(term: Term): Code<Int> | undefined {
    const { op } = term;
    if (op === Op.Int) return constant(z.ofBig(atomOf(term, "constant").value));
    if (op === Op.Min || op === Op.Max) {
      return constant(z.ofBig(rangeOf(typeIn(term))?.[op === Op.Min ? "min" : "max"] ?? 0n));
    }
    if (op === Op.AddressOf) {
      const { name } = atomOf(term, "symbol");
      const address = this.#linker.machine.addresses.get(name);
      return address === undefined ? () => halt({ outcome: "opaque", name }) : constant(address);
    }
    if (op === Op.OfBool) {
      const test = this.bool(term.a);
      return (frame) => (test(frame) ? 1 : 0);
    }
    if (op === Op.Wrap) return this.#wrap(typeIn(term), term.a);
    const arithmetic = (op >= Op.Add && op <= Op.Bswap) || (op >= Op.Offset && op <= Op.Distance);
    if (!arithmetic) return undefined;
    const a = this.int(term.a);
    const b = term.b === NIL ? a : this.int(term.b);
    switch (op) {
      case Op.Add:
        return (frame) => z.add(a(frame), b(frame));
      case Op.Sub:
        return (frame) => z.sub(a(frame), b(frame));
      case Op.Mul:
        return (frame) => z.mul(a(frame), b(frame));
      case Op.Quot:
        return (frame) => z.quot(a(frame), b(frame));
      case Op.Rem:
        return (frame) => z.rem(a(frame), b(frame));
      case Op.Neg:
        return (frame) => z.sub(0, a(frame));
      case Op.BitAnd:
        return (frame) => z.and(a(frame), b(frame));
      case Op.BitOr:
        return (frame) => z.or(a(frame), b(frame));
      case Op.BitXor:
        return (frame) => z.xor(a(frame), b(frame));
      case Op.BitNot:
        return (frame) => z.sub(-1, a(frame));
      case Op.Shl:
        return (frame) => z.shl(a(frame), b(frame));
      case Op.Shr:
        return (frame) => z.shr(a(frame), b(frame));
      case Op.MemberAt: {
        const { offset } = atomOf(term, "member").field;
        return offset === 0 ? a : (frame) => z.add(a(frame), offset);
      }
      case Op.Offset: {
        const size = sizeOf(typeIn(term));
        return (frame) => z.add(a(frame), z.mul(b(frame), size));
      }
      case Op.Distance: {
        const size = sizeOf(typeIn(term));
        return (frame) => z.quot(z.sub(a(frame), b(frame)), size);
      }
      default: {
        const count = [z.clz, z.ctz, z.popcount, z.bswap][op - Op.Clz] as typeof z.clz;
        const bits = z.widthOf(typeIn(term));
        return (frame) => count(bits, a(frame));
      }
    }
  }

  #wrap(type: Type, operand: Term): Code<Int> {
    const wrap = z.wrapper(type);
    const bits = z.widthOf(type);
    if (bits <= 32 && operand.op === Op.Mul) {
      const [a, b] = [this.int(operand.a), this.int(operand.b)];
      return (frame) => wrap(Math.imul(z.low32(a(frame)), z.low32(b(frame))));
    }
    const a = this.int(operand);
    if (operand.op === Op.Int) return constant(wrap(a([])));
    const { min, max } = z.smallRange(type);
    return (frame) => {
      const value = a(frame);
      return typeof value === "number" && value >= min && value <= max ? value : wrap(value);
    };
  }

  /** Operators that give a truth value. */
  #truth(term: Term): Code<boolean> | undefined {
    const { op } = term;
    const { machine } = this.#linker;
    if (op >= Op.Eq && op <= Op.Ge) return comparison(op, this.int(term.a), this.int(term.b));
    if (op >= Op.Readable && op <= Op.Valid) return this.#accessCheck(term);
    switch (op) {
      case Op.True:
      case Op.False:
        return constant(op === Op.True);
      case Op.Not: {
        const a = this.bool(term.a);
        return (frame) => !a(frame);
      }
      case Op.And:
      case Op.Or:
      case Op.Implies: {
        const [a, b] = [this.bool(term.a), this.bool(term.b)];
        if (op === Op.And) return (frame) => a(frame) && b(frame);
        return op === Op.Or ? (frame) => a(frame) || b(frame) : (frame) => !a(frame) || b(frame);
      }
      case Op.Fits: {
        const [a, fits] = [this.int(term.a), z.rangeTest(typeIn(term))];
        return (frame) => fits(a(frame));
      }
      case Op.IsSome: {
        const a = this.#maybe(term.a);
        return (frame) => a(frame) !== null;
      }
      case Op.SameObject:
        return this.#sameObject(term);
      case Op.Written: {
        const [a, codec] = [this.int(term.a), codecOf(typeIn(term))];
        return (frame) => {
          const address = Number(a(frame));
          const block = machine.state.memory.find(address);
          if (block === undefined) return codec.written(NO_CELLS, 0);
          return codec.written(block.cells, address - block.base);
        };
      }
      case Op.Forall:
        return this.#forall(term);
      case Op.Hint:
        return constant(true);
      case Op.Stable: {
        const saved = this.#state(term.a);
        return (frame) => isStable(saved(frame).memory, machine.state.memory);
      }
      case Op.Unchanged: {
        const [saved, at] = [this.#state(term.a), this.address(term.b)];
        return (frame) => isUnchanged(saved(frame).memory, machine.state.memory, at(frame));
      }
      default:
        return undefined;
    }
  }

  #state(term: Term): Code<State> {
    const code = this.value(term);
    return (frame) => {
      const value = code(frame);
      return value instanceof State ? value : this.#slots.mismatch(value, "a saved state");
    };
  }

  #forall(term: Term): Code<boolean> {
    const { machine } = this.#linker;
    const [candidates, { mark }] = [this.#candidates(term), this.#slots];
    const [bind, body] = [this.#slots.enter(term.a), this.bool(term.b)];
    this.#slots.leave(mark);
    return (frame) =>
      candidates(frame).every((value) => {
        machine.step();
        bind(frame, value);
        return body(frame);
      });
  }

  /** The values outside which the body of a quantifier is surely true. */
  #candidates(term: Term): Code<Int[]> {
    const { machine } = this.#linker;
    const { op, b: claim } = term.b;
    if (op === Op.Implies && claim.op === Op.Unchanged && claim.b === term.a) {
      const saved = this.#state(claim.a);
      return (frame) => changedBytes(saved(frame).memory, machine.state.memory);
    }
    const bounds = boundsOf(term);
    const [lows, highs] = [bounds.low.map((e) => this.int(e)), bounds.high.map((e) => this.int(e))];
    return (frame) => {
      if (lows.length === 0 || highs.length === 0) halt({ outcome: "opaque", name: "∀" });
      const low = lows.map((code) => code(frame)).reduce((x, y) => (x > y ? x : y));
      const high = highs.map((code) => code(frame)).reduce((x, y) => (x < y ? x : y));
      const length = Math.max(0, Number(z.sub(high, low)) + 1);
      if (length > MOST_INSTANCES) halt({ outcome: "opaque", name: "∀" });
      return Array.from({ length }, (_, i) => z.add(low, i));
    };
  }

  #sameObject(term: Term): Code<boolean> {
    const { machine } = this.#linker;
    const [a, b] = [this.int(term.a), this.int(term.b)];
    const element = term.b.op === Op.Offset ? typeIn(term.b) : undefined;
    return (frame) => {
      const p = a(frame);
      const q = b(frame);
      const { memory } = machine.state;
      if (p === q || memory.spans(Number(p), Number(q))) return true;
      if (memory.spans(Number(p) - 1, Number(q))) return true;
      if (element === undefined || memory.find(Number(p)) !== undefined) return false;
      machine.options.supply?.(memory, Number(p), element);
      return memory.spans(Number(p), Number(q));
    };
  }

  #accessCheck(term: Term): Code<boolean> {
    const { machine } = this.#linker;
    const [type, a] = [typeIn(term), this.int(term.a)];
    const [size, align] = [sizeOf(type), alignOf(type)];
    const toWrite = term.op === Op.Writable || term.op === Op.Valid;
    const wanted = term.op >= Op.ValidRead ? Layout.of(type) : undefined;
    return (frame) => {
      const address = Number(a(frame));
      const { memory } = machine.state;
      let block = memory.find(address);
      if (block === undefined) {
        machine.options.supply?.(memory, address, type);
        block = memory.find(address);
        if (block === undefined) return false;
      }
      if (address % align !== 0 || address + size > block.limit) return false;
      if (toWrite && block.constant) return false;
      if (wanted === undefined) return true;
      return block.layout.allows(wanted, address - block.base) || machine.ignoreViews;
    };
  }

  #maybe(term: Term): Code<Some | null> {
    const code = this.value(term);
    return (frame) => {
      const value = code(frame);
      if (value === null || value instanceof Some) return value;
      return this.#slots.mismatch(value, "an operand that may be unwritten");
    };
  }

  #other(term: Term): Code {
    const { machine } = this.#linker;
    const slots = this.#slots;
    switch (term.op) {
      case Op.Nil:
      case Op.Wild:
        return constant(NOTHING);
      case Op.Var:
      case Op.Local: {
        const x = atomOf(term, "variable");
        const slot = term.op === Op.Var ? slots.bound(x) : slots.local(x);
        if (slot === undefined) return constant(defaultValue(x.type));
        return (frame) => frame[slot] as Value;
      }
      case Op.Global: {
        const index = this.#linker.global(term.atom);
        return () => machine.state.globals[index] as Value;
      }
      case Op.Default:
        return constant(defaultValue(typeIn(term)));
      case Op.Cons:
        return this.#list(term);
      case Op.Ite: {
        const [test, yes, no] = [this.bool(term.a), this.value(term.b), this.value(term.c)];
        return (frame) => (test(frame) ? yes(frame) : no(frame));
      }
      case Op.Some: {
        const a = this.value(term.a);
        return (frame) => new Some(a(frame));
      }
      case Op.The: {
        const [a, otherwise] = [this.#maybe(term.a), defaultValue(typeIn(term))];
        return (frame) => a(frame)?.value ?? otherwise;
      }
      case Op.Read:
      case Op.Load: {
        const [a, codec] = [this.int(term.a), codecOf(typeIn(term))];
        return (frame) => {
          const address = Number(a(frame));
          const block = machine.state.memory.find(address);
          if (block === undefined) return codec.decode(NO_CELLS, 0);
          return codec.decode(block.cells, address - block.base);
        };
      }
      case Op.Apply:
      case Op.Consult:
        return this.call(term);
      case Op.Let: {
        const [value, { mark }] = [this.value(term.b), slots];
        const [bind, body] = [slots.enter(term.a), this.value(term.c)];
        slots.leave(mark);
        return (frame) => {
          bind(frame, value(frame));
          return body(frame);
        };
      }
      case Op.Here:
        return () => machine.state.clone();
      case Op.At: {
        const [saved, body] = [this.#state(term.a), this.value(term.b)];
        return (frame) => {
          const now = machine.state;
          machine.state = saved(frame);
          const value = body(frame);
          machine.state = now;
          return value;
        };
      }
      default:
        return this.#parts(term);
    }
  }

  /** Operators on structs and arrays. */
  #parts(term: Term): Code {
    switch (term.op) {
      case Op.Build: {
        const [type, parts] = [typeIn(term), this.#list(term.a)];
        return (frame) => {
          const values = parts(frame);
          return new Aggregate(hasParts(type, values) ? type : undefined, values);
        };
      }
      case Op.Fill: {
        const [type, element] = [typeIn(term), this.value(term.a)];
        const test = typeTest(partType(type, 0));
        return (frame) => {
          const value = element(frame);
          const values = new Array<Value>(partCount(type)).fill(value);
          return new Aggregate(test(value) ? type : undefined, values);
        };
      }
      case Op.Field: {
        const [{ index }, whole] = [atomOf(term, "member"), this.#aggregate(term.a)];
        return (frame) => whole(frame).at(index);
      }
      case Op.SetField: {
        const { owner, index, field } = atomOf(term, "member");
        const [whole, part] = [this.#aggregate(term.a), this.value(term.b)];
        const test = typeTest(field.type);
        return (frame) => {
          const struct = whole(frame);
          const value = part(frame);
          return struct.with(index, value, struct.type === owner && test(value));
        };
      }
      case Op.Index: {
        const [type, whole, at] = [typeIn(term), this.#aggregate(term.a), this.int(term.b)];
        const length = partCount(type);
        return (frame) => {
          const array = whole(frame);
          const index = at(frame);
          if (index < 0 || index >= length) return defaultValue(partType(type, 0));
          return array.at(index as number);
        };
      }
      case Op.SetIndex: {
        const [type, whole, at] = [typeIn(term), this.#aggregate(term.a), this.int(term.b)];
        const [part, length] = [this.value(term.c), partCount(type)];
        const test = typeTest(partType(type, 0));
        return (frame) => {
          const array = whole(frame);
          const index = at(frame);
          if (index < 0 || index >= length) return array;
          const value = part(frame);
          return array.with(index as number, value, array.type === type && test(value));
        };
      }
      default:
        return illFormed(`in ${this.#slots.owner}, ${Op[term.op]} stands for an expression`);
    }
  }
}

function constant<T>(value: T): Code<T> {
  return () => value;
}

function comparison(op: Op, a: Code<Int>, b: Code<Int>): Code<boolean> {
  switch (op) {
    case Op.Eq:
      return (frame) => a(frame) === b(frame);
    case Op.Ne:
      return (frame) => a(frame) !== b(frame);
    case Op.Lt:
      return (frame) => a(frame) < b(frame);
    case Op.Le:
      return (frame) => a(frame) <= b(frame);
    case Op.Gt:
      return (frame) => a(frame) > b(frame);
    default:
      return (frame) => a(frame) >= b(frame);
  }
}
