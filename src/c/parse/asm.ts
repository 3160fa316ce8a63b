// gcc's inline assembly.
import { takeAddress, value } from "../check/convert.js";
import { notModelled } from "../check/failure.js";
import { stringText } from "../check/literals.js";
import { requireModifiable } from "../check/operators.js";
import { isLvalue, type Asm, type AsmOperand } from "../typed.js";
import { expression } from "./expression.js";
import type { Parser } from "./parser.js";
import { strings } from "./primary.js";

// asm = "asm" qualifiers "(" string [ ":" operands [ ":" operands [ ":" clobbers ] ] ] ")" ";"
export function asmStatement(p: Parser): Asm {
  const start = p.position;
  p.next();
  let isVolatile = false;
  for (; p.is("volatile") || p.is("inline") || p.is("goto"); p.next()) {
    if (p.is("goto")) notModelled("asm goto", p.token.span);
    isVolatile ||= p.is("volatile");
  }
  p.expect("(");
  const template = stringText(strings(p));
  const basic = p.is(")");
  let colons = 0;
  function section<Item>(index: number, read: () => Item): Item[] {
    if (colons < index) colons += p.accept("::") ? 2 : p.accept(":") ? 1 : 0;
    const items: Item[] = [];
    if (colons !== index || !(p.is("<string>") || p.is("["))) return items;
    do items.push(read());
    while (p.accept(","));
    return items;
  }
  const outputs = section(1, () => operand(p, true));
  const inputs = section(2, () => operand(p, false));
  const clobbers = section(3, () => stringText(strings(p)));
  p.expect(")");
  p.expect(";");
  p.unit.effects++;
  const span = p.spanFrom(start);
  const volatile = isVolatile || outputs.length === 0;
  return { kind: "asm", span, template, volatile, basic, outputs, inputs, clobbers };
}

// operand = [ "[" name "]" ] string "(" expression ")"
function operand(p: Parser, isOutput: boolean): AsmOperand {
  const u = p.unit;
  let name: string | undefined;
  if (p.accept("[")) {
    name = p.name("the operand's name").text;
    p.expect("]");
  }
  const literal = strings(p);
  const constraint = stringText(literal);
  p.expect("(");
  const e = expression(p);
  p.expect(")");
  if (isOutput !== /[=+]/.test(constraint)) {
    const cause = "a constraint has '=' or '+' if, and only if, its operand is an output";
    u.fail("invalid-asm", literal.span, cause, "correct the constraint, or move the operand");
  }
  const inMemory = /^[=+&%]*[moVQ]+$/.test(constraint) && isLvalue(e);
  if (isOutput && !(inMemory && e.type.kind === "array")) requireModifiable(u, e);
  if (inMemory) takeAddress(u, e);
  return { name, constraint, expression: isOutput || inMemory ? e : value(u, e) };
}
