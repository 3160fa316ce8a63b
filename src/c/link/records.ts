// Finding the same struct or union in several files (C11 6.2.7p1).
import type { Unit } from "../check/unit.js";
import { UniqueNames } from "../names.js";
import { variantsOf, type Mutable } from "../type-table.js";
import type { CType, RecordLayout } from "../types.js";

/** The records of the program, one object for each, with every type and field use patched. */
export function linkRecords(units: readonly Unit[]): RecordLayout[] {
  const all = units.flatMap((unit) => unit.records);
  const kept = units.length > 1 ? merge(units, all) : all;
  const names = new UniqueNames();
  // Tags choose first, so that `struct x` is not renamed for the sake of a typedef `x`.
  for (const record of kept) if (record.tag !== undefined) record.name = names.take(record.name);
  for (const record of kept) if (record.tag === undefined) record.name = names.take(record.name);
  return kept;
}

type Record = Mutable<RecordLayout>;

function merge(units: readonly Unit[], all: readonly Record[]): Record[] {
  const shapes = new Shapes();
  const byShape = new Map<number, Record>();
  const byTag = new Map<string, Record>();
  const chosen = new Map<RecordLayout, Record>();
  const first = <Key>(table: Map<Key, Record>, key: Key, record: Record): Record =>
    table.get(key) ?? (table.set(key, record), record);
  for (const record of all.filter(({ complete }) => complete)) {
    const kept = first(byShape, shapes.of(record), record);
    chosen.set(record, kept);
    if (record.tag !== undefined) first(byTag, title(record), kept);
  }
  for (const record of all.filter(({ complete }) => !complete)) {
    chosen.set(record, first(byTag, title(record), record));
  }
  for (const [record, kept] of chosen) {
    if (record === kept) continue;
    for (const type of variantsOf(record)) Object.assign(type, { record: kept });
  }
  for (const use of units.flatMap((unit) => unit.fieldUses)) {
    use.field = chosen.get(use.field.record)?.fields[use.field.index] ?? use.field;
  }
  return all.filter((record) => chosen.get(record) === record);
}

const title = ({ keyword, name }: RecordLayout): string => `${keyword} ${name}`;

/**
 * Numbers records so that those with the same name, members and layout get the same number. Behind
 * a pointer only a record's name counts, since one of the files may not have its definition.
 */
class Shapes {
  readonly #numbers = new Map<string, number>();
  readonly #known = new Map<RecordLayout, number>();

  of(record: RecordLayout): number {
    let number = this.#known.get(record);
    if (number === undefined) {
      const fields = record.fields.map(
        ({ name, offset, bitField, align, type }) =>
          `${name} ${offset} ${bitField?.shift} ${align} ${this.#describe(type, true)}`,
      );
      const key = `${title(record)} ${record.size} ${record.align} {${fields.join(";")}}`;
      number = this.#numbers.get(key) ?? this.#numbers.size;
      this.#numbers.set(key, number);
      this.#known.set(record, number);
    }
    return number;
  }

  #describe(type: CType, byValue: boolean): string {
    const inner = (part: CType): string => this.#describe(part, false);
    const q = type.qualifiers;
    switch (type.kind) {
      case "void":
        return `${q}void`;
      case "integer":
        return `${q}${type.name}:${type.bits}`;
      case "float":
        return `${q}${type.name}`;
      case "pointer":
        return `${q}*${inner(type.pointee)}`;
      case "array":
        return `[${type.length}]${this.#describe(type.element, byValue)}`;
      case "function":
        return `(${type.parameters.map(inner).join()} ${type.variadic})${inner(type.result)}`;
      case "record":
        return `${q}${byValue ? `#${this.of(type.record)}` : title(type.record)}`;
      case "unsupported":
        return `${q}<${type.construct}>`;
    }
  }
}
