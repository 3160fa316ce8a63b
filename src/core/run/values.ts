// Values as the interpreter keeps them. Coq: `value` and `has_type` in Values.v.
import type { Type } from "../types.js";
import { type Int, rangeTest } from "./integers.js";
import { State } from "./state.js";

/** An array is a tuple, and `null` is an unwritten `maybe`. */
export type Value = Int | boolean | null | Some | Aggregate | State | readonly Value[];

export const NOTHING: Value = Object.freeze([]);

export class Some {
  constructor(readonly value: Value) {}
}

/** Up to this length, an update copies. */
const SHORT = 24;

/**
 * A struct or an array. It is immutable, yet an update of a long one takes constant time: the
 * newest version takes over the items, and the older keeps only how it differs (Baker's arrays).
 */
export class Aggregate {
  /** A type that it is known to have, so that most checks need not look inside. */
  readonly type: Type | undefined;
  #items: Value[] | undefined;
  #next: Aggregate | undefined = undefined;
  #index = 0;
  #item: Value = null;
  /** Work done on the items since they were last copied. It pays for the next copy. */
  #wear = 0;

  constructor(type: Type | undefined, items: Value[]) {
    this.type = type;
    this.#items = items;
  }

  /** Good only until another version is used. */
  get items(): readonly Value[] {
    return this.#items ?? this.#reroot();
  }

  with(index: number, item: Value, keepsType: boolean): Aggregate {
    const items = this.#items ?? this.#reroot();
    const type = keepsType ? this.type : undefined;
    // A copy now and then keeps an old version from holding on to a long history.
    if (items.length <= SHORT || this.#wear > items.length) {
      const copy = items.slice();
      copy[index] = item;
      this.#wear = 0;
      return new Aggregate(type, copy);
    }
    const next = new Aggregate(type, items);
    this.#handOver(next, items, index, item);
    return next;
  }

  #handOver(next: Aggregate, items: Value[], index: number, item: Value): void {
    this.#items = undefined;
    this.#next = next;
    this.#index = index;
    this.#item = items[index] as Value;
    items[index] = item;
    next.#items = items;
    next.#next = undefined;
    next.#wear = this.#wear + 1;
  }

  #reroot(): Value[] {
    const path: Aggregate[] = [this];
    let root = this.#next as Aggregate;
    for (; root.#next !== undefined; root = root.#next) path.push(root);
    const items = root.#items as Value[];
    // Versions that keep taking the items from each other are better off apart.
    if (root.#wear + path.length > items.length) {
      const copy = items.slice();
      for (const version of path.reverse()) copy[version.#index] = version.#item;
      this.#next = undefined;
      this.#wear = 0;
      return (this.#items = copy);
    }
    for (const version of path.reverse()) {
      root.#handOver(version, items, version.#index, version.#item);
      root = version;
    }
    return items;
  }
}

/** Caches a function of a type. */
export function byType<T>(compute: (type: Type) => T): (type: Type) => T {
  const results = new Map<Type, T>();
  return (type) => {
    if (!results.has(type)) results.set(type, compute(type));
    return results.get(type) as T;
  };
}

export const partCount = (type: Type): number =>
  type.kind === "array" ? type.length : type.kind === "struct" ? type.fields.length : 0;

export const partType = (type: Type, index: number): Type =>
  type.kind === "array" ? type.of : (type.kind === "struct" && type.fields[index]?.type) || type;

export const hasParts = (type: Type, parts: readonly Value[]): boolean =>
  parts.length === partCount(type) && parts.every((part, i) => typeTest(partType(type, i))(part));

export const typeTest: (type: Type) => (value: Value) => boolean = byType((type) => {
  switch (type.kind) {
    case "unit":
      return (value) => value === NOTHING;
    case "bool":
      return (value) => typeof value === "boolean";
    case "integer":
      return (value) => typeof value === "number" || typeof value === "bigint";
    case "state":
      return (value) => value instanceof State;
    case "word":
    case "bitfield":
    case "pointer":
    case "float":
      return rangeTest(type);
    case "maybe": {
      const inner = typeTest(type.of);
      return (value) => value === null || (value instanceof Some && inner(value.value));
    }
    case "array":
    case "struct":
      return (value) =>
        value instanceof Aggregate && (value.type === type || hasParts(type, value.items));
  }
});

export function defaultValue(type: Type): Value {
  switch (type.kind) {
    case "unit":
      return NOTHING;
    case "bool":
      return false;
    // No program reads a saved state before it saves one, so none is made up for it.
    case "state":
    case "maybe":
      return null;
    case "array":
      return new Aggregate(type, new Array<Value>(type.length).fill(defaultValue(type.of)));
    case "struct": {
      const parts = type.fields.map((field) => defaultValue(field.type));
      return new Aggregate(type, parts);
    }
    default:
      return 0;
  }
}
