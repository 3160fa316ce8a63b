export { Diagnostics, MAX_ERRORS, type Diagnostic, type Severity } from "./diagnostic.js";
export { renderDiagnostic, renderDiagnostics } from "./render.js";
export { SourceFile, type Location } from "./source-file.js";
export { contains, formatSpan, joinSpans, locate, type Span } from "./span.js";
