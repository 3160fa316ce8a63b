// The macros that gcc 12 predefines for a Linux target, derived from the target's data.
// Those that announce vector units or extra floating types are left out, so that portable code
// takes its plain C path.
import type { FloatFormat, IntegerName, Target, TargetName } from "../target.js";

/** Each entry is what follows `#define`. */
export function predefinedMacros(target: Target): string[] {
  return [
    ...COMMON,
    ...MACHINES[target.name],
    ...(target.longSize === 8 ? ["_LP64 1", "__LP64__ 1"] : []),
    ...(target.charIsSigned ? [] : ["__CHAR_UNSIGNED__ 1"]),
    `__BIGGEST_ALIGNMENT__ ${target.maxAlign}`,
    ...sizes(target),
    ...integers(target),
    ...floats(target),
  ];
}

const flags = (names: string): string[] => names.split(" ").map((name) => `${name} 1`);

const COMMON = [
  ...flags("__CAIRN__ __STDC__ __STDC_HOSTED__ __STDC_UTF_16__ __STDC_UTF_32__ __STDC_IEC_559__"),
  ...flags("__ELF__ __gnu_linux__ __linux __linux__ linux __unix __unix__ unix"),
  ...flags("__GNUC_STDC_INLINE__ __NO_INLINE__ __GCC_ATOMIC_TEST_AND_SET_TRUEVAL"),
  "__STDC_VERSION__ 201710L",
  "__STDC_ISO_10646__ 201706L",
  "__GNUC__ 12",
  "__GNUC_MINOR__ 2",
  "__GNUC_PATCHLEVEL__ 0",
  '__VERSION__ "12.2.0"',
  // Fixed, so that one source always gives one result.
  '__DATE__ "Jan  1 1970"',
  '__TIME__ "00:00:00"',
  '__TIMESTAMP__ "Thu Jan  1 00:00:00 1970"',
  "__CHAR_BIT__ 8",
  "__ORDER_LITTLE_ENDIAN__ 1234",
  "__ORDER_BIG_ENDIAN__ 4321",
  "__ORDER_PDP_ENDIAN__ 3412",
  "__BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__",
  "__FLOAT_WORD_ORDER__ __ORDER_LITTLE_ENDIAN__",
  "__FINITE_MATH_ONLY__ 0",
  "__GCC_IEC_559 2",
  "__REGISTER_PREFIX__",
  "__USER_LABEL_PREFIX__",
  ...["RELAXED", "CONSUME", "ACQUIRE", "RELEASE", "ACQ_REL", "SEQ_CST"].map(
    (order, value) => `__ATOMIC_${order} ${value}`,
  ),
];

const MACHINES: Readonly<Record<TargetName, readonly string[]>> = {
  x86_64: flags("__x86_64 __x86_64__ __amd64 __amd64__ __k8 __k8__ __code_model_small__"),
  arm32: [
    ...flags("__arm__ __ARMEL__ __ARM_EABI__ __APCS_32__ __ARM_32BIT_STATE __ARM_ARCH_7A__"),
    ...flags("__ARM_ARCH_ISA_ARM __ARM_PCS_VFP __VFP_FP__ __ARM_FEATURE_UNALIGNED"),
    "__ARM_ARCH 7",
    "__ARM_ARCH_ISA_THUMB 2",
    "__ARM_ARCH_PROFILE 65",
    "__ARM_FP 12",
    "__ARM_SIZEOF_MINIMAL_ENUM 4",
    "__ARM_SIZEOF_WCHAR_T 4",
  ],
  riscv64: [
    ...flags("__riscv __riscv_atomic __riscv_compressed __riscv_div __riscv_mul __riscv_muldiv"),
    ...flags("__riscv_fdiv __riscv_fsqrt __riscv_float_abi_double __riscv_cmodel_medany"),
    "__riscv_xlen 64",
    "__riscv_flen 64",
  ],
};

function sizes({ pointerSize, longSize, longDouble, hasInt128 }: Target): string[] {
  return Object.entries({
    SHORT: 2,
    INT: 4,
    LONG: longSize,
    LONG_LONG: 8,
    ...(hasInt128 ? { INT128: 16 } : {}),
    FLOAT: 4,
    DOUBLE: 8,
    LONG_DOUBLE: longDouble.size,
    POINTER: pointerSize,
    SIZE_T: pointerSize,
    PTRDIFF_T: pointerSize,
    WCHAR_T: 4,
    WINT_T: 4,
  }).map(([name, size]) => `__SIZEOF_${name}__ ${size}`);
}

interface IntegerType {
  /** As gcc spells it, which `#` can tell. */
  readonly spelling: string;
  readonly bits: number;
  readonly isSigned: boolean;
  readonly suffix: string;
}

function integerType(name: IntegerName, isSigned: boolean, target: Target): IntegerType {
  const rank = name.replace(/^(un)?signed /, "");
  const sign = isSigned ? "" : "unsigned ";
  const u = isSigned ? "" : "U";
  switch (rank) {
    case "char":
      return { spelling: `${sign || "signed "}char`, bits: 8, isSigned, suffix: "" };
    case "short":
      return { spelling: `short ${sign}int`, bits: 16, isSigned, suffix: "" };
    case "int":
      return { spelling: `${sign}int`, bits: 32, isSigned, suffix: u };
    case "long":
      return { spelling: `long ${sign}int`, bits: 8 * target.longSize, isSigned, suffix: `${u}L` };
    default:
      return { spelling: `long long ${sign}int`, bits: 64, isSigned, suffix: `${u}LL` };
  }
}

type Fact = "TYPE" | "MAX" | "MIN" | "WIDTH" | "C";

function integerFact(name: string, type: IntegerType, fact: Fact): string {
  const { spelling, bits, isSigned, suffix } = type;
  switch (fact) {
    case "TYPE":
      return `__${name}_TYPE__ ${spelling}`;
    case "MAX":
      return `__${name}_MAX__ 0x${isSigned ? "7" : "f"}${"f".repeat(bits / 4 - 1)}${suffix}`;
    case "MIN":
      return `__${name}_MIN__ ${isSigned ? `(-__${name}_MAX__ - 1)` : `0${suffix}`}`;
    case "WIDTH":
      return `__${name}_WIDTH__ ${bits}`;
    case "C":
      return `__${name}_C(c) c${suffix && ` ## ${suffix}`}`;
  }
}

function integers(target: Target): string[] {
  const macros: string[] = [];
  const one = (name: string, type: IntegerName, ...facts: Fact[]): void => {
    const described = integerType(type, !type.startsWith("unsigned"), target);
    macros.push(...facts.map((fact) => integerFact(name, described, fact)));
  };
  const pair = (name: string, type: IntegerName, ...facts: Fact[]): void => {
    const unsigned = integerType(type, false, target);
    one(name, type, "TYPE", "MAX", ...facts);
    for (const fact of ["TYPE", "MAX", ...facts] as const) {
      if (fact !== "WIDTH") macros.push(integerFact(`U${name}`, unsigned, fact));
    }
  };
  const word = target.ptrdiffType;
  const widest = target.longSize === 8 ? "long" : "long long";
  one("SCHAR", "signed char", "MAX", "WIDTH");
  one("SHRT", "short", "MAX", "WIDTH");
  one("INT", "int", "MAX", "WIDTH");
  one("LONG", "long", "MAX", "WIDTH");
  one("LONG_LONG", "long long", "MAX", "WIDTH");
  one("SIZE", target.sizeType, "TYPE", "MAX", "WIDTH");
  one("PTRDIFF", word, "TYPE", "MAX", "WIDTH");
  one("WCHAR", target.wcharType, "TYPE", "MAX", "MIN", "WIDTH");
  one("WINT", "unsigned int", "TYPE", "MAX", "MIN", "WIDTH");
  one("SIG_ATOMIC", "int", "TYPE", "MAX", "MIN", "WIDTH");
  one("CHAR16", "unsigned short", "TYPE");
  one("CHAR32", "unsigned int", "TYPE");
  pair("INTPTR", word, "WIDTH");
  pair("INTMAX", widest, "WIDTH", "C");
  for (const [bits, exact, fast] of [
    [8, "signed char", "signed char"],
    [16, "short", word],
    [32, "int", word],
    [64, widest, widest],
  ] as const) {
    pair(`INT${bits}`, exact, "C");
    pair(`INT_LEAST${bits}`, exact, "WIDTH");
    pair(`INT_FAST${bits}`, fast, "WIDTH");
  }
  return macros;
}

interface FloatFacts {
  readonly precision: number;
  readonly maxExponent: number;
  /** To 36 digits, which is enough for the widest format. */
  readonly values: Readonly<Record<"MAX" | "MIN" | "EPSILON" | "DENORM_MIN", string>>;
}

const FLOATS: Readonly<Record<FloatFormat, FloatFacts>> = {
  binary32: {
    precision: 24,
    maxExponent: 128,
    values: {
      MAX: "3.40282346638528859811704183484516925e+38",
      MIN: "1.17549435082228750796873653722224568e-38",
      EPSILON: "1.19209289550781250000000000000000000e-7",
      DENORM_MIN: "1.40129846432481707092372958328991613e-45",
    },
  },
  binary64: {
    precision: 53,
    maxExponent: 1024,
    values: {
      MAX: "1.79769313486231570814527423731704357e+308",
      MIN: "2.22507385850720138309023271733240406e-308",
      EPSILON: "2.22044604925031308084726333618164062e-16",
      DENORM_MIN: "4.94065645841246544176568792868221372e-324",
    },
  },
  x87: {
    precision: 64,
    maxExponent: 16384,
    values: {
      MAX: "1.18973149535723176502126385303097021e+4932",
      MIN: "3.36210314311209350626267781732175260e-4932",
      EPSILON: "1.08420217248550443400745280086994171e-19",
      DENORM_MIN: "3.64519953188247460252840593361941982e-4951",
    },
  },
  binary128: {
    precision: 113,
    maxExponent: 16384,
    values: {
      MAX: "1.18973149535723176508575932662800702e+4932",
      MIN: "3.36210314311209350626267781732175260e-4932",
      EPSILON: "1.92592994438723585305597794258492732e-34",
      DENORM_MIN: "6.47517511943802511092443895822764655e-4966",
    },
  },
};

/** The formulas are those of C11 5.2.4.2.2. */
function floats(target: Target): string[] {
  const decimal = (bits: number): number => bits * Math.log10(2);
  const describe = (name: string, format: FloatFormat, suffix: string): string[] => {
    const { precision, maxExponent, values } = FLOATS[format];
    const minExponent = 3 - maxExponent;
    return [
      ...Object.entries(values).map(([fact, value]) => `__${name}_${fact}__ ${value}${suffix}`),
      ...Object.entries({
        MANT_DIG: precision,
        DIG: Math.floor(decimal(precision - 1)),
        DECIMAL_DIG: Math.ceil(1 + decimal(precision)),
        MAX_EXP: maxExponent,
        MIN_EXP: `(${minExponent})`,
        MAX_10_EXP: Math.floor(decimal(maxExponent)),
        MIN_10_EXP: `(${Math.ceil(decimal(minExponent - 1))})`,
        HAS_DENORM: 1,
        HAS_INFINITY: 1,
        HAS_QUIET_NAN: 1,
      }).map(([fact, value]) => `__${name}_${fact}__ ${value}`),
    ];
  };
  return [
    "__FLT_RADIX__ 2",
    "__FLT_EVAL_METHOD__ 0",
    `__DECIMAL_DIG__ ${Math.ceil(1 + decimal(FLOATS[target.longDouble.format].precision))}`,
    ...describe("FLT", "binary32", "F"),
    ...describe("DBL", "binary64", ""),
    ...describe("LDBL", target.longDouble.format, "L"),
  ];
}
