// Packs a certificate into machine integers, since reading is most of what Coq spends on one.
// theories/Checker/Unpack.v reads the format, part by part in the order of this file. A packed
// certificate lives only in a project, beside the copy of the checker that reads it.
// The hypotheses and conclusions that go with it are written by text.ts, with the same `Names`.
import { type GroupCertificate, HYPOTHESIS } from "../certificate/format.js";
import { readTables, ruleNamed } from "../certificate/replay.js";
import { type Atom, Effect } from "../core/atoms.js";
import { arity } from "../core/ops.js";
import { NIL, type Term } from "../core/term.js";
import type { Type } from "../core/types.js";
import type { Names } from "./names.js";
import { OPERATORS } from "./operators.js";
import { RULE_TABLE } from "./table.js";

const TYPE_KINDS: readonly Type["kind"][] = [
  ...(["unit", "bool", "integer", "state", "word", "bitfield", "pointer", "float"] as const),
  ...(["maybe", "array", "struct"] as const),
];
const ATOM_KINDS: readonly Atom["kind"][] = [
  ...(["none", "variable", "constant", "type", "member"] as const),
  ...(["label", "site", "symbol", "function"] as const),
];

function integer(z: bigint | number): number[] {
  const digits: number[] = [];
  for (let rest = BigInt(z < 0 ? -z : z); rest > 0n; rest >>= 30n) {
    digits.unshift(Number(BigInt.asUintN(30, rest)));
  }
  return [Number(z < 0), digits.length, ...digits];
}

/** Numbers each type after its parts. */
class TypeTable {
  readonly entries: number[][] = [];
  readonly #positions = new Map<Type, number>();

  constructor(readonly names: Names) {}

  position(t: Type): number {
    let position = this.#positions.get(t);
    if (position === undefined) {
      const entry = [TYPE_KINDS.indexOf(t.kind), ...this.#details(t)];
      position = this.entries.push(entry) - 1;
      this.#positions.set(t, position);
    }
    return position;
  }

  #details(t: Type): number[] {
    switch (t.kind) {
      case "word":
        return [Number(t.signed), t.bits];
      case "bitfield":
        return [Number(t.signed), t.bits, ...integer(t.shift)];
      case "pointer":
      case "float":
        return [t.bits];
      case "maybe":
        return [this.position(t.of)];
      case "array":
        return [this.position(t.of), ...integer(t.length)];
      case "struct": {
        const fields = t.fields.flatMap((f) => [...integer(f.offset), this.position(f.type)]);
        const layout = [...integer(t.size), ...integer(t.align), t.fields.length, ...fields];
        return [this.names.numberOf(t), ...layout];
      }
      default:
        return [];
    }
  }
}

function atomDetails(x: Atom, types: TypeTable): number[] {
  switch (x.kind) {
    case "none":
      return [];
    case "variable":
      return [types.names.numberOf(x), types.position(x.type)];
    case "constant":
      return [...integer(x.value), types.names.numberOf(x)];
    case "type":
      return [types.position(x.type)];
    case "member":
      return [types.position(x.owner), x.index];
    case "function": {
      const effects = [Effect.globals, Effect.contents, Effect.shape];
      const writes = effects.map((effect) => Number((x.writes & effect) !== 0));
      return [types.names.numberOf(x), types.position(x.result), ...writes];
    }
    default:
      return [types.names.numberOf(x)];
  }
}

/** The position of each key, the commonest first, since small numbers are short. */
function byFrequency<K>(uses: readonly K[]): Map<K, number> {
  const counts = new Map<K, number>();
  for (const key of uses) counts.set(key, (counts.get(key) ?? 0) + 1);
  return new Map([...counts].sort((x, y) => y[1] - x[1]).map(([key], rank) => [key, rank]));
}

function packTerms(terms: readonly Term[], names: Names): number[] {
  const types = new TypeTable(names);
  const nodes = terms.slice(1);
  const heads = nodes.map(({ op, atom }) =>
    [OPERATORS.indexOf(op), ATOM_KINDS.indexOf(atom.kind), ...atomDetails(atom, types)].join(),
  );
  const ranks = byFrequency(heads);
  const positions = new Map<Term, number>();
  const entries = nodes.flatMap((term, i) => {
    const children = [term.a, term.b, term.c, term.d].slice(0, arity(term.op));
    const back = children.map((child) => (child === NIL ? 0 : i - (positions.get(child) ?? i)));
    positions.set(term, i);
    return [ranks.get(heads[i] ?? "") ?? 0, ...back];
  });
  const headTable = [...ranks.keys()].flatMap((head) => head.split(",").map(Number));
  const tables = [types.entries.length, ...types.entries.flat(), ranks.size, ...headTable];
  return tables.concat(nodes.length, entries);
}

/** A rule's number in Coq, and how many premises and terms it takes. */
type RuleShape = readonly [number: number, premises: number, given: number];

function shapeOf(name: string): RuleShape {
  if (name === HYPOTHESIS) return [0, 0, 1];
  const rule = ruleNamed(name);
  return [RULE_TABLE.indexOf(rule) + 1, rule.premises.length, rule.given.length];
}

function packSteps({ rules, steps }: GroupCertificate): number[] {
  const shapes = rules.map(shapeOf);
  const parsed: { shape: RuleShape; premises: number[]; given: number[] }[] = [];
  for (let at = 0; at < steps.length;) {
    const shape = shapes[steps[at++] ?? -1];
    if (shape === undefined) throw new RangeError("a step of the certificate names no rule");
    const premises = steps.slice(at, (at += shape[1]));
    parsed.push({ shape, premises, given: steps.slice(at, (at += shape[2])) });
  }
  const ranks = byFrequency(parsed.map(({ shape }) => shape));
  const last: number[] = [];
  const packed = parsed.flatMap(({ shape, premises, given }, here) => {
    const moves = given.map((term, place) => {
      const move = term - (last[place] ?? 0);
      last[place] = term;
      return move < 0 ? -2 * move - 1 : 2 * move;
    });
    return [ranks.get(shape) ?? 0, ...premises.map((premise) => here - 1 - premise), ...moves];
  });
  return [ranks.size, ...[...ranks.keys()].flat(), parsed.length].concat(packed);
}

const DIGITS_PER_WORD = 15;
const WORDS_PER_LINE = 5;
const WORDS_PER_BLOCK = 20;

function chunks<T>(items: readonly T[], size: number): T[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, i) => items.slice(i * size, (i + 1) * size));
}

function words(numbers: readonly number[]): string[] {
  const digits: string[] = [];
  for (const number of numbers) {
    if (!Number.isSafeInteger(number) || number < 0) {
      throw new RangeError("the certificate refers to an entry that it does not have");
    }
    const octal = number.toString(8);
    for (let i = 0; i < octal.length; i++) {
      digits.push((Number(octal[i]) + (i < octal.length - 1 ? 8 : 0)).toString(16));
    }
  }
  return chunks(digits, DIGITS_PER_WORD).map((word) => `0x${word.reverse().join("")}`);
}

function block(words: readonly string[]): string {
  const full = Array.from({ length: WORDS_PER_BLOCK }, (_, i) => words[i] ?? "0");
  const lines = chunks(full, WORDS_PER_LINE).map((line) => `\n  ${line.join(" ")}`);
  return `(Words${lines.join("")})`;
}

/** A balanced tree, so that Coq's parser needs little stack. */
function joined(blocks: readonly string[]): string {
  if (blocks.length === 1) return blocks.join("");
  const half = blocks.length >> 1;
  return `(Join\n  ${joined(blocks.slice(0, half))}\n  ${joined(blocks.slice(half))})`;
}

/**
 * A Coq term of type `packed`, for `check` in Cairn.Checker.Check. Its conclusions are the claims
 * of the members' proofs, in order. No step is checked here.
 */
export function pack(certificate: GroupCertificate, names: Names): string {
  const proofs = certificate.members.map(({ proof }) => proof + 1);
  const terms = packTerms(readTables(certificate).terms, names);
  const numbers = terms.concat(packSteps(certificate), proofs.length, proofs);
  return joined(chunks(words(numbers), WORDS_PER_BLOCK).map(block));
}
