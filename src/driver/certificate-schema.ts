// The shape of a certificate file; see docs/certificates.md. The bounds are far above what a real
// program needs, and keep a damaged file from taking the kernel's time or memory.
import * as z from "zod/mini";
import { targetNames } from "../c/target.js";
import type { GroupCertificate } from "../certificate/format.js";
import { VERSION_1 } from "./json-file.js";
import { ruleSchema } from "./rules.js";

export const FORMAT = "cairn-certificate";

const MAX_BITS = 128;
const MAX_DIGITS = 1000;

const between = (min: number, max: number) => z.int().check(z.gte(min), z.lte(max));
const count = between(0, Number.MAX_SAFE_INTEGER);
const bits = between(1, MAX_BITS);
const name = z.string();
const hint = z.nullable(name);
const tag = z.literal;

// These lists have millions of items, too many for a schema each.
const positions = z.custom<number[]>(
  (value) => Array.isArray(value) && value.every((n) => Number.isInteger(n) && n >= 0),
  "expected a list of positions",
);

/** A list whose first item says which shape the whole has. */
function tagged<Shapes extends Record<string, z.ZodMiniType>>(shapes: Shapes, what: string) {
  return z.custom<z.infer<Shapes[keyof Shapes]>>((value) => {
    const kind: unknown = Array.isArray(value) && value[0];
    if (typeof kind !== "string" || !Object.hasOwn(shapes, kind)) return false;
    return shapes[kind]?.safeParse(value).success;
  }, `expected ${what}`);
}

const type = tagged(
  {
    unit: z.tuple([tag("unit")]),
    bool: z.tuple([tag("bool")]),
    integer: z.tuple([tag("integer")]),
    state: z.tuple([tag("state")]),
    word: z.tuple([tag("word"), z.boolean(), bits]),
    bitfield: z.tuple([tag("bitfield"), z.boolean(), bits, between(0, 7)]),
    pointer: z.tuple([tag("pointer"), bits]),
    float: z.tuple([tag("float"), bits]),
    maybe: z.tuple([tag("maybe"), count]),
    array: z.tuple([tag("array"), count, count]),
    struct: z.tuple([
      tag("struct"),
      name,
      count,
      between(1, 2 ** 32),
      z.array(z.tuple([name, count, count, hint])),
    ]),
  },
  "a type",
);

const decimal = z.string().check(z.maxLength(MAX_DIGITS), z.regex(/^-?\d+$/));

const atom = tagged(
  {
    none: z.tuple([tag("none")]),
    variable: z.tuple([tag("variable"), name, count, z.boolean(), hint]),
    constant: z.tuple([tag("constant"), decimal, hint]),
    type: z.tuple([tag("type"), count]),
    member: z.tuple([tag("member"), count, count]),
    label: z.tuple([tag("label"), name]),
    symbol: z.tuple([tag("symbol"), name]),
    site: z.tuple([tag("site"), name, name, count, count]),
    function: z.tuple([tag("function"), name, positions, count, between(0, 7), z.boolean()]),
  },
  "an atom",
);

const group = z.strictObject({
  functions: z.array(name),
  files: z.array(name),
  types: z.array(type),
  atoms: z.array(atom),
  ops: z.array(name),
  rules: z.array(name),
  terms: positions,
  steps: positions,
  members: z.array(z.strictObject({ concrete: count, abstract: count, proof: count })),
});

export const certificateSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: VERSION_1,
  target: z.enum(targetNames),
  sources: z.array(z.strictObject({ path: name, sha256: name })),
  only: z.nullable(z.array(name)),
  userRules: z.array(z.strictObject({ rule: ruleSchema, file: name, line: count })),
  groups: z.array(group),
});

export interface StoredGroup extends GroupCertificate {
  /** The names of its members. */
  readonly functions: readonly string[];
  /** The files that its guards name, in the order of `filesOf`. */
  readonly files: readonly string[];
}

export type CertificateFile = z.infer<typeof certificateSchema>;
