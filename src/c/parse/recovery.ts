// Going on after an error, or after a construct that is not modelled.
import { NotModelled, Rejected } from "../check/failure.js";
import { GHOST_CLOSE, GHOST_OPEN } from "../token.js";
import type { Parser } from "./parser.js";

/** Runs `read`. If it reports an error, puts the state back and lets `skip` move on. */
export function recovering<Result>(
  p: Parser,
  read: () => Result,
  skip: (start: number) => Result,
): Result {
  const { position, depth, unit } = p;
  const restore = unit.checkpoint();
  try {
    return read();
  } catch (failure) {
    if (!(failure instanceof Rejected)) throw failure;
    restore();
    p.depth = depth;
    return skip(position);
  }
}

/**
 * Skips the statement or declaration that begins at `start` and has failed. Only braces are
 * counted, since a stray parenthesis is a likely cause.
 */
export function skipItem(p: Parser, start: number): void {
  if (p.wordAt(start) === GHOST_OPEN) {
    while (!p.is(GHOST_CLOSE) && !p.is("<end>")) p.next();
    return p.moveTo(p.position + 1);
  }
  const isFor = p.wordAt(start) === "for" && p.wordAt(start + 1) === "(";
  let position = isFor ? p.scan(start + 2, "{") : start;
  let isBody = false;
  for (let open = 0; p.wordAt(position) !== "<end>"; position++) {
    const word = p.wordAt(position);
    if (word === "<name>" && open === 0) p.unit.doubtfulNames.add(p.tokenAt(position).text);
    if (word === "{" && open++ === 0) isBody = position === start || p.wordAt(position - 1) === ")";
    const reached = position >= p.position;
    if (word === "}" && open === 0) {
      if (reached) break;
      continue;
    }
    const ends = word === "}" ? --open === 0 && isBody : word === ";" && open === 0;
    if (ends && reached && p.wordAt(position + 1) !== "else") {
      position++;
      break;
    }
  }
  p.moveTo(Math.max(position, start + 1));
}

/**
 * Runs `read`. If it meets what is not modelled, moves to the position that `end` gives, and
 * returns the reason. The skipped text may use, and take the address of, whatever it names.
 */
export function unlessNotModelled<Result>(
  p: Parser,
  read: () => Result,
  end: (start: number) => number,
): Result | NotModelled {
  const { position, depth, unit } = p;
  const restore = unit.checkpoint();
  try {
    return read();
  } catch (failure) {
    if (!(failure instanceof NotModelled)) throw failure;
    restore();
    p.depth = depth;
    p.moveTo(end(position));
    if (unit.evaluated) noteSkipped(p, position);
    return failure;
  }
}

/** Words after which `&` may reach a name further on. */
const PASSES_LVALUE = /^(?:_Generic|__builtin_choose_expr|__extension__|__(?:real|imag)(?:__)?)$/;

function noteSkipped(p: Parser, start: number): void {
  const { skippedNames, fileScope } = p.unit;
  let anyMayEscape = false;
  let before = "";
  for (let position = start; position < p.position; position++) {
    const word = p.wordAt(position);
    const { text } = p.tokenAt(position);
    anyMayEscape ||= PASSES_LVALUE.test(text);
    if (word === "<name>") {
      const symbol = fileScope.own(text);
      const isScalar = symbol?.kind === "variable" && !/array|record/.test(symbol.type.kind);
      const isCalled = symbol?.kind === "function" && p.wordAt(position + 1) === "(";
      const mayEscape = !isCalled && (!isScalar || before === "&" || anyMayEscape);
      skippedNames.set(text, mayEscape || skippedNames.get(text) === true);
    }
    if (word !== "(") before = word;
  }
}
