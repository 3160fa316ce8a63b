// Arithmetic, and the wraps that can go. Coq: Rules/Words.v.
import type { RuleText } from "../rule.js";
import { equation } from "./shorthand.js";

const NO_WIDER = "decides nil (Le (Sub Max[t] Min[t]) (Sub Max[u] Min[u]))";
const UNSIGNED = "decides nil (Eq Min[t] 0)";

/** An inner wrap is idle where only the low bits of the operand count. */
const modular = (operation: string): RuleText =>
  equation(
    `Wrap[t] (${operation.replace("_", "(Wrap[u] x)")})`,
    `Wrap[t] (${operation.replace("_", "x")})`,
    NO_WIDER,
  );

export const words = {
  known_value: equation("a", "b", "isInt a", "isInt b", "decides g (Eq a b)"),

  wrap_idle: equation("Wrap[t] a", "a", "isInt a", "decides g (Fits[t] a)"),
  wrap_wrap: modular("_"),
  wrap_add_left: modular("Add _ b"),
  wrap_add_right: modular("Add a _"),
  wrap_sub_left: modular("Sub _ b"),
  wrap_sub_right: modular("Sub a _"),
  wrap_mul_left: modular("Mul _ b"),
  wrap_mul_right: modular("Mul a _"),
  mask_left: equation("BitAnd (Wrap[t] a) b", "BitAnd a b", UNSIGNED, "decides g (Fits[t] b)"),
  mask_right: equation("BitAnd a (Wrap[t] b)", "BitAnd a b", UNSIGNED, "decides g (Fits[t] a)"),

  fits_upper: equation("Fits[t] a", "Le a Max[t]", "decides g (Le Min[t] a)"),
  fits_lower: equation("Fits[t] a", "Le Min[t] a", "decides g (Le a Max[t])"),

  add_zero: equation("Add a 0", "a", "isInt a"),
  zero_add: equation("Add 0 a", "a", "isInt a"),
  sub_zero: equation("Sub a 0", "a", "isInt a"),
  mul_one: equation("Mul a 1", "a", "isInt a"),
  one_mul: equation("Mul 1 a", "a", "isInt a"),
  or_zero: equation("BitOr a 0", "a", "isInt a"),
  zero_or: equation("BitOr 0 a", "a", "isInt a"),
  shl_zero: equation("Shl a 0", "a", "isInt a"),
  shr_zero: equation("Shr a 0", "a", "isInt a"),
} satisfies Record<string, RuleText>;
