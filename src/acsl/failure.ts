import type { Diagnostics, Span } from "../source/index.js";

/** What is wrong with an annotation. It ends the reading of that clause or declaration. */
export class AnnotationError extends Error {
  readonly code: string;
  readonly span: Span;
  readonly remedy: string;

  constructor(code: string, span: Span, cause: string, remedy: string) {
    super(cause);
    this.code = code;
    this.span = span;
    this.remedy = remedy;
  }
}

export function fail(span: Span, cause: string, remedy: string): never {
  throw new AnnotationError("invalid-annotation", span, cause, remedy);
}

/** For ACSL that is right, but that Cairn gives no meaning. */
export function unsupported(
  span: Span,
  what: string,
  remedy = "say it another way, or remove it",
): never {
  throw new AnnotationError(
    "unsupported-annotation",
    span,
    `Cairn does not support ${what}`,
    remedy,
  );
}

/** The result of `read`, or undefined once its error is reported. */
export function reporting<T>(diagnostics: Diagnostics, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof AnnotationError)) throw error;
    diagnostics.error(error.code, error.span, error.message, error.remedy);
    return undefined;
  }
}
