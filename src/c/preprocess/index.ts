import { SourceFile, type Diagnostics } from "../../source/index.js";
import type { Token } from "../token.js";
import { Fatal } from "./limits.js";
import type { PreprocessOptions } from "./options.js";
import { Preprocessor, TooManyErrors } from "./preprocessor.js";

export { ownHeaderDirectory, readFromDisk } from "./files.js";
export { limits } from "./limits.js";
export type { FileReader, MacroOption, PreprocessOptions } from "./options.js";

/**
 * The tokens of the translation unit at `path`, closed by an `end` token. If it adds an error to
 * `diagnostics`, the tokens are not the user's program, and nothing may be concluded from them.
 */
export function preprocess(
  path: string,
  options: PreprocessOptions,
  diagnostics: Diagnostics,
): Token[] {
  try {
    const known = diagnostics.all.length;
    const tokens = new Preprocessor(path, options, diagnostics).run();
    for (const { code, span } of options.annotations ? diagnostics.all.slice(known) : []) {
      if (code !== "ignored-annotation") continue;
      const cause = "an annotation that is ignored cannot be proved";
      diagnostics.error("misplaced-annotation", span, cause, "move it to a line of its own");
    }
    return tokens;
  } catch (error) {
    if (error instanceof Fatal) diagnostics.add(error.diagnostic);
    else if (!(error instanceof TooManyErrors)) throw error;
    const span = { source: new SourceFile(path, ""), start: 0, end: 0 };
    return [{ kind: "end", text: "", span, macro: undefined }];
  }
}
