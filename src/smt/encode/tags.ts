// What is allocated, and at which type. Coq: Memory.v, and Heap/Separation.v for `apart`.
//
// The solver sees the tags through five functions of an address:
//     base, limit   those of its object, or 0 if it has none
//     constant      that of its object
//     view          the code of the scalar whose bytes all lie there, or of a byte of bit-fields;
//                   otherwise 0
//     owner         the code of the field that all the bytes of that scalar name; otherwise 0
import { alignOf, sizeOf, type StructType, type Type } from "../../core/types.js";
import * as f from "../formula/build.js";
import { and, at, eq, implies, int, le, lt, not, or, TRUE, ZERO } from "../formula/build.js";
import {
  apply,
  arg,
  BOOL,
  cached,
  type Formula,
  INT,
  lazy,
  type Sym,
  symbol,
} from "../formula/node.js";
import { exists, forall, law, variable } from "../formula/quantifiers.js";
import { type Names, SORTS } from "./state.js";

/** The encoder takes this for granted in every state. Allocation keeps it: Heap/Objects.v. */
export const MEMORY_ASSUMPTION =
  "objects in memory do not overlap, and lie above address 0 and below the last address";

/** A view's code, modulo this, is its size. */
const SIZES = 32;
const FIRST_BITS_CODE = 3 * SIZES;
/** A struct with more fields than this is told apart from a scalar by its addresses alone. */
const MOST_FIELDS = 24;

export const plus = (address: Formula, bytes: number): Formula => at(1, address, int(bytes));
/** Remainders slow a solver down, and a name for them is mostly enough. */
const alignment: (align: number) => Sym = cached((align) => {
  const p = variable();
  const made: Sym = symbol(`aligned${align}`, BOOL, {
    role: "extent",
    laws: ({ thorough, wantsModel }) => [thorough || wantsModel ? meaning : weaker],
  });
  const meaning = law([apply(made, p)], eq(apply(made, p), eq(f.mod(p, BigInt(align)), ZERO)));
  const half = align % 2 === 0 ? isAligned(p, align / 2) : TRUE;
  const weaker = align > 4 ? law([apply(made, p)], implies(apply(made, p), half)) : TRUE;
  return made;
});

export function isAligned(address: Formula, align: number): Formula {
  const rest = f.mod(address, BigInt(align));
  return rest.op === "mod" ? apply(alignment(align), arg(rest, 0)) : eq(rest, ZERO);
}

const codeOf = (scalar: Type): Formula =>
  int(sizeOf(scalar) + SIZES * ["word", "pointer", "float"].indexOf(scalar.kind));

const bytesOf = (type: Type): number[] => Array.from({ length: sizeOf(type) }, (_, i) => i);

/** The first bit of a scalar, and the one after its last. */
function bitSpan(type: Type, address: Formula): [Formula, Formula] {
  const [shift, count] = type.kind === "bitfield" ? [type.shift, type.bits] : [0, 8 * sizeOf(type)];
  const first = f.add(f.scale(8n, address), int(shift));
  return [first, f.add(first, int(count))];
}

/** The bytes from `a` up to `b` and those from `c` up to `d` have none in common. */
const disjoint = (a: Formula, b: Formula, c: Formula, d: Formula): Formula =>
  or(le(b, c), le(d, a));

const end = (type: Type, address: Formula): Formula => f.add(address, int(sizeOf(type)));

/** A scalar in memory. */
export interface Cell {
  readonly type: Type;
  readonly address: Formula;
}

type Observer = (tags: Formula, address: Formula) => Formula;

export class Tags {
  readonly base: Observer;
  readonly limit: Observer;
  readonly constant: Observer;
  readonly #view: Observer;
  readonly #owner: Observer;
  readonly #names: Names;
  #codeCount = 0;
  readonly #code = cached<string, number>(() => ++this.#codeCount);

  constructor(names: Names, pointerBits: number) {
    this.#names = names;
    const interval = { min: 0n, max: (1n << BigInt(pointerBits)) - 1n };
    const laws = lazy(() => this.#objectLaws());
    const limit: Sym = symbol("limit", INT, {
      role: "extent",
      interval,
      laws: (query) => laws().slice(0, query.thorough || query.inGoal(limit) ? 2 : 1),
    });
    const observer =
      (made: Sym): Observer =>
      (tags, address) =>
        apply(made, tags, address);
    const codes = { role: "tags", interval: { min: 0n, max: 2n ** 32n - 1n } } as const;
    this.limit = observer(limit);
    this.base = observer(symbol("base", INT, { role: "extent", interval }));
    this.constant = observer(symbol("constant", BOOL, { role: "extent" }));
    this.#view = observer(symbol("view", INT, codes));
    this.#owner = observer(symbol("owner", INT, codes));
  }

  /** These two are `MEMORY_ASSUMPTION`. */
  #objectLaws(): Formula[] {
    const [tags, p, q] = [variable(SORTS.tags), variable(), variable()];
    const [base, limit] = [this.base(tags, p), this.limit(tags, p)];
    const inside = and(lt(ZERO, base), f.between(base, p, limit));
    const agree = [this.base, this.limit, this.constant].map((g) => eq(g(tags, p), g(tags, q)));
    return [
      law([limit], or(and(eq(base, ZERO), eq(limit, ZERO)), inside)),
      law([limit, this.limit(tags, q)], implies(f.between(base, q, limit), and(...agree))),
    ];
  }

  /** Implies that each byte of the scalar is allocated; for one byte, it says just that. */
  allocated(tags: Formula, { type, address }: Cell): Formula {
    const inObject = and(lt(ZERO, address), le(end(type, address), this.limit(tags, address)));
    return sizeOf(type) === 1 ? inObject : or(this.#isViewed(tags, { type, address }), inObject);
  }

  accessible(tags: Formula, toWrite: boolean, type: Type, address: Formula): Formula {
    return and(
      lt(ZERO, address),
      isAligned(address, alignOf(type)),
      le(end(type, address), this.limit(tags, address)),
      toWrite ? not(this.constant(tags, address)) : TRUE,
    );
  }

  sameObject(tags: Formula, a: Formula, b: Formula): Formula {
    const spans = (byte: Formula): Formula => {
      const limit = this.limit(tags, byte);
      return and(lt(ZERO, limit), le(this.base(tags, byte), b), le(b, limit));
    };
    return or(eq(a, b), spans(a), spans(f.sub(a, f.ONE)));
  }

  /** `typed_at`, where the bytes are known to be allocated. */
  typed(tags: Formula, type: Type, address: Formula, owner?: [StructType, number]): Formula {
    switch (type.kind) {
      case "maybe":
        return this.typed(tags, type.of, address, owner);
      case "array":
        return this.#eachElement(type.of, address, int(type.length), (element) =>
          this.typed(tags, type.of, element, owner),
        );
      case "struct":
        return apply(this.#typedStruct(type), tags, address);
      case "bitfield": {
        if (owner === undefined) return f.FALSE;
        const code = int(FIRST_BITS_CODE + SIZES * this.#code(`;${owner[0].name}`) + 1);
        return and(...bytesOf(type).map((i) => eq(this.#view(tags, plus(address, i)), code)));
      }
      case "word":
      case "pointer":
      case "float": {
        const viewed = this.#isViewed(tags, { type, address });
        if (owner === undefined) return type.kind === "word" && sizeOf(type) === 1 ? TRUE : viewed;
        const code = int(this.#code(`${owner[1]};${owner[0].name}`));
        return and(viewed, eq(this.#owner(tags, address), code));
      }
      default:
        return TRUE;
    }
  }

  #eachElement(of: Type, first: Formula, count: Formula, test: (p: Formula) => Formula): Formula {
    const i = variable();
    return forall([i], implies(f.between(ZERO, i, count), test(at(sizeOf(of), first, i))));
  }

  readonly #typedStruct: (type: StructType) => Sym = cached((type) => {
    const [tags, p] = [variable(SORTS.tags), variable()];
    const fields = type.fields.map((field, i) =>
      this.typed(tags, field.type, plus(p, field.offset), [type, i]),
    );
    const laws = lazy(() => [
      law([apply(made, tags, p)], eq(apply(made, tags, p), and(...fields))),
    ]);
    const made: Sym = symbol(`is.${type.name}`, BOOL, { role: "tags", laws });
    return made;
  });

  /** The tags show a scalar of just this kind there, or else bit-fields in each of its bytes. */
  #isViewed(tags: Formula, { type, address }: Cell): Formula {
    if (type.kind !== "bitfield") return eq(this.#view(tags, address), codeOf(type));
    const views = bytesOf(type).map((i) => this.#view(tags, plus(address, i)));
    return and(...views.map((view) => le(int(FIRST_BITS_CODE), view)));
  }

  /** Implies that the two have no bit in common. Any tags will do, since a byte has one view. */
  #cellsApart(tags: Formula, a: Cell, b: Cell): Formula {
    const viewed = and(this.#isViewed(tags, a), this.#isViewed(tags, b));
    const bitfields = [a, b].filter(({ type }) => type.kind === "bitfield").length;
    if (bitfields > 0) {
      const bits = disjoint(...bitSpan(a.type, a.address), ...bitSpan(b.type, b.address));
      return bitfields === 2 ? bits : or(bits, viewed);
    }
    const bytes = disjoint(a.address, end(a.type, a.address), b.address, end(b.type, b.address));
    const distinct = codeOf(a.type) === codeOf(b.type) ? not(eq(a.address, b.address)) : TRUE;
    return or(bytes, and(viewed, distinct));
  }

  /** Implies that the cell has no bit in `count` elements from `first` on, padding included. */
  apart(tags: Formula, type: Type, first: Formula, count: Formula, cell: Cell): Formula {
    if (type.kind === "maybe") return this.apart(tags, type.of, first, count, cell);
    const last = f.add(first, f.scale(BigInt(sizeOf(type)), count));
    const clear = (from: Formula, to: Formula): Formula =>
      or(le(to, from), disjoint(from, to, cell.address, end(cell.type, cell.address)));
    if (count !== f.ONE) {
      // Aligned scalars of one kind need no views to be told apart.
      const sameKind = type.kind !== "bitfield" && codeOf(type) === codeOf(cell.type);
      if (sameKind) return clear(first, last);
      const i = variable();
      const meets = not(this.apart(tags, type, at(sizeOf(type), first, i), f.ONE, cell));
      return or(clear(first, last), not(exists([i], and(f.between(ZERO, i, count), meets))));
    }
    if (type.kind === "array") return this.apart(tags, type.of, first, int(type.length), cell);
    if ("bits" in type) return this.#cellsApart(tags, { type, address: first }, cell);
    if (type.kind !== "struct" || type.fields.length > MOST_FIELDS) return clear(first, last);
    let covered = 0;
    const parts = type.fields.flatMap(({ type: part, offset }) => {
      if (part.kind === "bitfield") return [];
      const gap = clear(plus(first, covered), plus(first, offset));
      covered = offset + sizeOf(part);
      return [gap, this.apart(tags, part, plus(first, offset), f.ONE, cell)];
    });
    return or(clear(first, last), and(...parts, clear(plus(first, covered), last)));
  }

  /** There is an object of just this extent, type and constancy at the address. */
  holds(tags: Formula, type: Type, address: Formula, constant: boolean): Formula {
    return and(
      lt(ZERO, address),
      eq(this.base(tags, address), address),
      eq(this.limit(tags, address), f.add(address, int(Math.max(1, sizeOf(type))))),
      eq(this.constant(tags, address), f.bool(constant)),
      this.typed(tags, type, address),
    );
  }

  /** Laws that `after` is as `before`: in its object at one address, and its view at another. */
  #keeps(
    before: Formula,
    after: Formula,
    object: (address: Formula) => Formula,
    view: (address: Formula) => Formula,
  ): Formula[] {
    const q = variable();
    const same = (...observers: Observer[]): Formula =>
      and(...observers.map((g) => eq(g(after, q), g(before, q))));
    return [before, after].flatMap((tags) => [
      law([this.limit(tags, q)], implies(object(q), same(this.base, this.limit, this.constant))),
      law([this.#view(tags, q)], implies(view(q), same(this.#view, this.#owner))),
    ]);
  }

  #hasView(tags: Formula, address: Formula): Formula {
    return lt(ZERO, this.#view(tags, address));
  }

  #viewOutside(tags: Formula, address: Formula, from: Formula, to: Formula): Formula {
    const size = f.mod(this.#view(tags, address), BigInt(SIZES));
    return and(this.#hasView(tags, address), disjoint(address, f.add(address, size), from, to));
  }

  /** The tags after a new object has been put at the address, and what the run then knows. */
  allocate(before: Formula, type: Type, address: Formula): { tags: Formula; facts: Formula } {
    const to = f.add(address, int(Math.max(1, sizeOf(type))));
    const after = this.#names.constant("tags", SORTS.tags);
    const q = variable();
    const inside = f.between(address, q, to);
    const [base, limit] = [this.base(before, q), this.limit(before, q)];
    const fresh = and(eq(this.base(after, q), address), eq(this.limit(after, q), to));
    const facts = and(
      isAligned(address, alignOf(type)),
      this.holds(after, type, address, false),
      law([limit], and(disjoint(base, limit, address, to), implies(inside, eq(limit, ZERO)))),
      law([this.#view(before, q)], implies(inside, not(this.#hasView(before, q)))),
      law([this.limit(after, q)], implies(inside, and(fresh, not(this.constant(after, q))))),
      ...this.#keeps(
        before,
        after,
        (p) => not(f.between(address, p, to)),
        (p) => this.#hasView(before, p),
      ),
    );
    return { tags: after, facts };
  }

  /** `outer` and `inner` are the tags just before and just after the object was allocated. */
  release(now: Formula, outer: Formula, inner: Formula, type: Type, address: Formula): Formula {
    if (now === inner) return outer;
    const to = f.add(address, int(Math.max(1, sizeOf(type))));
    const outside = (p: Formula): Formula => not(f.between(address, p, to));
    const q = variable();
    const after = this.#next((tags) => [
      law([this.limit(tags, q)], or(outside(q), eq(this.limit(tags, q), ZERO))),
      ...this.#keeps(now, tags, outside, (p) => this.#viewOutside(now, p, address, to)),
    ]);
    return f.ite(eq(now, inner), outer, after);
  }

  /** Nothing that a contract can say shows memory to be untyped, so no new view is known. */
  adopt(before: Formula, address: Formula): Formula {
    const after = this.#next((tags) =>
      this.#keeps(
        before,
        tags,
        () => TRUE,
        (p) => this.#hasView(before, p),
      ),
    );
    const idle = or(this.#hasView(before, address), eq(this.limit(before, address), ZERO));
    return f.ite(idle, before, after);
  }

  retype(before: Formula, type: Type, first: Formula, count: Formula): Formula {
    const to = f.add(first, f.scale(BigInt(sizeOf(type)), count));
    // Codes are given out now, so that they do not depend on the order of the queries.
    this.typed(before, type, first);
    return this.#next((tags) => [
      ...this.#keeps(
        before,
        tags,
        () => TRUE,
        (p) => this.#viewOutside(before, p, first, to),
      ),
      implies(
        and(lt(ZERO, first), le(to, this.limit(before, first)), f.bool(type.kind !== "bitfield")),
        this.#eachElement(type, first, count, (element) => this.typed(tags, type, element)),
      ),
    ]);
  }

  #next(laws: (tags: Formula) => Formula[]): Formula {
    const tags: Formula = this.#names.constant("tags", SORTS.tags, {
      laws: lazy(() => laws(tags)),
    });
    return tags;
  }
}
