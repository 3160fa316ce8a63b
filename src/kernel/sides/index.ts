// The side conditions that rules may name. Each has a twin in theories/Sides/, under the same
// name in snake case: a test gives `bool`, and a function gives `option term`.
import { foldAggregate } from "./aggregates.js";
import { decides, inhabits } from "./decide.js";
import { follows, survives } from "./effects.js";
import { isStatement, neverReturns, neverThrows, thrownWith } from "./flow.js";
import { substitute, unlocal, unlocalAction } from "./substitute.js";
import { isBool, isInt } from "./typing.js";
import { fresh, isTuple, spares } from "./variables.js";

export const SIDES = Object.freeze({
  // Tests.
  fresh,
  spares,
  isTuple,
  survives,
  follows,
  neverThrows,
  neverReturns,
  isStatement,
  isInt,
  isBool,
  decides,
  inhabits,
  // Functions.
  substitute,
  unlocal,
  unlocalAction,
  thrownWith,
  foldAggregate,
});

export type SideName = keyof typeof SIDES;
