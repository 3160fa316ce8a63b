// Which characters make up names, and which runs of characters are punctuators.

export const NEWLINE = 0x0a;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const AT = 0x40;
export const BACKSLASH = 0x5c;

const WORD = new Uint8Array(0x80).map((_, code) => +/[\w$]/.test(String.fromCharCode(code)));

/** An ASCII letter or digit, `_` or `$`. */
export function isWordCharacter(code: number): boolean {
  return code < 0x80 && WORD[code] === 1;
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** White space other than a line break. gcc counts NUL as such. */
export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0b || code === 0x0c || code === 0;
}

type Ranges = readonly (readonly [number, number])[];

// C11 annex D.1, for the first plane, with neighbouring ranges joined.
// prettier-ignore
const IN_NAMES: Ranges = [
  [0x24, 0x24], [0xa8, 0xa8], [0xaa, 0xaa], [0xad, 0xad], [0xaf, 0xaf], [0xb2, 0xb5], [0xb7, 0xba],
  [0xbc, 0xbe], [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x167f], [0x1681, 0x180d], [0x180f, 0x1fff],
  [0x200b, 0x200d], [0x202a, 0x202e], [0x203f, 0x2040], [0x2054, 0x2054], [0x2060, 0x218f],
  [0x2460, 0x24ff], [0x2776, 0x2793], [0x2c00, 0x2dff], [0x2e80, 0x2fff], [0x3004, 0x3007],
  [0x3021, 0x302f], [0x3031, 0xd7ff], [0xf900, 0xfd3d], [0xfd40, 0xfdcf], [0xfdf0, 0xfe44],
  [0xfe47, 0xfffd],
];

// C11 annex D.2: combining marks.
const NOT_FIRST: Ranges = [
  [0x300, 0x36f],
  [0x1dc0, 0x1dff],
  [0x20d0, 0x20ff],
  [0xfe20, 0xfe2f],
];

function isAllowedInName(point: number, isFirst: boolean): boolean {
  if (point > 0xffff) return point < 0xf0000 && (point & 0xffff) <= 0xfffd;
  const holds = ([low, high]: Ranges[number]): boolean => low <= point && point <= high;
  return IN_NAMES.some(holds) && !(isFirst && NOT_FIRST.some(holds));
}

/** The character of a name at `at` that is beyond ASCII, as itself or as `\u00e9`, if any. */
export function extendedCharacterAt(
  text: string,
  at: number,
  isFirst: boolean,
): { character: string; length: number } | undefined {
  let point = text.codePointAt(at) ?? 0;
  let length = point > 0xffff ? 2 : 1;
  if (point === BACKSLASH) {
    const name = /^\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/.exec(text.slice(at, at + 10))?.[0];
    if (name === undefined) return undefined;
    point = parseInt(name.slice(2), 16);
    length = name.length;
  }
  if (!isAllowedInName(point, isFirst)) return undefined;
  return { character: String.fromCodePoint(point), length };
}

export interface Punctuator {
  readonly written: string;
  /** Differs from `written` for a digraph. */
  readonly text: string;
}

// prettier-ignore
const PLAIN = [
  "[", "]", "(", ")", "{", "}", ".", "->", "++", "--", "&", "*", "+", "-", "~", "!", "/", "%", "<<",
  ">>", "<", ">", "<=", ">=", "==", "!=", "^", "|", "&&", "||", "?", ":", ";", "...", "=", "*=",
  "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|=", ",", "#", "##",
];

export const DIGRAPHS: readonly Punctuator[] = [
  { written: "<:", text: "[" },
  { written: ":>", text: "]" },
  { written: "<%", text: "{" },
  { written: "%>", text: "}" },
  { written: "%:", text: "#" },
  { written: "%:%:", text: "##" },
];

/** By first character, the longest first. */
const PUNCTUATORS: Punctuator[][] = Array.from({ length: 0x80 }, () => []);
for (const punctuator of [...PLAIN.map((text) => ({ written: text, text })), ...DIGRAPHS].sort(
  (a, b) => b.written.length - a.written.length,
)) {
  PUNCTUATORS[punctuator.written.charCodeAt(0)]?.push(punctuator);
}

/** The longest punctuator that starts at `at`. */
export function punctuatorAt(text: string, at: number): Punctuator | undefined {
  const candidates = PUNCTUATORS[text.charCodeAt(at)];
  if (candidates === undefined) return undefined;
  for (let i = 0; i < candidates.length; i++) {
    const candidate = candidates[i];
    if (candidate === undefined) break;
    const { written } = candidate;
    let matched = 1;
    while (
      matched < written.length &&
      text.charCodeAt(at + matched) === written.charCodeAt(matched)
    ) {
      matched++;
    }
    if (matched === written.length) return candidate;
  }
  return undefined;
}
