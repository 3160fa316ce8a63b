// Compatible and composite types (C11 6.2.7).
import { arrayOf, functionType, unqualified } from "./type-table.js";
import type { CType, FunctionType } from "./types.js";

/** Whether the types are compatible, qualifiers included. */
export function compatible(a: CType, b: CType): boolean {
  return a === b || (a.qualifiers === b.qualifiers && sameShape(a, b));
}

export function compatibleUnqualified(a: CType, b: CType): boolean {
  return (
    a === b || (a.kind === "array" ? sameShape(unqualified(a), unqualified(b)) : sameShape(a, b))
  );
}

function sameShape(a: CType, b: CType): boolean {
  switch (a.kind) {
    case "void":
      return b.kind === "void";
    case "integer":
      return (
        b.kind === "integer" &&
        a.name === b.name &&
        a.bits === b.bits &&
        (a.enumeration === b.enumeration || !a.enumeration || !b.enumeration)
      );
    case "float":
      return b.kind === "float" && a.name === b.name;
    case "pointer":
      return b.kind === "pointer" && compatible(a.pointee, b.pointee);
    case "array":
      return (
        b.kind === "array" &&
        (a.length === b.length || a.length === undefined || b.length === undefined) &&
        compatible(a.element, b.element)
      );
    case "function":
      return b.kind === "function" && compatible(a.result, b.result) && sameParameters(a, b);
    case "record":
      return b.kind === "record" && a.record === b.record;
    case "unsupported":
      return b.kind === "unsupported" && a.construct === b.construct;
  }
}

function sameParameters(a: FunctionType, b: FunctionType): boolean {
  if (!a.prototyped || !b.prototyped) {
    const { variadic, parameters } = a.prototyped ? a : b;
    return !variadic && parameters.every(survivesPromotion);
  }
  return (
    a.variadic === b.variadic &&
    a.parameters.length === b.parameters.length &&
    a.parameters.every((parameter, i) => compatible(parameter, b.parameters[i] ?? parameter))
  );
}

/** Whether the default argument promotions leave this type alone. */
export function survivesPromotion(type: CType): boolean {
  return type.kind === "integer" ? type.size >= 4 : type.kind !== "float" || type.name !== "float";
}

/** The type that has all that is known of two compatible types. */
export function composite(a: CType, b: CType): CType {
  if (a === b) return a;
  if (a.kind === "pointer" && b.kind === "pointer") {
    const pointee = composite(a.pointee, b.pointee);
    return pointee === a.pointee ? a : { ...a, pointee };
  }
  if (a.kind === "array" && b.kind === "array") {
    const length = a.length ?? b.length;
    const variable = length === undefined ? (a.lengthVariable ?? b.lengthVariable) : undefined;
    return { ...arrayOf(composite(a.element, b.element), length, variable), aligned: a.aligned };
  }
  return a.kind === "function" && b.kind === "function" ? compositeFunction(a, b) : a;
}

export function compositeFunction(a: FunctionType, b: FunctionType): FunctionType {
  const { parameters, variadic, prototyped } = a.prototyped ? a : b;
  const merged = parameters.map((type, i) => composite(type, b.parameters[i] ?? type));
  return functionType(composite(a.result, b.result), merged, variadic, prototyped);
}
