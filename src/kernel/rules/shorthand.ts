// The two commonest forms of rule. In every rule, `g` is the list of known facts.
import type { RuleText } from "../rule.js";

/** The expression `from` equals `to`. */
export const equation = (from: string, to: string, ...sides: string[]): RuleText => ({
  sides,
  conclusion: `Equal g (${from}) (${to})`,
});

/** The command `from` refines `to`. */
export const refinement = (from: string, to: string, ...sides: string[]): RuleText => ({
  sides,
  conclusion: `Refines g (${from}) (${to})`,
});
