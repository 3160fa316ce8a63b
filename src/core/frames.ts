// A frame says that memory is as it was in a saved state, outside some regions. It is an ordinary
// formula about each byte; its fixed shape lets the encoder and the interpreter find the regions.
import { type Variable, variable } from "./atoms.js";
import { and, forall, ge, implies, lt, offset, or, ref, TRUE, unchanged } from "./build.js";
import { Op } from "./ops.js";
import { atomOf, forEachSubterm, type Term } from "./term.js";
import { INTEGER, type Type } from "./types.js";

/** `count` elements of `type` from `address` on, for all values of `binders` with `condition`. */
export interface Region {
  readonly binders: readonly Variable[];
  readonly condition: Term;
  readonly type: Type;
  readonly address: Term;
  /** The region is empty where this is not positive. */
  readonly count: Term;
}

export interface Frame {
  readonly state: Term;
  /** Their terms are read in the present state, so most stand inside an `At`. */
  readonly regions: readonly Region[];
}

const BYTE = variable("\\byte", INTEGER, { temporary: true });

function outside({ binders, condition, type, address, count }: Region): Term {
  const apart = or(lt(ref(BYTE), address), ge(ref(BYTE), offset(type, address, count)));
  return binders.reduceRight((body, x) => forall(x, body), implies(condition, apart));
}

export function frame(state: Term, regions: readonly Region[]): Term {
  const untouched = regions.reduceRight((rest, region) => and(outside(region), rest), TRUE);
  return forall(BYTE, implies(untouched, unchanged(state, ref(BYTE))));
}

function regionOf(term: Term): Region | undefined {
  const binders: Variable[] = [];
  let body = term;
  for (; body.op === Op.Forall && body.a.op === Op.Var; body = body.b) {
    binders.push(atomOf(body.a, "variable"));
  }
  const end = body.b.b.b;
  if (end.op !== Op.Offset || binders.includes(BYTE)) return undefined;
  const type = atomOf(end, "type").type;
  return { binders, condition: body.a, type, address: end.a, count: end.b };
}

function mentionsByte(term: Term): boolean {
  let found = false;
  forEachSubterm(term, ({ atom }) => (found ||= atom === BYTE));
  return found;
}

/** The parts from which `frame` builds exactly this term, if there are such. */
export function frameOf(term: Term): Frame | undefined {
  if (term.op !== Op.Forall || term.a.atom !== BYTE) return undefined;
  const regions: Region[] = [];
  for (let rest = term.b.a; rest.op === Op.And; rest = rest.b) {
    const region = regionOf(rest.a);
    if (region === undefined) return undefined;
    regions.push(region);
  }
  const state = term.b.b.a;
  const parts = regions.flatMap(({ condition, address, count }) => [condition, address, count]);
  if ([state, ...parts].some(mentionsByte)) return undefined;
  return frame(state, regions) === term ? { state, regions } : undefined;
}
