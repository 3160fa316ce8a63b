// Scopes, and the symbols in them as they are while a file is still being read.
import type { Span } from "../../source/index.js";
import type { Mutable } from "../type-table.js";
import type * as T from "../typed.js";
import { alignOf, type CType, type FunctionType } from "../types.js";

/** How firmly a file defines a symbol. When linking, the firmest definition wins. */
export const Strength = { declared: 0, inline: 1, weak: 2, tentative: 3, defined: 4 } as const;

interface LinkState {
  strength: number;
  attributes: readonly T.Attribute[];
  /** The symbol that linking found to be the same entity, and kept in place of this one. */
  replacement: OpenSymbol | undefined;
}

export interface OpenVariable extends Mutable<T.Variable>, LinkState {}

export interface OpenFunction extends Mutable<T.FunctionSymbol>, LinkState {
  definition: Mutable<T.FunctionDefinition> | undefined;
  /** The definition's type, which has a prototype even if the definition is old-style. */
  definedType: FunctionType | undefined;
  /** Whether the declarations so far make its definition an inline one, not an external one. */
  inlineOnly: boolean;
  implicit: boolean;
}

export type OpenSymbol = OpenVariable | OpenFunction;
export type Binding = OpenSymbol | T.TypedefName | T.EnumConstant;

export const NONE: readonly never[] = Object.freeze([]);

export function newVariable(
  name: string,
  type: CType,
  span: Span,
  storage: T.Variable["storage"],
  origin: T.Variable["origin"],
): OpenVariable {
  return {
    kind: "variable",
    name,
    uniqueName: name,
    type,
    span,
    linkage: "none",
    addressTaken: false,
    used: false,
    attributes: NONE,
    asmLabel: undefined,
    storage,
    origin,
    register: false,
    align: alignOf(type),
    defined: true,
    initializer: undefined,
    extraSize: 0,
    unsupported: undefined,
    strength: Strength.defined,
    replacement: undefined,
  };
}

export function newFunction(name: string, type: FunctionType, span: Span): OpenFunction {
  return {
    kind: "function",
    name,
    uniqueName: name,
    type,
    span,
    linkage: "external",
    addressTaken: false,
    used: false,
    attributes: NONE,
    asmLabel: undefined,
    noreturn: false,
    definition: undefined,
    annotations: NONE,
    definedType: undefined,
    inlineOnly: true,
    implicit: false,
    strength: Strength.declared,
    replacement: undefined,
  };
}

export function linked(symbol: OpenSymbol): OpenSymbol {
  while (symbol.replacement !== undefined) symbol = symbol.replacement;
  return symbol;
}

export const findAttribute = (
  attributes: readonly T.Attribute[],
  name: string,
): T.Attribute | undefined =>
  attributes.length === 0 ? undefined : attributes.find((attribute) => attribute.name === name);

/** `order` counts the scope's earlier entries, so that a snapshot can leave out later ones. */
interface Entry<Value> {
  value: Value;
  readonly order: number;
}

export class Scope {
  readonly parent: Scope | undefined;
  /** Labels declared with `__label__`. */
  labels: Map<string, Mutable<T.Label>> | undefined;
  /** In the scope of a parameter list, where its `[*]`s are. */
  unspecifiedLengths: Span[] | undefined;
  #names: Map<string, Entry<Binding>> | undefined;
  #tags: Map<string, Entry<CType>> | undefined;
  #count = 0;

  constructor(parent: Scope | undefined) {
    this.parent = parent;
  }

  own(name: string): Binding | undefined {
    return this.#names?.get(name)?.value;
  }

  ownTag(tag: string): CType | undefined {
    return this.#tags?.get(tag)?.value;
  }

  lookup(name: string): Binding | undefined {
    return this.own(name) ?? this.parent?.lookup(name);
  }

  lookupTag(tag: string): CType | undefined {
    return this.ownTag(tag) ?? this.parent?.lookupTag(tag);
  }

  bind(name: string, value: Binding): void {
    this.#names ??= new Map();
    const entry = this.#names.get(name);
    if (entry === undefined) this.#names.set(name, { value, order: this.#count++ });
    else entry.value = value;
  }

  bindTag(tag: string, value: CType): void {
    (this.#tags ??= new Map()).set(tag, { value, order: this.#count++ });
  }

  /** The names that are visible now, whatever is declared later. */
  snapshot(): T.VisibleNames {
    const count = this.#count;
    const outer = this.parent?.snapshot();
    const visible = <Value>(entry: Entry<Value> | undefined): Value | undefined =>
      entry !== undefined && entry.order < count ? entry.value : undefined;
    return {
      identity: this,
      lookup: (name) => {
        const found = visible(this.#names?.get(name));
        if (found === undefined) return outer?.lookup(name);
        return found.kind === "variable" || found.kind === "function" ? linked(found) : found;
      },
      lookupTag: (tag) => visible(this.#tags?.get(tag)) ?? outer?.lookupTag(tag),
    };
  }
}
