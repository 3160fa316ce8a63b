// From programs with loops and calls to the loop-free programs that a solver is given.
// Coq: Rules/Contracts.v and Rules/Loops.v.
import type { RuleText } from "../rule.js";
import { refinement } from "./shorthand.js";

/** The invariant holds on entry, and any one round, from wherever it holds, restores it. */
const cutLoop = (mayHang: string, round: string): string =>
  `Bind p (Return i) (Bind nil (Guard[s] j)
     (Bind p (Choose[f] ${mayHang} False) (Bind nil (Assume j) (If c (${round}) (Return p)))))`;

const LOOP_SIDES = ["isTuple p", "covers (Choose[f] nil nil) b"];

export const contracts = {
  guard_split: refinement("Guard[s] (And a b)", "Bind nil (Guard[t] a) (Guard[s] b)"),
  save_insert: refinement("a", "Bind Var[x] Save a", "receives Var[x] Save", "fresh Var[x] a"),
  value_insert: refinement(
    "a",
    "Bind Var[x] (Return e) a",
    "receives Var[x] (Return e)",
    "fresh Var[x] a",
  ),

  loop_cut: refinement(
    "While p c b i",
    cutLoop(
      "False",
      `Bind Var[n] (Return m) (Bind p b (Bind nil (Guard[s] j)
         (Bind nil (Guard[t] (And (Le 0 Var[n]) (Lt m Var[n]))) (Assume False))))`,
    ),
    ...LOOP_SIDES,
    "receives Var[n] (Return m)",
    "fresh Var[n] (Cons p (Cons b (Cons j m)))",
  ),
  loop_cut_partial: refinement(
    "While p c b i",
    cutLoop("True", "Bind p b (Bind nil (Guard[s] j) (Assume False))"),
    ...LOOP_SIDES,
  ),

  call_meets: {
    premises: ["Meets (Call[f] nil) (Lambda p b)"],
    sides: ["standsAlone p b"],
    conclusion: "Refines g (Call[f] a) (Bind p (Return a) b)",
  },
  meets_lifted: {
    premises: ["Implements (Call[f] nil) (Call[f2] nil)", "Meets (Call[f2] nil) a"],
    conclusion: "Meets (Call[f] nil) a",
  },
  /** To refine a bare `Choose` is never to fault, and to hang or exit only where it may. */
  contract: {
    premises: [
      "Meets (Call[f] nil) (Lambda p b)",
      `Refines nil (Bind nil (Assume pre) (Bind Var[x] Save (Bind Var[y] b (Guard[s] post))))
         (Choose[u] h e)`,
    ],
    sides: [
      "receives Var[x] Save",
      "receives Var[y] (Call[f] nil)",
      "fresh Var[x] (Cons b (Cons h e))",
    ],
    conclusion: `Meets (Call[f] nil) (Lambda p (Bind nil (Guard[s] pre) (Bind Var[x] Save
      (Bind Var[y] (Choose[f] h e) (Bind nil (Assume post) (Return Var[y]))))))`,
  },

  // Lemmas, and the use of what a solver has shown.
  given: { premises: ["Given f a b", "Truth f"], conclusion: "Refines nil a b" },
  truth_and: { premises: ["Truth a", "Truth b"], conclusion: "Truth (And a b)" },
  truth_guard: {
    premises: ["Refines nil (Guard[s] a) (Choose[u] h e)", "Truth True"],
    conclusion: "Truth a",
  },
  truth_equal: {
    premises: ["Truth (Eq a b)"],
    sides: ["isInt a", "isInt b"],
    conclusion: "Equal nil a b",
  },
  truth_same: {
    premises: ["Truth (Ite a b (Not b))"],
    sides: ["isBool a", "isBool b"],
    conclusion: "Equal nil a b",
  },
  truth_all: {
    premises: ["Truth a"],
    choose: ["xs"],
    sides: ["quantified xs a => b"],
    conclusion: "Truth b",
  },
  /** The claim may be assumed for all values of xs that make the measure m smaller. */
  induction: {
    premises: ["Truth (Implies (Let Var[n] m h) a)"],
    choose: ["xs"],
    sides: [
      "quantified xs (Implies (And (Le 0 Var[n]) (Lt m Var[n])) a) => h",
      "receives Var[n] (Return m)",
      "fresh Var[n] (Cons xs (Cons m a))",
    ],
    conclusion: "Truth a",
  },
  /** Likewise for the one value e of x, which spares the solver a quantifier. */
  induction_step: {
    premises: [
      "Truth (Implies (Implies (And (Le 0 m) (Lt (Let Var[x] e m) m)) (Let Var[x] e a)) a)",
    ],
    sides: ["receives Var[x] (Return e)"],
    conclusion: "Truth a",
  },
} satisfies Record<string, RuleText>;
