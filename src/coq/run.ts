// Writes programs and their runs as Coq text, for the interpreter of theories/Run/.
import { type Address, type Atom, type Fn, isAtom, NO_ATOM, symbol } from "../core/atoms.js";
import type { Program, StaticObject } from "../core/program.js";
import type { Data } from "../core/run/index.js";
import type { Term } from "../core/term.js";
import { sizeOf, type Type } from "../core/types.js";
import { Names } from "./names.js";
import { integerText, Writer } from "./text.js";

const FIRST_ADDRESS = 0x1000;
/** As in Run/Interpreter.v. */
const GAP = 64;

const listText = (items: readonly string[]): string => `[${items.join(";\n  ")}]`;

/** Gives each function and each static object an address. */
function layOut({ functions, objects }: Program): { at: Map<Address, number>; end: number } {
  const at = new Map<Address, number>();
  let end = FIRST_ADDRESS;
  const place = (name: Address, size: number, align: number): void => {
    const base = Math.ceil(end / align) * align;
    at.set(name, base);
    end = base + size + GAP;
  };
  for (const { fn } of functions) place(symbol(fn.name), 0, 1);
  for (const { address, type, align } of objects) place(address, sizeOf(type), align);
  return { at, end };
}

/** A Coq `value`. */
export function valueText(type: Type, data: Data): string {
  if (data === null) return "VNone";
  if (type.kind === "maybe") return `(VSome ${valueText(type.of, data)})`;
  if (typeof data === "bigint") return `(VInt ${integerText(data)})`;
  if (typeof data === "boolean") return `(VBool ${data})`;
  const partType = (i: number): Type =>
    type.kind === "array" ? type.of : (type.kind === "struct" && type.fields[i]?.type) || type;
  return chainText(data.map((part, i) => valueText(partType(i), part)));
}

const chainText = (values: readonly string[]): string =>
  values.reduceRight((rest, first) => `(VPair ${first} ${rest})`, "VUnit");

/** The start of a Coq file. Each atom and each struct gets a definition when it is first used. */
export class RunFile {
  readonly writer = new Writer(new Names(), (part) => this.#abbreviate(part));
  readonly #lines = ["From Cairn Require Import Notations Run.Start."];
  readonly #names = new Map<Type | Atom, string>();

  /** Defines the `image` of a program, and gives its name. The bodies are by default literal. */
  image(program: Program, bodies?: ReadonlyMap<Fn, Term>): string {
    const { writer } = this;
    const { at, end } = layOut(program);
    const addresses = [...at].map(([name, base]) => `(${writer.names.numberOf(name)}%N, ${base})`);
    const globals = program.globals.map(
      ({ variable, initial }) => `(${writer.variable(variable)}, ${writer.term(initial)})`,
    );
    const functions = program.functions.flatMap((f) => {
      if (f.status !== "defined") return [];
      return `(${writer.fn(f.fn)}, ${writer.term(bodies?.get(f.fn) ?? f.literal)})`;
    });
    const objects = program.objects.map((object) => this.#object(object));
    const parts = [listText(addresses), end, ...[globals, objects, functions].map(listText)];
    return this.#define("image", `Image ${program.pointerBits} ${parts.join("\n  ")}`);
  }

  /** The function and its arguments, as `run_image` and `reaches` take them. */
  call(f: Fn, args: readonly Data[]): string {
    if (args.length !== f.parameters.length) {
      throw new RangeError(`${f.name} takes ${f.parameters.length} arguments`);
    }
    const values = f.parameters.map((type, i) => valueText(type, args[i] as Data));
    return `${this.writer.fn(f)} ${chainText(values)}`;
  }

  /** The definitions that the texts given out so far need. */
  get prelude(): string {
    return `${this.#lines.join("\n")}\n`;
  }

  #object({ address, type, constant, initial }: StaticObject): string {
    const { writer } = this;
    const values = initial.map(
      (part) => `(${part.offset}, ${writer.type(part.type)}, ${writer.term(part.value)})`,
    );
    const name = writer.names.numberOf(address);
    return `Static ${name} ${writer.type(type)} ${constant} ${listText(values)}`;
  }

  #abbreviate(part: Type | Atom | Term): string | undefined {
    if (!("kind" in part) || part === NO_ATOM) return undefined;
    if (!isAtom(part) && part.kind !== "struct") return undefined;
    let name = this.#names.get(part);
    if (name === undefined) {
      name = isAtom(part)
        ? this.#define("atom", this.writer.atomInFull(part))
        : this.#define("type", this.writer.typeInFull(part));
      this.#names.set(part, name);
    }
    return name;
  }

  #define(type: string, body: string): string {
    const name = `${type}_${this.#lines.length}`;
    this.#lines.push(`Definition ${name} : ${type} := ${body}.`);
    return name;
  }
}
