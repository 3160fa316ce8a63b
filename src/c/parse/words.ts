// The spellings that the parser knows, and what each token counts as.
import { GHOST_CLOSE, GHOST_OPEN, type Token } from "../token.js";

const list = (text: string): string[] => text.trim().split(/\s+/);

/** Words that start a type name, typedef names apart. */
export const TYPE_WORDS: ReadonlySet<string> = new Set(
  list(`void char short int long float double signed unsigned _Bool _Complex _Imaginary __int128
  struct union enum typeof typeof_unqual __auto_type _BitInt const volatile restrict _Atomic
  __attribute__ _Alignas \\ghost`),
);

/** Words that start a declaration but not a type name. */
export const DECLARATION_WORDS: ReadonlySet<string> = new Set(
  list(`typedef extern static auto register _Thread_local constexpr inline _Noreturn
  _Static_assert`),
);

const OTHER_WORDS = list(`break case continue default do else for goto if return sizeof switch while
  asm _Alignof _Generic __extension__ __label__ __real__ __imag__
  [ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : :: ; ...
  = *= /= %= += -= <<= >>= &= ^= |= ,`);

const ALIASES: Readonly<Record<string, string>> = {
  const: "__const __const__",
  volatile: "__volatile __volatile__",
  restrict: "__restrict __restrict__",
  signed: "__signed __signed__",
  inline: "__inline __inline__",
  typeof: "__typeof __typeof__",
  typeof_unqual: "__typeof_unqual __typeof_unqual__",
  asm: "__asm __asm__",
  _Alignof: "__alignof __alignof__",
  _Complex: "__complex __complex__",
  _Thread_local: "__thread",
  __attribute__: "__attribute",
  __int128: "__int128__",
  __real__: "__real",
  __imag__: "__imag",
};

/** Keywords of C23 that C11 programs may use as names, with a test of what follows a keyword. */
const C23_WORDS: ReadonlyMap<string, readonly [string, (next: Token) => boolean]> = new Map([
  ["static_assert", ["_Static_assert", opens]],
  ["alignas", ["_Alignas", opens]],
  ["alignof", ["_Alignof", opens]],
  ["typeof_unqual", ["typeof_unqual", opens]],
  ["thread_local", ["_Thread_local", isWord]],
  ["constexpr", ["constexpr", isWord]],
]);

function opens(next: Token): boolean {
  return next.text === "(";
}

function isWord(next: Token): boolean {
  return next.kind === "identifier";
}

// Going through property keys interns the strings, so that comparing two words is one step.
const KEYWORDS: ReadonlyMap<string, string> = new Map([
  ...Object.keys(
    Object.fromEntries([...TYPE_WORDS, ...DECLARATION_WORDS, ...OTHER_WORDS].map((w) => [w, w])),
  )
    .filter((word) => !C23_WORDS.has(word))
    .map((word) => [word, word] as const),
  [GHOST_OPEN, GHOST_OPEN],
  [GHOST_CLOSE, GHOST_CLOSE],
  ...Object.entries(ALIASES).flatMap(([word, aliases]) =>
    list(aliases).map((alias) => [alias, word] as const),
  ),
]);

/** A keyword or punctuator in its main spelling, or the kind of token in angle brackets. */
export function wordOf(token: Token, next: Token): string {
  switch (token.kind) {
    case "identifier": {
      const keyword = KEYWORDS.get(token.text);
      if (keyword !== undefined) return keyword;
      const recent = C23_WORDS.get(token.text);
      return recent?.[1](next) ? recent[0] : "<name>";
    }
    case "punctuator":
      return KEYWORDS.get(token.text) ?? "<stray>";
    case "number":
      return "<number>";
    case "character":
      return "<character>";
    case "string":
      return "<string>";
    default:
      return "<end>";
  }
}
