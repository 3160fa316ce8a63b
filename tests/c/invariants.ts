// Checks a program against what src/c/typed.ts promises of its nodes.
import assert from "node:assert/strict";
import { compatibleUnqualified, formatType, isBool, isLvalue, wrap } from "../../src/c/index.js";
import { formatSpan } from "../../src/source/index.js";

export function assertWellTyped(program) {
  const known = new Set([...program.functions, ...program.variables, ...program.records]);
  for (const { initializer, type, unsupported } of program.variables) {
    if (initializer && !unsupported) new Checker(known).initializer(initializer, type);
  }
  for (const { definition, type } of program.functions) {
    if (!definition || definition.unsupported.length > 0) continue;
    const own = [...definition.parameters, ...definition.locals];
    assert.equal(new Set(own.map(({ uniqueName }) => uniqueName)).size, own.length);
    const checker = new Checker(known, definition, type.result);
    checker.statement(definition.body);
  }
}

const VALUE_OPERANDS = ["pointer", "index", "left", "right", "offset", "value", "condition"];

class Checker {
  constructor(known, definition, result) {
    this.known = known;
    this.locals = new Set(definition?.locals);
    this.labels = new Set(definition?.labels);
    this.alive = new Set(definition?.parameters);
    this.result = result;
  }

  holds(fact, node, what) {
    if (!fact) assert.fail(`${formatSpan(node.span)}: ${node.kind}: ${what}`);
  }

  has(e, type) {
    const fits = compatibleUnqualified(e.type, type) || (e.type.enumeration && type.enumeration);
    if (!fits) this.holds(false, e, `${formatType(e.type)} is not ${formatType(type)}`);
  }

  value(e) {
    this.holds(!isLvalue(e) && !/array|function|unsupported/.test(e.type.kind), e, "not a value");
    this.expression(e);
  }

  test(e) {
    this.holds(isBool(e.type), e, "not a _Bool");
  }

  place(e) {
    this.holds(isLvalue(e) || e.type.kind === "function", e, "not an lvalue");
    this.expression(e);
  }

  expression(e) {
    if (e.kind === "integer") return this.holds(wrap(e.value, e.type) === e.value, e, "range");
    if (e.kind === "float") return;
    for (const key of VALUE_OPERANDS) if (e[key]) this.value(e[key]);
    for (const argument of e.arguments ?? []) this.value(argument);
    if (e.target) this.place(e.target);
    if (e.operand) this[/load|decay|address/.test(e.kind) ? "place" : "value"](e.operand);
    if (e.base) this.expression(e.base);
    if (e.variable) this.holds(this.known.has(e.variable) || this.alive.has(e.variable), e, "dead");
    switch (e.kind) {
      case "function":
        return this.holds(this.known.has(e.symbol), e, "not in the program");
      case "member":
        return this.holds(e.field.record === e.base.type.record, e, "of another record");
      case "compound-literal":
        return this.initializer(e.initializer, e.type);
      case "load":
        return this.has(e.operand, e.type);
      case "unary":
        return e.operator === "!" ? this.test(e.operand) : this.has(e.operand, e.type);
      case "binary":
        this.has(e.left, e.type);
        return /<<|>>/.test(e.operator) || this.has(e.right, e.type);
      case "compare":
        if (e.left.type.kind !== "pointer") return this.has(e.left, e.right.type);
        return this.holds(e.right.type.kind === "pointer", e, "pointer and number");
      case "logical":
        return [e.left, e.right].forEach((side) => this.test(side));
      case "conditional":
        this.test(e.condition);
        for (const arm of [e.consequent, e.alternative]) this.value(arm);
        for (const arm of [e.consequent, e.alternative]) this.has(arm, e.type);
        return;
      case "assign":
        return this.has(e.value, e.target.type);
      case "call":
        this[e.callee.kind === "function" ? "expression" : "value"](e.callee);
        this.holds(e.signature.prototyped, e, "no prototype");
        return e.signature.parameters.forEach((type, i) => this.has(e.arguments[i], type));
      case "statement-expression":
        return this.block(e.body, () => e.result && this.value(e.result));
    }
  }

  initializer(part, type) {
    if (part.kind === "value") {
      this.value(part.value);
      this.has(part.value, type);
    }
    for (const { initializer } of part.elements ?? []) this.initializer(initializer, type.element);
    for (const { field, initializer } of part.fields ?? []) {
      assert.ok(field.record === type.record);
      this.initializer(initializer, field.type);
    }
  }

  block(block, atEnd) {
    for (const variable of block.variables) {
      this.holds(this.locals.has(variable), block, `${variable.name} is not among the locals`);
      this.alive.add(variable);
    }
    for (const statement of block.statements) this.statement(statement);
    atEnd?.();
    for (const variable of block.variables) this.alive.delete(variable);
  }

  statement(s) {
    if (s.kind === "block") return this.block(s);
    for (const { condition, body } of s.branches ?? [s]) {
      if (condition) this.value(condition);
      if (condition) this.test(condition);
      if (body) this.holds(!/^(case|label)$/.test(body.kind), body, "not in a block");
      if (body) this.statement(body);
    }
    if (s.otherwise) this.statement(s.otherwise);
    for (const e of [s.expression, s.step, s.value]) if (e) this.value(e);
    if (s.kind === "return" && s.value) this.has(s.value, this.result);
    if (s.label) this.holds(this.labels.has(s.label), s, "unknown label");
    if (s.variable) this.holds(this.alive.has(s.variable), s, "not in a block");
    if (s.initializer) this.initializer(s.initializer, s.variable.type);
    for (const { expression } of s.outputs ?? []) this.place(expression);
  }
}
