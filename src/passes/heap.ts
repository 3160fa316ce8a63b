// The heap pass: reads and writes of bytes become those of typed heaps, and each guard on an
// access asks that the memory has the type of the access.
//     guard (readable u32 p); read u32 p        becomes        guard (valid_read p); s[p]
import { cons, TRUE } from "../core/build.js";
import { Op } from "../core/ops.js";
import { forEachSubterm, make, NIL, remake, type Term } from "../core/term.js";
import { RULES } from "../kernel/rules/index.js";
import { lasts, writes } from "../kernel/sides/effects.js";
import { inBind } from "./inside.js";
import { by, type Change, congruenceOf, equality, ifChanged, rewrite } from "./proof.js";
import { simplifyFunction } from "./simplify/commands.js";

export function touchesMemory(lambda: Term): boolean {
  let found = false;
  forEachSubterm(lambda, ({ op }) => {
    found ||= (op >= Op.Read && op <= Op.Valid) || (op >= Op.Write && op <= Op.Retype);
    found ||= op === Op.Scope;
  });
  return found;
}

export const liftHeap = (lambda: Term): Change =>
  simplifyFunction(lambda, {
    innermost: (facts, e) => (e.op === Op.Read ? rewrite(facts, e, RULES.read_typed) : undefined),
    entering(facts, command) {
      if (command.op === Op.Write) return rewrite(facts, command, RULES.write_typed);
      if (command.op === Op.Guard) return strengthen(facts, command, typed(command.a));
      if (command.op !== Op.Bind || command.b.op !== Op.Guard) return undefined;
      // One guard serves a read and the write that is sure to follow it.
      const { op, atom, a: pointer } = command.b.a;
      if (op !== Op.Readable || !isAhead(make(Op.Writable, atom, pointer), command.c, LOOKAHEAD)) {
        return undefined;
      }
      const change = strengthen(facts, command.b, make(Op.Valid, atom, pointer));
      return inBind(facts, command, change, undefined);
    },
  });

function typed(condition: Term): Term {
  const { op, atom, a, b } = condition;
  if (op === Op.Readable) return make(Op.ValidRead, atom, a);
  if (op === Op.Writable) return make(Op.Valid, atom, a);
  if (op === Op.And) return remake(condition, typed(a), typed(b));
  return op === Op.Implies ? remake(condition, a, typed(b)) : condition;
}

function strengthen(facts: Term, guard: Term, stronger: Term): Change {
  if (stronger === guard.a) return undefined;
  const proof = implied(cons(stronger, facts), guard.a, stronger);
  return proof && by(RULES.guard_strengthen, [proof], facts, guard);
}

/** Shows `weak` to be true, where the facts have `strong`, which is of the same shape. */
function implied(facts: Term, weak: Term, strong: Term): Change {
  const direct = rewrite(facts, weak, RULES.known_true);
  if (direct || weak.op !== Op.Implies) return direct;
  const inside = cons(weak.a, facts);
  const inner = implied(cons(strong.b, inside), weak.b, strong.b);
  if (inner?.claim.c !== TRUE) return undefined;
  const conclusion = by(RULES.equal_learn, [inner], inside, NIL, NIL, NIL, weak.a);
  const premises = [equality(undefined, facts, weak.a), conclusion];
  return ifChanged(by(congruenceOf(Op.Implies), premises, facts, weak), (e) =>
    rewrite(facts, e, RULES.known_true),
  );
}

/** In statements. */
const LOOKAHEAD = 48;

/** Every run of `command` that does not fault soon checks `condition`, with its present value. */
function isAhead(condition: Term, command: Term, budget: number): boolean {
  if (budget <= 0) return false;
  if (command.op === Op.Guard) return command.a === condition;
  if (command.op === Op.If) {
    return [command.b, command.c].every((branch) => isAhead(condition, branch, budget / 2 - 1));
  }
  if (command.op !== Op.Bind) return false;
  const { a: pattern, b: first, c: rest } = command;
  if (isAhead(condition, first, budget / 2)) return true;
  const ends = [Op.Guard, Op.Return, Op.Write, Op.SetGlobal].includes(first.op);
  return ends && lasts(condition, pattern, writes(first)) && isAhead(condition, rest, budget - 1);
}
