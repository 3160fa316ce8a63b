// The types of the core language. They are interned, so `===` compares them. Coq: Syntax.v.

/** Every integer-like value is a mathematical integer; its type gives its range and its bytes. */
export type Type = { readonly id: number } & Shape;

type Shape =
  | { readonly kind: "unit" | "bool" | "integer" | "state" }
  /** A C integer. `_Bool` is the unsigned word of one bit, and takes one byte. */
  | { readonly kind: "word"; readonly signed: boolean; readonly bits: number }
  /** A member that starts `shift` (0 to 7) bits into the byte at its offset. */
  | {
      readonly kind: "bitfield";
      readonly signed: boolean;
      readonly bits: number;
      readonly shift: number;
    }
  /** An address, or the bit pattern of a floating-point number: from 0 up to 2^bits. */
  | { readonly kind: "pointer" | "float"; readonly bits: number }
  /** A scalar that may be unwritten, so that a copy can carry the mark along. */
  | { readonly kind: "maybe"; readonly of: Type }
  | { readonly kind: "array"; readonly of: Type; readonly length: number }
  /** A union is a struct whose one field is an array of `maybe` bytes. */
  | {
      readonly kind: "struct";
      readonly name: string;
      readonly size: number;
      readonly align: number;
      readonly fields: readonly Field[];
    };

export interface Field {
  readonly name: string;
  readonly offset: number;
  readonly type: Type;
  /** For display only: the `typeName` of what a pointer was declared to point to. */
  readonly pointee?: string | undefined;
}

export type StructType = Extract<Type, { kind: "struct" }>;
export type ArrayType = Extract<Type, { kind: "array" }>;

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

const byKey = new Map<string, Type>();
const ranges: (Range | undefined)[] = [];

function intern<S extends Shape>(key: string, shape: S): Type & S {
  let type = byKey.get(key);
  if (type === undefined) {
    type = Object.freeze<Type>({ id: byKey.size, ...shape });
    byKey.set(key, type);
    ranges.push(computeRange(type));
  }
  return type as Type & S;
}

function computeRange(type: Type): Range | undefined {
  if (!("bits" in type)) return undefined;
  const count = 1n << BigInt(type.bits);
  const min = "signed" in type && type.signed ? -(count / 2n) : 0n;
  return Object.freeze({ min, max: min + count - 1n });
}

export const UNIT: Type = intern("unit", { kind: "unit" });
export const BOOL: Type = intern("bool", { kind: "bool" });
export const INTEGER: Type = intern("integer", { kind: "integer" });
export const STATE: Type = intern("state", { kind: "state" });

export const wordType = (signed: boolean, bits: number): Type =>
  intern(`w${signed}${bits}`, { kind: "word", signed, bits });
export const bitfieldType = (signed: boolean, bits: number, shift: number): Type =>
  intern(`b${signed}${bits},${shift}`, { kind: "bitfield", signed, bits, shift });
export const pointerType = (bits: number): Type => intern(`p${bits}`, { kind: "pointer", bits });
export const floatType = (bits: number): Type => intern(`f${bits}`, { kind: "float", bits });
export const maybeType = (of: Type): Type => intern(`m${of.id}`, { kind: "maybe", of });
export const arrayType = (of: Type, length: number): ArrayType =>
  intern(`a${of.id},${length}`, { kind: "array", of, length });

/** Different structs of one program must have different names. */
export function structType(
  name: string,
  size: number,
  align: number,
  members: readonly Field[],
): StructType {
  const fields = Object.freeze(
    members.map(({ name, offset, type, pointee }) =>
      Object.freeze({ name, offset, type, pointee }),
    ),
  );
  const layout = fields.map((field) => [field.name, field.offset, field.type.id, field.pointee]);
  const key = JSON.stringify([name, size, align, layout]);
  return intern(key, { kind: "struct", name, size, align, fields });
}

/** The values of a word, bit-field, pointer or float; other types have no range. */
export const rangeOf = (type: Type): Range | undefined => ranges[type.id];

export const isIntegerLike = (type: Type): boolean =>
  type.kind === "integer" || ranges[type.id] !== undefined;

/** The value of `type` that equals `value` modulo the number of its values. */
export function wrapTo(type: Type, value: bigint): bigint {
  if (!("bits" in type)) return value;
  const signed = "signed" in type && type.signed;
  return signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

/** In bytes. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case "unit":
    case "bool":
    case "integer":
    case "state":
      return 0;
    case "word":
    case "pointer":
    case "float":
      return Math.ceil(type.bits / 8);
    case "bitfield":
      return Math.ceil((type.shift + type.bits) / 8);
    case "maybe":
      return sizeOf(type.of);
    case "array":
      return sizeOf(type.of) * type.length;
    case "struct":
      return type.size;
  }
}

/** Scalars are aligned to their size on all of Cairn's targets. */
export function alignOf(type: Type): number {
  if (type.kind === "struct") return type.align;
  if (type.kind === "maybe" || type.kind === "array") return alignOf(type.of);
  return type.kind === "bitfield" ? 1 : Math.max(1, sizeOf(type));
}

/** Whether a value of this type has a part that may be unwritten. */
export function hasGaps(type: Type): boolean {
  if (type.kind === "array") return hasGaps(type.of);
  if (type.kind === "struct") return type.fields.some((field) => hasGaps(field.type));
  return type.kind === "maybe";
}

export function typeName(type: Type): string {
  switch (type.kind) {
    case "unit":
    case "bool":
    case "integer":
    case "state":
      return type.kind;
    case "word":
    case "bitfield":
      return `${type.signed ? "i" : "u"}${type.bits}`;
    case "pointer":
      return "ptr";
    case "float":
      return `f${type.bits}`;
    case "maybe":
      return `${typeName(type.of)}?`;
    case "array":
      return `${typeName(type.of)}[${type.length}]`;
    case "struct":
      return type.name;
  }
}
