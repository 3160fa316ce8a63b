// The answers of `__has_attribute` and `__has_builtin`. They are gcc's, not a list of what Cairn
// handles: the program to verify is the one that gcc would compile.

const words = (text: string): string[] => text.trim().split(/\s+/);

const STANDARD_ATTRIBUTES = new Map([
  ["deprecated", 201904],
  ["fallthrough", 201904],
  ["maybe_unused", 201904],
  ["nodiscard", 202003],
]);

export const gnuAttributes: readonly string[] = words(`
  access alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold
  common const constructor copy deprecated designated_init destructor error externally_visible
  fallthrough flatten format format_arg gnu_inline hot ifunc leaf malloc may_alias mode naked
  no_address_safety_analysis no_icf no_instrument_function no_profile_instrument_function
  no_reorder no_sanitize no_sanitize_address no_sanitize_coverage no_sanitize_thread
  no_sanitize_undefined no_split_stack no_stack_limit no_stack_protector noclone nocommon noinit
  noinline noipa nonnull nonstring noplt noreturn nothrow optimize packed patchable_function_entry
  persistent pure retain returns_nonnull returns_twice scalar_storage_order section sentinel simd
  stack_protect symver tainted_args target target_clones tls_model transparent_union unavailable
  uninitialized unused used vector_size visibility volatile warn_if_not_aligned warn_unused
  warn_unused_result warning weak weakref zero_call_used_regs
`);

/** 0 for an unknown attribute, a date for a standard one, and otherwise 1. */
export function attributeVersion(
  scope: string | undefined,
  name: string,
  isStandardOnly: boolean,
): number {
  const bare = (text: string): string => text.replace(/^__(.+)__$/, "$1");
  const isGnu = gnuAttributes.includes(bare(name));
  if (scope !== undefined) return Number(bare(scope) === "gnu" && isGnu);
  return STANDARD_ATTRIBUTES.get(bare(name)) ?? Number(isGnu && !isStandardOnly);
}

/** Every name made of one choice from each list of words, where `-` is the empty word. */
function product(...lists: string[]): string[] {
  return lists.reduce(
    (names, list) =>
      names.flatMap((name) => words(list).map((word) => (word === "-" ? name : name + word))),
    [""],
  );
}

const LIBRARY = `
  abort abs aligned_alloc alloca bcmp bcopy bzero calloc exit _exit _Exit ffs ffsl ffsll fprintf
  fputc fputs free fwrite imaxabs index isalnum isalpha isascii isblank iscntrl isdigit isgraph
  isinf islower isnan isprint ispunct isspace isupper isxdigit labs llabs malloc memchr memcmp
  memcpy memmove mempcpy memset printf putc putchar puts realloc rindex scanf signbit snprintf
  sprintf sscanf stpcpy stpncpy strcasecmp strcat strchr strcmp strcpy strcspn strdup strlen
  strncasecmp strncat strncmp strncpy strndup strnlen strpbrk strrchr strspn strstr tolower toupper
  vfprintf vprintf vsnprintf vsprintf`;

const MATH = `
  acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs
  fdim floor fma fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log log10 log1p log2
  logb lrint lround modf nan nearbyint nextafter pow remainder remquo rint round scalbln scalbn sin
  sinh sqrt tan tanh tgamma trunc`;

const INTRINSICS = `
  FILE FUNCTION LINE __clear_cache add_overflow add_overflow_p alloca_with_align assume_aligned
  bswap16 bswap32 bswap64 choose_expr classify_type clear_padding constant_p convertvector
  dynamic_object_size expect expect_with_probability extract_return_addr fpclassify frame_address
  has_attribute isfinite isgreater isgreaterequal isinf_sign isless islessequal islessgreater
  isnormal isunordered longjmp mul_overflow mul_overflow_p object_size offsetof prefetch
  return_address setjmp shuffle shufflevector speculation_safe_value sub_overflow sub_overflow_p
  trap types_compatible_p unreachable va_arg_pack va_arg_pack_len va_copy va_end va_start`;

export function builtinFunctions(): string[] {
  const operations = "add sub and or xor nand";
  return [
    ...product("- __builtin_", LIBRARY),
    ...product("- __builtin_", MATH, "- f l"),
    ...product("__builtin_", INTRINSICS),
    ...product("__builtin_", "huge_val inf nans powi", "- f l"),
    ...product("__builtin_", "clrsb clz ctz parity popcount", "- l ll"),
    ...product("__builtin_", "s u", "add sub mul", "- l ll", "_overflow"),
    ...product("__builtin___", "memcpy memmove memset strcat strcpy strncat strncpy", "_chk"),
    ...product("__builtin___", "- v", "sprintf snprintf", "_chk"),
    ...product("__atomic_", "load store exchange compare_exchange", "- _n"),
    ...product("__atomic_", "test_and_set clear thread_fence signal_fence"),
    ...product("__atomic_", "always is", "_lock_free"),
    ...product("__atomic_fetch_ __sync_fetch_and_", operations),
    ...product("__atomic_", operations, "_fetch"),
    ...product("__sync_", operations, "_and_fetch"),
    ...product("__sync_", "bool val", "_compare_and_swap"),
    ...product("__sync_", "synchronize lock_test_and_set lock_release"),
  ];
}

let knownBuiltins: ReadonlySet<string> | undefined;

export function isBuiltinFunction(name: string): boolean {
  return (knownBuiltins ??= new Set(builtinFunctions())).has(name);
}
