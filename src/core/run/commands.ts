// Compiles commands and functions to closures. Coq: `exec` and `run` in Semantics.v.
import { Op } from "../ops.js";
import { atomOf, items, NIL, type Term } from "../term.js";
import { alignOf, INTEGER, sizeOf } from "../types.js";
import { codecOf } from "./codec.js";
import { Expressions, type Linker, typeIn } from "./expressions.js";
import { type Binder, type Code, Slots } from "./frame.js";
import { halt, illFormed } from "./outcome.js";
import { NOTHING, type Value } from "./values.js";
import { Layout } from "./views.js";

/** It gives `undefined` for a throw, whose label and value are then in the machine. */
type Command = Code<Value | undefined>;

export const RETYPE_HINT =
  "the memory is there, but has another type; if it is re-used on purpose, say so with " +
  "__cairn_retype where the type changes, or keep this function on bytes with --no-heap-abs";

export function compileFunction(
  linker: Linker,
  name: string,
  lambda: Term,
): (args: Value[]) => Value {
  const { machine } = linker;
  const slots = new Slots(name);
  const parameters = items(lambda.a);
  const binders = parameters.map((parameter) => slots.enter(parameter));
  const body = new Commands(linker, slots).command(lambda.b);
  const locals = parameters.map((parameter) => slots.usedLocal(parameter.atom));
  const { template } = slots;
  return (args) => {
    if (args.length !== binders.length) slots.mismatch(args, `its ${binders.length} parameters`);
    machine.step();
    if (--machine.depth < 0) halt({ outcome: "limit", limit: "depth" });
    const frame = template.slice();
    for (let i = 0; i < args.length; i++) {
      const local = locals[i];
      (binders[i] as Binder)(frame, args[i] as Value);
      if (local !== undefined) frame[local] = args[i] as Value;
    }
    const result = body(frame);
    machine.depth++;
    return result !== undefined ? result : illFormed(`a throw leaves ${name}`);
  };
}

class Commands {
  readonly #linker: Linker;
  readonly #slots: Slots;
  readonly #expressions: Expressions;

  constructor(linker: Linker, slots: Slots) {
    this.#linker = linker;
    this.#slots = slots;
    this.#expressions = new Expressions(linker, slots);
  }

  command(term: Term): Command {
    const { machine } = this.#linker;
    switch (term.op) {
      case Op.Bind:
        return this.#sequence(term);
      case Op.If:
        return this.#conditional(term);
      case Op.While:
        return this.#loop(term);
      case Op.Scope:
      case Op.LocalScope:
        return this.#scope(term);
      case Op.Block: {
        const [body, label] = [this.command(term.a), term.atom.id];
        return (frame) => {
          const value = body(frame);
          return value === undefined && machine.label === label ? machine.thrown : value;
        };
      }
      case Op.Assign:
        return bound(this.command(term.a), this.#slots.assigner(atomOf(term, "variable")));
      default:
        return this.#action(term);
    }
  }

  #sequence(term: Term): Command {
    const { mark } = this.#slots;
    const steps: Command[] = [];
    for (; term.op === Op.Bind; term = term.c) {
      const first = this.command(term.b);
      const plain = term.a === NIL && givesUnit(term.b.op);
      steps.push(plain ? first : bound(first, this.#slots.enter(term.a)));
    }
    const last = this.command(term);
    this.#slots.leave(mark);
    const only = steps[0] as Command;
    if (steps.length === 1) return (frame) => (only(frame) === undefined ? undefined : last(frame));
    return (frame) => {
      for (let i = 0; i < steps.length; i++) {
        if ((steps[i] as Command)(frame) === undefined) return undefined;
      }
      return last(frame);
    };
  }

  #conditional(term: Term): Command {
    const tests: Code<boolean>[] = [];
    const branches: Command[] = [];
    for (; term.op === Op.If; term = term.c) {
      tests.push(this.#expressions.bool(term.a));
      branches.push(this.command(term.b));
    }
    const otherwise = this.command(term);
    const [test, yes] = [tests[0] as Code<boolean>, branches[0] as Command];
    if (tests.length === 1) return (frame) => (test(frame) ? yes(frame) : otherwise(frame));
    return (frame) => {
      for (let i = 0; i < tests.length; i++) {
        if ((tests[i] as Code<boolean>)(frame)) return (branches[i] as Command)(frame);
      }
      return otherwise(frame);
    };
  }

  #loop(term: Term): Command {
    const { machine } = this.#linker;
    const { mark } = this.#slots;
    const start = this.#expressions.value(term.d);
    const bind = this.#slots.enter(term.a);
    const [test, body] = [this.#expressions.bool(term.b), this.command(term.c)];
    this.#slots.leave(mark);
    return (frame) => {
      let value: Value | undefined = start(frame);
      while (value !== undefined) {
        bind(frame, value);
        if (!test(frame)) break;
        machine.step();
        value = body(frame);
      }
      return value;
    };
  }

  #scope(term: Term): Command {
    const { machine } = this.#linker;
    const type = typeIn(term);
    const [size, align, layout] = [sizeOf(type), alignOf(type), Layout.of(type)];
    const { mark } = this.#slots;
    const [bind, body] = [this.#slots.enter(term.a), this.command(term.b)];
    this.#slots.leave(mark);
    return (frame) => {
      const { memory } = machine.state;
      const block = memory.allocate("stack", size, align, layout);
      bind(frame, block.base);
      const value = body(frame);
      memory.release(block);
      return value;
    };
  }

  #guard(term: Term): Command {
    const { machine } = this.#linker;
    const test = this.#expressions.bool(term.a);
    const { fault: kind, file, line, column } = atomOf(term, "site");
    return (frame) => {
      if (test(frame)) return NOTHING;
      machine.ignoreViews = true;
      const hint = test(frame) ? RETYPE_HINT : undefined;
      return halt({ outcome: "undefined", kind, place: { file, line, column }, hint });
    };
  }

  #action(term: Term): Command {
    const { machine } = this.#linker;
    const expressions = this.#expressions;
    switch (term.op) {
      case Op.Return:
        return expressions.value(term.a);
      case Op.Guard:
        return this.#guard(term);
      case Op.Assume: {
        const test = expressions.bool(term.a);
        return (frame) => (test(frame) ? NOTHING : halt({ outcome: "excluded" }));
      }
      case Op.Throw: {
        const [value, label] = [expressions.value(term.a), term.atom.id];
        return (frame) => {
          machine.thrown = value(frame);
          machine.label = label;
          return undefined;
        };
      }
      case Op.Exit: {
        const code = expressions.int(term.a);
        return (frame) => halt({ outcome: "exited", code: BigInt(code(frame)) });
      }
      case Op.Call:
        return expressions.call(term);
      case Op.SetGlobal: {
        const x = atomOf(term, "variable");
        const [index, value] = [this.#linker.global(x), expressions.value(term.a)];
        const check = this.#slots.checker(x.type, `the global '${x.name}'`);
        return (frame) => {
          machine.state.globals[index] = check(value(frame));
          return NOTHING;
        };
      }
      case Op.Write:
      case Op.Store:
        return this.#store(term);
      case Op.Adopt: {
        const [type, address] = [typeIn(term), expressions.address(term.a)];
        return (frame) => {
          machine.state.memory.adopt(type, address(frame));
          return NOTHING;
        };
      }
      case Op.Retype: {
        const [address, count] = [expressions.address(term.a), expressions.int(term.b)];
        return (frame) => {
          machine.state.memory.retype(typeIn(term), address(frame), Number(count(frame)));
          return NOTHING;
        };
      }
      case Op.Save:
        return () => machine.state.clone();
      default:
        return illFormed(`in ${this.#slots.owner}, ${Op[term.op]} stands for a command`);
    }
  }

  #store(term: Term): Command {
    const { machine } = this.#linker;
    const type = typeIn(term);
    const [pointer, value] = [this.#expressions.int(term.a), this.#expressions.value(term.b)];
    // A scalar need not be in range: encoding keeps its low bits.
    const check = this.#slots.checker("bits" in type ? INTEGER : type, "a store");
    const codec = codecOf(type);
    return (frame) => {
      const address = Number(pointer(frame));
      const stored = check(value(frame));
      const block = machine.state.memory.find(address);
      if (block !== undefined) codec.encode(block.writableCells(), address - block.base, stored);
      return NOTHING;
    };
  }
}

const givesUnit = (op: Op): boolean =>
  op === Op.Guard || op === Op.Assign || (op >= Op.SetGlobal && op <= Op.Retype);

/** Runs the command, and hands its result to the binder. */
function bound(command: Command, bind: Binder): Command {
  return (frame) => {
    const value = command(frame);
    if (value === undefined) return undefined;
    bind(frame, value);
    return NOTHING;
  };
}
