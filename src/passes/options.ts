// What the user may choose about the lifting of one function.
import type { Term } from "../core/term.js";

/** From the strongest to the weakest. */
export const KINDS = ["pure", "reader", "option", "state", "exception"] as const;
export type Kind = (typeof KINDS)[number];

export interface PassOptions {
  readonly typedHeap: boolean;
  /** Signed words become integers. */
  readonly signedWords: boolean;
  /** Unsigned sums, differences and products become guarded arithmetic on naturals. */
  readonly unsignedWords: boolean;
  /** Strengthen the type no further than this. The result says what was reached. */
  readonly force: Kind | undefined;
}

/** The user's claim that `from` equals `to` for all values of their bound variables. */
export interface UserRule {
  readonly name: string;
  /** As the front end would give it, with `Var` nodes for the rule's variables. */
  readonly from: Term;
  readonly to: Term;
}
