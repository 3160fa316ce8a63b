// Coq identifiers for the user's names. Each is ASCII, and hides nothing that the export mentions.
import { Op } from "../../core/ops.js";
import { OPERATORS } from "../operators.js";

const KEYWORDS = `_ as at by cofix else end exists exists2 fix for forall fun if IF in let match mod
  return struct then using where with Axiom CoFixpoint Definition Eval Fixpoint Hypothesis Inline
  Parameter Prop SProp Set Theorem Type Variable`;

/** In a pattern, the name of a constructor would not bind a variable. */
const CONSTRUCTORS = `tt true false pair pairT nil cons inl inr left right inleft inright exist
  exist2 existT existT2 conj or_introl or_intror ex_intro ex_intro2 eq_refl refl_equal refl_id
  inhabits identity_refl is_eq_true le_n le_S xH xI xO eq_dep_intro eq_dep1_intro loop_ends
  loop_leaves loop_repeats loop_for_ever call_done call_ended mbind_done mbind_raised mbind_ended
  while_done while_raised while_ended while_repeats while_for_ever block_intro with_local_intro
  shallow_step`;

const STANDARD = `Z N Empty_set bool unit list option fst snd negb implb proj1 proj2
  Some None I True`;

const THEORIES = `term type fn state world program meaning chain blank adopt retype wrap fits min_of
  max_of clz ctz popcount bswap Nil Node NoField MoreFields Build_variable Build_fn Build_effects
  fn_writes VInt VBool ANone AVariable AConstant AType AMember ALabel ASite ASymbol AFunction TUnit
  TBool TInteger TState TWord TBitfield TPointer TFloat TMaybe TArray TStruct enc codec unit_codec
  bool_codec int_codec state_codec option_codec list_codec cons_codec parts_codec record_parted
  parts_law ctype Build_ctype scalar maybe array zero M mbind proc gets ret modify throw exit guard
  require assume with_state condition call while block fail forever with_local answers recursive
  load put is_written is_readable is_writable is_valid_read is_valid in_one_object address every
  intrinsic offset distance get_global set_global element filled is_some or_else updating externals
  external refined_by program_of SUnit SBool SInt SState SOption SList SRecord SCons records
  Build_coded structure Build_structure Build_setting Build_callee Build_member definition Pure
  Reader Monadic each realises realises_less realises_refined rule_holds certified
  accepted_certified answered link_step link_function link_group by_computing by_unfolding accepts
  packed`;

/** What the exported files bind or define, whatever the program. */
const OWN = `s w outside self request parts the_program the_records the_structures c_program
  all_theorems the_callees the_needs the_bound Definitions`;

const RESERVED: ReadonlySet<string> = new Set([
  ...[KEYWORDS, CONSTRUCTORS, STANDARD, THEORIES, OWN].flatMap((words) => words.split(/\s+/)),
  ...OPERATORS.map((op) => `t${Op[op]}`),
]);

const MAX_LENGTH = 120;

/** Different names may give the same result. */
export function sanitize(name: string): string {
  const ascii = name.replace(/[^\0-\x7f]/gu, (c) => `u${c.codePointAt(0)?.toString(16)}`);
  const word = ascii.replace(/\W/g, "_").slice(0, MAX_LENGTH);
  return /^[A-Za-z_]/.test(word) ? word : `_${word}`;
}

/** Hands out identifiers that differ from each other, and from those in `outer`. */
export class Identifiers {
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();
  readonly #outer: ReadonlySet<string>;

  constructor(outer: ReadonlySet<string> = new Set()) {
    this.#outer = outer;
  }

  /** `name`, or else `name_`, `name_2` and so on, each followed by `suffix`. */
  fresh(name: string, suffix = ""): string {
    const stem = sanitize(name);
    for (let count = this.#counts.get(stem + suffix) ?? 0; ; count++) {
      const word = `${stem}${count === 0 ? "" : "_"}${count > 1 ? count : ""}${suffix}`;
      if (RESERVED.has(word) || this.#outer.has(word) || this.#taken.has(word)) continue;
      this.#taken.add(word);
      this.#counts.set(stem + suffix, count + 1);
      return word;
    }
  }

  readonly has = (word: string): boolean => this.#taken.has(word);

  /** For a bound variable. Too many constructors start with a capital to list them all. */
  variable(name: string): string {
    return this.fresh(/^[A-Z]/.test(name) ? `_${name}` : name);
  }
}

/** The user's text, for use inside a Coq comment, where quotes and `*)` have a meaning. */
export const commentText = (text: string): string =>
  text.replace(/[^ -~]|"/g, "?").replace(/\((?=\*)|\*(?=\))/g, "$& ");
