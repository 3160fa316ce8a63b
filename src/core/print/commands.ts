// The notation for commands: one statement to a line, and blocks by indentation.
import { SKIP } from "../build.js";
import { isExpression, Op } from "../ops.js";
import { atomOf, forEachSubterm, items, make, NIL, size, type Term } from "../term.js";
import { changedPart, type Expressions, operands } from "./expressions.js";
import { BREAK, cat, concat, type Doc, group, hang, indent, join, LINE } from "./layout.js";
import { typeText } from "./numbers.js";
import { application, atLeast, atom, Precedence, tight } from "./phrase.js";
import { typeIn } from "./pointers.js";

interface Statement {
  /** What takes the result; nil for the last statement of a block. */
  readonly pattern: Term;
  readonly command: Term;
  /** What runs in the scope of the pattern. */
  readonly rest: Term;
}

const isScope = ({ op }: Term): boolean => op === Op.Scope || op === Op.LocalScope;
const isGuard = ({ pattern, command }: Statement): boolean =>
  pattern === NIL && command.op === Op.Guard && command.a.op !== Op.False;
const isCompound = ({ op }: Term): boolean => op >= Op.Bind && op <= Op.LocalScope;

/** Whether the sequence can be spliced into another, with no name or lifetime reaching further. */
function bindsNothing(term: Term): boolean {
  for (; term.op === Op.Bind; term = term.c) {
    if (term.a !== NIL && term.a.op !== Op.Wild) return false;
  }
  return !isScope(term);
}

function statements(root: Term): Statement[] {
  const found: Statement[] = [];
  const pending: Statement[] = [{ pattern: NIL, command: root, rest: NIL }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    let { command } = next;
    if (command.op !== Op.Bind || !(pending.length === 0 || bindsNothing(command))) {
      found.push(next);
      continue;
    }
    const parts: Statement[] = [];
    for (; command.op === Op.Bind; command = command.c) {
      parts.push({ pattern: command.a, command: command.b, rest: command.c });
    }
    pending.push({ ...next, command });
    for (const part of parts.reverse()) pending.push(part);
  }
  if (found.length > 1 && found.at(-1)?.command === SKIP) found.pop();
  return found;
}

/** Whether the command prints as one statement with no block of its own. */
function isSimple(command: Term): boolean {
  if (command.op !== Op.Bind) return !isCompound(command);
  const all = statements(command);
  return all.every(isGuard) || (all.length === 1 && !isCompound((all[0] as Statement).command));
}

/** Whether writing the loop's own pattern for that of its statement would change nothing. */
function namesLoop({ pattern, command, rest }: Statement): boolean {
  if (pattern === command.a) return true;
  const carried = command.a.op === Op.Cons ? items(command.a) : [command.a];
  const taken = pattern.op === Op.Cons ? items(pattern) : carried.map(() => pattern);
  if (taken.length !== carried.length) return false;
  const ignored = new Set(carried.filter((part, i) => part !== taken[i]));
  if (carried.some((part, i) => ignored.has(part) && taken[i]?.op !== Op.Wild)) return false;
  let mentioned = false;
  forEachSubterm(rest, (term) => (mentioned ||= ignored.has(term)));
  return !mentioned;
}

export class Commands {
  readonly #expressions: Expressions;

  constructor(expressions: Expressions) {
    this.#expressions = expressions;
  }

  /** What follows `do`, `then` or `else`: on the same line if it is simple and fits. */
  suite(command: Term): Doc {
    return isSimple(command) ? hang(this.block(command)) : indent(BREAK, this.block(command));
  }

  block(root: Term): Doc {
    const lines: Doc[] = [];
    for (let next: Term | undefined = root; next !== undefined;) next = this.#lines(next, lines);
    return join(BREAK, lines);
  }

  /** Adds the statements of `root`, and returns what goes on at the same indentation, if any. */
  #lines(root: Term, lines: Doc[]): Term | undefined {
    const all = statements(root);
    for (let i = 0; i < all.length; i++) {
      const statement = all[i] as Statement;
      const { pattern, command, rest } = statement;
      const ends = i === all.length - 1 && pattern === NIL && (rest === NIL || rest === SKIP);
      if (isGuard(statement)) {
        const facts = operands(Op.And, command.a);
        while (i + 1 < all.length && isGuard(all[i + 1] as Statement)) {
          for (const fact of operands(Op.And, (all[++i] as Statement).command.a)) facts.push(fact);
        }
        lines.push(cat("guard ", tight(this.#expressions.conjunction(facts))));
      } else if (ends && isScope(command)) {
        this.#expressions.pointers.declare(command.a.atom, typeIn(command));
        const arrow = command.op === Op.Scope ? "←" : ":=";
        const name = this.#expressions.pattern(command.a);
        lines.push(cat(name, ` ${arrow} local ${typeText(typeIn(command))}`));
        return command.b;
      } else if (ends && command.op === Op.If) {
        const { doc, remainder } = this.#conditional(command, true);
        lines.push(doc);
        return remainder;
      } else {
        lines.push(this.#statement(statement));
      }
    }
    return undefined;
  }

  #statement(statement: Statement): Doc {
    const { pattern, command } = statement;
    if (command.op === Op.While && command.a !== NIL && namesLoop(statement)) {
      return cat(this.#expressions.pattern(command.a), " ← ", this.#loop(command, false));
    }
    if (pattern === NIL) return this.#command(command);
    if (pattern.op === Op.Var) return this.#assignment(pattern, "←", command);
    return cat(this.#expressions.pattern(pattern), " ←", this.#source(command));
  }

  /** `x.f[i] := v`, where `target` is the variable and `command` yields its new value. */
  #assignment(target: Term, arrow: string, command: Term): Doc {
    const name = this.#expressions.names.of(target);
    if (command.op !== Op.Return) return cat(name, ` ${arrow}`, this.#source(command));
    const { steps, value } = changedPart(target, command.a);
    return cat(name, this.#expressions.steps(steps), ` ${arrow}`, this.#value(value));
  }

  #value(value: Term): Doc {
    const open = value.op === Op.Ite || value.op === Op.Let;
    return open ? hang(this.#expressions.body(value)) : cat(" ", this.#expressions.doc(value));
  }

  /** What follows an arrow. */
  #source(command: Term): Doc {
    if (command.op === Op.Return) return this.#value(command.a);
    return command.op === Op.If ? hang(this.block(command)) : cat(" ", this.#command(command));
  }

  #command(term: Term): Doc {
    const expressions = this.#expressions;
    const { op, a, b } = term;
    const keyword = (name: string, ...args: Term[]): Doc =>
      application(name, ...args.map((arg) => expressions.phrase(arg))).doc;
    switch (op) {
      case Op.Return:
        return a === NIL ? "skip" : cat("return", this.#value(a));
      case Op.Guard:
        return a.op === Op.False ? "fail" : keyword("guard", a);
      case Op.Assume:
        return keyword("assume", a);
      case Op.Throw:
        return keyword(`throw ${atomOf(term, "label").name}`, ...(a === NIL ? [] : [a]));
      case Op.Exit:
        return keyword("exit", a);
      case Op.Call:
        return expressions.call(term).doc;
      case Op.SetGlobal:
        return this.#assignment(make(Op.Global, term.atom), ":=", make(Op.Return, NIL.atom, a));
      case Op.Assign:
        return this.#assignment(make(Op.Local, term.atom), ":=", a);
      case Op.Store:
        return cat(expressions.pointers.cell(typeIn(term), a).doc, " :=", this.#value(b));
      case Op.Write:
      case Op.Retype:
        return keyword(`${Op[op].toLowerCase()} ${typeText(typeIn(term))}`, a, b);
      case Op.Adopt:
        return keyword(`adopt ${typeText(typeIn(term))}`, a);
      case Op.Save:
        return "save";
      case Op.Bind:
      case Op.Scope:
      case Op.LocalScope:
        return cat("do", this.suite(term));
      case Op.If:
        return this.#conditional(term, false).doc;
      case Op.While:
        return this.#loop(term, true);
      case Op.Block:
        return cat(`block ${atomOf(term, "label").name} do`, this.suite(a));
      default:
        return (isExpression(op) ? expressions.phrase(term) : atom(`⟨${Op[op]}⟩`)).doc;
    }
  }

  #condition(term: Term): Doc {
    return indent(atLeast(Precedence.Implies, this.#expressions.phrase(term)));
  }

  #loop({ a: pattern, b: test, c: body, d: start }: Term, showPattern: boolean): Doc {
    const carried = showPattern ? cat(this.#expressions.pattern(pattern), " = ") : "";
    const initial = cat("from ", carried, this.#condition(start));
    const from = pattern === NIL ? "" : indent(hang(initial));
    return cat("while ", this.#condition(test), from, " do", indent(BREAK, this.block(body)));
  }

  /** Where the `if` ends its block, a long last branch is left for the caller to go on with. */
  #conditional(term: Term, endsBlock: boolean): { doc: Doc; remainder: Term | undefined } {
    const arms: Doc[] = [];
    let longest = 0;
    for (; term.op === Op.If; term = term.c) {
      const keyword = arms.length === 0 ? "if " : "else if ";
      arms.push(cat(keyword, this.#condition(term.a), " then", this.suite(term.b)));
      longest = Math.max(longest, size(term.b));
    }
    const separator = arms.length === 1 ? LINE : BREAK;
    const goesOn = endsBlock && isLong(term) && size(term) > 2 * longest;
    if (term !== SKIP) arms.push(goesOn ? "else do" : concat(["else", this.suite(term)]));
    return { doc: group(join(separator, arms)), remainder: goesOn ? term : undefined };
  }
}

function isLong(command: Term): boolean {
  const all = statements(command).filter((statement) => !isGuard(statement));
  return all.length > 3 || all.some((statement) => isCompound(statement.command));
}
