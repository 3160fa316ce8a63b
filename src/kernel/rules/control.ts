// Dead code, conditionals and exceptions. Coq: Rules/Control.v.
import type { RuleText } from "../rule.js";
import { refinement } from "./shorthand.js";

export const control = {
  dead_code: refinement("Bind p a k", "a", "neverReturns a"),

  if_true: refinement("If c a b", "a", "decides g c"),
  if_false: refinement("If c a b", "b", "decides g (Not c)"),
  if_same: refinement("If c a a", "a"),
  if_flip: refinement("If c a b", "If (Not c) b a"),
  if_and: refinement("If c (If d a b) b", "If (And c d) a b"),
  if_or: refinement("If c a (If d a b)", "If (Or c d) a b"),
  if_guard: refinement("If c skip (Guard[s] False)", "Guard[s] c"),
  bind_if: refinement("Bind p (If c a b) k", "If c (Bind p a k) (Bind p b k)"),

  block_unused: refinement("Block[l] a", "a", "neverThrows (Throw[l] nil) a"),
  block_throw: refinement("Block[l] (Throw[l] e)", "Return e"),
  block_bind: refinement(
    "Block[l] (Bind p a k)",
    "Bind p a (Block[l] k)",
    "neverThrows (Throw[l] nil) a",
  ),
  block_if: refinement("Block[l] (If c a b)", "If c (Block[l] a) (Block[l] b)"),
  block_scope: refinement("Block[l] (LocalScope[t] x a)", "LocalScope[t] x (Block[l] a)"),
  block_swap: refinement("Block[l] (Block[m] a)", "Block[m] (Block[l] a)"),

  // Where a block must stay, a throw at its very end can still go.
  block_last: refinement("Block[l] (Throw[l] e)", "Block[l] (Return e)"),
  block_last_bind: {
    premises: ["Refines nil (Block[l] k) (Block[l] k2)"],
    conclusion: "Refines nil (Block[l] (Bind p a k)) (Block[l] (Bind p a k2))",
  },
  block_last_if: {
    premises: ["Refines nil (Block[l] a) (Block[l] a2)", "Refines nil (Block[l] b) (Block[l] b2)"],
    conclusion: "Refines nil (Block[l] (If c a b)) (Block[l] (If c a2 b2))",
  },

  loop_never: refinement("While p False b i", "Return i"),
  loop_once: refinement("While p True b i", "Bind p (Return i) b", "neverReturns b"),
  loop_break: refinement(
    "Block[l] (While nil True (If c b (Throw[l] nil)) nil)",
    "Block[l] (While nil c b nil)",
  ),
} satisfies Record<string, RuleText>;
