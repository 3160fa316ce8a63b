// The contracts in Cairn's own headers. They describe the C library, so a program that defines one
// of its functions does not get that function's contract.
import type { Annotation, Program } from "../c/index.js";
import { ownHeaderDirectory } from "../c/preprocess/index.js";
import { type Contract, type Piece, PRE } from "./typed.js";

let prefix: string | undefined;

export const isInOwnHeader = ({ token }: Annotation): boolean =>
  token.span.source.path.startsWith((prefix ??= `${ownHeaderDirectory()}/`));

/** Any library function may set `errno` (C11 7.5), which most headers may not declare. */
export function withErrno(contract: Contract, { variables }: Program): Contract {
  const variable = variables.find(
    ({ name, linkage }) => name === "errno" && linkage === "external",
  );
  if (variable === undefined) return contract;
  const { type, span } = variable;
  const errno: Piece = {
    indices: [],
    conditions: [],
    element: { kind: "variable", type, span, variable, label: PRE },
  };
  const behaviors = contract.behaviors.map((behavior) => {
    const { assigns } = behavior;
    return assigns
      ? { ...behavior, assigns: { ...assigns, set: [...assigns.set, errno] } }
      : behavior;
  });
  return { ...contract, behaviors };
}
