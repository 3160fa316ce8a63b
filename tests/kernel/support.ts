// A few names and functions for tests that build terms by hand.
import { fn, label, site, variable } from "../../src/core/atoms.js";
import * as b from "../../src/core/build.js";
import { NIL } from "../../src/core/term.js";
import { pointerType, UNIT, wordType } from "../../src/core/types.js";

export const I32 = wordType(true, 32);
export const U32 = wordType(false, 32);
export const U8 = wordType(false, 8);
export const place = { file: "a.c", line: 1, column: 1 };
export const overflow = site("signed-overflow", place);
export const out = label("out");

export const X = variable("x", I32);
export const Y = variable("y", I32);
export const P = variable("p", pointerType(64));
export const [x, y, p] = [X, Y, P].map(b.ref);
export const effectful = fn("effectful", [], UNIT);

/** The literal function of x that runs `commands` and returns y. */
export const literalOf = (...commands) =>
  b.lambda([X], b.bind(NIL, b.sequence(commands), b.ret(b.local(Y))));

export const OPTIONS = {
  typedHeap: true,
  signedWords: true,
  unsignedWords: false,
  force: undefined,
};
