// The leaves of static initialisers: checked to be constant, and folded as far as they go.
import { Evaluator, isAddress, isReal } from "../constant.js";
import type * as T from "../typed.js";
import { warnOfOverflow } from "./convert.js";
import { notModelled } from "./failure.js";
import { float, integer } from "./literals.js";
import type { Unit } from "./unit.js";

export function staticValue(u: Unit, e: T.Expression): T.Initializer {
  if (e.kind === "integer" || e.kind === "float") return { kind: "value", value: e };
  const evaluator = new Evaluator(true);
  if (e.kind === "load" && e.type.kind === "record") {
    const whole = evaluator.initializerOf(e.operand);
    if (whole !== undefined) return whole;
  }
  if (evaluator.value(e) === undefined) {
    if (e.kind === "call" && e.callee.kind === "function" && u.library.has(e.callee.symbol.name)) {
      notModelled(`a call of ${e.callee.symbol.name} in a static initialiser`, e.span);
    }
    const cause = "an object of static storage must be initialised with constants";
    const remedy = "use numbers and addresses of static objects, or assign it in a function";
    u.fail("constant-required", e.span, cause, remedy);
  }
  warnOfOverflow(u, evaluator, e.span);
  return { kind: "value", value: fold(evaluator, e) };
}

/** Folds the numbers in a constant, so that only the computation of an address is left. */
function fold(evaluator: Evaluator, e: T.Expression): T.Expression {
  if (e.kind === "integer") return e;
  const { type, span } = e;
  const inner = (part: T.Expression): T.Expression => fold(evaluator, part);
  const value = evaluator.value(e);
  if (typeof value === "bigint" && type.kind === "integer") return integer(value, type, span);
  if (isReal(value) && type.kind === "float") return float(value, type, span);
  if (!isAddress(value)) return e;
  switch (e.kind) {
    case "load": {
      const initializer = evaluator.initializerOf(e.operand);
      return initializer?.kind === "value" ? initializer.value : e;
    }
    case "conditional":
      return inner(evaluator.value(e.condition) === 0n ? e.alternative : e.consequent);
    case "convert":
      return { ...e, operand: inner(e.operand) };
    case "binary":
      return { ...e, left: inner(e.left), right: inner(e.right) };
    case "pointer-offset":
      return { ...e, pointer: inner(e.pointer), offset: inner(e.offset) };
    case "address":
    case "decay":
      foldPlace(evaluator, e.operand);
      return e;
    default:
      return e;
  }
}

/** Works in place, because linking holds on to these nodes. */
function foldPlace(evaluator: Evaluator, place: T.Expression): void {
  for (; place.kind === "member" || place.kind === "index"; place = place.base) {
    if (place.kind === "member") continue;
    Object.assign(place, { index: fold(evaluator, place.index) });
    if (place.base.type.kind === "pointer") {
      Object.assign(place, { base: fold(evaluator, place.base) });
      return;
    }
  }
  if (place.kind === "dereference") {
    Object.assign(place, { pointer: fold(evaluator, place.pointer) });
  }
}
