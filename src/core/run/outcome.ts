// The ways in which a run ends.
import type { Place } from "../atoms.js";
import type { Data } from "./data.js";

export type Outcome =
  | { readonly outcome: "returned"; readonly value: Data }
  | { readonly outcome: "exited"; readonly code: bigint }
  | {
      readonly outcome: "undefined";
      /** The kind of fault, as in a guard's `Site`. */
      readonly kind: string;
      readonly place: Place;
      /** More about the cause, or a remedy. */
      readonly hint: string | undefined;
    }
  | { readonly outcome: "limit"; readonly limit: "steps" | "depth" | "memory" | "output" }
  /** It needs a function, or a quantifier, that the interpreter cannot compute. */
  | { readonly outcome: "opaque"; readonly name: string }
  /** An `assume` was false, so that the semantics gives this run no outcome. */
  | { readonly outcome: "excluded" }
  /** The program is ill-formed, which shows a fault in Cairn. */
  | { readonly outcome: "internal"; readonly message: string };

/** Thrown to end the whole run. It is no `Error`, since a stack trace would only cost time. */
export class Halt {
  constructor(readonly outcome: Outcome) {}
}

/** Undefined behaviour in a library function. The call that gets it knows the place. */
export class LibraryFault {
  constructor(
    readonly kind: string,
    readonly cause: string,
  ) {}
}

export function halt(outcome: Outcome): never {
  throw new Halt(outcome);
}

export function illFormed(message: string): never {
  halt({ outcome: "internal", message });
}

export function misuse(kind: string, cause: string): never {
  throw new LibraryFault(kind, cause);
}
