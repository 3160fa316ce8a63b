// The three ways in which reading a construct is abandoned. None is an `Error`: they need no stack.
import type { Span } from "../../source/index.js";
import type { Unsupported } from "../typed.js";

/** An error has been reported; the parser skips the statement or declaration and goes on. */
export class Rejected {}

/** An error has been reported, and reading the file any further is pointless. */
export class GaveUp {}

/** Valid C that is not modelled; the parser skips the function or initialiser that holds it. */
export class NotModelled implements Unsupported {
  readonly construct: string;
  readonly span: Span;

  constructor(construct: string, span: Span) {
    this.construct = construct;
    this.span = span;
  }
}

export function notModelled(construct: string, span: Span): never {
  throw new NotModelled(construct, span);
}
