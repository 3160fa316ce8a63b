// Sets of terms (ACSL 2.3.4). A range or another set inside a term stands for a new variable,
// and the term is then the set of its values: `a[0 .. n].f` is `{ a[i].f | 0 <= i <= n }`.
import type { Span } from "../../source/index.js";
import { fail } from "../failure.js";
import type { Expression } from "../syntax.js";
import { type Index, type LogicVariable, type Piece, rootOf, type Term } from "../typed.js";
import { type LogicType, UNBOUNDED } from "../types.js";
import { atLabel } from "./builtins.js";
import { type Context, declare, type OpenPiece, requireValueType, withoutSets } from "./context.js";
import * as T from "./convert.js";
import { dereference, designated, integerTerm, predicate, term } from "./terms.js";

type Reader = (cx: Context, e: Expression) => Term;

/** Whether the term has a set in a place from which sets spread outwards. */
export function isSet(cx: Context, e: Expression): boolean {
  switch (e.kind) {
    case "range":
    case "set":
    case "comprehension":
      return true;
    case "name": {
      const [first] = e.arguments ?? [];
      if (/^\\(?:at|old)$/.test(e.name)) return first !== undefined && isSet(cx, first);
      if (/^\\(?:union|inter|empty)$/.test(e.name)) return true;
      if (first === undefined && (cx.bound.has(e.name) || cx.names.lookup(e.name))) return false;
      return (
        cx.environment.functions.get(e.name)?.some(({ result }) => result.kind === "set") ?? false
      );
    }
    case "unary":
    case "cast":
      return isSet(cx, e.operand);
    case "binary":
      return /^[-+*]$/.test(e.operator) && (isSet(cx, e.left) || isSet(cx, e.right));
    case "index":
      return isSet(cx, e.base) || isSet(cx, e.index);
    case "member":
      return isSet(cx, e.base);
    case "conditional":
      return isSet(cx, e.yes) || isSet(cx, e.no);
    default:
      return false;
  }
}

/** The set that `e` stands for. A plain term is the set of its one value. */
export function pieces(cx: Context, e: Expression, read: Reader = term): Piece[] {
  const within = (
    conditions: Term[],
    inner: readonly Piece[],
    variables: LogicVariable[] = [],
  ): Piece[] =>
    inner.map((piece) => ({
      indices: [...variables.map((variable) => ({ variable, isRange: false })), ...piece.indices],
      conditions: [...conditions, ...piece.conditions],
      element: piece.element,
    }));
  if (e.kind === "set") return e.elements.flatMap((each) => pieces(cx, each, read));
  if (e.kind === "comprehension") {
    const [inner, variables] = declare(cx, e.binders);
    const conditions = e.condition ? [predicate(inner, e.condition)] : [];
    return within(conditions, pieces(inner, e.element, read), variables);
  }
  if (e.kind === "conditional" && isSet(cx, e)) {
    const condition = predicate(cx, e.condition);
    const yes = within([condition], pieces(cx, e.yes, read));
    return [...yes, ...within([T.negation(condition)], pieces(cx, e.no, read))];
  }
  if (e.kind === "name" && e.labels.length === 0) {
    const given = e.arguments ?? [];
    const [first, ...rest] = given;
    if (e.name === "\\empty" && first === undefined) return [];
    if (e.name === "\\union" && first) return given.flatMap((each) => pieces(cx, each, read));
    if (e.name === "\\inter" && first) {
      return pieces(cx, first).flatMap((piece) => {
        const conditions = rest.map((other) => membership(cx, piece.element, other));
        return { ...piece, conditions: [...piece.conditions, ...conditions] };
      });
    }
    if (e.name === "\\at" || e.name === "\\old") return pieces(...atLabel(cx, e), read);
  }
  const piece: OpenPiece = { indices: [], conditions: [] };
  const element = read({ ...cx, piece }, e);
  return [{ ...piece, element }];
}

/** A new variable of the set that is being read. */
export function newIndex(
  cx: Context,
  type: LogicType,
  span: Span,
  range?: Pick<Index, "low" | "high">,
): Term {
  if (cx.piece === undefined) {
    const remedy =
      "use a quantifier, or '\\in'; sets also stand in 'assigns', '\\valid' and their like";
    fail(span, "a set stands where one value is wanted", remedy);
  }
  requireValueType(type, span);
  const variable = { name: "i", type };
  cx.piece.indices.push({ variable, isRange: range !== undefined, ...range });
  return { kind: "bound", type, span, variable };
}

export function elementOfSet(cx: Context, e: Expression): Term {
  if (e.kind === "range") {
    const [low, high] = [e.low, e.high].map((bound) => bound && integerTerm(cx, bound));
    return newIndex(cx, UNBOUNDED, e.span, { low, high });
  }
  const set = pieces(cx, e);
  const [first, ...rest] = set.map(({ element }) => T.decayed(cx, element));
  const element = newIndex(cx, first ? T.commonType(cx, [first, ...rest]) : UNBOUNDED, e.span);
  cx.piece?.conditions.push(isIn(cx, element, set));
  return element;
}

function premises({ indices, conditions }: Piece, span: Span): Term[] {
  const bounds = indices.flatMap(({ variable, low, high }) => {
    const index: Term = { kind: "bound", type: variable.type, span, variable };
    return [
      low ? T.logical("<=", low, index) : [],
      high ? T.logical("<=", index, high) : [],
    ].flat();
  });
  return [...bounds, ...conditions];
}

const variablesOf = ({ indices }: Piece): LogicVariable[] =>
  indices.map(({ variable }) => variable);

function isIn(cx: Context, value: Term, set: readonly Piece[]): Term {
  const { span } = value;
  const cases = set.map((piece) => {
    const { indices, conditions, element } = piece;
    const [only] = indices;
    const isRange =
      indices.length === 1 && element.kind === "bound" && element.variable === only?.variable;
    if (isRange && conditions.length === 0 && only.variable.type === UNBOUNDED) {
      const { low, high } = only;
      const bounds = [
        low ? T.compare(cx, "<=", low, value) : [],
        high ? T.compare(cx, "<=", value, high) : [],
      ];
      return T.joined("&&", bounds.flat(), span);
    }
    const parts = [...premises(piece, span), T.compare(cx, "==", value, element)];
    return T.quantified("exists", variablesOf(piece), T.joined("&&", parts, span));
  });
  return T.joined("||", cases, span);
}

export const membership = (cx: Context, value: Term, set: Expression): Term =>
  isIn(cx, value, pieces(withoutSets(cx), set));

export function subset(cx: Context, small: Expression, large: Expression): Term {
  const { span } = small;
  const cases = pieces(cx, small).map((piece) => {
    const given = T.joined("&&", premises(piece, span), span);
    return T.quantified(
      "forall",
      variablesOf(piece),
      T.logical("==>", given, membership(cx, piece.element, large)),
    );
  });
  return T.joined("&&", cases, span);
}

export const setEquality = (cx: Context, a: Expression, b: Expression): Term =>
  T.logical("&&", subset(cx, a, b), subset(cx, b, a));

/** The objects that a set of pointers points to. */
export const pointees = (cx: Context, e: Expression): Piece[] =>
  pieces(cx, e).map((piece) => ({
    ...piece,
    element: dereference(cx, piece.element, e.span, false),
  }));

/** The lvalues that a clause such as `assigns` lists. */
export function locations(cx: Context, listed: readonly Expression[]): Piece[] {
  return listed.flatMap((e) =>
    pieces(cx, e, designated).filter(({ element }) => {
      const { kind } = rootOf(element);
      // No caller can see a change to these.
      if (kind === "result" || kind === "parameter") return false;
      if (kind === "variable" || kind === "dereference") return true;
      return fail(
        element.span,
        "this is a value, not a location",
        "name a variable, or write '*p' or 'p[0 .. n]'",
      );
    }),
  );
}
