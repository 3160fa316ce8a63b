// The words pass: a wrap goes where a guard or a known range makes it idle. C guards signed
// arithmetic already; unsigned arithmetic gets guards only where the user asks for naturals.
//     guard (INT_MIN ≤ a + b ≤ INT_MAX); i32(a + b)        becomes        guard (…); a + b
import { type Place, type Site, site } from "../core/atoms.js";
import { and, bind, cons, guard, implies, loop, not, ret } from "../core/build.js";
import { isAction, Op } from "../core/ops.js";
import { atomOf, make, NIL, type Term } from "../core/term.js";
import { RULES } from "../kernel/rules/index.js";
import { inParts } from "./inside.js";
import type { PassOptions } from "./options.js";
import { after, andThen, attempt, by, type Change, ifChanged, inBody, rewrite } from "./proof.js";
import { type Simplifier, simplifyFunction } from "./simplify/commands.js";
import { ExpressionSimplifier, type Step } from "./simplify/expressions.js";

function isSigned(wrap: Term): boolean {
  const type = atomOf(wrap, "type").type;
  return "signed" in type && type.signed;
}

const MODULAR = [
  RULES.wrap_wrap,
  RULES.wrap_add_left,
  RULES.wrap_add_right,
  RULES.wrap_sub_left,
  RULES.wrap_sub_right,
  RULES.wrap_mul_left,
  RULES.wrap_mul_right,
];

/** Removes the wraps that change nothing. */
export function unwrapping({ signedWords }: PassOptions): Step {
  const mayGo = (e: Term): boolean => e.op === Op.Wrap && (signedWords || !isSigned(e));
  return (facts, e) => {
    if (e.op === Op.BitAnd && (mayGo(e.a) || mayGo(e.b))) {
      return rewrite(facts, e, RULES.mask_right, RULES.mask_left);
    }
    if (!mayGo(e)) return undefined;
    const nested = mayGo(e.a) || mayGo(e.a.a) || mayGo(e.a.b);
    return (
      rewrite(facts, e, RULES.wrap_idle) ?? (nested ? rewrite(facts, e, ...MODULAR) : undefined)
    );
  };
}

/** The conditions under which the chosen wraps in `e` are idle, operands first. */
function obligations(e: Term, chosen: (wrap: Term) => boolean): Term[] {
  if (e === NIL || e.op > Op.Consult) return [];
  const within = (condition: Term | undefined, operand: Term): Term[] =>
    obligations(operand, chosen).map((goal) => (condition ? implies(condition, goal) : goal));
  const guarded = e.op === Op.And || e.op === Op.Implies || e.op === Op.Ite;
  return [
    ...obligations(e.a, chosen),
    ...within(guarded ? e.a : e.op === Op.Or ? not(e.a) : undefined, e.b),
    ...within(e.op === Op.Ite ? not(e.a) : undefined, e.c),
    ...(e.op === Op.Wrap && chosen(e) ? [make(Op.Fits, e.atom, e.a)] : []),
  ];
}

/** Rewrites a loop's condition by guarding `goals` on entry and after each round. */
function guardLoop(facts: Term, command: Term, goals: Term[], where: Site, step: Step): Change {
  if (goals.length === 0) return undefined;
  const { a: pattern, b: test, c: body, d: start } = command;
  const expressions = new ExpressionSimplifier({ innermost: step });
  const all = goals.reduceRight((rest, goal) => and(goal, rest));
  const goal = after(expressions.simplify(NIL, all), all);
  const change = expressions.simplify(cons(goal, NIL), test);
  if (!change) return undefined;
  const checked = (next: Term): Term => bind(NIL, guard(where, goal), next);
  const again = loop(pattern, change.claim.c, bind(pattern, body, checked(ret(pattern))), pattern);
  const target = bind(pattern, ret(start), checked(again));
  return attempt(RULES.loop_guarded, [change], facts, command, target);
}

const isUnsignedArithmetic = (wrap: Term): boolean =>
  !isSigned(wrap) && wrap.a.op >= Op.Add && wrap.a.op <= Op.Mul;

/** Guards each unsigned sum, difference and product against wrapping. */
export function guardUnsigned(lambda: Term, place: Place, options: PassOptions): Change {
  const where = site("unsigned-overflow", place);
  const goalsOf = (...operands: Term[]): Term[] =>
    operands.flatMap((operand) => obligations(operand, isUnsignedArithmetic));

  function before(command: Term, goals: readonly Term[], inner: Change): Change {
    return goals.reduceRight<Change>(
      (change, goal) =>
        andThen(change, command, (next) =>
          by(RULES.guard_insert, [], NIL, next, bind(NIL, guard(where, goal), next)),
        ),
      inner,
    );
  }

  function visit(command: Term): Change {
    if (isAction(command.op)) return before(command, goalsOf(command.a, command.b), undefined);
    const inner = inParts(command, visit);
    if (command.op === Op.If) return before(command, goalsOf(command.a), inner);
    if (command.op !== Op.While) return inner;
    const guarded = andThen(inner, command, (next) =>
      guardLoop(NIL, next, goalsOf(next.b), where, unwrapping(options)),
    );
    return before(command, goalsOf(command.d), guarded);
  }

  return inBody(visit(lambda.b), lambda);
}

const mentions = (command: Term, where: Site): boolean =>
  command.op < Op.Bind
    ? command.atom === where
    : [command.a, command.b, command.c].some((part) => mentions(part, where));

export function abstractWords(lambda: Term, place: Place, options: PassOptions): Change {
  const step = unwrapping(options);
  const where = site("signed-overflow", place);
  const tried = new Set<Term>();

  // The C guards a loop's condition before the loop and at the end of its body. Adding those
  // guards once more lets the condition use them, and is kept only if the copies then vanish.
  function leaving(facts: Term, command: Term, simplifier: Simplifier): Change {
    if (command.op !== Op.While || !options.signedWords || tried.has(command)) return undefined;
    tried.add(command);
    const guarded = guardLoop(facts, command, obligations(command.b, isSigned), where, step);
    const change = ifChanged(guarded, (next) => simplifier.fully(facts, next));
    return change && !mentions(change.claim.c, where) ? change : undefined;
  }

  return simplifyFunction(lambda, { innermost: step, leaving });
}
