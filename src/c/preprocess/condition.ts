// The expression of an `#if`, in 64-bit arithmetic (C11 6.10.1).
import type { Span } from "../../source/index.js";
import type { Target } from "../target.js";
import { characterValue, integerValue, wrap, type Value } from "./constants.js";
import type { Expander } from "./expander.js";
import { describe, isPunctuator, type PpToken } from "./pp-token.js";

/** Whether the condition holds. After an error it does not. */
export function evaluateCondition(
  directive: PpToken,
  tokens: readonly PpToken[],
  expander: Expander,
  target: Target,
): boolean {
  try {
    const end = (tokens.at(-1) ?? directive).span;
    return expander.within(tokens, end, () => new Condition(expander, target).whole());
  } catch (error) {
    if (!(error instanceof BadCondition)) throw error;
    expander.diagnostics.error("bad-condition", error.span, error.message, error.remedy);
    return false;
  }
}

class BadCondition extends Error {
  readonly span: Span;
  readonly remedy: string;

  constructor(token: PpToken, cause: string, remedy: string) {
    super(cause);
    this.span = token.span;
    this.remedy = remedy;
  }
}

const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];
const PRECEDENCE = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((text) => [text, level] as const)),
);

const truth = (holds: boolean): Value => ({ value: holds ? 1n : 0n, isUnsigned: false });

/** Each method takes `isLive`, which is false in an operand that `&&`, `||` or `?:` passes over. */
class Condition {
  readonly #expander: Expander;
  readonly #target: Target;
  #token: PpToken;
  #previous: PpToken | undefined;

  constructor(expander: Expander, target: Target) {
    this.#expander = expander;
    this.#target = target;
    this.#token = expander.nextOperand();
  }

  whole(): boolean {
    const { value } = this.#expression(true);
    if (this.#token.kind !== "end") throw this.#expected("an operator");
    return value !== 0n;
  }

  // expression = conditional { "," conditional }
  #expression(isLive: boolean): Value {
    let result = this.#conditional(isLive);
    while (this.#accept(",")) result = this.#conditional(isLive);
    return result;
  }

  // conditional = { binary "?" expression ":" } binary
  #conditional(isLive: boolean): Value {
    let chosen: Value | undefined;
    let isUnsigned = false;
    for (;;) {
      const isOpen = isLive && chosen === undefined;
      const test = this.#binary(0, isOpen);
      if (!this.#accept("?")) return wrap((chosen ?? test).value, isUnsigned || test.isUnsigned);
      const then = this.#nested(() => this.#expression(isOpen && test.value !== 0n));
      if (!this.#accept(":")) throw this.#expected("':'");
      isUnsigned ||= then.isUnsigned;
      if (test.value !== 0n) chosen ??= then;
    }
  }

  // binary = unary { operator binary }, by precedence
  #binary(least: number, isLive: boolean): Value {
    let left = this.#unary(isLive);
    for (;;) {
      const operator = this.#token;
      const level = PRECEDENCE.get(operator.text);
      if (level === undefined || level < least) return left;
      this.#advance();
      const isDecided = operator.text === (left.value === 0n ? "&&" : "||");
      const right = this.#nested(() => this.#binary(level + 1, isLive && !isDecided));
      if (right.value === 0n && isLive && (operator.text === "/" || operator.text === "%")) {
        const remedy = "test the divisor first; a name that is not a macro counts as 0";
        throw new BadCondition(operator, "this condition divides by zero", remedy);
      }
      left = apply(operator.text, left, right);
    }
  }

  // unary = ( "+" | "-" | "~" | "!" ) unary | "(" expression ")" | primary
  #unary(isLive: boolean): Value {
    if (this.#accept("(")) {
      const inner = this.#nested(() => this.#expression(isLive));
      if (!this.#accept(")")) throw this.#expected("')'");
      return inner;
    }
    const operator = ["+", "-", "~", "!"].find((text) => this.#accept(text));
    if (operator === undefined) return this.#primary();
    const { value, isUnsigned } = this.#nested(() => this.#unary(isLive));
    if (operator === "!") return truth(value === 0n);
    return wrap(operator === "-" ? -value : operator === "~" ? ~value : value, isUnsigned);
  }

  // primary = number | character | "defined" name | "defined" "(" name ")" | name
  #primary(): Value {
    const token = this.#token;
    let result: Value | undefined;
    if (token.kind === "identifier") result = truth(token.text === "defined" && this.#isDefined());
    else if (token.kind === "number") result = integerValue(token.text);
    else if (token.kind === "character") result = characterValue(token.text, this.#target);
    else throw this.#expected("a value");
    if (result === undefined) {
      const cause = `${describe(token)} is not an integer constant of at most 64 bits`;
      throw new BadCondition(token, cause, "a condition can compute with integers only");
    }
    this.#advance();
    return result;
  }

  #isDefined(): boolean {
    const advance = (): PpToken => (this.#token = this.#expander.nextOperand(false));
    const hasParentheses = isPunctuator(advance(), "(");
    const name = hasParentheses ? advance() : this.#token;
    if (name.kind !== "identifier") throw this.#expected("a name after 'defined'");
    if (hasParentheses && !isPunctuator(advance(), ")")) throw this.#expected("')'");
    return this.#expander.macros.has(name.text);
  }

  #nested(read: () => Value): Value {
    return this.#expander.budget.nested(this.#token.span, read);
  }

  #advance(): void {
    this.#previous = this.#token;
    this.#token = this.#expander.nextOperand();
  }

  #accept(text: string): boolean {
    if (!isPunctuator(this.#token, text)) return false;
    this.#advance();
    return true;
  }

  #expected(what: string): BadCondition {
    const [previous, token] = [this.#previous, this.#token];
    if (previous?.kind === "identifier" && isPunctuator(token, "(")) {
      const cause = `'${previous.text}' is called in a condition, but is not a function-like macro`;
      const remedy =
        "include the header that defines it, or test it with #ifdef on an earlier line";
      return new BadCondition(previous, cause, remedy);
    }
    const cause = `expected ${what} in this condition, but found ${describe(token)}`;
    const remedy = "write an integer expression; a macro that is defined as nothing leaves a gap";
    return new BadCondition(token, cause, remedy);
  }
}

function apply(operator: string, left: Value, right: Value): Value {
  if (operator === "<<" || operator === ">>") {
    // As in gcc, a negative count shifts the other way.
    const count = operator === "<<" ? right.value : -right.value;
    const bounded = count > 64n ? 64n : count < -64n ? -64n : count;
    return wrap(left.value << bounded, left.isUnsigned);
  }
  const isUnsigned = left.isUnsigned || right.isUnsigned;
  const result = compute(
    operator,
    wrap(left.value, isUnsigned).value,
    wrap(right.value, isUnsigned).value,
  );
  return typeof result === "boolean" ? truth(result) : wrap(result, isUnsigned);
}

// prettier-ignore
function compute(operator: string, a: bigint, b: bigint): bigint | boolean {
  switch (operator) {
    case "||": return a !== 0n || b !== 0n;
    case "&&": return a !== 0n && b !== 0n;
    case "|": return a | b;
    case "^": return a ^ b;
    case "&": return a & b;
    case "==": return a === b;
    case "!=": return a !== b;
    case "<": return a < b;
    case ">": return a > b;
    case "<=": return a <= b;
    case ">=": return a >= b;
    case "+": return a + b;
    case "-": return a - b;
    case "*": return a * b;
    // A zero divisor comes only in an operand whose value does not count.
    case "/": return b === 0n ? 0n : a / b;
    case "%": return b === 0n ? 0n : a % b;
    default: throw new Error(`no such operator: ${operator}`);
  }
}
