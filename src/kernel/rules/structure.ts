// Composition, and the use of facts and hypotheses. Coq: Rules/Structure.v.
import type { RuleText } from "../rule.js";
import { equation, refinement } from "./shorthand.js";

export const structure = {
  equal_refl: equation("a", "a"),
  equal_trans: { premises: ["Equal g a b", "Equal g b c"], conclusion: "Equal g a c" },
  refl: refinement("a", "a"),
  trans: { premises: ["Refines g a b", "Refines g b c"], conclusion: "Refines g a c" },
  weaken: { premises: ["Refines nil a b"], conclusion: "Refines g a b" },

  body: { premises: ["Refines nil a b"], conclusion: "BodyRefines (Lambda p a) (Lambda p b)" },
  body_trans: {
    premises: ["BodyRefines a b", "BodyRefines b c"],
    conclusion: "BodyRefines a c",
  },

  // Modus ponens on the facts.
  equal_learn: {
    premises: ["Equal (Cons f g) a b"],
    choose: ["h"],
    sides: ["decides g (Implies h f)", "decides g h"],
    conclusion: "Equal g a b",
  },
  learn: {
    premises: ["Refines (Cons f g) a b"],
    choose: ["h"],
    sides: ["decides g (Implies h f)", "decides g h"],
    conclusion: "Refines g a b",
  },

  // These two apply a user's rule, which is a hypothesis without facts.
  equal_weaken: { premises: ["Equal nil a b"], conclusion: "Equal g a b" },
  instantiate: {
    premises: ["Equal g a b"],
    choose: ["Var[x]", "e"],
    sides: [
      "fresh Var[x] g",
      "inhabits g e Var[x]",
      "substitute Var[x] e a => a2",
      "substitute Var[x] e b => b2",
    ],
    conclusion: "Equal g a2 b2",
  },
} satisfies Record<string, RuleText>;
