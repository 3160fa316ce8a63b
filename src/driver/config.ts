// cairn.json.
import { dirname, isAbsolute, join } from "node:path";
import * as z from "zod/mini";
import { type TargetName, targetNames } from "../c/target.js";
import type { Span } from "../source/index.js";
import { readJson, spanOf, VERSION_1 } from "./json-file.js";
import type { Log } from "./messages.js";
import { type AbstractionOptions, FORCED_KINDS } from "./options.js";

export interface Config extends AbstractionOptions {
  readonly target?: TargetName;
  /** Where the file has this value under this key. */
  readonly spanOf?: (key: string, value: string) => Span;
}

const names = z.optional(z.array(z.string()));

const schema = z.strictObject({
  $schema: z.optional(z.string()),
  version: z.optional(VERSION_1),
  target: z.optional(z.enum(targetNames)),
  unsigned_word_abs: names,
  no_signed_word_abs: names,
  no_heap_abs: names,
  skip_heap_abs: z.optional(z.boolean()),
  skip_word_abs: z.optional(z.boolean()),
  ts_force: z.optional(z.strictObject(Object.fromEntries(FORCED_KINDS.map((k) => [k, names])))),
  scope: names,
  scope_depth: z.optional(z.int().check(z.nonnegative())),
  rules: names,
});

/** For editors. */
export const configJsonSchema = (): object => z.toJSONSchema(schema, { target: "draft-7" });

export function readConfig(path: string, log: Log): Config {
  const keys = [...Object.keys(schema.shape), ...FORCED_KINDS];
  const { value, source } = readJson(path, schema, keys, log);
  return {
    target: value.target,
    unsignedWordAbs: value.unsigned_word_abs,
    noSignedWordAbs: value.no_signed_word_abs,
    noHeapAbs: value.no_heap_abs,
    skipHeapAbs: value.skip_heap_abs,
    skipWordAbs: value.skip_word_abs,
    tsForce: value.ts_force,
    scope: value.scope,
    scopeDepth: value.scope_depth,
    rules: value.rules?.map((file) => (isAbsolute(file) ? file : join(dirname(path), file))),
    spanOf: (key, name) => spanOf(source, [key, name]),
  };
}
