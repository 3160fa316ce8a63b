// From locals in the state to bound variables. `Lifts c a p e` says that, with the locals as its
// variables, a does what c does, returns the locals p, and throws those that e lists for each
// label. Coq: Rules/Locals.v.
import type { RuleText } from "../rule.js";

export const locals = {
  lifts_skip: { sides: ["isTuple p"], conclusion: "Lifts skip (Return p) p e" },
  lifts_statement: {
    sides: ["isStatement c", "unlocalAction c => a"],
    conclusion: "Lifts c a nil e",
  },
  lifts_assign: { sides: ["unlocalAction c => a"], conclusion: "Lifts (Assign[x] c) a Var[x] e" },
  lifts_dead: { conclusion: "Lifts (Assign[x] (Return v)) skip nil e" },
  lifts_throw: {
    sides: ["thrownWith e (Throw[l] nil) => q", "isTuple q"],
    conclusion: "Lifts (Throw[l] nil) (Throw[l] q) p e",
  },
  lifts_bind: {
    premises: ["Lifts c a p e", "Lifts d b q e"],
    sides: ["spares c (Bind p skip b)"],
    conclusion: "Lifts (Bind nil c d) (Bind p a b) q e",
  },
  lifts_reshape: {
    premises: ["Lifts c a p e"],
    sides: ["isTuple q", "spares c (Bind p skip (Return q))"],
    conclusion: "Lifts c (Bind p a (Return q)) q e",
  },
  lifts_abrupt: {
    premises: ["Lifts c a p e"],
    sides: ["neverReturns c"],
    conclusion: "Lifts c a q e",
  },
  lifts_if: {
    premises: ["Lifts c a p e", "Lifts d b p e"],
    sides: ["unlocal t => t2"],
    conclusion: "Lifts (If t c d) (If t2 a b) p e",
  },
  lifts_loop: {
    premises: ["Lifts c a p e"],
    sides: ["unlocal t => t2", "isTuple p", "spares c (While p t2 a nil)"],
    conclusion: "Lifts (While nil t c nil) (While p t2 a p) p e",
  },
  lifts_block: {
    premises: ["Lifts c a p (Cons (Throw[l] p) e)"],
    conclusion: "Lifts (Block[l] c) (Block[l] a) p e",
  },
  lifts_scope: {
    premises: ["Lifts c a p e"],
    conclusion: "Lifts (LocalScope[t] Local[x] c) (Scope[t] Var[x] a) p e",
  },
  lifts_function: {
    premises: ["Lifts c a p nil"],
    sides: ["unlocal r => r2", "spares c (Bind p skip (Return r2))"],
    conclusion: "BodyRefines (Lambda q (Bind nil c (Return r))) (Lambda q (Bind p a (Return r2)))",
  },
} satisfies Record<string, RuleText>;
