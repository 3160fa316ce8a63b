// Seeded values and memory, for running functions that come without a caller.
import type { Program } from "../src/core/program.js";
import { type Data, fromData, type Memory, type State } from "../src/core/run/index.js";
import { arrayType, sizeOf, type Type, wrapTo } from "../src/core/types.js";

/** Above the interpreter's own objects, and within 32 bits. */
const FREE_SPACE = 0x8000_0000;
/** A pointer may be to an array; this is how long an array of small elements is made. */
const ARRAY_BYTES = 256;

export class Inputs {
  #state: number;
  /** Earlier pointers by what they point to, so that some alias and some lists have cycles. */
  readonly #pointers = new Map<string, bigint>();

  constructor(seed: string) {
    this.#state = [...seed].reduce((hash, c) => Math.imul(hash ^ c.charCodeAt(0), 0x01000193), 1);
  }

  /** A counter through an integer hash. */
  #below(count: number): number {
    let word = (this.#state = (this.#state + 0x9e3779b9) | 0);
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return ((word ^ (word >>> 16)) >>> 0) % count;
  }

  #address(): bigint {
    // Some code finds an enclosing object by clearing an address's low bits.
    return BigInt(FREE_SPACE + this.#below(0x7000) * 0x1_0000 + this.#below(2) * 0x100);
  }

  #pointer(pointee: string | undefined): bigint {
    const choice = this.#below(10);
    if (choice < 2) return 0n;
    const earlier = choice === 2 && pointee ? this.#pointers.get(pointee) : undefined;
    const address = earlier ?? this.#address();
    if (pointee) this.#pointers.set(pointee, address);
    return address;
  }

  #integer(): bigint {
    const choice = this.#below(12);
    if (choice < 2) return 0n;
    if (choice < 6) return BigInt(this.#below(choice < 4 ? 4 : 32));
    // An address with a tag in its low bits.
    if (choice < 9) return this.#address() + BigInt(choice === 6 ? 0 : this.#below(16));
    if (choice === 9) return (1n << BigInt(this.#below(65))) - BigInt(this.#below(3));
    return (BigInt(this.#below(2 ** 32)) << 32n) | BigInt(this.#below(2 ** 32));
  }

  value(type: Type, pointee?: string): Data {
    switch (type.kind) {
      case "unit":
      case "state":
        return [];
      case "bool":
        return this.#below(2) === 1;
      case "pointer":
        return this.#pointer(pointee);
      case "maybe":
        return this.value(type.of, pointee);
      case "array":
        return Array.from({ length: type.length }, () => this.value(type.of, pointee));
      case "struct":
        return type.fields.map((field) => this.value(field.type, field.pointee));
      default:
        return wrapTo(type, this.#integer());
    }
  }

  /** Gives new values to all the globals that are not constant. */
  scramble({ globals, objects }: Program, state: State): void {
    globals.forEach(({ variable: { type, pointee } }, i) => {
      state.globals[i] = fromData(type, this.value(type, pointee));
    });
    // The program's objects lie in their own order.
    state.memory.blocks().forEach(({ base, constant }, i) => {
      const type = objects[i]?.type;
      if (type && !constant) state.memory.store(type, base, fromData(type, this.value(type)));
    });
  }

  /** Puts the same written objects of `type` at the address in each memory, if there is room. */
  supply(memories: readonly Memory[], address: number, type: Type): void {
    const most =
      type.kind === "struct" && sizeOf(type) > 16 ? 1 : ARRAY_BYTES / (sizeOf(type) || 1);
    for (let length = Math.ceil(most); length >= 1; length = Math.floor(length / 2)) {
      const array = arrayType(type, length);
      const placed = memories.filter((memory) => memory.place(address, array) !== undefined);
      if (placed.length === 0) continue;
      const value = fromData(array, this.value(array));
      for (const memory of placed) memory.store(array, address, value);
      return;
    }
  }
}
