// Writes a counterexample as C, to be compiled with the function's file and a sanitiser.
import type { Type } from "../core/types.js";

/** An integer, or an address as an object and an offset. */
export interface Scalar {
  readonly type: Type;
  readonly value: bigint;
  readonly object: string | undefined;
}

export interface InputObject {
  readonly name: string;
  /** It is one of the program's own, as against one made for the call. */
  readonly isStatic: boolean;
  readonly bytes: readonly number[];
  readonly pointers: Map<number, Scalar>;
}

export interface Setup {
  readonly objects: readonly InputObject[];
  /** By their spelling in C. */
  readonly globals: ReadonlyMap<string, Scalar>;
  /** Undefined stands for a struct. */
  readonly args: readonly (Scalar | undefined)[];
}

function spell({ type, value, object }: Scalar): string {
  if (object !== undefined) return `(void *)(${object} + ${value})`;
  if (type.kind === "pointer") return `(void *)${value}ul`;
  // The least value of a type has no literal.
  return value < 0n ? `(${value + 1n}ll - 1)` : `${value}ull`;
}

const isSpelled = (scalar: Scalar | undefined): scalar is Scalar =>
  scalar !== undefined &&
  scalar.type.kind !== "float" &&
  BigInt.asIntN(65, scalar.value) === scalar.value;

/** The local that points at an object's bytes. */
export const bytesOf = (name: string): string => `cairn_${name}`;

function define({ name, isStatic, bytes }: InputObject): string[] {
  const data = bytes.slice(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
  const home = isStatic ? `(char *)&${name}` : `__builtin_malloc(${bytes.length})`;
  const text = data.map((byte) => `\\${byte.toString(8)}`).join("");
  return [
    `char *${bytesOf(name)} = ${home};`,
    `__builtin_memset(${bytesOf(name)}, 0, ${bytes.length});`,
    ...(text ? [`__builtin_memcpy(${bytesOf(name)}, "${text}", ${data.length});`] : []),
  ];
}

/** The statements that make the call, if C can spell all of its inputs. */
export function callInC(callee: string, { objects, globals, args }: Setup): string[] | undefined {
  if (!args.every(isSpelled) || ![...globals.values()].every(isSpelled)) return undefined;
  return [
    ...objects.flatMap(define),
    ...objects.flatMap(({ name, pointers }) =>
      [...pointers].map(([at, to]) => `*(void **)(${bytesOf(name)} + ${at}) = ${spell(to)};`),
    ),
    ...[...globals].map(([name, scalar]) => `${name} = ${spell(scalar)};`),
    `${callee}(${args.map(spell).join(", ")});`,
  ];
}
