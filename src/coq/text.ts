// Types, atoms and terms as Coq text. Only numbers stand for the user's names.
import { type Atom, Effect, type Fn, NO_ATOM, type Variable } from "../core/atoms.js";
import { arity, Op } from "../core/ops.js";
import { NIL, type Term } from "../core/term.js";
import type { Type } from "../core/types.js";
import type { Names } from "./names.js";
import { coqOp, WITH_ATOM } from "./operators.js";

export const integerText = (z: bigint | number): string => (z < 0 ? `(${z})` : `${z}`);

/** Gives the name of a Coq definition that stands for a part, if the caller has made one. */
export type Abbreviations = (part: Type | Atom | Term) => string | undefined;

/** Each text can stand as an argument. It needs `Cairn.Notations`, and `Z_scope` open. */
export class Writer {
  constructor(
    readonly names: Names,
    readonly abbreviation: Abbreviations = () => undefined,
  ) {}

  type(t: Type): string {
    return this.abbreviation(t) ?? this.typeInFull(t);
  }

  atom(x: Atom): string {
    return this.abbreviation(x) ?? this.atomInFull(x);
  }

  term(t: Term): string {
    return this.abbreviation(t) ?? this.termInFull(t);
  }

  /** A Coq `variable`. */
  variable(x: Variable): string {
    return `(Build_variable ${this.names.numberOf(x)} ${this.type(x.type)})`;
  }

  /** A Coq `fn`. */
  fn(f: Fn): string {
    const effects = [Effect.globals, Effect.contents, Effect.shape, Effect.locals];
    const writes = effects.map((effect) => (f.writes & effect) !== 0).join(" ");
    return `(Build_fn ${this.names.numberOf(f)} ${this.type(f.result)} (Build_effects ${writes}))`;
  }

  /** The body of the type's own abbreviation: only its parts are abbreviated. */
  typeInFull(t: Type): string {
    switch (t.kind) {
      case "unit":
        return "TUnit";
      case "bool":
        return "TBool";
      case "integer":
        return "TInteger";
      case "state":
        return "TState";
      case "word":
        return `(TWord ${t.signed} ${t.bits})`;
      case "bitfield":
        return `(TBitfield ${t.signed} ${t.bits} ${t.shift})`;
      case "pointer":
        return `(TPointer ${t.bits})`;
      case "float":
        return `(TFloat ${t.bits})`;
      case "maybe":
        return `(TMaybe ${this.type(t.of)})`;
      case "array":
        return `(TArray ${this.type(t.of)} ${t.length})`;
      case "struct": {
        const fields = t.fields.map((f) => `(MoreFields ${f.offset} ${this.type(f.type)} `);
        const members = `${fields.join("")}NoField${")".repeat(fields.length)}`;
        return `(TStruct ${this.names.numberOf(t)} ${t.size} ${t.align} ${members})`;
      }
    }
  }

  atomInFull(x: Atom): string {
    switch (x.kind) {
      case "none":
        return "ANone";
      case "variable":
        return `(AVariable ${this.variable(x)})`;
      case "constant":
        return `(AConstant ${integerText(x.value)} ${this.names.numberOf(x)})`;
      case "type":
        return `(AType ${this.type(x.type)})`;
      case "member":
        return `(AMember ${this.type(x.owner)} ${x.index})`;
      case "label":
        return `(ALabel ${this.names.numberOf(x)})`;
      case "site":
        return `(ASite ${this.names.numberOf(x)})`;
      case "symbol":
        return `(ASymbol ${this.names.numberOf(x)})`;
      case "function":
        return `(AFunction ${this.fn(x)})`;
    }
  }

  termInFull(t: Term): string {
    if (t === NIL) return "Nil";
    const children = [t.a, t.b, t.c, t.d];
    const used = children.slice(0, arity(t.op));
    const usual = WITH_ATOM.has(t.op) || t.atom === NO_ATOM;
    if (!usual || children.slice(used.length).some((child) => child !== NIL)) {
      const parts = children.map((child) => this.term(child));
      return `(Node ${coqOp(t.op)} ${this.atom(t.atom)} ${parts.join(" ")})`;
    }
    const atom = WITH_ATOM.has(t.op) ? [this.atom(t.atom)] : [];
    const parts = [...atom, ...used.map((child) => this.term(child))];
    return parts.length === 0 ? `t${Op[t.op]}` : `(t${Op[t.op]} ${parts.join(" ")})`;
  }
}
