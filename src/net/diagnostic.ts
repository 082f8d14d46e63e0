/** A stretch of the `.btw` text, in UTF-16 offsets. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span. Typing, gestures, quick fixes and undo all speak in these. */
export interface TextEdit extends Span {
  text: string;
}

export interface Fix {
  title: string;
  edits: TextEdit[];
}

export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  message: string;
  span: Span;
  fixes?: Fix[];
}

export const isError = (diagnostic: Pick<Diagnostic, "severity">) => diagnostic.severity === "error";

export const spanOver = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

/** Both ends count, so a caret just after a word is still on it. */
export const touches = (span: Span, offset: number) => span.start <= offset && offset <= span.end;
