// Values as they are handed to and from the interpreter.
import type { Type } from "../types.js";
import { ofBig } from "./integers.js";
import { Aggregate, NOTHING, partType, Some, type Value } from "./values.js";

/** A list is a struct, an array or a tuple, and the empty one is unit; `null` is unwritten. */
export type Data = bigint | boolean | null | readonly Data[];

export function toData(value: Value): Data {
  if (typeof value === "number") return BigInt(value);
  if (value === null || typeof value !== "object") return value;
  if (value instanceof Some) return toData(value.value);
  if (value instanceof Aggregate) return [...value.items].map(toData);
  return Array.isArray(value) ? value.map(toData) : [];
}

export function fromData(type: Type, data: Data): Value {
  if (data === null) return null;
  if (type.kind === "maybe") return new Some(fromData(type.of, data));
  if (typeof data !== "object") return typeof data === "bigint" ? ofBig(data) : data;
  if (type.kind === "unit" && data.length === 0) return NOTHING;
  const parts = data.map((part, i) => fromData(partType(type, i), part));
  return new Aggregate(undefined, parts);
}

export function showData(data: Data): string {
  if (data === null) return "unset";
  return typeof data === "object" ? `{${data.map(showData).join(", ")}}` : `${data}`;
}
