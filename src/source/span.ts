import type { Location, SourceFile } from "./source-file.js";

/** The text from `start` up to, but not including, `end`. `locate` gives its line and column. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** The file, line and column at which `span` starts, honouring `#line` markers. */
export function locate(span: Span): Location {
  return span.source.locate(span.start);
}

/** From the start of `first` to the end of `last`; just `first` if `last` does not follow it. */
export function joinSpans(first: Span, last: Span): Span {
  if (first.source !== last.source || last.end <= first.end) return first;
  return { source: first.source, start: first.start, end: last.end };
}

export const contains = (outer: Span, inner: Span): boolean =>
  outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;

/** `file:line:column` */
export function formatSpan(span: Span): string {
  const { file, line, column } = locate(span);
  return `${file}:${line}:${column}`;
}
