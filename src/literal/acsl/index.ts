// The translation for `verify`: the literal program with its annotations in it, and the contracts
// and logic around it. core/specification.ts says what the result means.
import { type Annotations, type Contract, readAnnotations, reporting } from "../../acsl/index.js";
import type * as C from "../../c/index.js";
import type { Mutable } from "../../c/type-table.js";
import { Effect } from "../../core/atoms.js";
import type { Program } from "../../core/program.js";
import type { Specification } from "../../core/specification.js";
import type { Diagnostics, Span } from "../../source/index.js";
import { analyseFlow } from "../analysis/flow.js";
import { Context } from "../context.js";
import { translateIn } from "../index.js";
import { isConstant } from "../places.js";
import { Untranslatable } from "../tree.js";
import { changesShape } from "./allocation.js";
import { BodyAnnotations } from "./bodies.js";
import { withConstants } from "./constants.js";
import { translateContract } from "./contracts.js";
import { Formulas } from "./formulas.js";
import { declareFunction, defineFunction, state } from "./logic.js";

export interface Annotated {
  readonly program: Program;
  readonly specification: Specification;
}

/** An unwritten local holds zero, which nothing may be proved of; in memory it holds any value. */
function storeUnwrittenLocals({ bodies }: Annotations): void {
  for (const [{ definition }, { reads }] of bodies) {
    if (definition === undefined || reads.length === 0) continue;
    const flow = analyseFlow(definition);
    for (const { variable, at } of reads) {
      const symbol: Mutable<C.Variable> = variable;
      if (flow.mayBeUnwritten(variable, at)) symbol.addressTaken = true;
    }
  }
}

/**
 * A frame speaks only of allocated bytes, so a logic function could still tell the states around a
 * call apart. A function that is taken to assign nothing is so taken to leave all bytes alone.
 */
function effectsOf(contract: Contract): number {
  const assigns = contract.behaviors.find(({ name }) => name === undefined)?.assigns;
  if (assigns === undefined || changesShape(contract)) return Effect.shared;
  return assigns.set.length === 0 ? Effect.globals : Effect.globals | Effect.contents;
}

/**
 * `typed` must have been read with the option `annotations`, and serves no other translation
 * afterwards. Undefined if an error is added to `diagnostics`.
 */
export function translateAnnotated(
  typed: C.Program,
  diagnostics: Diagnostics,
): Annotated | undefined {
  const errors = diagnostics.errorCount;
  const annotations = readAnnotations(typed, diagnostics);
  if (annotations === undefined) return undefined;
  storeUnwrittenLocals(annotations);
  const context = new Context(typed, diagnostics);
  for (const [symbol, contract] of annotations.contracts) {
    if (symbol.definition === undefined) context.effects.set(symbol, effectsOf(contract));
  }
  const formulas = new Formulas(context);

  function attempt<T>(span: Span, translate: () => T): T | undefined {
    try {
      return reporting(diagnostics, translate);
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      const cause = `Cairn does not support ${error.message} in annotations`;
      diagnostics.error("unsupported-annotation", span, cause, "remove the annotation");
      return undefined;
    }
  }

  for (const f of annotations.functions) attempt(f.span, () => declareFunction(formulas, f));
  if (diagnostics.errorCount > errors) return undefined;
  for (const f of annotations.functions) attempt(f.span, () => defineFunction(formulas, f));
  for (const property of annotations.properties)
    attempt(property.span, () => state(formulas, property));

  context.annotate = (frame, symbol) => {
    const body = annotations.bodies.get(symbol);
    return (
      body && symbol.definition && new BodyAnnotations(frame, formulas, body, symbol.definition)
    );
  };
  const program = translateIn(context);
  const byName = new Map(program.functions.map((f) => [f.fn.name, f]));
  const contracts = [...annotations.contracts].flatMap(([symbol, contract]) => {
    const f = byName.get(symbol.uniqueName);
    const translated =
      f &&
      attempt(contract.span, () => {
        // This fails for a function whose very type has no translation.
        context.functionOf(symbol);
        return translateContract(formulas, f, contract, program.functions);
      });
    return translated ? [translated] : [];
  });
  if (diagnostics.errorCount > errors) return undefined;
  const { functions, statements, texts } = formulas.library;
  const specification = { contracts: new Map(contracts), functions, statements, texts };
  const globals = new Set(program.globals.map(({ variable }) => variable.name));
  const named = typed.variables.filter(
    (x) => x.defined && isConstant(x) && globals.has(x.uniqueName),
  );
  const unknown = typed.variables.flatMap((x) => (x.defined ? [] : x.uniqueName));
  const constants = new Set(named.map((x) => context.global(x)));
  return withConstants(program, specification, constants, new Set(unknown));
}
