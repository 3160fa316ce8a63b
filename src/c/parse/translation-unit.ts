// A whole translation unit (C11 6.9).
import type { Span } from "../../source/index.js";
import { requireSize, settleAlignment } from "../check/declare.js";
import { GaveUp, NotModelled, Rejected } from "../check/failure.js";
import { stringText } from "../check/literals.js";
import { findAttribute, NONE, Strength, type OpenSymbol } from "../check/scope.js";
import type { Unit } from "../check/unit.js";
import { GHOST_OPEN, type Token } from "../token.js";
import { declaration } from "./declaration.js";
import { ghostItems } from "./ghost.js";
import { Parser } from "./parser.js";
import { readPragmas } from "./pragmas.js";
import { strings } from "./primary.js";
import { recovering, skipItem } from "./recovery.js";

/** Fills `unit` from `tokens`, which an `end` token closes. Errors go to the unit's diagnostics. */
export function translationUnit(unit: Unit, tokens: readonly Token[]): void {
  const end = tokens.at(-1);
  if (end === undefined) return;
  const p = new Parser(unit, tokens, end);
  try {
    const weak = readPragmas(p);
    while (!p.is("<end>")) {
      recovering(
        p,
        () => externalDeclaration(p),
        (start) => skipItem(p, start),
      );
      keepAnnotations(p, p.position - 1);
    }
    keepAnnotations(p, p.tokens.length);
    for (const symbol of unit.symbols) settle(unit, symbol, weak);
  } catch (failure) {
    if (failure instanceof RangeError && /call stack/.test(failure.message)) {
      // Typedefs can nest types without nesting any brackets.
      const cause = "this is nested too deeply";
      unit.diagnostics.error("limit", p.token.span, cause, "split it into smaller parts");
    } else if (!(failure instanceof GaveUp || failure instanceof Rejected)) throw failure;
  }
}

/** Keeps the annotations up to `position` that no function has taken. */
function keepAnnotations(p: Parser, position: number): void {
  const { unit } = p;
  for (const { token } of p.takeAsides(position)) {
    const scope = unit.fileScope.snapshot();
    unit.annotations.push({ token, scope, fileScope: scope, parameters: NONE });
  }
}

// external-declaration = declaration | "asm" "(" string ")" ";" | ";"
function externalDeclaration(p: Parser): void {
  const { unit: u, position: start } = p;
  if (p.is(GHOST_OPEN)) {
    return ghostItems(p, () => {
      externalDeclaration(p);
      keepAnnotations(p, p.position - 1);
    });
  }
  while (p.accept("__extension__"));
  if (p.accept(";")) return;
  if (p.accept("asm")) {
    p.expect("(");
    const template = stringText(strings(p));
    p.expect(")");
    p.expect(";");
    u.assembly.push({ template, span: p.spanFrom(start) });
    return;
  }
  try {
    declaration(p, []);
  } catch (failure) {
    if (!(failure instanceof NotModelled)) throw failure;
    const cause = `this declaration depends on ${failure.construct}, which Cairn does not model`;
    u.fail("unsupported", failure.span, cause, "leave it out when Cairn reads this file");
  }
}

/** What only the end of the file decides about a symbol. */
function settle(u: Unit, symbol: OpenSymbol, weakNames: ReadonlyMap<string, Span>): void {
  const pragma = symbol.linkage === "external" ? weakNames.get(symbol.name) : undefined;
  if (pragma !== undefined) {
    symbol.attributes = [...symbol.attributes, { name: "weak", arguments: NONE, span: pragma }];
  }
  const mayEscape = symbol.linkage === "none" ? undefined : u.skippedNames.get(symbol.name);
  if (mayEscape !== undefined) symbol.used = true;
  if (mayEscape === true) symbol.addressTaken = true;
  if (symbol.kind === "variable") {
    const { type, strength, span, name } = symbol;
    if (strength === Strength.tentative && type.kind === "array" && type.length === undefined) {
      u.warn("implicit-length", span, `'${name}' is taken to have one element`, "give its length");
      symbol.type = { ...type, length: 1 };
    }
    if (strength === Strength.tentative && type.kind !== "unsupported") requireSize(u, symbol);
    settleAlignment(symbol);
  } else if (
    symbol.definition !== undefined &&
    symbol.inlineOnly &&
    symbol.linkage === "external"
  ) {
    symbol.strength = Strength.inline;
  }
  if (findAttribute(symbol.attributes, "alias")) symbol.strength = Strength.defined;
  if (symbol.strength > Strength.weak && findAttribute(symbol.attributes, "weak")) {
    symbol.strength = Strength.weak;
  }
}
