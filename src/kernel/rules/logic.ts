// Conditions, choices and aggregates. Coq: Rules/Logic.v.
import type { RuleText } from "../rule.js";
import { equation } from "./shorthand.js";

export const logic = {
  known_true: equation("a", "True", "isBool a", "decides g a"),
  known_false: equation("a", "False", "isBool a", "decides g (Not a)"),

  not_not: equation("Not (Not a)", "a", "isBool a"),
  not_eq: equation("Not (Eq a b)", "Ne a b"),
  not_ne: equation("Not (Ne a b)", "Eq a b"),
  not_lt: equation("Not (Lt a b)", "Ge a b"),
  not_le: equation("Not (Le a b)", "Gt a b"),
  not_gt: equation("Not (Gt a b)", "Le a b"),
  not_ge: equation("Not (Ge a b)", "Lt a b"),

  true_and: equation("And True a", "a", "isBool a"),
  and_true: equation("And a True", "a", "isBool a"),
  false_or: equation("Or False a", "a", "isBool a"),
  or_false: equation("Or a False", "a", "isBool a"),
  true_implies: equation("Implies True a", "a", "isBool a"),
  implies_false: equation("Implies a False", "Not a"),

  // C's truth values are integers.
  of_true: equation("OfBool True", "1"),
  of_false: equation("OfBool False", "0"),
  truth_set: equation("Ne (OfBool a) z", "a", "isBool a", "decides g (Eq z 0)"),
  truth_clear: equation("Eq (OfBool a) z", "Not a", "decides g (Eq z 0)"),

  ite_true: equation("Ite True a b", "a"),
  ite_false: equation("Ite False a b", "b"),
  ite_same: equation("Ite c a a", "a"),
  ite_and: equation("Ite c a False", "And c a", "isBool a"),
  ite_or: equation("Ite c True a", "Or c a", "isBool a"),
  ite_and_int: equation("Ite c (OfBool a) 0", "OfBool (And c a)"),
  ite_or_int: equation("Ite c 1 (OfBool a)", "OfBool (Or c a)"),

  fold_aggregate: equation("a", "b", "foldAggregate a => b"),
  set_field_twice: equation("SetField[m] (SetField[m] s a) b", "SetField[m] s b"),
} satisfies Record<string, RuleText>;
