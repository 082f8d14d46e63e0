import { Lines } from "../language/lines";
import { isError, type Diagnostic } from "../net/diagnostic";
import { EXIT, outputJson, type Exit } from "./command";
import { inOriginal, type Source } from "./source";

export const exitFor = (diagnostics: Diagnostic[]): Exit => (diagnostics.some(isError) ? EXIT.netHasErrors : EXIT.fine);

export function diagnosticsJson(source: Source, diagnostics: Diagnostic[]) {
  const lines = new Lines(source.opened.original);
  return diagnostics
    .map((diagnostic) => inOriginal(source, diagnostic))
    .map(({ severity, code, message, span }) => ({
      severity,
      code,
      message,
      ...lines.locate(span.start),
    }));
}

/** Each diagnostic as `FILE:LINE:COL: severity: message`, with a code frame. */
export function printDiagnostics(source: Source, diagnostics: Diagnostic[], print = console.error): void {
  const { path, opened } = source;
  const lines = new Lines(opened.original);
  for (const { severity, message, span } of diagnostics.map((diagnostic) => inOriginal(source, diagnostic))) {
    const { line, column } = lines.locate(span.start);
    const frame = codeFrame(lines.textOf(line), line, column, span.end - span.start);
    print(`${path}:${line}:${column}: ${severity}: ${printable(message)}\n${frame}\n`);
  }
}

/** For a command that needs a net. Prints the diagnostics, but as JSON only if there is no net to give a result for. */
export function reportBeforeWork(source: Source, asJson: boolean | undefined) {
  const diagnostics = diagnosticsJson(source, source.diagnostics);
  if (!asJson) printDiagnostics(source, source.diagnostics);
  else if (!source.net) outputJson({ diagnostics });
  return diagnostics;
}

const FRAME_WIDTH = 100;

function codeFrame(text: string, line: number, column: number, length: number): string {
  const skipped = column > FRAME_WIDTH * 0.8 ? column - FRAME_WIDTH / 2 : 0;
  const shown = printable(text.slice(skipped, skipped + FRAME_WIDTH));
  const offset = column - 1 - skipped;
  const marks = "^".repeat(Math.max(1, Math.min(length, shown.length - offset)));
  return `  ${line} | ${shown}\n  ${" ".repeat(String(line).length)} | ${" ".repeat(offset)}${marks}`;
}

/** A file's control characters must not reach the terminal. */
export const printable = (text: string) => text.replace(/[\p{Cc}\p{Cf}]/gu, " ");
