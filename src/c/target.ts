export const targetNames = ["x86_64", "arm32", "riscv64"] as const;
export type TargetName = (typeof targetNames)[number];

/** The integer types, by their C spelling. */
export type IntegerName =
  | "_Bool"
  | "char"
  | "signed char"
  | "unsigned char"
  | "short"
  | "unsigned short"
  | "int"
  | "unsigned int"
  | "long"
  | "unsigned long"
  | "long long"
  | "unsigned long long"
  | "__int128"
  | "unsigned __int128";

/** IEEE 754 formats; `x87` is the 80-bit extended one. */
export type FloatFormat = "binary32" | "binary64" | "x87" | "binary128";

/**
 * A Linux ABI as gcc has it. Sizes are in bytes. On every target, bytes are little-endian, `short`
 * has 2, `int` 4 and `long long` 8, and each scalar is aligned to its size.
 */
export interface Target {
  readonly name: TargetName;
  readonly pointerSize: 4 | 8;
  readonly longSize: 4 | 8;
  readonly charIsSigned: boolean;
  readonly hasInt128: boolean;
  readonly longDouble: { readonly size: number; readonly format: FloatFormat };
  /** `__BIGGEST_ALIGNMENT__`: what a bare `aligned` attribute asks for. */
  readonly maxAlign: number;
  readonly sizeType: IntegerName;
  readonly ptrdiffType: IntegerName;
  readonly wcharType: IntegerName;
  /** `va_list` is an array of one struct, a struct of one pointer, or `void *`. */
  readonly vaList: "array" | "struct" | "pointer";
  /** Whether a bit-field without a name still raises the alignment of its struct. */
  readonly unnamedBitFieldsAlign: boolean;
}

export const targets: Readonly<Record<TargetName, Target>> = {
  x86_64: {
    name: "x86_64",
    pointerSize: 8,
    longSize: 8,
    charIsSigned: true,
    hasInt128: true,
    longDouble: { size: 16, format: "x87" },
    maxAlign: 16,
    sizeType: "unsigned long",
    ptrdiffType: "long",
    wcharType: "int",
    vaList: "array",
    unnamedBitFieldsAlign: false,
  },
  arm32: {
    name: "arm32",
    pointerSize: 4,
    longSize: 4,
    charIsSigned: false,
    hasInt128: false,
    longDouble: { size: 8, format: "binary64" },
    maxAlign: 8,
    sizeType: "unsigned int",
    ptrdiffType: "int",
    wcharType: "unsigned int",
    vaList: "struct",
    unnamedBitFieldsAlign: true,
  },
  riscv64: {
    name: "riscv64",
    pointerSize: 8,
    longSize: 8,
    charIsSigned: false,
    hasInt128: true,
    longDouble: { size: 16, format: "binary128" },
    maxAlign: 16,
    sizeType: "unsigned long",
    ptrdiffType: "long",
    wcharType: "int",
    vaList: "pointer",
    unnamedBitFieldsAlign: false,
  },
};

export function isTargetName(name: string): name is TargetName {
  return targetNames.some((known) => known === name);
}
