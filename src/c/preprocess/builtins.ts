// The macros whose value depends on where they are used.
import { basename } from "node:path";
import { locate } from "../../source/index.js";
import type { Expander } from "./expander.js";
import { attributeVersion, isBuiltinFunction } from "./features.js";
import { readHeaderName, type HeaderName } from "./files.js";
import { isPunctuator, makeToken, type PpToken } from "./pp-token.js";

/** What these macros ask about the files being read. */
export interface Surroundings {
  readonly mainPath: string;
  includeLevel(): number;
  hasHeader(header: HeaderName, isNext: boolean, asker: PpToken): boolean;
}

export function defineBuiltins(expander: Expander, surroundings: Surroundings): void {
  const define = (macro: string, compute: (name: PpToken) => string | number): void => {
    const expand = (name: PpToken): PpToken => {
      const value = compute(name);
      return typeof value === "number"
        ? makeToken("number", String(value), name.span, name.flags, name.macro)
        : makeToken("string", quote(value), name.span, name.flags, name.macro);
    };
    expander.macros.set(macro, { kind: "builtin", expand });
  };

  /** An operator with one operand in parentheses. `read` consumes the closing one. */
  const defineQuery = (
    macro: string,
    example: string,
    read: (name: PpToken) => number | undefined,
  ): void =>
    define(macro, (name) => {
      const answer = isPunctuator(next(), "(") ? read(name) : undefined;
      if (answer !== undefined) return answer;
      const cause = `'${macro}' needs one operand in parentheses`;
      expander.diagnostics.error(
        "bad-query",
        name.span,
        cause,
        `write it as in ${macro}(${example})`,
      );
      return 0;
    });
  const next = (): PpToken => expander.nextOperand();
  const closes = (): boolean => isPunctuator(next(), ")");

  let counter = 0;
  define("__COUNTER__", () => counter++);
  define("__LINE__", (name) => locate(name.span).line);
  define("__FILE__", (name) => locate(name.span).file);
  define("__FILE_NAME__", (name) => basename(locate(name.span).file));
  define("__BASE_FILE__", () => surroundings.mainPath);
  define("__INCLUDE_LEVEL__", () => surroundings.includeLevel());

  for (const macro of ["__has_include", "__has_include_next"]) {
    defineQuery(macro, "<stdio.h>", (name) => {
      const header = readHeaderName(next);
      if (header === undefined || !closes()) return undefined;
      return Number(surroundings.hasHeader(header, macro.endsWith("next"), name));
    });
  }

  defineQuery("__has_builtin", "__builtin_expect", () => {
    const name = next();
    return name.kind === "identifier" && closes()
      ? Number(isBuiltinFunction(name.text))
      : undefined;
  });

  // attribute = [ scope ":" ":" ] name
  for (const macro of ["__has_attribute", "__has_c_attribute", "__has_cpp_attribute"]) {
    defineQuery(macro, "packed", () => {
      const [first, second] = [next(), next()];
      const isStandardOnly = macro === "__has_c_attribute";
      if (first.kind !== "identifier") return undefined;
      if (isPunctuator(second, ")")) return attributeVersion(undefined, first.text, isStandardOnly);
      if (!isPunctuator(second, ":") || !isPunctuator(next(), ":")) return undefined;
      const name = next();
      if (name.kind !== "identifier" || !closes()) return undefined;
      return attributeVersion(first.text, name.text, isStandardOnly);
    });
  }

  // `_Pragma` counts as defined, but acts only once it has come through all expansion.
  expander.macros.set("_Pragma", { kind: "builtin", expand: (name) => name });
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}
