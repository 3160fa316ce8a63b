// Gives each variable of a function a slot in its frame, and compiles patterns.
import type { Atom, Variable } from "../atoms.js";
import { Op } from "../ops.js";
import { atomOf, items, NIL, type Term } from "../term.js";
import { type Type, typeName } from "../types.js";
import { showData, toData } from "./data.js";
import { smallRange } from "./integers.js";
import { illFormed } from "./outcome.js";
import { defaultValue, NOTHING, typeTest, type Value } from "./values.js";

export type Frame = Value[];
export type Code<T = Value> = (frame: Frame) => T;
/** Checks a value, as `matches` does in Semantics.v, and puts it in the frame. */
export type Binder = (frame: Frame, value: Value) => void;

export class Slots {
  /** What a new frame holds. */
  readonly template: Frame = [];
  readonly #locals = new Map<Atom, number>();
  readonly #bound = new Map<Atom, number[]>();
  /** The variables in scope, the innermost last. */
  readonly #scope: Variable[] = [];
  readonly #spare: number[] = [];

  /** `owner` names the function in messages. */
  constructor(readonly owner: string) {}

  local(x: Variable): number {
    let slot = this.#locals.get(x);
    if (slot === undefined) {
      slot = this.template.push(defaultValue(x.type)) - 1;
      this.#locals.set(x, slot);
    }
    return slot;
  }

  usedLocal(x: Atom): number | undefined {
    return this.#locals.get(x);
  }

  bound(x: Atom): number | undefined {
    return this.#bound.get(x)?.at(-1);
  }

  /** For `leave`. */
  get mark(): number {
    return this.#scope.length;
  }

  /** Ends the scopes that began since `mark`. */
  leave(mark: number): void {
    for (const x of this.#scope.splice(mark)) this.#spare.push(this.#bound.get(x)?.pop() as number);
  }

  /** Brings the variables of the pattern into scope. */
  enter(pattern: Term): Binder {
    if (pattern.op === Op.Local) return this.assigner(atomOf(pattern, "variable"));
    if (pattern.op === Op.Var) {
      const x = atomOf(pattern, "variable");
      const slot = this.#spare.pop() ?? this.template.push(null) - 1;
      this.#scope.push(x);
      const slots = this.#bound.get(x) ?? [];
      this.#bound.set(x, slots);
      slots.push(slot);
      return this.#binder(x, slot);
    }
    if (pattern === NIL) {
      return (_, value) => {
        if (value !== NOTHING) this.mismatch(value, "the empty pattern");
      };
    }
    if (pattern.op !== Op.Cons) return () => undefined;
    const parts = items(pattern).map((part) => this.enter(part));
    return (frame, value) => {
      if (!Array.isArray(value) || value.length !== parts.length) {
        this.mismatch(value, `a pattern of ${parts.length} parts`);
      }
      for (let i = 0; i < parts.length; i++) (parts[i] as Binder)(frame, value[i] as Value);
    };
  }

  assigner(x: Variable): Binder {
    return this.#binder(x, this.local(x));
  }

  #binder(x: Variable, slot: number): Binder {
    const check = this.checker(x.type, `'${x.name}'`);
    if (!("bits" in x.type)) return (frame, value) => void (frame[slot] = check(value));
    const { min, max } = smallRange(x.type);
    return (frame, value) => {
      frame[slot] =
        typeof value === "number" && value >= min && value <= max ? value : check(value);
    };
  }

  /** Hands a value back if it has the type. */
  checker(type: Type, taker: string): (value: Value) => Value {
    const test = typeTest(type);
    return (value) =>
      test(value) ? value : this.mismatch(value, `${taker}, of type ${typeName(type)}`);
  }

  mismatch(value: Value, taker: string): never {
    const shown = showData(toData(value)).slice(0, 200);
    illFormed(`in ${this.owner}, the value ${shown} does not fit ${taker}`);
  }
}
