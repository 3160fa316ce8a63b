// Expressions from the comma operator down to postfix operators (C11 6.5).
import type { Span } from "../../source/index.js";
import * as access from "../check/access.js";
import { call } from "../check/calls.js";
import { addressOfLabel } from "../check/computed-goto.js";
import { incomplete } from "../check/convert.js";
import { notModelled } from "../check/failure.js";
import { integer } from "../check/literals.js";
import * as operators from "../check/operators.js";
import type { Unit } from "../check/unit.js";
import { exactInteger } from "../constant.js";
import type { BinaryOperator, Expression } from "../typed.js";
import { alignOf, hasVariableSize, sizeOf, type CType } from "../types.js";
import { typeName } from "./declarator.js";
import { compoundLiteral } from "./initializer.js";
import { ghostList } from "./ghost.js";
import type { Parser } from "./parser.js";
import { primary } from "./primary.js";
import { startsType, typeOfExpression } from "./specifiers.js";

/** If the tokens from `start` are just one macro's expansion, and constant, keeps its name. */
function named(p: Parser, start: number, e: Expression): Expression {
  const { macro } = p.tokenAt(start);
  if (macro === undefined || e.type.kind !== "integer") return e;
  const isWhole =
    p.tokenAt(p.position - 1).macro === macro &&
    p.token.macro !== macro &&
    (start === 0 || p.tokenAt(start - 1).macro !== macro);
  const value = isWhole ? exactInteger(e) : undefined;
  return value === undefined ? e : integer(value, e.type, e.span, macro.name);
}

// expression = assignment { "," assignment }
export function expression(p: Parser): Expression {
  const { height } = p;
  p.height = 0;
  let left = assignment(p);
  while (p.accept(",")) {
    left = operators.comma(p.unit, left, assignment(p));
    p.grow();
  }
  p.height = Math.max(height, p.height);
  return left;
}

const COMPOUND: ReadonlyMap<string, BinaryOperator> = new Map(
  (["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"] as const).map((op) => [`${op}=`, op]),
);

// assignment = conditional [ assignment-operator assignment ]
export function assignment(p: Parser): Expression {
  const start = p.position;
  const target = conditionalExpression(p);
  const operator = COMPOUND.get(p.word);
  if (operator === undefined && !p.is("=")) return target;
  p.next();
  p.enter();
  const value = assignment(p);
  p.depth--;
  return operator === undefined
    ? operators.assign(p.unit, target, value, p.spanFrom(start))
    : operators.compoundAssign(p.unit, operator, target, value, p.spanFrom(start));
}

// conditional = binary [ "?" [ expression ] ":" conditional ]
export function conditionalExpression(p: Parser): Expression {
  const start = p.position;
  const test = binary(p, 1);
  if (!p.accept("?")) return test;
  p.enter();
  const consequent = p.is(":") ? undefined : expression(p);
  p.expect(":");
  const alternative = conditionalExpression(p);
  p.depth--;
  const e =
    consequent === undefined
      ? operators.orElse(p.unit, test, alternative)
      : operators.conditional(p.unit, test, consequent, alternative);
  return named(p, start, e);
}

interface Infix {
  readonly precedence: number;
  readonly build: (u: Unit, left: Expression, right: Expression, span: Span) => Expression;
}

function level<Operator extends string>(
  precedence: number,
  rule: (u: Unit, op: Operator, left: Expression, right: Expression, span: Span) => Expression,
  ...words: Operator[]
): [string, Infix][] {
  return words.map((word) => [
    word,
    { precedence, build: (u, left, right, span) => rule(u, word, left, right, span) },
  ]);
}

const INFIX = new Map([
  ...level(1, operators.logical, "||"),
  ...level(2, operators.logical, "&&"),
  ...level(3, operators.binary, "|"),
  ...level(4, operators.binary, "^"),
  ...level(5, operators.binary, "&"),
  ...level(6, operators.compare, "==", "!="),
  ...level(7, operators.compare, "<", "<=", ">", ">="),
  ...level(8, operators.binary, "<<", ">>"),
  ...level(9, operators.binary, "+", "-"),
  ...level(10, operators.binary, "*", "/", "%"),
]);

// binary = cast { infix-operator cast }, with operators of at least this precedence
function binary(p: Parser, least: number): Expression {
  const { position: start, height } = p;
  p.height = 0;
  let left = cast(p);
  for (let op = INFIX.get(p.word); op && op.precedence >= least; op = INFIX.get(p.word)) {
    p.next();
    const right = binary(p, op.precedence + 1);
    left = named(p, start, op.build(p.unit, left, right, p.spanFrom(start)));
    p.grow();
  }
  p.height = Math.max(height, p.height);
  return left;
}

// cast = "(" type-name ")" cast | unary
function cast(p: Parser): Expression {
  const start = p.position;
  p.enter();
  const e = p.is("(") && startsType(p, start + 1) ? afterTypeName(p) : unary(p);
  p.depth--;
  return named(p, start, e);
}

function afterTypeName(p: Parser): Expression {
  const u = p.unit;
  const start = p.position;
  const pending = u.pendingLengths.length;
  const type = parenthesizedType(p);
  const lengths = u.pendingLengths.splice(pending);
  if (!p.is("{")) {
    return operators.after(u, lengths, access.castTo(u, cast(p), type, p.spanFrom(start)));
  }
  if (lengths.length > 0) notModelled("a compound literal of variable length", p.spanFrom(start));
  return postfix(p, start, compoundLiteral(p, type, p.spanFrom(start)));
}

function parenthesizedType(p: Parser): CType {
  p.expect("(");
  const type = typeName(p);
  p.expect(")");
  return type;
}

// unary = postfix | prefix-operator cast | ( "sizeof" | "_Alignof" ) ( unary | "(" type-name ")" )
function unary(p: Parser): Expression {
  const { unit: u, position: start, word } = p;
  switch (word) {
    case "++":
    case "--":
      p.next();
      return operators.increment(u, word, cast(p), p.spanFrom(start), false);
    case "+":
    case "-":
    case "~":
    case "!":
      p.next();
      return operators.unary(u, word, cast(p), p.spanFrom(start));
    case "&":
      p.next();
      return access.addressOf(u, cast(p), p.spanFrom(start));
    case "*":
      p.next();
      return access.dereference(u, cast(p), p.spanFrom(start));
    case "__extension__":
      p.next();
      return cast(p);
    case "sizeof":
    case "_Alignof":
      return measure(p);
    case "&&": {
      if (p.peek() !== "<name>" || u.body === undefined) break;
      p.next();
      const { text, span } = p.next();
      if (p.is("+") || p.is("-")) notModelled("arithmetic on the address of a label", span);
      return addressOfLabel(u, u.body, text, p.spanFrom(start));
    }
    case "__real__":
    case "__imag__":
      return notModelled("complex numbers", p.token.span);
  }
  return postfix(p, start, primary(p));
}

function measure(p: Parser): Expression {
  const { unit: u, position: start } = p;
  const isSize = p.is("sizeof");
  p.next();
  const pending = u.pendingLengths.length;
  const namesType = p.is("(") && startsType(p, p.position + 1);
  const readOperand = (read: (p: Parser) => Expression): CType =>
    isSize ? typeOfExpression(p, read) : access.alignedType(unevaluated(p, read).operand);
  let type = namesType ? parenthesizedType(p) : readOperand(cast);
  if (namesType && p.is("{")) {
    const literalType = type;
    type = readOperand(() => postfix(p, start, compoundLiteral(p, literalType, p.spanFrom(start))));
  }
  const lengths = u.pendingLengths.splice(pending);
  const span = p.spanFrom(start);
  if (isSize) {
    const size = access.sizeExpression(u, type, span);
    return hasVariableSize(type) ? operators.after(u, lengths, size) : size;
  }
  if (type.kind !== "array" && sizeOf(type) === undefined) incomplete(u, type, span);
  return integer(BigInt(alignOf(type)), u.types.size, span);
}

/** Reads an operand that is only typed, so that it neither uses a symbol nor takes an address. */
export function unevaluated(
  p: Parser,
  read: (p: Parser) => Expression,
): { operand: Expression; hasEffects: boolean } {
  const u = p.unit;
  const { evaluated, effects, inStaticInitializer } = u;
  u.evaluated = u.inStaticInitializer = false;
  const operand = read(p);
  const hasEffects = u.effects !== effects;
  Object.assign(u, { evaluated, effects, inStaticInitializer });
  return { operand, hasEffects };
}

// postfix = primary { "[" expression "]" | arguments | ( "." | "->" ) name | "++" | "--" }
function postfix(p: Parser, start: number, e: Expression): Expression {
  const u = p.unit;
  for (; ; p.grow()) {
    const { word } = p;
    switch (word) {
      case "[": {
        p.next();
        const index = expression(p);
        p.expect("]");
        e = access.subscript(u, e, index, p.spanFrom(start));
        break;
      }
      case "(":
        e = call(u, e, [...argumentList(p), ...ghostList(p, assignment)], p.spanFrom(start));
        break;
      case ".":
      case "->": {
        p.next();
        const { text } = p.name("the name of a member");
        e = (word === "." ? access.member : access.arrow)(u, e, text, p.spanFrom(start));
        break;
      }
      case "++":
      case "--":
        p.next();
        e = operators.increment(u, word, e, p.spanFrom(start), true);
        break;
      default:
        return e;
    }
  }
}

// arguments = "(" [ assignment { "," assignment } ] ")"
export function argumentList(p: Parser): Expression[] {
  const list: Expression[] = [];
  p.expect("(");
  if (!p.is(")")) {
    do list.push(assignment(p));
    while (p.accept(","));
  }
  p.expect(")");
  return list;
}
