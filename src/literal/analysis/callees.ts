// The functions that a call may reach.
import { compatible } from "../../c/compatible.js";
import type * as T from "../../c/typed.js";
import { formatType } from "../../c/types.js";

export class Callees {
  readonly #addressTaken: readonly T.FunctionSymbol[];
  readonly #bySignature = new Map<string, readonly T.FunctionSymbol[]>();

  constructor(program: T.Program) {
    this.#addressTaken = program.functions.filter((symbol) => symbol.addressTaken);
  }

  of({ callee, signature }: T.Call): readonly T.FunctionSymbol[] {
    if (callee.kind === "function") return [callee.symbol];
    const key = formatType(signature);
    let found = this.#bySignature.get(key);
    if (found === undefined) {
      found = this.#addressTaken.filter((symbol) => compatible(symbol.type, signature));
      this.#bySignature.set(key, found);
    }
    return found;
  }
}
