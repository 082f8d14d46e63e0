import type { Diagnostic } from "../net/diagnostic";
import { type LineAndColumn, Lines } from "./lines";

export type Problem = Diagnostic & LineAndColumn;

export function problemsIn(text: string, diagnostics: Diagnostic[]): Problem[] {
  const lines = diagnostics.length > 0 ? new Lines(text) : undefined;
  return lines ? diagnostics.map((diagnostic) => ({ ...diagnostic, ...lines.locate(diagnostic.span.start) })) : [];
}
