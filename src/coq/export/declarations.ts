// What all the functions of a project share: types, globals, constants, and the functions without
// a body. Each is declared when something first asks for its name.
import type { Address, Constant, Fn, Member, Variable } from "../../core/atoms.js";
import { cat, BREAK, indent } from "../../core/print/layout.js";
import { type StructType, type Type, typeName } from "../../core/types.js";
import type { Names } from "../names.js";
import { Writer } from "../text.js";
import { Identifiers } from "./identifiers.js";
import {
  applied,
  define,
  filled,
  flat,
  infix,
  integer,
  lambda,
  listOf,
  loose,
  nested,
  pairs,
  type Phrase,
  sentence,
  word,
} from "./syntax.js";

/** The names that come with the record for a struct. */
export interface RecordNames {
  readonly type: string;
  readonly build: string;
  readonly fields: readonly string[];
  readonly parted: string;
  readonly codec: string;
  readonly ctype: string;
}

/** A declaration uses only those of a lower rank. */
const Rank = { type: 0, function: 1e6, member: 2e6, accessor: 3e6 };

function depth(type: Type): number {
  if (type.kind === "struct") return 1 + Math.max(0, ...type.fields.map((f) => depth(f.type)));
  return type.kind === "array" || type.kind === "maybe" ? depth(type.of) : 0;
}

/** Declarations in an order that does not depend on who asked first, so that edits leave it be. */
class Sheet {
  readonly #entries: { rank: number; name: string; text: string }[] = [];

  add(rank: number, name: string, ...sentences: string[]): string {
    this.#entries.push({ rank, name, text: sentences.join("\n") });
    return name;
  }

  texts(): string[] {
    this.#entries.sort((x, y) => x.rank - y.rank || (x.name < y.name ? -1 : 1));
    return this.#entries.map(({ text }) => text);
  }
}

/** Coq is to unfold such a name before anything else when it compares two definitions. */
const abbreviation = (name: string, signature: readonly string[], body: Phrase): string =>
  `${define(name, signature, body)}\nStrategy expand [${name}].`;

export class Declarations {
  readonly identifiers = new Identifiers();
  /** What the literal program needs, and what typed definitions need. */
  readonly symbols = new Sheet();
  readonly types = new Sheet();
  /** Writes types and function symbols by their names here. */
  readonly writer: Writer;
  readonly #made = new Map<string, string>();
  readonly #records = new Map<StructType, RecordNames>();

  constructor(names: Names) {
    this.writer = new Writer(names, (part) => {
      const isNamed = "bits" in part || "fields" in part;
      return isNamed && part.kind !== "bitfield" ? this.#layout(part) : undefined;
    });
  }

  #once(key: string, make: () => string): string {
    let name = this.#made.get(key);
    if (name === undefined) this.#made.set(key, (name = make()));
    return name;
  }

  #layout(type: Type): string {
    return this.#once(`layout ${type.id}`, () => {
      const name = this.identifiers.fresh(typeName(type), "_type");
      const text = `Definition ${name} : type := ${this.writer.typeInFull(type).slice(1, -1)}.`;
      return this.symbols.add(Rank.type + depth(type), name, filled(text.split(" ")));
    });
  }

  /** The `fn` of a C function. */
  symbol(f: Fn): string {
    return this.#once(`fn ${f.id}`, () => {
      const name = this.identifiers.fresh(f.name, "_fn");
      const text = define(name, [": fn"], word(this.writer.fn(f).slice(1, -1)));
      return this.symbols.add(Rank.function, name, text);
    });
  }

  /** The Gallina type of the values of `type`. */
  gallina(type: Type): Phrase {
    switch (type.kind) {
      case "unit":
      case "bool":
      case "state":
        return word(type.kind);
      case "maybe":
        return applied("option", this.gallina(type.of));
      case "array":
        return applied("list", this.gallina(type.of));
      case "struct":
        return word(this.record(type).type);
      default:
        return word("Z");
    }
  }

  codec(type: Type): Phrase {
    switch (type.kind) {
      case "unit":
      case "bool":
      case "state":
        return word(`${type.kind}_codec`);
      case "maybe":
        return applied("option_codec", this.codec(type.of));
      case "array":
        return applied("list_codec", this.codec(type.of), integer(type.length));
      case "struct":
        return word(this.record(type).codec);
      default:
        return word("int_codec");
    }
  }

  /** For nested pairs of these types. */
  codecs(types: readonly Type[]): Phrase {
    return nested(
      "cons_codec",
      types.map((type) => this.codec(type)),
      "unit_codec",
    );
  }

  /** The arguments of a call, as one `value`. */
  encoded(types: readonly Type[], names: readonly string[]): Phrase {
    const values = types.map((type, i) => {
      const codec = this.codec(type);
      const x = word(names[i] as string);
      return codec.doc === "int_codec" ? applied("VInt", x) : applied("enc", codec, x);
    });
    return applied("chain", listOf(values));
  }

  ctype(type: Type): Phrase {
    switch (type.kind) {
      case "maybe":
        return applied("maybe", this.ctype(type.of));
      case "array":
        return applied("array", this.ctype(type.of), integer(type.length));
      case "struct":
        return word(this.record(type).ctype);
      case "bitfield":
        return applied("scalar", word(this.writer.type(type)));
      case "word":
      case "pointer":
      case "float":
        return word(
          this.#once(`ctype ${type.id}`, () => {
            const name = this.identifiers.fresh(typeName(type));
            const body = applied("scalar", word(this.#layout(type)));
            return this.types.add(Rank.type, name, define(name, [": ctype Z"], body));
          }),
        );
      default:
        return applied("Build_ctype", word(this.writer.type(type)), this.codec(type));
    }
  }

  record(struct: StructType): RecordNames {
    let names = this.#records.get(struct);
    if (names === undefined) {
      const type = this.identifiers.fresh(struct.name);
      const fresh = (name: string) => this.identifiers.fresh(name);
      names = {
        type,
        fields: struct.fields.map((field) => fresh(`${type}_${field.name}`)),
        build: fresh(`Build_${type}`),
        parted: fresh(`${type}_parted`),
        codec: fresh(`${type}_codec`),
        ctype: fresh(`${type}_ctype`),
      };
      this.#records.set(struct, names);
      this.types.add(Rank.type + depth(struct), type, ...this.#declareRecord(struct, names));
    }
    return names;
  }

  #declareRecord(struct: StructType, names: RecordNames): string[] {
    const types = struct.fields.map((field) => field.type);
    const members = names.fields.flatMap((name, i) => {
      const mark = i < types.length - 1 ? ";" : "";
      return [BREAK, `${name} : `, this.gallina(types[i] as Type).doc, mark];
    });
    const record = loose(`${names.build} {`, indent(cat(...members)), " }");
    const fields = names.fields.map((field) => applied(field, word("parts")));
    const parted = applied(
      "record_parted",
      word(names.type),
      listOf(types.map((type) => word(`(${flat(this.gallina(type))} : Type)`))),
      word(names.build),
      lambda("parts", pairs(fields)),
      word("ltac:(parts_law)"),
      word("ltac:(parts_law)"),
    );
    const codec = applied("parts_codec", word(names.parted), this.codecs(types));
    const ctype = applied("Build_ctype", word(this.#layout(struct)), word(names.codec));
    return [
      sentence([`Record ${names.type} : Type :=`], record),
      define(names.parted, [], parted),
      define(names.codec, [`: codec ${names.type}`], codec),
      define(names.ctype, [`: ctype ${names.type}`], ctype),
    ];
  }

  getter({ owner, index }: Member): string {
    return this.record(owner).fields[index] as string;
  }

  /** `set_point_x r v`. */
  setter(member: Member): string {
    return this.#once(`set ${member.id}`, () => {
      const { type, build, fields } = this.record(member.owner);
      const name = this.identifiers.fresh(`set_${this.getter(member)}`);
      const parts = fields.map((f, i) => (i === member.index ? word("v") : applied(f, word("r"))));
      const body = applied("updating", lambda(`(r : ${type}) v`, applied(build, ...parts)));
      return this.types.add(Rank.member, name, abbreviation(name, [], body));
    });
  }

  /** `point_x_at p`, the address of a member. */
  memberAt(member: Member): string {
    return this.#once(`at ${member.id}`, () => {
      const name = this.identifiers.fresh(this.getter(member), "_at");
      const body = infix("+", 50, word("p"), integer(member.field.offset));
      return this.types.add(Rank.member, name, abbreviation(name, ["(p : Z) : Z"], body));
    });
  }

  /** `load_point_x s p` and `put_point_x p v s`, for a member of a struct in memory. */
  memberAccess(verb: "load" | "put", member: Member): string {
    return this.#once(`${verb} ${member.id}`, () => {
      const name = this.identifiers.fresh(`${verb}_${this.getter(member)}`);
      const place = applied(this.memberAt(member), word("p"));
      const state = verb === "load" ? [word("s")] : [];
      const body = applied(verb, this.ctype(member.field.type), ...state, place);
      const signature = [...state.map(() => "(s : state)"), "(p : Z)"];
      return this.types.add(Rank.accessor, name, abbreviation(name, signature, body));
    });
  }

  /** `counter s` and `set_counter v s`. */
  global(verb: "get" | "set", x: Variable): string {
    return this.#once(`${verb} ${x.id}`, () => {
      const name = this.identifiers.fresh(verb === "get" ? x.name : `set_${x.name}`);
      const body = applied(`${verb}_global`, word(this.writer.variable(x)), this.codec(x.type));
      return this.types.add(Rank.accessor, name, abbreviation(name, [], body));
    });
  }

  constant(x: Constant, spelling: string): string {
    return this.#once(`constant ${x.id}`, () => {
      const name = this.identifiers.fresh(spelling);
      return this.types.add(Rank.function, name, define(name, [": Z"], integer(x.value)));
    });
  }

  address(x: Address): string {
    return this.#once(`address ${x.id}`, () => {
      const stem = x.name.includes('"') ? `string_${x.name.replace(/\W+/g, " ").trim()}` : x.name;
      const name = this.identifiers.fresh(stem.slice(0, 48), "_address");
      const body = applied("address", integer(this.writer.names.numberOf(x)));
      return this.types.add(Rank.function, name, abbreviation(name, ["{w : world} : Z"], body));
    });
  }

  /** A function without a body, as a call, as a pure function, or as a function of the state. */
  opaque(use: "call" | "apply" | "consult", f: Fn): string {
    return this.#once(`${use} ${f.id}`, () => {
      const name = this.identifiers.fresh(f.name, "'");
      const result = this.codec(f.result);
      const symbol = word(this.symbol(f));
      // No other identifier has a prime in the middle.
      const names = f.parameters.map((_, i) => `x'${i + 1}`);
      const args = this.encoded(f.parameters, names);
      const state = use === "consult" ? "s" : "blank";
      const body =
        use === "call"
          ? applied("external", symbol, result, args)
          : applied("intrinsic", symbol, result, word(state), args);
      const signature = [
        use === "call" ? "{outside : externals}" : "{w : world}",
        ...(use === "consult" ? ["(s : state)"] : []),
        ...this.binders(f.parameters, names),
      ];
      return this.types.add(Rank.accessor, name, abbreviation(name, signature, body));
    });
  }

  /** `(a b : Z) (p : point)`. */
  binders(types: readonly Type[], names: readonly string[]): string[] {
    const texts = types.map((type) => flat(this.gallina(type)));
    return names.map((name, i) => {
      const text = texts[i] as string;
      const opened = texts[i - 1] === text ? name : `(${name}`;
      return texts[i + 1] === text ? opened : `${opened} : ${text})`;
    });
  }
}
