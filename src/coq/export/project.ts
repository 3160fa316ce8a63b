// The files of an exported project.
import { createHash } from "node:crypto";
import { record } from "../../certificate/record.js";
import type { Fn } from "../../core/atoms.js";
import { size, type Term } from "../../core/term.js";
import { Thm } from "../../kernel/theorem.js";
import type { Candidate } from "../../kernel/theory.js";
import { Names } from "../names.js";
import { pack } from "../pack.js";
import { Declarations } from "./declarations.js";
import { defineGroup } from "./definitions.js";
import { sanitize } from "./identifiers.js";
import { calleesOf, defineRecords, linkGroup } from "./links.js";
import { buildFiles } from "./make.js";
import {
  type Context,
  type Exported,
  functionsIn,
  type Group,
  type Member,
  nameFunctions,
} from "./model.js";
import { applied, define, enclosed, filled, listOf, sentence, word } from "./syntax.js";
import { defineTerm, defineTerms } from "./terms.js";
import { groupTheorems } from "./theorems.js";

/** Groups share files up to about this many nodes, since each file costs a start of Coq. */
const PART_WEIGHT = 8000;

/** Groups that share their files. Each uses only earlier parts. */
interface Part {
  readonly name: string;
  readonly groups: readonly (readonly Exported[])[];
}

export interface Project {
  /** By path, with `/` between folders. */
  readonly files: ReadonlyMap<string, string>;
  /** By the name of the C function. */
  readonly functions: ReadonlyMap<Fn, { readonly definition: string; readonly theorem: string }>;
}

export class Exporter {
  readonly #names = new Names();
  readonly #groups: Group[] = [];

  /** Callees must come first. The derivations are packed at once, so they need not be kept. */
  add(members: readonly Member[], candidates: readonly Candidate[]): void {
    const hypotheses = new Set(candidates.flatMap(({ proof }) => [...Thm.hypotheses(proof)]));
    const certificate = pack(record(candidates), this.#names);
    this.#groups.push({ members, hypotheses: [...hypotheses], certificate });
  }

  /** `rules` names the claim of each of the user's rules. */
  finish(rules: ReadonlyMap<Term, string>): Project {
    const declarations = new Declarations(this.#names);
    const groups = this.#groups.map((group) =>
      nameFunctions(group, isRecursive(group), declarations),
    );
    const all = groups.flat();
    const used = [...new Set(all.flatMap((f) => f.definition.restsOn))].map((claim) => {
      const name = declarations.identifiers.fresh(rules.get(claim) ?? "user", "_rule");
      declarations.symbols.add(Infinity, name, defineTerm(declarations, name, claim));
      return [claim, name] as const;
    });
    const functions = new Map(all.map((f) => [f.definition.abstract, f]));
    const context = { declarations, functions, rules: new Map(used) };

    const parts = divide(groups);
    const partOf = new Map(parts.flatMap((part) => part.groups.flat().map((f) => [f, part])));
    const sources = new Map([
      ...parts.flatMap((part) => partFiles(context, part, partOf)),
      ...lastFiles(context, parts),
      // These two come last, since the others add to them.
      ...sharedFiles(declarations),
    ]);
    return {
      files: buildFiles(sources),
      functions: new Map(
        all.map((f) => [
          f.definition.concrete,
          { definition: f.name, theorem: f.nameOf("correct") },
        ]),
      ),
    };
  }
}

function isRecursive({ members, hypotheses }: Group): boolean {
  const named = new Set(functionsIn([...members.map((f) => f.definition.body), ...hypotheses]));
  return members.some((f) => named.has(f.definition.abstract));
}

/**
 * A part ends after a group whose name has a low hash, the more likely the heavier the group. So
 * an edit seldom moves a border, and never one that is far away.
 */
function divide(groups: readonly (readonly Exported[])[]): Part[] {
  const parts: Part[] = [];
  const taken = new Set<string>();
  let current: (readonly Exported[])[] = [];
  let total = 0;
  for (const [i, group] of groups.entries()) {
    const { name } = group[0] as Exported;
    const weight = group.reduce((sum, f) => sum + size(f.literal), 0);
    const chance = createHash("sha256").update(name).digest().readUInt32BE() / 2 ** 32;
    current.push(group);
    total += weight;
    const ends =
      total > 2 * PART_WEIGHT || (total > PART_WEIGHT / 2 && chance < (2 * weight) / PART_WEIGHT);
    if (!ends && i < groups.length - 1) continue;
    // Some file systems ignore case.
    let stem = `from_${sanitize(current[0]?.[0]?.name.slice(0, -1) ?? "").slice(0, 40)}`;
    while (taken.has(stem.toLowerCase())) stem += "_";
    taken.add(stem.toLowerCase());
    parts.push({ name: stem, groups: current });
    current = [];
    total = 0;
  }
  return parts;
}

type File = readonly [path: string, text: string];

function file(
  module: string,
  summary: string,
  head: readonly string[],
  body: readonly string[],
): File {
  const text = [[`(** ${summary} *)`, ...head].join("\n"), ...body].join("\n\n");
  return [`${module.replaceAll(".", "/")}.v`, `${text}\n`];
}

const needing = (from: string, how: string, modules: readonly string[]): string =>
  `${filled([`From ${from} Require ${how}`, ...modules])}.`;

function sharedFiles({ symbols, types }: Declarations): File[] {
  return [
    file(
      "Symbols",
      "The types and the function names of the literal program.",
      [needing("Cairn", "Export", ["Notations"])],
      symbols.texts(),
    ),
    file(
      "Types",
      "Records for structs, and names for globals, constants and functions without a body.",
      [needing("Cairn", "Export", ["Typed.Access"]), needing("Exported", "Export", ["Symbols"])],
      types.texts(),
    ),
  ];
}

function partFiles(context: Context, part: Part, partOf: ReadonlyMap<Exported, Part>): File[] {
  const { declarations } = context;
  const functions = part.groups.flat();
  const callees = part.groups.flatMap((group) => calleesOf(context, group));
  const others = new Set(callees.map((f) => (partOf.get(f) as Part).name));
  others.delete(part.name);
  const earlier = (folder: string) => [...others].sort().map((name) => `${folder}.${name}`);
  const own = (folder: string) => `${folder}.${part.name}`;

  const literals = functions.map((f) => defineTerm(declarations, f.nameOf("literal"), f.literal));
  const definitions = part.groups.flatMap((group) => defineGroup(context, group));
  const section = "Section Definitions.\nContext {w : world} {outside : externals}.";
  const links = part.groups.flatMap((group) => linkGroup(context, group));
  return [
    file(
      own("Literal"),
      "The C functions, word for word.",
      [needing("Exported", "Import", ["Symbols"])],
      literals,
    ),
    file(
      own("Definitions"),
      "The typed definitions. One takes [w] and [outside] only if it needs them.",
      [needing("Exported", "Import", ["Types", ...earlier("Definitions")])],
      [section, ...definitions, "End Definitions."],
    ),
    file(
      own("Certificates"),
      "The checker accepts a derivation from each literal function to its final term.",
      [
        needing("Cairn", "Import", ["Typed.Accepted"]),
        needing("Exported", "Import", ["Symbols", own("Literal")]),
      ],
      part.groups.flatMap((group) => certify(context, group)),
    ),
    file(
      own("Links"),
      "Each typed definition is the reading of its final term.",
      [
        needing("Cairn", "Import", ["Typed.Certified"]),
        needing("Exported", "Import", [
          ...["Types", own("Literal"), own("Definitions"), own("Certificates")],
          ...earlier("Links"),
        ]),
      ],
      [...defineRecords(context, functions), ...links],
    ),
  ];
}

function certify({ declarations }: Context, members: readonly Exported[]): string[] {
  const { nameOf, group } = members[0] as Exported;
  const pairs = members.map((f) =>
    enclosed("(", ",", [word(f.nameOf("literal")), word(f.nameOf("final"))], ")"),
  );
  const statement = applied(
    "accepts",
    word(nameOf("certificate")),
    word(nameOf("hypotheses")),
    listOf(pairs),
  );
  return [
    ...members.map((f) => defineTerm(declarations, f.nameOf("final"), f.definition.body)),
    defineTerms(declarations, nameOf("hypotheses"), group.hypotheses),
    `Definition ${nameOf("certificate")} : packed := ${group.certificate}.`,
    `${sentence([`Lemma ${nameOf("accepted")} :`], statement)}\nProof. by_computing. Qed.`,
  ];
}

function lastFiles(context: Context, parts: readonly Part[]): File[] {
  const groups = parts.flatMap((part) => part.groups);
  const functions = groups.flat();
  const every = (folder: string) => parts.map((part) => `${folder}.${part.name}`);
  const entries = functions.map((f) => {
    const symbol = context.declarations.symbol(f.definition.concrete);
    return enclosed("(", ",", [word(symbol), word(f.nameOf("literal"))], ")");
  });
  const mentions = functions.map((f) => `  let _ := @${f.nameOf("correct")} in\n`);
  return [
    file(
      "Theorems",
      "The whole literal program, and a theorem for each of its functions.",
      [
        needing("Cairn", "Import", ["Typed.Certified"]),
        needing("Cairn", "Export", ["Typed.Hoare"]),
        needing("Exported", "Export", ["Types", ...every("Literal"), ...every("Definitions")]),
        ...(parts.length > 0 ? [needing("Exported", "Import", every("Links"))] : []),
      ],
      [
        define("c_program", [": program"], applied("program_of", listOf(entries))),
        ...groups.flatMap((group) => groupTheorems(context, group)),
        "(** Asking once for all the theorems is far quicker than asking for each. *)\n" +
          `Definition all_theorems : True :=\n${mentions.join("")}  I.`,
        'Redirect "exported/assumptions" Print Assumptions all_theorems.',
      ],
    ),
  ];
}
