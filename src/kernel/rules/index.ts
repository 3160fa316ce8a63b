// The rule table. Certificates name these rules, so a rule that was released keeps its name and
// its form. Each statement in theories/Rules/Statements.v is generated from here.
import { readRule, type Rule, type RuleText } from "../rule.js";
import { commands } from "./commands.js";
import { congruence } from "./congruence.js";
import { contracts } from "./contracts.js";
import { control } from "./control.js";
import { heap } from "./heap.js";
import { locals } from "./locals.js";
import { logic } from "./logic.js";
import { structure } from "./structure.js";
import { words } from "./words.js";

const named = { ...structure, ...commands, ...control, ...locals, ...heap, ...words, ...logic };
const texts: Record<string, RuleText> = { ...named, ...congruence, ...contracts };

export const RULES = Object.freeze(
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, readRule(name, text)])),
) as Readonly<Record<keyof typeof named | keyof typeof contracts | `in_${string}`, Rule>>;
