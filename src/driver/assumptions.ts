// What a result rests on, beside the front end and the kernel.
import type { Assumption, Program, ProgramFunction } from "../core/program.js";
import type { CompiledRule } from "./rules.js";

export interface ListedAssumption {
  readonly message: string;
  readonly file: string;
  readonly line: number;
}

/**
 * Each once. `opaque` have a body but no definition; `rules` are those that were used.
 * @internal
 */
export function listAssumptions(
  program: Program,
  opaque: readonly ProgramFunction[],
  rules: readonly CompiledRule[],
): ListedAssumption[] {
  const all: Assumption[] = [
    ...program.assumptions,
    ...opaque.map(({ sourceName, place }) => {
      return { message: `'${sourceName}' is not lifted, so calls of it stay opaque`, place };
    }),
    ...rules.map(({ text: { name, from, to }, place }) => {
      return { message: `the rule '${name}' is tested but not proved: ${from} ↦ ${to}`, place };
    }),
  ];
  const listed = all.map(({ message, place: { file, line } }) => ({ message, file, line }));
  return [...new Map(listed.map((entry) => [JSON.stringify(entry), entry])).values()];
}
