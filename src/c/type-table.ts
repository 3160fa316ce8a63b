// Making types: the basic ones of a target, and those derived from others.
import type { FloatFormat, IntegerName, Target } from "./target.js";
import type { Variable } from "./typed.js";
import type * as C from "./types.js";

export type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/**
 * The type objects that stand for one struct, union or enumeration. They are patched together when
 * the enumeration is completed, or when linking finds the same struct in another file.
 */
const variants = new WeakMap<C.RecordLayout | C.Enumeration, C.CType[]>();

export function variantsOf(tagged: C.RecordLayout | C.Enumeration): C.CType[] {
  let list = variants.get(tagged);
  if (list === undefined) variants.set(tagged, (list = []));
  return list;
}

function variant<T extends C.CType>(type: T, qualifiers: number, aligned: number): T;
function variant(type: C.CType, qualifiers: number, aligned: number): C.CType {
  if (type.qualifiers === qualifiers && type.aligned === aligned) return type;
  const isEnum = type.kind === "integer" && type.bits === 8 * type.size;
  const tagged = type.kind === "record" ? type.record : isEnum ? type.enumeration : undefined;
  if (tagged === undefined) return { ...type, qualifiers, aligned };
  const list = variantsOf(tagged);
  let found = list.find((other) => other.qualifiers === qualifiers && other.aligned === aligned);
  if (found === undefined) list.push((found = { ...type, qualifiers, aligned }));
  return found;
}

export function qualified(type: C.CType, qualifiers: number): C.CType {
  if (qualifiers === 0 || type.kind === "function") return type;
  if (type.kind === "array") return { ...type, element: qualified(type.element, qualifiers) };
  return variant(type, type.qualifiers | qualifiers, type.aligned);
}

export function unqualified(type: C.CType): C.CType {
  if (type.kind === "array") return { ...type, element: unqualified(type.element) };
  return variant(type, 0, type.aligned);
}

export const withAlignment = (type: C.CType, align: number): C.CType =>
  variant(type, type.qualifiers, align);

export function arrayOf(
  element: C.CType,
  length: number | undefined,
  lengthVariable?: Variable,
): C.ArrayType {
  return { kind: "array", qualifiers: 0, aligned: 0, element, length, lengthVariable };
}

export function functionType(
  result: C.CType,
  parameters: readonly C.CType[],
  variadic = false,
  prototyped = true,
): C.FunctionType {
  return { kind: "function", qualifiers: 0, aligned: 0, result, parameters, variadic, prototyped };
}

export function recordType(record: C.RecordLayout): C.RecordType {
  const type: C.RecordType = { kind: "record", qualifiers: 0, aligned: 0, record };
  variantsOf(record).push(type);
  return type;
}

export function unsupportedType(
  construct: string,
  layout: C.UnsupportedType["layout"],
): C.UnsupportedType {
  return { kind: "unsupported", qualifiers: 0, aligned: 0, construct, layout };
}

export function floatType(name: string, size: number, format: FloatFormat): C.FloatType {
  return { kind: "float", qualifiers: 0, aligned: 0, name, size, format };
}

function integerType(name: IntegerName, size: number, signed: boolean): C.IntegerType {
  const bits = name === "_Bool" ? 1 : 8 * size;
  const enumeration = undefined;
  return { kind: "integer", qualifiers: 0, aligned: 0, name, size, bits, signed, enumeration };
}

/** The basic types of one target. */
export class TypeTable {
  readonly target: Target;
  readonly integers: Readonly<Record<IntegerName, C.IntegerType>>;
  readonly void: C.VoidType = { kind: "void", qualifiers: 0, aligned: 0 };
  readonly bool: C.IntegerType;
  readonly char: C.IntegerType;
  readonly int: C.IntegerType;
  readonly size: C.IntegerType;
  readonly ptrdiff: C.IntegerType;
  readonly float = floatType("float", 4, "binary32");
  readonly double = floatType("double", 8, "binary64");
  readonly longDouble: C.FloatType;
  /** `_Float32` and its kin, as far as the target has them. */
  readonly extendedFloats: ReadonlyMap<string, C.FloatType>;
  readonly voidPointer: C.PointerType;

  constructor(target: Target) {
    this.target = target;
    this.integers = {
      _Bool: integerType("_Bool", 1, false),
      char: integerType("char", 1, target.charIsSigned),
      "signed char": integerType("signed char", 1, true),
      "unsigned char": integerType("unsigned char", 1, false),
      short: integerType("short", 2, true),
      "unsigned short": integerType("unsigned short", 2, false),
      int: integerType("int", 4, true),
      "unsigned int": integerType("unsigned int", 4, false),
      long: integerType("long", target.longSize, true),
      "unsigned long": integerType("unsigned long", target.longSize, false),
      "long long": integerType("long long", 8, true),
      "unsigned long long": integerType("unsigned long long", 8, false),
      __int128: integerType("__int128", 16, true),
      "unsigned __int128": integerType("unsigned __int128", 16, false),
    };
    this.bool = this.integers._Bool;
    this.char = this.integers.char;
    this.int = this.integers.int;
    this.size = this.integers[target.sizeType];
    this.ptrdiff = this.integers[target.ptrdiffType];
    const { size, format } = target.longDouble;
    this.longDouble = floatType("long double", size, format);
    const extended = [
      floatType("_Float32", 4, "binary32"),
      floatType("_Float64", 8, "binary64"),
      floatType("_Float32x", 8, "binary64"),
    ];
    if (size === 16) {
      extended.push(floatType("_Float64x", 16, format), floatType("_Float128", 16, "binary128"));
    }
    this.extendedFloats = new Map(extended.map((type) => [type.name, type]));
    this.voidPointer = this.pointerTo(this.void);
  }

  pointerTo(pointee: C.CType): C.PointerType {
    return { kind: "pointer", qualifiers: 0, aligned: 0, pointee, size: this.target.pointerSize };
  }

  /** The standard type of exactly this width that gcc would pick, if there is one. */
  integerOfWidth(bits: number, signed: boolean): C.IntegerType | undefined {
    const { integers, target } = this;
    switch (bits) {
      case 8:
        return integers[signed ? "signed char" : "unsigned char"];
      case 16:
        return integers[signed ? "short" : "unsigned short"];
      case 32:
        return integers[signed ? "int" : "unsigned int"];
      case 64:
        if (target.longSize === 8) return integers[signed ? "long" : "unsigned long"];
        return integers[signed ? "long long" : "unsigned long long"];
      case 128:
        return target.hasInt128 ? integers[signed ? "__int128" : "unsigned __int128"] : undefined;
      default:
        return undefined;
    }
  }
}
