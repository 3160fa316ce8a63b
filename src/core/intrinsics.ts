// The opaque functions that stand for constructs of C. The translation makes them here and the
// interpreter recognises them here, by their names, which C reserves for the implementation.
//
// A variadic function needs no intrinsic. It has one more parameter, last: the address of an object
// that holds the extra arguments, promoted, each at the next multiple of `VARIADIC_SLOT` bytes; or
// null where there are none. A `va_list` keeps the address of the next argument in its first bytes.
import { Effect, type Fn, fn } from "./atoms.js";
import { BOOL, floatType, INTEGER, type Type, typeName, UNIT } from "./types.js";

export const VARIADIC_SLOT = 16;

/** The most that a variable-length array may ask for. */
export const STACK_ALIGNMENT = 256;

/** IEEE 754 formats by width. `f80` is the x87 format, in the low bits of 128. */
export type FloatName = "f32" | "f64" | "f80" | "f128";

/** All round to nearest, ties to even. Floating-point values are their bit patterns. */
export type FloatOperation =
  | "add"
  | "sub"
  | "mul"
  | "div"
  | "neg"
  /** These four give a bool, which is false for a NaN. */
  | "eq"
  | "lt"
  | "le"
  | "finite"
  /** From an integer of any size. */
  | "of_int"
  /** To an integer of any size, towards zero; 0 for what is not finite. */
  | "trunc";

export type Intrinsic =
  /** `(address)`: the value there, at the function's result type. */
  | { readonly kind: "volatile-read" }
  /** `(address, value)`: writes at the type of the second parameter. */
  | { readonly kind: "volatile-write" }
  /** `(inputs...)`: nothing, the one output, or a struct of the outputs. */
  | { readonly kind: "asm" }
  /** `(address, arguments...)`: a call of a function that the program does not contain. */
  | { readonly kind: "indirect" }
  /** `(bytes)`: a new object, untyped and unwritten, with `STACK_ALIGNMENT`. The size may be 0. */
  | { readonly kind: "stack-allocate" }
  /** `(address)`: ends that object of `stack-allocate`, and every later one that still lives. */
  | { readonly kind: "stack-release" }
  /** `()`: calls the functions that `atexit` was given, the latest first. */
  | { readonly kind: "exit-handlers" }
  /** These two are used with `Apply`, the others with `Call`. */
  | { readonly kind: "float"; readonly operation: FloatOperation; readonly format: FloatName }
  | { readonly kind: "float-convert"; readonly from: FloatName; readonly to: FloatName };

export const floatTypeOf = (format: FloatName): Type =>
  floatType(format === "f32" ? 32 : format === "f64" ? 64 : 128);

/** Part of an identifier that tells this type from the others of a program. */
function suffix(type: Type): string {
  if (type.kind === "bitfield") return `${typeName(type)}_at${type.shift}`;
  if (type.kind === "maybe") return `maybe_${suffix(type.of)}`;
  if (type.kind === "array") return `${suffix(type.of)}_x${type.length}`;
  return type.kind === "struct" ? `struct_${type.name}` : typeName(type);
}

export const volatileRead = (pointer: Type, type: Type): Fn =>
  fn(`__volatile_read_${suffix(type)}`, [pointer], type, { writes: Effect.globals });

export const volatileWrite = (pointer: Type, type: Type): Fn =>
  fn(`__volatile_write_${suffix(type)}`, [pointer, type], UNIT, {
    // Only an aggregate can carry an unwritten part into memory.
    writes: "bits" in type ? Effect.globals | Effect.contents : Effect.shared,
  });

/** `tag` tells it from the program's other assembly statements. */
export const inlineAsm = (tag: string, inputs: readonly Type[], result: Type): Fn =>
  fn(`__asm_${tag}`, inputs, result);

export const indirectCall = (tag: string, parameters: readonly Type[], result: Type): Fn =>
  fn(`__indirect_${tag}`, parameters, result);

export const stackAllocate = (pointer: Type): Fn => fn("__stack_allocate", [INTEGER], pointer);

export const stackRelease = (pointer: Type): Fn => fn("__stack_release", [pointer], UNIT);

export const exitHandlers = (): Fn => fn("__exit_handlers", [], UNIT);

export function floatOperation(operation: FloatOperation, format: FloatName): Fn {
  const float = floatTypeOf(format);
  const pure = (parameters: Type[], result: Type): Fn =>
    fn(`__${format}_${operation}`, parameters, result, { writes: Effect.none });
  switch (operation) {
    case "add":
    case "sub":
    case "mul":
    case "div":
      return pure([float, float], float);
    case "neg":
      return pure([float], float);
    case "eq":
    case "lt":
    case "le":
      return pure([float, float], BOOL);
    case "finite":
      return pure([float], BOOL);
    case "of_int":
      return pure([INTEGER], float);
    case "trunc":
      return pure([float], INTEGER);
  }
}

export const floatConversion = (from: FloatName, to: FloatName): Fn =>
  fn(`__${to}_of_${from}`, [floatTypeOf(from)], floatTypeOf(to), { writes: Effect.none });

const FLOAT = /^__(f32|f64|f80|f128)_(add|sub|mul|div|neg|eq|lt|le|finite|of_int|trunc)$/;
const CONVERSION = /^__(f32|f64|f80|f128)_of_(f32|f64|f80|f128)$/;

/** What the function of this name stands for, if its status is `intrinsic`. */
export function intrinsicOf(name: string): Intrinsic | undefined {
  if (name.startsWith("__volatile_read_")) return { kind: "volatile-read" };
  if (name.startsWith("__volatile_write_")) return { kind: "volatile-write" };
  if (name.startsWith("__asm_")) return { kind: "asm" };
  if (name.startsWith("__indirect_")) return { kind: "indirect" };
  if (name === "__stack_allocate") return { kind: "stack-allocate" };
  if (name === "__stack_release") return { kind: "stack-release" };
  if (name === "__exit_handlers") return { kind: "exit-handlers" };
  const float = FLOAT.exec(name);
  if (float !== null) {
    return { kind: "float", format: float[1] as FloatName, operation: float[2] as FloatOperation };
  }
  const conversion = CONVERSION.exec(name);
  if (conversion === null) return undefined;
  return {
    kind: "float-convert",
    to: conversion[1] as FloatName,
    from: conversion[2] as FloatName,
  };
}
