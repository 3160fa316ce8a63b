// The operators of the core language. A term is an operator, an atom and up to four children,
// called a, b, c and d; unused children are `nil`. The meaning is in theories/Semantics.v.

export enum Op {
  // Leaves.
  /** The unit value, the empty list, and the pattern that binds nothing. */
  Nil,
  /** A bound variable; also the pattern that binds it. */
  Var,
  /** A local that still lives in the state. */
  Local,

  // Primitives: functions of the state and of the values of their children.
  /** The pattern that ignores its value. */
  Wild,
  Int,
  True,
  False,
  Global,
  AddressOf,
  /** The value that stands in an unwritten variable: zero, or unwritten at a `maybe` type. */
  Default,
  /** The least and the greatest value of the type. */
  Min,
  Max,
  /** Tuples, arguments and facts are lists; a single value stands for itself. */
  Cons,
  // Arithmetic is on mathematical integers. Division truncates, and a / 0 = 0, a % 0 = a.
  Add,
  Sub,
  Mul,
  Quot,
  Rem,
  Neg,
  BitAnd,
  BitOr,
  BitXor,
  BitNot,
  Shl,
  Shr,
  /** These four look at the bits of a, taken as an unsigned word as wide as the type. */
  Clz,
  Ctz,
  Popcount,
  Bswap,
  /** a, reduced into the range of the type. */
  Wrap,
  /** Whether a is in the range of the type. */
  Fits,
  Eq,
  Ne,
  Lt,
  Le,
  Gt,
  Ge,
  Not,
  And,
  Or,
  Implies,
  Ite,
  /** 1 or 0. */
  OfBool,
  /** The struct or array whose parts are the list a. */
  Build,
  /** The array whose elements are all a. */
  Fill,
  Field,
  /** The struct a with the member replaced by b. */
  SetField,
  /** Element b of the array a; the atom is the array's type. */
  Index,
  /** The array a with element b replaced by c. */
  SetIndex,
  /** a, as a written `maybe`. */
  Some,
  IsSome,
  /** What the `maybe` a holds; the atom is the type of the result. */
  The,
  /** The address a + b * size of the type. It does not wrap. */
  Offset,
  /** The address of a member of the struct at a. */
  MemberAt,
  /** (a - b) / size of the type. */
  Distance,
  /** a = b, or both point into one live object or just past it. */
  SameObject,
  /** The bytes at a, decoded. */
  Read,
  /** The typed heap: `s[a]`. */
  Load,
  /** Every scalar of the type at a has been written, but for its `maybe` parts. */
  Written,
  /** a is aligned for the type, and its bytes lie in one live object. */
  Readable,
  /** Likewise, and the object is not constant. */
  Writable,
  /** `Readable` and `Writable`, where the tags also give the memory this type. */
  ValidRead,
  Valid,
  /** The present state, as a value. */
  Here,
  /** True. It carries the annotation a, whose site says what it is, through the passes. */
  Hint,
  /** Every tag is as in the state a, and no allocated byte has lost a mark since. */
  Stable,
  /** If the byte at b was allocated in the state a, its bits and marks are as they were then. */
  Unchanged,
  /** A pure function of the list a. */
  Apply,
  /** A function of the list a and of the state. */
  Consult,

  // Expressions that bind a variable or change the state in view.
  /** let a = b in c. */
  Let,
  /** b, for every integer value of the variable a. */
  Forall,
  /** b, in the saved state a. */
  At,

  // Actions: commands whose children are expressions.
  Return,
  Guard,
  Assume,
  Throw,
  Exit,
  Call,
  SetGlobal,
  /** Encode b into the bytes at a. */
  Write,
  /** The typed heap: `s[a] := b`. */
  Store,
  /** If the byte at a has no type, type the untyped rest of its object as an array. */
  Adopt,
  /** Give the type to b elements from a on, whatever they had. */
  Retype,
  /**
   * Return any value, in any state within the effects of the function; the pattern that takes the
   * value gives its type. Or else run for ever, if a is true, or exit, if b is.
   */
  Choose,
  /** Return the state, for `At`. */
  Save,

  // Compound commands.
  /** a ← b; c. */
  Bind,
  If,
  /** With the pattern a starting as d: while b, replace it by the result of c. */
  While,
  /** Run a; a throw of the label ends it, and the thrown value is its result. */
  Block,
  /** Run b with the variable a bound to the address of a new object of the type. */
  Scope,
  /** Likewise, where a is a `Local` that gets the address. */
  LocalScope,
  /** Run the action a, and put its result in the local. */
  Assign,

  /** A function with the list of parameters a, bound both as variables and as locals. */
  Lambda,

  // Claims: what a theorem says. Coq: `holds` in Refinement.v.
  /** Under the facts a, the expressions b and c are equal. */
  Equal,
  /** Under the facts a, the command b refines c. */
  Refines,
  /** a, on locals, refines b, which returns the tuple c and throws the tuples that d lists. */
  Lifts,
  /** The lambda a refines the lambda b. */
  BodyRefines,
  /** The function that a calls refines the one that b calls. */
  Implements,
  /** The function that a calls only returns what the `Apply` or `Consult` b gives. */
  Computes,
  /** The function that a calls refines the lambda b, which is its body or its contract. */
  Meets,
  /** Quantifiers have their true meaning, and a is true for all values of its variables. */
  Truth,
  /** If `Truth a` holds, the command b refines c. This is what a solver shows. */
  Given,
}

export const isPrimitive = (op: Op): boolean => op >= Op.Wild && op <= Op.Consult;
export const isExpression = (op: Op): boolean => op <= Op.At;
export const isAction = (op: Op): boolean => op >= Op.Return && op <= Op.Save;

const arities = new Uint8Array(Op.Given + 1);

function declare(count: number, ...ops: Op[]): void {
  for (const op of ops) arities[op] = count;
}

declare(1, Op.Neg, Op.BitNot, Op.Clz, Op.Ctz, Op.Popcount, Op.Bswap, Op.Wrap, Op.Fits, Op.Not);
declare(1, Op.OfBool, Op.Build, Op.Fill, Op.Field, Op.Some, Op.IsSome, Op.The, Op.MemberAt);
declare(1, Op.Read, Op.Load, Op.Written, Op.Readable, Op.Writable, Op.ValidRead, Op.Valid);
declare(1, Op.Apply, Op.Consult, Op.Return, Op.Guard, Op.Assume, Op.Throw, Op.Exit, Op.Call);
declare(1, Op.SetGlobal, Op.Adopt, Op.Block, Op.Assign, Op.Hint, Op.Stable, Op.Truth);
declare(2, Op.Cons, Op.Add, Op.Sub, Op.Mul, Op.Quot, Op.Rem, Op.BitAnd, Op.BitOr, Op.BitXor);
declare(2, Op.Shl, Op.Shr, Op.Eq, Op.Ne, Op.Lt, Op.Le, Op.Gt, Op.Ge, Op.And, Op.Or, Op.Implies);
declare(2, Op.SetField, Op.Index, Op.Offset, Op.Distance, Op.SameObject, Op.Forall, Op.At);
declare(2, Op.Write, Op.Store, Op.Retype, Op.Scope, Op.LocalScope, Op.Lambda);
declare(2, Op.BodyRefines, Op.Implements, Op.Computes, Op.Meets, Op.Unchanged, Op.Choose);
declare(3, Op.Ite, Op.SetIndex, Op.Let, Op.Bind, Op.If, Op.Equal, Op.Refines, Op.Given);
declare(4, Op.While, Op.Lifts);

/** How many children the operator uses. */
export const arity = (op: Op): number => arities[op] ?? 0;
