// What `assigns` says: memory outside the locations is as it was, and so is each part of a
// variable that does not live in memory.
import * as A from "../../acsl/index.js";
import type * as C from "../../c/index.js";
import { member } from "../../core/atoms.js";
import * as B from "../../core/build.js";
import { frame, type Region } from "../../core/frames.js";
import { Op } from "../../core/ops.js";
import type { Term } from "../../core/term.js";
import { sizeOf, type Type } from "../../core/types.js";
import type { Span } from "../../source/index.js";
import { inMemory } from "../tree.js";
import { BYTE } from "../types.js";
import { all, any, exists, forall, implies, not } from "./connectives.js";
import type { Env, Formulas } from "./formulas.js";
import { boundsOf, type Objects, objectsOf, ofEach, open, regionOf } from "./memory.js";

/** The variable outside memory that the locations are parts of, if there is one. */
function heldRoot({ element }: A.Piece): C.Variable | undefined {
  const root = A.rootOf(element);
  return root.kind === "variable" && !inMemory(root.variable) ? root.variable : undefined;
}

/** A frame for `set`, from the state `before` to the present. */
export function memoryFrame(
  formulas: Formulas,
  set: readonly A.Piece[],
  env: Env,
  before: Term,
  span: Span,
): Term {
  const stored = set.filter((piece) => heldRoot(piece) === undefined);
  const objectsIn = (piece: A.Piece, inner: Env): Objects =>
    objectsOf(formulas, piece, inner, before) as Objects;

  /** Whether a piece lists the bit-field of this type at `address`, or a byte-sized whole of it. */
  function lists(piece: A.Piece, inner: Env, type: Type, address: Term): Term {
    const region = regionOf(objectsIn(piece, inner));
    const covers =
      region.type.kind === "bitfield"
        ? all([region.type === type ? B.TRUE : B.FALSE, B.eq(region.address, address)])
        : B.and(
            B.le(region.address, address),
            B.lt(address, B.offset(region.type, region.address, region.count)),
          );
    return exists(region.binders, all([region.condition, covers]));
  }

  // A frame speaks of bytes, which a bit-field shares with its neighbours.
  const neighbours = stored.flatMap((piece) => {
    const { element } = piece;
    if (element.kind !== "member" || !element.field.bitField) return [];
    const objects = objectsIn(piece, env);
    const whole = formulas.value(element.base, objects.env);
    const { field } = element;
    if (field.record.keyword === "union")
      A.unsupported(element.span, "a bit-field of a union here", "list the union");
    return field.record.fields.flatMap((other) => {
      const value = formulas.values.member(whole, other, span);
      if (other === field || value.kind !== "stored" || !other.bitField) return [];
      const { type, address } = value;
      const shares =
        other.offset < field.offset + sizeOf(objects.type) &&
        field.offset < other.offset + sizeOf(type);
      if (!shares) return [];
      const [now, old] = [B.HERE, before].map((state) =>
        formulas.values.scalar({ ...value, state }, span),
      ) as [Term, Term];
      const listed = any(
        stored.map((each) => lists(each, { ...env, taken: objects.env.taken }, type, address)),
      );
      return ofEach(objects, implies(not(listed), B.eq(now, old)));
    });
  });
  const regions = stored.map((piece): Region => {
    const region = regionOf(objectsIn(piece, env));
    return region.type.kind === "bitfield"
      ? { ...region, type: BYTE, count: B.int(sizeOf(region.type)) }
      : region;
  });
  return all([frame(before, regions), ...neighbours]);
}

type Selection = A.TermOf<"member" | "index">;

function stepsOf(lvalue: A.Term): Selection[] {
  return lvalue.kind === "member" || lvalue.kind === "index"
    ? [...stepsOf(lvalue.base), lvalue]
    : [];
}

/** The variable has the value `old` still, but for its parts in `set`. */
export function unlistedPartsStay(
  formulas: Formulas,
  set: readonly A.Piece[],
  outer: Env,
  x: {
    readonly variable: C.Variable | undefined;
    readonly type: Type;
    readonly now: Term;
    readonly old: Term;
  },
): Term {
  /** Whether the piece lists the part with these array indices, which is on its path. */
  function lists(piece: A.Piece, env: Env, indices: readonly Term[]): Term {
    const opened = open(formulas, piece, env);
    const chosen = stepsOf(piece.element).flatMap((step) =>
      step.kind === "index" ? formulas.term(step.index, opened.env) : [],
    );
    const [only] = opened.indices;
    const position = chosen.findIndex(
      (index) => index.op === Op.Var && index.atom === only?.variable,
    );
    // One range, as in `a[low .. high]`, needs no quantifier.
    if (
      only?.isRange &&
      opened.indices.length === 1 &&
      position >= 0 &&
      piece.conditions.length === 0
    ) {
      const index = indices[position] as Term;
      const bounds = [
        only.low ? B.le(only.low, index) : B.TRUE,
        only.high ? B.le(index, only.high) : B.TRUE,
      ];
      return all([
        ...bounds,
        ...chosen.map((each, i) => (i === position ? B.TRUE : B.eq(each, indices[i] as Term))),
      ]);
    }
    const same = chosen.map((each, i) => B.eq(each, indices[i] as Term));
    return exists(
      opened.indices.map(({ variable }) => variable),
      all([...boundsOf(opened.indices), ...opened.conditions, ...same]),
    );
  }

  function stays(
    type: Type,
    now: Term,
    old: Term,
    env: Env,
    pieces: readonly A.Piece[],
    depth: number,
    indices: readonly Term[],
  ): Term {
    const deeper = pieces.filter(({ element }) => stepsOf(element).length > depth);
    const listed = any(
      pieces.filter((piece) => !deeper.includes(piece)).map((piece) => lists(piece, env, indices)),
    );
    if (listed === B.TRUE) return B.TRUE;
    let same: Term;
    if (type.kind === "struct") {
      const fields = type.fields.map((field, i) => {
        const own = deeper.filter(({ element }) => {
          const step = stepsOf(element)[depth];
          return step?.kind === "member" && step.field.index === i;
        });
        const part = member(type, i);
        return stays(
          field.type,
          B.field(part, now),
          B.field(part, old),
          env,
          own,
          depth + 1,
          indices,
        );
      });
      same = all(fields);
    } else if (type.kind === "array") {
      const [inner, i] = formulas.fresh(env, "j");
      const j = B.ref(i);
      const element = stays(
        type.of,
        B.index(type, now, j),
        B.index(type, old, j),
        inner,
        deeper,
        depth + 1,
        [...indices, j],
      );
      same = forall([i], implies(B.and(B.le(B.ZERO, j), B.lt(j, B.int(type.length))), element));
    } else if (type.kind === "maybe") {
      same = B.implies(
        B.isSome(old),
        B.and(B.isSome(now), B.eq(B.the(type.of, now), B.the(type.of, old))),
      );
    } else same = B.eq(now, old);
    return implies(not(listed), same);
  }

  const own = set.filter((piece) => x.variable !== undefined && heldRoot(piece) === x.variable);
  return stays(x.type, x.now, x.old, outer, own, 0, []);
}

/** The named globals are as in `before`, but for their parts in `set`. */
export function globalsFrame(
  formulas: Formulas,
  set: readonly A.Piece[],
  env: Env,
  before: Term,
): Term {
  const { context } = formulas;
  const listed = set
    .flatMap((piece) => heldRoot(piece) ?? [])
    .filter(({ storage }) => storage === "static");
  const equations = context.namedGlobals.map(({ variable: x }) => {
    const variable = listed.find((each) => context.global(each) === x);
    const now = B.global(x);
    return unlistedPartsStay(formulas, set, env, {
      variable,
      type: x.type,
      now,
      old: B.at(before, now),
    });
  });
  return all(equations);
}
