// In Coq a name is a number. One `Names` must serve all the files of a project.
import type { Address, Constant, Fn, Label, Site, Variable } from "../core/atoms.js";
import type { StructType, Type } from "../core/types.js";

export type Named = Variable | Constant | Label | Site | Address | Fn | StructType;

/** Short numbers are quick for Coq to read and to compare. */
const BITS = 24;

function hash(text: string): number {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return (sum ^ (sum >>> BITS)) & ((1 << BITS) - 1);
}

/**
 * Gives different things different numbers, but for the places of guards: those mean nothing in
 * Coq, and would change with every line that is added above them. A number is a hash of the name,
 * so it outlasts edits elsewhere, unless two hashes collide and the later takes the next free one.
 */
export class Names {
  readonly #numbers = new Map<Named, number>();
  readonly #keys = new Map<number, string>();

  /** A constant that the user gave no name has the number 0. */
  numberOf(thing: Named): number {
    if (thing.kind === "constant" && thing.name === undefined) return 0;
    let number = this.#numbers.get(thing);
    if (number === undefined) {
      const key = JSON.stringify([thing.kind, this.#describe(thing)]);
      number = hash(key) + 1;
      while ((this.#keys.get(number) ?? key) !== key) number++;
      this.#keys.set(number, key);
      this.#numbers.set(thing, number);
    }
    return number;
  }

  /** All that tells `thing` from others of its kind, beyond what Coq keeps beside the name. */
  #describe(thing: Named): unknown {
    switch (thing.kind) {
      case "variable":
        return [thing.name, thing.temporary, thing.pointee];
      case "site":
        return thing.fault;
      case "function": {
        const types = [thing.result, ...thing.parameters].map((type) => this.#describeType(type));
        return [thing.name, thing.lifted, thing.writes, types];
      }
      case "struct": {
        const fields = thing.fields.map(({ name, offset, type, pointee }) => {
          return [name, offset, this.#describeType(type), pointee];
        });
        return [thing.name, thing.size, thing.align, fields];
      }
      default:
        return thing.name;
    }
  }

  #describeType(type: Type): unknown {
    if (type.kind === "struct") return this.numberOf(type);
    if (type.kind === "maybe") return [this.#describeType(type.of)];
    if (type.kind === "array") return [this.#describeType(type.of), type.length];
    return { ...type, id: undefined };
  }
}
