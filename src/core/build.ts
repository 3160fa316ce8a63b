// Constructors for terms, one for each operator of ops.ts. None of them simplifies anything.
import {
  type Address,
  constant,
  type Fn,
  type Label,
  type Member,
  NO_ATOM,
  type Site,
  typeAtom,
  type Variable,
} from "./atoms.js";
import { Op } from "./ops.js";
import { list, make, NIL, type Term } from "./term.js";
import type { Type } from "./types.js";

const plain =
  (op: Op) =>
  (a: Term, b?: Term, c?: Term, d?: Term): Term =>
    make(op, NO_ATOM, a, b, c, d);
const typed =
  (op: Op) =>
  (type: Type, a?: Term, b?: Term, c?: Term): Term =>
    make(op, typeAtom(type), a, b, c);

type Unary = (a: Term) => Term;
type Binary = (a: Term, b: Term) => Term;
type Ternary = (a: Term, b: Term, c: Term) => Term;
type Typed<Children extends Term[]> = (type: Type, ...children: Children) => Term;

export const WILD: Term = make(Op.Wild, NO_ATOM);
export const TRUE: Term = make(Op.True, NO_ATOM);
export const FALSE: Term = make(Op.False, NO_ATOM);
export const SKIP: Term = make(Op.Return, NO_ATOM, NIL);
export const SAVE: Term = make(Op.Save, NO_ATOM);

export const int = (value: bigint | number, name?: string): Term =>
  make(Op.Int, constant(BigInt(value), name));
export const ZERO: Term = int(0);
export const ONE: Term = int(1);
export const NULL: Term = int(0, "NULL");

export const ref = (x: Variable): Term => make(Op.Var, x);
export const local = (x: Variable): Term => make(Op.Local, x);
export const global = (x: Variable): Term => make(Op.Global, x);
export const addressOf = (name: Address): Term => make(Op.AddressOf, name);
export const defaultOf: Typed<[]> = typed(Op.Default);
export const minOf: Typed<[]> = typed(Op.Min);
export const maxOf: Typed<[]> = typed(Op.Max);
export const cons: Binary = plain(Op.Cons);

export const add: Binary = plain(Op.Add);
export const sub: Binary = plain(Op.Sub);
export const mul: Binary = plain(Op.Mul);
export const quot: Binary = plain(Op.Quot);
export const rem: Binary = plain(Op.Rem);
export const neg: Unary = plain(Op.Neg);
export const bitAnd: Binary = plain(Op.BitAnd);
export const bitOr: Binary = plain(Op.BitOr);
export const bitXor: Binary = plain(Op.BitXor);
export const bitNot: Unary = plain(Op.BitNot);
export const shl: Binary = plain(Op.Shl);
export const shr: Binary = plain(Op.Shr);
export const clz: Typed<[Term]> = typed(Op.Clz);
export const ctz: Typed<[Term]> = typed(Op.Ctz);
export const popcount: Typed<[Term]> = typed(Op.Popcount);
export const bswap: Typed<[Term]> = typed(Op.Bswap);
export const wrap: Typed<[Term]> = typed(Op.Wrap);
export const fits: Typed<[Term]> = typed(Op.Fits);

export const eq: Binary = plain(Op.Eq);
export const ne: Binary = plain(Op.Ne);
export const lt: Binary = plain(Op.Lt);
export const le: Binary = plain(Op.Le);
export const gt: Binary = plain(Op.Gt);
export const ge: Binary = plain(Op.Ge);
export const not: Unary = plain(Op.Not);
export const and: Binary = plain(Op.And);
export const or: Binary = plain(Op.Or);
export const implies: Binary = plain(Op.Implies);
export const ite: Ternary = plain(Op.Ite);
export const ofBool: Unary = plain(Op.OfBool);

export const build = (type: Type, parts: readonly Term[]): Term =>
  make(Op.Build, typeAtom(type), list(parts));
export const fill: Typed<[element: Term]> = typed(Op.Fill);
export const field = (member: Member, struct: Term): Term => make(Op.Field, member, struct);
export const setField = (member: Member, struct: Term, value: Term): Term =>
  make(Op.SetField, member, struct, value);
export const index: Typed<[array: Term, index: Term]> = typed(Op.Index);
export const setIndex: Typed<[array: Term, index: Term, value: Term]> = typed(Op.SetIndex);
export const some: Unary = plain(Op.Some);
export const isSome: Unary = plain(Op.IsSome);
export const the: Typed<[Term]> = typed(Op.The);

export const offset: Typed<[pointer: Term, count: Term]> = typed(Op.Offset);
export const memberAt = (member: Member, pointer: Term): Term => make(Op.MemberAt, member, pointer);
export const distance: Typed<[Term, Term]> = typed(Op.Distance);
export const sameObject: Binary = plain(Op.SameObject);
export const read: Typed<[pointer: Term]> = typed(Op.Read);
export const load: Typed<[pointer: Term]> = typed(Op.Load);
export const written: Typed<[pointer: Term]> = typed(Op.Written);
export const readable: Typed<[pointer: Term]> = typed(Op.Readable);
export const writable: Typed<[pointer: Term]> = typed(Op.Writable);
export const validRead: Typed<[pointer: Term]> = typed(Op.ValidRead);
export const valid: Typed<[pointer: Term]> = typed(Op.Valid);
export const HERE: Term = make(Op.Here, NO_ATOM);
export const hint = (where: Site, annotation: Term): Term => make(Op.Hint, where, annotation);
export const stable: (state: Term) => Term = plain(Op.Stable);
export const unchanged: (state: Term, address: Term) => Term = plain(Op.Unchanged);
export const apply = (f: Fn, args: readonly Term[]): Term => make(Op.Apply, f, list(args));
export const consult = (f: Fn, args: readonly Term[]): Term => make(Op.Consult, f, list(args));

export const letIn: (pattern: Term, value: Term, body: Term) => Term = plain(Op.Let);
export const forall = (x: Variable, body: Term): Term => make(Op.Forall, NO_ATOM, ref(x), body);
export const at: (state: Term, body: Term) => Term = plain(Op.At);

export const ret: Unary = plain(Op.Return);
export const guard = (where: Site, condition: Term): Term => make(Op.Guard, where, condition);
export const assume: Unary = plain(Op.Assume);
export const throwTo = (target: Label, value: Term = NIL): Term => make(Op.Throw, target, value);
export const exit: Unary = plain(Op.Exit);
export const call = (f: Fn, args: readonly Term[]): Term => make(Op.Call, f, list(args));
export const setGlobal = (x: Variable, value: Term): Term => make(Op.SetGlobal, x, value);
export const write: Typed<[pointer: Term, value: Term]> = typed(Op.Write);
export const store: Typed<[pointer: Term, value: Term]> = typed(Op.Store);
export const adopt: Typed<[pointer: Term]> = typed(Op.Adopt);
export const retype: Typed<[pointer: Term, count: Term]> = typed(Op.Retype);
export const choose = (effects: Fn, mayHang: Term = FALSE, mayExit: Term = FALSE): Term =>
  make(Op.Choose, effects, mayHang, mayExit);

export const bind: (pattern: Term, first: Term, rest: Term) => Term = plain(Op.Bind);
export const ifThen: (condition: Term, yes: Term, no: Term) => Term = plain(Op.If);
export const loop = (pattern: Term, condition: Term, body: Term, start: Term): Term =>
  make(Op.While, NO_ATOM, pattern, condition, body, start);
export const block = (target: Label, body: Term): Term => make(Op.Block, target, body);
export const scope = (type: Type, x: Variable, body: Term): Term =>
  make(Op.Scope, typeAtom(type), ref(x), body);
export const localScope = (type: Type, x: Variable, body: Term): Term =>
  make(Op.LocalScope, typeAtom(type), local(x), body);
export const assign = (x: Variable, action: Term): Term => make(Op.Assign, x, action);
export const lambda = (parameters: readonly Variable[], body: Term): Term =>
  make(Op.Lambda, NO_ATOM, list(parameters.map(ref)), body);

/** The commands one after another, nested to the right. */
export const sequence = (commands: readonly Term[]): Term =>
  commands.length === 0 ? SKIP : commands.reduceRight((rest, first) => bind(NIL, first, rest));

/** The conditions joined by `And`, nested to the right. */
export const conjunction = (conditions: readonly Term[]): Term =>
  conditions.length === 0 ? TRUE : conditions.reduceRight((rest, first) => and(first, rest));
