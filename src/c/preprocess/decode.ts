// Translation phases 1 and 2: from bytes as people save them to the text that the lexer reads.
import { isUtf8 } from "node:buffer";
import { SourceFile } from "../../source/index.js";

export interface DecodedFile {
  /** What the user sees, with every line break a "\n". */
  readonly source: SourceFile;
  /** The same without backslash-newlines. A byte that is not UTF-8 is U+DC00 plus its value. */
  readonly text: string;
  readonly splices: readonly Splice[];
}

/** From `offset` in the spliced text on, the source is `shift` characters further. */
export interface Splice {
  readonly offset: number;
  readonly shift: number;
}

const RAW_BYTE_BASE = 0xdc00;
const RAW_BYTE = /[\udc80-\udcff]/gu;
const ESCAPE_OR_RAW_BYTE = /\\?([\udc80-\udcff])|\\./gsu;

export function decodeFile(path: string, content: Uint8Array | string): DecodedFile {
  let text = typeof content === "string" ? content : decodeBytes(content);
  if (text.startsWith("\ufeff")) text = text.slice(1);
  // Editors from DOS end a file with Ctrl-Z.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  const shown = text.replace(RAW_BYTE, (raw) => String.fromCharCode(byteOf(raw)));
  return { source: new SourceFile(path, shown), ...joinLines(text) };
}

/** gcc copies a byte that is not UTF-8 into a literal as it is. An octal escape says the same. */
export function escapeRawBytes(literal: string): string {
  if (literal.search(RAW_BYTE) < 0) return literal;
  return literal.replace(ESCAPE_OR_RAW_BYTE, (escape, raw: string | undefined) =>
    raw === undefined ? escape : `\\${byteOf(raw).toString(8)}`,
  );
}

function byteOf(raw: string): number {
  return raw.charCodeAt(0) - RAW_BYTE_BASE;
}

function decodeBytes(content: Uint8Array): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const order = utf16Order(bytes);
  if (order === "little") return bytes.toString("utf16le");
  if (order === "big") return Buffer.from(bytes).swap16().toString("utf16le");
  return isUtf8(bytes) ? bytes.toString("utf8") : decodeMixed(bytes);
}

/** Without a byte-order mark, UTF-16 shows in the zero halves of its first two characters. */
function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "little";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "big";
  return undefined;
}

/** UTF-8 where it is valid and raw bytes elsewhere, since one file may hold both. */
function decodeMixed(bytes: Buffer): string {
  const units = new Uint16Array(bytes.length);
  let size = 0;
  for (let i = 0; i < bytes.length; i++) {
    const lead = bytes[i] ?? 0;
    const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0x80) {
      units[size++] = lead;
    } else if ((bytes[i + 1] ?? 0) >> 6 === 2 && isUtf8(bytes.subarray(i, i + length))) {
      const character = bytes.toString("utf8", i, i + length);
      for (let j = 0; j < character.length; j++) units[size++] = character.charCodeAt(j);
      i += length - 1;
    } else {
      units[size++] = RAW_BYTE_BASE + lead;
    }
  }
  return Buffer.from(units.buffer, 0, 2 * size).toString("utf16le");
}

/** Like gcc, this allows blanks between the backslash and the line break. */
function joinLines(text: string): { text: string; splices: Splice[] } {
  const splices: Splice[] = [];
  let shift = 0;
  const joined = text.replace(/\\[ \t\f\v]*\n/g, (splice: string, at: number) => {
    splices.push({ offset: at - shift, shift: shift + splice.length });
    shift += splice.length;
    return "";
  });
  return { text: joined, splices };
}
