// The pragmas that change a program's meaning. Unknown ones are ignored, as in gcc.
import type { Span } from "../../source/index.js";
import type { Parser } from "./parser.js";

const REFUSED = /^(?:redefine_extname|scalar_storage_order\s+big|ms_struct\s+on|weak\s+\w+\s*=)/;

/** Reads all pragmas before parsing starts. Returns the names that `#pragma weak` lists. */
export function readPragmas(p: Parser): Map<string, Span> {
  const weak = new Map<string, Span>();
  const packs: { position: number; pack: number }[] = [];
  const stack: { name: string | undefined; pack: number }[] = [];
  let pack = 0;
  for (const { position, token } of p.pragmas) {
    const text = token.text.trim();
    if (REFUSED.test(text)) {
      const cause = `'#pragma ${text}' changes layout or linking in a way that is not modelled`;
      p.unit.error("unsupported", token.span, cause, "leave it out when Cairn reads this file");
    }
    const weakName = /^weak\s+(\w+)$/.exec(text)?.[1];
    if (weakName !== undefined) weak.set(weakName, token.span);
    if (!/^pack\b/.test(text)) continue;

    const words = /^pack\s*\(([^)]*)\)/.exec(text)?.[1]?.match(/\w+/g) ?? [];
    const [action] = words;
    const digits = words.find((word) => /^\d/.test(word));
    const name = words.slice(1).find((word) => !/^\d/.test(word));
    const wanted = digits === undefined ? undefined : Number(digits.replace(/[ul]+$/i, ""));
    const isValid =
      /^pack\s*\(.*\)/s.test(text) &&
      [0, 1, 2, 4, 8, 16].includes(wanted ?? 0) &&
      (action === "pop"
        ? stack.length > 0 && wanted === undefined
        : action === "push" || words.length === (wanted === undefined ? 0 : 1));
    if (!isValid) {
      const remedy = "write pack(N), pack(), pack(push, N) or a matching pack(pop); N is 1 to 16";
      p.unit.warn(
        "invalid-pragma",
        token.span,
        "this '#pragma pack' is ignored, as in gcc",
        remedy,
      );
    } else if (action === "push") {
      stack.push({ name, pack });
      pack = wanted ?? pack;
    } else if (action === "pop") {
      const named = name === undefined ? -1 : stack.findLastIndex((entry) => entry.name === name);
      pack = stack.splice(named)[0]?.pack ?? 0;
    } else pack = wanted ?? 0;
    packs.push({ position, pack });
  }
  p.packs = packs;
  return weak;
}

/** The `#pragma pack` value at the current token. */
export function currentPack({ packs, position }: Parser): number {
  let [low, high] = [0, packs.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((packs[middle]?.position ?? 0) <= position) low = middle + 1;
    else high = middle;
  }
  return packs[low - 1]?.pack ?? 0;
}
