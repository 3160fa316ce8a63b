// Attributes in gcc's and C23's spelling, and `_Alignas`.
import type { Span } from "../../source/index.js";
import { isKnownAttribute } from "../check/attributes.js";
import { incomplete, integerConstant } from "../check/convert.js";
import { stringText } from "../check/literals.js";
import { NONE } from "../check/scope.js";
import type { Attribute } from "../typed.js";
import { alignOf, sizeOf } from "../types.js";
import { typeName } from "./declarator.js";
import { assignment } from "./expression.js";
import type { Parser } from "./parser.js";
import { strings } from "./primary.js";
import { startsType } from "./specifiers.js";

const MAX_ALIGNMENT = 2n ** 28n;

export const startsAttribute = (p: Parser, position = p.position): boolean =>
  p.wordAt(position) === "__attribute__" ||
  (p.wordAt(position) === "[" && p.wordAt(position + 1) === "[");

/** The position of the first token from `position` on that is not part of an attribute. */
export function afterAttributes(p: Parser, position: number): number {
  while (startsAttribute(p, position)) {
    position = p.scan(position + (p.wordAt(position) === "[" ? 1 : 2)) + 1;
  }
  return position;
}

export const joinAttributes = (
  a: readonly Attribute[],
  b: readonly Attribute[],
): readonly Attribute[] => (b.length === 0 ? a : a.length === 0 ? b : [...a, ...b]);

// attributes = { "__attribute__" "(" "(" list ")" ")" | "[" "[" list "]" "]" }
export function attributes(p: Parser): readonly Attribute[] {
  if (!startsAttribute(p)) return NONE;
  const found: Attribute[] = [];
  while (startsAttribute(p)) {
    const isGnu = p.accept("__attribute__");
    const [open, close] = isGnu ? ["(", ")"] : ["[", "]"];
    p.expect(open);
    p.expect(open);
    do {
      const next = p.token.kind === "identifier" ? attribute(p, isGnu) : undefined;
      if (next !== undefined) found.push(next);
    } while (p.accept(","));
    p.expect(close);
    p.expect(close);
  }
  return found;
}

const STANDARD = /^(?:deprecated|fallthrough|maybe_unused|nodiscard|noreturn|_Noreturn)$/;
const bare = (name: string): string => name.replace(/^__(.+)__$/, "$1");

// attribute = [ word "::" ] word [ "(" arguments ")" ]
function attribute(p: Parser, isGnu: boolean): Attribute | undefined {
  const { span } = p.token;
  let name = bare(p.next().text);
  let isKnown = isGnu ? isKnownAttribute(name) : STANDARD.test(name);
  if (!isGnu && (p.accept("::") || (p.accept(":") && p.accept(":")))) {
    const vendor = name;
    name = bare(p.next().text);
    isKnown = vendor === "gnu" && isKnownAttribute(name);
  }
  if (!isKnown) {
    const cause = `the attribute '${name}' is not known, and is ignored`;
    p.unit.warn(
      "unknown-attribute",
      span,
      cause,
      "check that it does not change what the code does",
    );
    if (p.is("(")) p.skipBracketed(")");
    return undefined;
  }
  if (name !== "aligned" && name !== "vector_size") {
    return { name, arguments: p.is("(") ? plainArguments(p) : NONE, span };
  }
  let size = BigInt(p.unit.types.target.maxAlign);
  if (p.accept("(")) {
    if (!p.is(")")) size = powerOfTwo(p, span);
    p.expect(")");
  }
  return size === 0n ? undefined : { name, arguments: [size], span };
}

/** Arguments that have no bearing on types are not evaluated: each is a literal or its text. */
function plainArguments(p: Parser): (bigint | string)[] {
  const values: (bigint | string)[] = [];
  p.expect("(");
  while (!p.is(")")) {
    const end = p.scan(p.position, ",");
    if (p.is("<string>")) values.push(stringText(strings(p)));
    else {
      const tokens = p.tokens.slice(p.position, end);
      const text = tokens.map((token) => token.text).join(" ");
      values.push(/^[1-9]\d{0,20}$|^0$/.test(text) ? BigInt(text) : text);
    }
    p.moveTo(end);
    if (!p.accept(",")) break;
  }
  p.expect(")");
  return values;
}

function powerOfTwo(p: Parser, span: Span): bigint {
  const { value } = integerConstant(p.unit, assignment(p), "an alignment");
  if (value < 0n || value > MAX_ALIGNMENT || (value & (value - 1n)) !== 0n) {
    const cause = `${value} is not a power of two up to 2^28`;
    p.unit.fail("invalid-alignment", span, cause, "use 1, 2, 4, 8, and so on");
  }
  return value;
}

// alignment-specifier = "_Alignas" "(" ( type-name | constant-expression ) ")"        (C11 6.7.5)
export function alignmentSpecifier(p: Parser): readonly Attribute[] {
  const { span } = p.next();
  p.expect("(");
  const type = startsType(p) ? typeName(p) : undefined;
  if (type !== undefined && sizeOf(type) === undefined) incomplete(p.unit, type, span);
  const align = type === undefined ? powerOfTwo(p, span) : BigInt(alignOf(type));
  p.expect(")");
  return align === 0n ? NONE : [{ name: "aligned", arguments: [align], span }];
}
