// From bytes to typed heaps. Both levels have the same memory, so the pass's work lies in the
// guards, which it strengthens to `Valid`; theories/Heap/ has the laws that validity buys.
// Coq: Rules/Heap.v.
import type { RuleText } from "../rule.js";
import { equation, refinement } from "./shorthand.js";

export const heap = {
  read_typed: equation("Read[t] p", "Load[t] p"),
  write_typed: refinement("Write[t] p v", "Store[t] p v"),
  offset_zero: equation("Offset[t] p 0", "p", "isInt p"),
} satisfies Record<string, RuleText>;
