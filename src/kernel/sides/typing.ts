// What the shape of an expression says about its value.
import { Op } from "../../core/ops.js";
import { atomOf, type Term } from "../../core/term.js";
import { BOOL, INTEGER, isIntegerLike, type Type, UNIT } from "../../core/types.js";

const typeIn = (term: Term): Type => atomOf(term, "type").type;

/** The type that a variable, a read or a selection names for its result. */
export function namedType(e: Term): Type | undefined {
  switch (e.op) {
    case Op.Var:
    case Op.Local:
    case Op.Global:
      return atomOf(e, "variable").type;
    case Op.Default:
    case Op.Read:
    case Op.Load:
    case Op.The:
      return typeIn(e);
    case Op.Field:
      return atomOf(e, "member").field.type;
    case Op.Index: {
      const array = typeIn(e);
      return array.kind === "array" ? array.of : UNIT;
    }
    case Op.Apply:
    case Op.Consult:
      return atomOf(e, "function").result;
    default:
      return undefined;
  }
}

/** A type that the value surely has, range and all. */
export function sureType(e: Term): Type | undefined {
  switch (e.op) {
    case Op.Apply:
    case Op.Consult:
      return undefined;
    case Op.Field:
      return sureType(e.a) === atomOf(e, "member").owner ? namedType(e) : undefined;
    case Op.Index:
      return sureType(e.a) === typeIn(e) && typeIn(e).kind === "array" ? namedType(e) : undefined;
    case Op.The: {
      const inner = sureType(e.a);
      return inner?.kind === "maybe" && inner.of === typeIn(e) ? inner.of : undefined;
    }
    default:
      return namedType(e);
  }
}

const INTEGERS = [Op.Int, Op.AddressOf, Op.Min, Op.Max, Op.OfBool, Op.Offset, Op.MemberAt];
const TRUTHS = [Op.True, Op.False, Op.IsSome, Op.SameObject];

/** `INTEGER` or `BOOL` where the value surely is one, and `UNIT` otherwise. */
export function sortOf(e: Term): Type {
  const op = e.op;
  if ((op >= Op.Add && op <= Op.Wrap) || op === Op.Distance || INTEGERS.includes(op))
    return INTEGER;
  if (op >= Op.Fits && op <= Op.Implies) return BOOL;
  if ((op >= Op.Written && op <= Op.Valid) || TRUTHS.includes(op)) return BOOL;
  if (op === Op.Ite) {
    const sort = sortOf(e.b);
    return sort === sortOf(e.c) ? sort : UNIT;
  }
  const type = namedType(e) ?? UNIT;
  if (isIntegerLike(type)) return INTEGER;
  return type === BOOL ? BOOL : UNIT;
}

export const isInt = (e: Term): boolean => sortOf(e) === INTEGER;
export const isBool = (e: Term): boolean => sortOf(e) === BOOL;
