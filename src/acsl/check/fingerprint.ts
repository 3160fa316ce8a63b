// Tells whether two annotations say the same, as they do when two files read one header.
import { isC, type LogicType, typeText } from "../types.js";

/** The fields that hold an entity, which is the same only if it is the very same object. */
const ENTITIES = new Set(["callee", "symbol", "field", "record"]);

export class Fingerprints {
  readonly #numbers = new Map<unknown, number>();

  /** `own` are the functions that are being defined, which count by their position. */
  of(value: unknown, own: readonly unknown[] = []): string {
    const seen = new Map<unknown, number>();
    return JSON.stringify(value, (key, part: unknown) => {
      if (key === "span") return undefined;
      if (typeof part === "bigint") return `${part}`;
      if (typeof part !== "object" || part === null) return part;
      if (key === "callee" && own.includes(part)) return `own ${own.indexOf(part)}`;
      if (ENTITIES.has(key) || "uniqueName" in part) return this.#number(part);
      if (key === "type" || key === "result") return this.#type(part as LogicType);
      if (seen.has(part)) return seen.get(part);
      seen.set(part, seen.size);
      return part;
    });
  }

  #type(type: LogicType): string {
    return `${isC(type) ? "C" : "logic"} ${typeText(type)}`;
  }

  #number(entity: unknown): number {
    if (!this.#numbers.has(entity)) this.#numbers.set(entity, this.#numbers.size);
    return this.#numbers.get(entity) as number;
  }
}
