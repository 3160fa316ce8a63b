// Commands in the monad. Each must unfold to what theories/Typed/Commands.v reads from it.
import { type Atom, Effect, type Fn } from "../../core/atoms.js";
import { Op } from "../../core/ops.js";
import { BREAK, cat, group, indent, LINE } from "../../core/print/layout.js";
import { atomOf, items, NIL, type Term } from "../../core/term.js";
import { reads } from "../../kernel/sides/effects.js";
import { conditional, type Expressions, STATE, typeIn } from "./expressions.js";
import type { Context, Exported } from "./model.js";
import {
  applied,
  atMost,
  BIND,
  enclosed,
  flat,
  infix,
  lambda,
  type Phrase,
  word,
} from "./syntax.js";

const usesState = (e: Term): boolean => reads(e) !== Effect.none;

function throwsTo(label: Atom, c: Term): boolean {
  if (c.op === Op.Throw) return c.atom === label;
  if (c.op < Op.Bind || (c.op === Op.Block && c.atom === label)) return false;
  return [c.a, c.b, c.c].some((part) => throwsTo(label, part));
}

/** Whether the text of the command shows Coq the type of its result. */
function showsResult(c: Term): boolean {
  switch (c.op) {
    case Op.Throw:
    case Op.Exit:
      return false;
    case Op.Bind:
      return showsResult(c.c);
    case Op.Scope:
      return showsResult(c.b);
    case Op.If:
      return showsResult(c.b) || showsResult(c.c);
    case Op.Block:
      return showsResult(c.a) || throwsTo(c.atom, c.a);
    default:
      return true;
  }
}

/** A call of a function of the same recursive group. */
export const requestOf = (f: Exported, args: readonly Phrase[]): Phrase =>
  applied(f.nameOf("call"), ...args);

export class Commands {
  readonly #context: Context;
  readonly #owner: Exported;
  readonly #values: Expressions;
  /** The labels of the blocks around the current place, the innermost last. */
  readonly #blocks: Atom[] = [];

  constructor(context: Context, owner: Exported, values: Expressions) {
    this.#context = context;
    this.#owner = owner;
    this.#values = values;
  }

  of(c: Term): Phrase {
    const values = this.#values;
    const declared = this.#context.declarations;
    const ofState = (name: string, body: Phrase) => applied(name, lambda("s", body));
    const reading = (e: Term, body: Phrase) => (usesState(e) ? ofState("with_state", body) : body);
    switch (c.op) {
      case Op.Return:
        return usesState(c.a) ? ofState("gets", values.of(c.a)) : applied("ret", values.of(c.a));
      case Op.Guard:
        if (usesState(c.a)) return ofState("guard", values.of(c.a));
        return applied("require", values.of(c.a));
      case Op.Assume:
        return ofState("assume", values.of(c.a));
      case Op.Throw:
        return reading(c.a, applied("throw", this.#exception(c)));
      case Op.Exit:
        return reading(c.a, applied("exit", values.of(c.a)));
      case Op.Call:
        return reading(c.a, applied("call", this.#call(atomOf(c, "function"), values.each(c.a))));
      case Op.SetGlobal: {
        const setter = declared.global("set", atomOf(c, "variable"));
        return ofState("modify", applied(setter, values.of(c.a), STATE));
      }
      case Op.Write:
      case Op.Store:
        return ofState("modify", values.access("put", c, [], [values.of(c.b), STATE]));
      case Op.Adopt:
      case Op.Retype: {
        const args = (c.op === Op.Adopt ? [c.a] : [c.a, c.b]).map((e) => values.of(e));
        const name = c.op === Op.Adopt ? "adopt" : "retype";
        return ofState("modify", applied(name, declared.ctype(typeIn(c)), ...args, STATE));
      }
      case Op.Save:
        return ofState("gets", STATE);
      case Op.Bind:
        return this.#bind(c);
      case Op.If: {
        const [test, yes, no] = [values.of(c.a), this.of(c.b), this.of(c.c)];
        if (!usesState(c.a)) return conditional(test, yes, no);
        return applied("condition", lambda("s", test), yes, no);
      }
      case Op.While: {
        const x = values.binder(c.a);
        const test = values.under(c.a, () => lambda(`${x} s`, values.of(c.b)));
        const body = values.under(c.a, () => lambda(x, this.of(c.c)));
        return reading(c.d, applied("while", test, body, values.of(c.d)));
      }
      case Op.Block: {
        this.#blocks.push(c.atom);
        const body = this.of(c.a);
        this.#blocks.pop();
        return applied("block", body);
      }
      case Op.Scope: {
        const body = values.under(c.a, () => lambda(values.binder(c.a), this.of(c.b)));
        return applied("with_local", declared.ctype(typeIn(c)), body);
      }
      default:
        throw new TypeError(`${Op[c.op]} is no command of the final level`);
    }
  }

  #exception({ atom, a }: Term): Phrase {
    const position = this.#blocks.lastIndexOf(atom);
    if (position < 0) throw new TypeError("an exception leaves its function");
    const inner = this.#blocks.slice(position + 1);
    return inner.reduce((e) => applied("inr", e), applied("inl", this.#values.of(a)));
  }

  #call(f: Fn, args: readonly Phrase[]): Phrase {
    const callee = this.#context.functions.get(f);
    if (callee?.group === this.#owner.group && callee.isRecursive) {
      return applied("self", word("_"), requestOf(callee, args));
    }
    const name = this.#values.callee("call", f);
    switch (callee?.definition.expression?.op) {
      case Op.Apply:
        return applied("ret", applied(name, ...args));
      case Op.Consult:
        // The arguments may mention the state `s`, so this one needs another name.
        return applied("gets", lambda("s'0", applied(name, word("s'0"), ...args)));
      default:
        return applied(name, ...args);
    }
  }

  #bind({ a: pattern, b: first, c: rest }: Term): Phrase {
    let head = this.of(first);
    if (!showsResult(first)) {
      const type = flat(applied("M", word("_"), this.#typeOf(pattern)));
      head = enclosed("(", " :", [head, word(type)], ")");
    }
    const start = atMost(BIND - 1, head);
    const line =
      pattern === NIL ? start : cat(`${this.#values.binder(pattern)} <-`, indent(LINE, start));
    const after = this.#values.under(pattern, () => this.of(rest));
    // An `if` or a `let` may stand last without parentheses, and then reaches as far as it can.
    return { doc: cat(group(line), " ;;", BREAK, after.doc), level: Math.max(BIND, after.level) };
  }

  #typeOf(pattern: Term): Phrase {
    if (pattern.op === Op.Var) {
      return this.#context.declarations.gallina(atomOf(pattern, "variable").type);
    }
    const [first = word("unit"), ...rest] = items(pattern).map((part) => this.#typeOf(part));
    const product = rest.reduce((left, right) => infix("*", 40, left, right), first);
    return rest.length === 0 ? product : word(`${flat(product, 0)}%type`);
  }
}
