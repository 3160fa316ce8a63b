// The proofs that join each certificate to a typed definition. See theories/Typed/Groups.v.
import type { Fn } from "../../core/atoms.js";
import { Op } from "../../core/ops.js";
import { LINE } from "../../core/print/layout.js";
import { forEachSubterm } from "../../core/term.js";
import type { StructType, Type } from "../../core/types.js";
import { requestOf } from "./commands.js";
import { needsSharing, STATE } from "./expressions.js";
import { type Context, type Exported, functionsIn } from "./model.js";
import {
  applied,
  argument,
  define,
  enclosed,
  filled,
  flat,
  lambda,
  listOf,
  loose,
  nested,
  pairsType,
  partOf,
  type Phrase,
  sentence,
  word,
} from "./syntax.js";

export const SETTING = [word("w"), word("outside")];
const PROGRAM = word("the_program");
const HOLE = word("_");
export const BINDERS = ["(w : world)", "(outside : externals)"];

/** The lifted functions that a group's certificate or definitions name. */
export function calleesOf(context: Context, members: readonly Exported[]): Exported[] {
  const { hypotheses } = (members[0] as Exported).group;
  const named = functionsIn([...members.map((f) => f.definition.body), ...hypotheses]);
  return named.flatMap((f) => context.functions.get(f) ?? []);
}

/** The functions without a body that a group calls. */
export function foreignOf(members: readonly Exported[]): Fn[] {
  const called = new Set<Fn>();
  for (const { definition } of members) {
    forEachSubterm(definition.body, ({ op, atom }) => {
      if (op === Op.Call && atom.kind === "function" && !atom.lifted) called.add(atom);
    });
  }
  return [...called];
}

/** The leaders of the other groups that a group relies on. */
export function groupsUsedBy(context: Context, members: readonly Exported[]): Exported[] {
  const leaders = new Set(calleesOf(context, members).map((f) => f.leader()));
  return [...leaders].filter((f) => f !== members[0]);
}

const ruleNames = (context: Context, f: Exported): string[] =>
  f.definition.restsOn.map((rule) => context.rules.get(rule) as string);
export const ruleProofs = (context: Context, f: Exported): Phrase[] =>
  ruleNames(context, f).map((rule) => word(`${rule}'holds`));
export const ruleBinders = (context: Context, f: Exported): string[] =>
  ruleNames(context, f).map((rule) => `(${rule}'holds : rule_holds w ${rule})`);

export const conjunction = (proofs: readonly Phrase[]): Phrase => nested("conj", proofs, "I");

function sortOf(context: Context, type: Type): Phrase {
  switch (type.kind) {
    case "unit":
      return word("SUnit");
    case "bool":
      return word("SBool");
    case "state":
      return word("SState");
    case "maybe":
      return applied("SOption", sortOf(context, type.of));
    case "array":
      return applied("SList", sortOf(context, type.of), word(`${type.length}`));
    case "struct":
      return applied("SRecord", word(`${context.declarations.writer.names.numberOf(type)}`));
    default:
      return word("SInt");
  }
}

const sortsOf = (context: Context, types: readonly Type[]): Phrase =>
  nested(
    "SCons",
    types.map((type) => sortOf(context, type)),
    "SUnit",
  );

function structsIn(functions: readonly Exported[]): StructType[] {
  const found = new Set<StructType>();
  const add = (type: Type): void => {
    if (type.kind === "array" || type.kind === "maybe") add(type.of);
    if (type.kind !== "struct" || found.has(type)) return;
    found.add(type);
    for (const field of type.fields) add(field.type);
  };
  const addSignature = (f: Fn) => [f.result, ...f.parameters].forEach(add);
  for (const { definition, group } of functions) {
    addSignature(definition.concrete);
    functionsIn(group.hypotheses).forEach(addSignature);
    forEachSubterm(definition.body, ({ atom }) => {
      if (atom.kind === "variable" || atom.kind === "type") add(atom.type);
      else if (atom.kind === "member") add(atom.owner);
      else if (atom.kind === "function") addSignature(atom);
    });
  }
  return [...found];
}

/** The tables of records that the links of these functions share. */
export function defineRecords(context: Context, functions: readonly Exported[]): string[] {
  const { declarations } = context;
  const structs = structsIn(functions).map((struct) => {
    const number = `${declarations.writer.names.numberOf(struct)}%N`;
    return { struct, number: word(number), names: declarations.record(struct) };
  });
  const records = structs.map(({ number, names }) => {
    const coded = applied("Build_coded", word(names.type), word(names.codec));
    return enclosed("(", ",", [number, coded], ")");
  });
  const structures = structs.map(({ struct, number, names }) => {
    const parts = sortsOf(
      context,
      struct.fields.map((field) => field.type),
    );
    const same = applied("eq_refl", word(names.codec));
    return applied("Build_structure", word("the_records"), number, parts, word(names.parted), same);
  });
  return [
    `Local ${define("the_records", [": records"], listOf(records))}`,
    `Local ${define("the_structures", [": list (structure the_records)"], listOf(structures))}`,
  ];
}

class GroupLinker {
  readonly #context: Context;
  readonly #members: readonly Exported[];
  readonly #leader: Exported;
  readonly #used: readonly Exported[];
  readonly #foreign: readonly Phrase[];

  constructor(context: Context, members: readonly Exported[]) {
    this.#context = context;
    this.#members = members;
    this.#leader = members[0] as Exported;
    this.#used = groupsUsedBy(context, members);
    this.#foreign = foreignOf(members).map((f) => word(context.declarations.symbol(f)));
  }

  write(): string[] {
    return [
      ...this.#members.flatMap((f) => this.#symbols(f)),
      this.#needs(),
      ...(this.#leader.isRecursive ? [this.#group()] : []),
      ...this.#members.map((f) => this.#link(f)),
    ];
  }

  #symbol = (f: Exported): Phrase => word(this.#context.declarations.symbol(f.definition.concrete));

  #codecs({ definition: { concrete } }: Exported): Phrase[] {
    const { declarations } = this.#context;
    return [declarations.codecs(concrete.parameters), declarations.codec(concrete.result)];
  }

  /** A function of the nested pairs of the arguments of `f`. */
  #uncurried(f: Exported, before: string, body: (args: Phrase[]) => Phrase): Phrase {
    const { parameters } = f.definition.concrete;
    const type = pairsType(parameters.map((t) => this.#context.declarations.gallina(t)));
    return lambda(`${before}(parts : ${flat(type)})`, body(parameters.map((_, i) => partOf(i))));
  }

  #symbols(f: Exported): string[] {
    const { abstract, expression } = f.definition;
    const kind = expression ? (expression.op === Op.Apply ? "Pure" : "Reader") : "Monadic";
    const state = kind === "Reader" ? [STATE] : [];
    const body = this.#uncurried(f, kind === "Reader" ? "s " : "", (args) =>
      applied(f.name, ...state, ...args),
    );
    const lifted = this.#context.declarations.writer.fn(abstract).slice(1, -1);
    return [
      define(f.nameOf("lifted"), [": fn"], word(lifted)),
      `${define(f.nameOf("definition"), BINDERS, applied(kind, body))}\n` +
        `Strategy expand [${f.nameOf("definition")}].`,
    ];
  }

  /** What the theorems assume of the program: only the entries that they use. */
  #needs(): string {
    const clauses = [
      ...this.#members.map(
        (f) => `the_program ${flat(this.#symbol(f))} = Some ${f.nameOf("literal")}`,
      ),
      ...this.#used.map((f) => `${f.nameOf("needs")} the_program`),
    ];
    const absent = lambda("parts", word("the_program parts = None"));
    const last = applied("each", absent, listOf(this.#foreign));
    const body = loose(...clauses.flatMap((clause) => [`${clause} /\\`, LINE]), last.doc);
    return define(this.#leader.nameOf("needs"), ["(the_program : program) : Prop"], body);
  }

  /** The names that the opening of each proof gives to the clauses of `needs`. */
  #present = (f: Exported): Phrase => word(`present'${this.#members.indexOf(f)}`);
  #provided = (f: Exported): Phrase => word(`needs'${this.#used.indexOf(f.leader())}`);

  #lemma(name: string, statement: Phrase, proof: readonly string[]): string {
    const needs = `(the_needs : ${this.#leader.nameOf("needs")} the_program)`;
    const rules = ruleBinders(this.#context, this.#leader);
    const binders = [...BINDERS, "(the_program : program)", ...rules, needs, ":"];
    const clauses = [...this.#members.map(this.#present), ...this.#used.map(this.#provided)];
    const pattern = [...clauses.map((clause) => `${flat(clause)} &`), "absent'0)."];
    const steps = [filled(["pose proof the_needs as (", ...pattern]), ...proof];
    const body = steps.join("\n").replaceAll("\n", "\n  ");
    return `${sentence([`Lemma ${name}`, ...binders], statement)}\nProof.\n  ${body}\nQed.`;
  }

  #use(name: string, f: Exported, needs: Phrase): Phrase {
    return applied(name, ...SETTING, PROGRAM, ...ruleProofs(this.#context, f), needs);
  }

  #entry(f: Exported, definition: Phrase): Phrase {
    const { parameters, result } = f.definition.concrete;
    const sorts = [sortsOf(this.#context, parameters), sortOf(this.#context, result)];
    const names = [word("the_records"), this.#symbol(f), word(f.nameOf("lifted"))];
    return applied("Build_callee", ...names, ...sorts, definition);
  }

  #defined = (f: Exported): Phrase => applied(f.nameOf("definition"), ...SETTING);

  /** A member of the group, as `answer` gives it. */
  #answered(f: Exported, answer: string, ...before: string[]): Phrase {
    const ask = (args: Phrase[]) => applied(answer, ...before.map(word), requestOf(f, args));
    return applied("Monadic", this.#uncurried(f, "", ask));
  }

  /**
   * The steps that link `f` to the definition `own`; `within` gives those of its own group. With
   * `step`, they show one step of the recursion, for callees that do no more than the program's.
   */
  #apply(f: Exported, own: Phrase, within: (callee: Exported) => Phrase, step: boolean): string[] {
    const callees = calleesOf(this.#context, [f]);
    const entries = callees.map((g) =>
      this.#entry(g, g.group === f.group ? within(g) : this.#defined(g)),
    );
    const proofs = callees.map((g) => {
      if (g.group === f.group) return word(`answered'${this.#members.indexOf(g)}`);
      const link = this.#use(g.nameOf("link"), g, this.#provided(g));
      if (!step) return link;
      return applied("realises_less", applied("the_bound", this.#symbol(g)), link);
    });
    const tables = [word("the_records"), word("the_structures"), listOf(entries)];
    const sharing = word(`${needsSharing(f.definition.body)}`);
    const setting = applied("Build_setting", ...tables, listOf(this.#foreign), sharing);
    const accepted = applied("accepted_certified", word(this.#leader.nameOf("accepted")));
    const link = applied(
      step ? "link_step" : "link_function",
      ...[...SETTING, PROGRAM, setting, this.#entry(f, own)],
      ...(step ? [word("the_callees")] : []),
      word(this.#leader.nameOf("hypotheses")),
      listOf(ruleNames(this.#context, f).map(word)),
      ...[word(f.nameOf("literal")), word(f.nameOf("final"))],
      ...(step ? [word("the_bound")] : []),
      ...[nth(this.#members.indexOf(f), accepted), conjunction(proofs), word("absent'0")],
      ...[conjunction(ruleProofs(this.#context, f)), this.#present(f), HOLE, HOLE],
    );
    return [
      sentence(["refine"], argument(link)),
      "{ by_computing. }",
      sentence(["by_unfolding"], argument(own)),
    ];
  }

  #answers = (): string => `(${this.#members.map((_, i) => `answered'${i} & `).join("")}_)`;

  #group(): string {
    const step = this.#leader.nameOf("step");
    const request = word(this.#leader.nameOf("request"));
    const members = this.#members.map((f) => {
      const names = [request, this.#symbol(f), word(f.nameOf("lifted")), HOLE, HOLE];
      const ask = this.#uncurried(f, "", (args) => requestOf(f, args));
      return applied("Build_member", ...names, ...this.#codecs(f), ask);
    });
    const meant = applied("meaning", ...SETTING, PROGRAM);
    const answered = applied("answered", meant, applied("@recursive", request, word(step)));
    const proof = [
      `apply link_group. intros the_callees self the_bound ${this.#answers()}.`,
      `refine ${flat(conjunction(this.#members.map(() => HOLE)), 0)}.`,
      ...this.#members.map((f) => {
        const own = this.#answered(f, step, "self", "_");
        const steps = this.#apply(f, own, (g) => this.#answered(g, "self", "_"), true);
        return `- ${steps.join("\n").replaceAll("\n", "\n  ")}`;
      }),
    ];
    const lemma = this.#lemma(
      this.#leader.nameOf("group"),
      applied("each", answered, listOf(members)),
      proof,
    );
    const bodies = this.#members.map((f) => (f.definition.expression ? f.name : f.nameOf("body")));
    return unfoldingFirst([step, ...bodies], lemma);
  }

  #link(f: Exported): string {
    const meant = applied("meaning", ...SETTING, PROGRAM, this.#symbol(f));
    const effects = applied("fn_writes", word(f.nameOf("lifted")));
    const statement = applied("realises", meant, effects, ...this.#codecs(f), this.#defined(f));
    const proof: string[] = [];
    if (f.isRecursive) {
      const group = this.#use(this.#leader.nameOf("group"), f, word("the_needs"));
      proof.push(`destruct ${flat(group, 0)} as ${this.#answers()}.`);
    }
    if (f.isRecursive && f.definition.expression === undefined) {
      proof.push(`exact answered'${this.#members.indexOf(f)}.`);
    } else {
      // A pure function may be in a recursive group, through a call that turned out to be dead.
      const within = (g: Exported) => this.#answered(g, "recursive", this.#leader.nameOf("step"));
      proof.push(...this.#apply(f, this.#defined(f), within, false));
    }
    return unfoldingFirst([f.name], this.#lemma(f.nameOf("link"), statement, proof));
  }
}

const nth = (i: number, proof: Phrase): Phrase =>
  i === 0 ? applied("proj1", proof) : nth(i - 1, applied("proj2", proof));

/** While Coq checks `lemma`, it unfolds these definitions first; callers keep them folded. */
function unfoldingFirst(names: readonly string[], lemma: string): string {
  const strategy = (level: string) => filled([`Local Strategy ${level} [`, ...names, "]."]);
  return [strategy("expand"), lemma, strategy("transparent")].join("\n");
}

export const linkGroup = (context: Context, members: readonly Exported[]): string[] =>
  new GroupLinker(context, members).write();
