// Initialisers and compound literals (C11 6.7.9, 6.5.2.5).
import type { Span } from "../../source/index.js";
import { initialized, reference } from "../check/access.js";
import { integerConstant } from "../check/convert.js";
import { settleAlignment } from "../check/declare.js";
import { NotModelled, notModelled } from "../check/failure.js";
import * as I from "../check/initializer.js";
import { newVariable, type OpenVariable } from "../check/scope.js";
import type { Unit } from "../check/unit.js";
import { unsupportedType } from "../type-table.js";
import type { Expression, Initializer } from "../typed.js";
import type { ArrayType, CType, RecordType } from "../types.js";
import { assignment, conditionalExpression } from "./expression.js";
import type { Parser } from "./parser.js";
import { unlessNotModelled } from "./recovery.js";

// initializer = assignment | "{" [ item { "," item } [ "," ] ] "}"
function initializer(p: Parser, type: CType): Initializer {
  if (!p.is("{")) return I.fromExpression(p.unit, type, assignment(p));
  const { span } = p.next();
  p.enter();
  let result: Initializer;
  if (I.isAggregate(type)) result = items(p, type, span);
  else {
    result = p.is("}") ? I.zero(p.unit, type, span) : initializer(p, type);
    dropRest(p);
  }
  p.depth--;
  p.expect("}");
  return result;
}

function dropItem(p: Parser): void {
  if (p.is(",")) p.expected("a value", "remove the extra comma");
  I.warnOfExcess(p.unit, p.token.span);
  p.moveTo(p.scan(p.position, ",", ";"));
}

function dropRest(p: Parser): void {
  while (p.accept(",") && !p.is("}")) dropItem(p);
}

// item = [ designation ] initializer
function items(p: Parser, type: ArrayType | RecordType, span: Span): Initializer {
  const u: Unit = p.unit;
  const list = new I.InitializerList(u, type);
  for (let isFirst = true; !p.is("}"); isFirst = false) {
    const isDesignated = designation(p, list);
    const { effects } = u;
    const { isRepeating, nextType } = list;
    const at = p.token.span;
    if (nextType === undefined) dropItem(p);
    else if (p.is("{")) list.add(initializer(p, nextType), at);
    else {
      const e = assignment(p);
      if (isFirst && !isDesignated && type.kind === "array" && I.initializesWhole(type, e)) {
        dropRest(p);
        return I.fromExpression(u, type, e);
      }
      list.addValue(e);
    }
    if (isRepeating && u.effects !== effects)
      notModelled("side effects under a range designator", at);
    if (!p.accept(",")) break;
  }
  return list.finish(span);
}

// designation = { "." name | "[" constant [ "..." constant ] "]" } [ "=" ] | name ":"
function designation(p: Parser, list: I.InitializerList): boolean {
  if (p.is("<name>") && p.peek() === ":") {
    const { text, span } = p.next();
    p.next();
    list.designateField(text, true, span);
    return true;
  }
  const { position: start, depth } = p;
  const index = (): bigint => integerConstant(p.unit, conditionalExpression(p), "an index").value;
  while (p.is(".") || p.is("[")) {
    const from = p.position;
    p.enter();
    if (p.accept(".")) {
      const { text, span } = p.name("the name of a member");
      list.designateField(text, from === start, span);
    } else {
      p.next();
      const first = index();
      const last = p.accept("...") ? index() : first;
      p.expect("]");
      list.designateElements(first, last, from === start, p.spanFrom(from));
    }
  }
  p.depth = depth;
  if (p.position === start) return false;
  if (!p.accept("=") && p.wordAt(p.position - 1) !== "]") p.expect("=");
  return true;
}

/** Reads the initialiser of `variable`, which gives an array its length if it has none. */
export function initializerOf(p: Parser, variable: OpenVariable): Initializer {
  const u: Unit = p.unit;
  const { inStaticInitializer } = u;
  const { type, span, storage } = variable;
  I.requireInitializable(u, type, span);
  u.inStaticInitializer = storage === "static";
  const result = initializer(p, type);
  u.inStaticInitializer = inStaticInitializer;
  if (result.kind === "array") variable.type = result.type;
  variable.extraSize = I.flexibleSize(result);
  if (variable.extraSize > 0 && storage === "automatic") {
    const cause = "a flexible array member can be initialised only in a static object";
    u.fail("invalid-initializer", span, cause, "make it 'static', or allocate it with malloc");
  }
  return result;
}

/** A static object whose initial value is not modelled costs only the functions that name it. */
export function initializeStatic(p: Parser, variable: OpenVariable): void {
  const u: Unit = p.unit;
  const { holder } = u;
  // The body of a function is skipped as a whole, since arithmetic on labels may be what stops it.
  if (u.body !== undefined) {
    variable.initializer = initializerOf(p, variable);
    return;
  }
  u.holder = variable;
  const result = unlessNotModelled(
    p,
    () => initializerOf(p, variable),
    (start) => p.scan(start, ",", ";"),
  );
  u.holder = holder;
  if (!(result instanceof NotModelled)) variable.initializer = result;
  else {
    variable.unsupported = result;
    if (variable.type.kind === "array" && variable.type.length === undefined) {
      variable.type = unsupportedType(result.construct, undefined);
    }
  }
}

// compound-literal = "(" type-name ")" "{" ... "}", after the type
export function compoundLiteral(p: Parser, type: CType, span: Span): Expression {
  const u: Unit = p.unit;
  const isStatic = u.evaluated && (u.inStaticInitializer || u.blockVariables === undefined);
  const variable = isStatic
    ? newVariable("literal", type, span, "static", "compound-literal")
    : u.automatic("literal", type, span, "compound-literal");
  const result = initializerOf(p, variable);
  settleAlignment(variable);
  if (!isStatic) return initialized(u, variable, result);
  variable.initializer = result;
  u.symbols.push(variable);
  return reference(u, variable, span);
}
