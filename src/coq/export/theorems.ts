// The theorem about each function in the whole program.
import { asProc, withParameters } from "./definitions.js";
import {
  BINDERS,
  conjunction,
  foreignOf,
  groupsUsedBy,
  ruleBinders,
  ruleProofs,
  SETTING,
} from "./links.js";
import type { Context, Exported } from "./model.js";
import { applied, argument, pairs, type Phrase, sentence, word } from "./syntax.js";

const PROGRAM = word("c_program");

/** Only the kernel checks it, at `Qed`. */
const provedBy = (proof: Phrase): string =>
  `${sentence(["Proof. exact_no_check"], argument(proof))}\nQed.`;

/** The whole program has the entries that the group needs. */
function provide(context: Context, members: readonly Exported[]): string {
  const { nameOf } = members[0] as Exported;
  const present = members.map((f) =>
    applied("eq_refl", applied("Some", word(f.nameOf("literal")))),
  );
  const used = groupsUsedBy(context, members).map((f) => word(f.nameOf("provided")));
  const absent = conjunction(foreignOf(members).map(() => word("(@eq_refl (option term) None)")));
  const proof = [...present, ...used].reduceRight(
    (rest, one) => applied("conj", one, rest),
    absent,
  );
  const statement = sentence([`Lemma ${nameOf("provided")} :`], applied(nameOf("needs"), PROGRAM));
  return `${statement}\n${provedBy(proof)}`;
}

function theorem(context: Context, f: Exported): string {
  const { declarations } = context;
  const { concrete } = f.definition;
  const symbol = word(declarations.symbol(concrete));
  const provided = word(f.leader().nameOf("provided"));
  const link = applied(f.nameOf("link"), ...SETTING, PROGRAM, ...ruleProofs(context, f), provided);
  const opening = [`Theorem ${f.nameOf("correct")}`, ...BINDERS, ...ruleBinders(context, f)];
  return withParameters(context, f, (names, binders) => {
    const args = names.map(word);
    const values = declarations.encoded(concrete.parameters, names);
    const call = applied("meaning", ...SETTING, PROGRAM, symbol, values);
    const claim = applied("refined_by", declarations.codec(concrete.result), call, asProc(f, args));
    const proof = applied("realises_refined", link, pairs(args));
    return `${sentence([...opening, ...binders, ":"], claim)}\n${provedBy(proof)}`;
  });
}

export const groupTheorems = (context: Context, members: readonly Exported[]): string[] => [
  provide(context, members),
  ...members.map((f) => theorem(context, f)),
];
