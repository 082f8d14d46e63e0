import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { openBytes, type Opened } from "../formats/open";
import type { Checked } from "../language/check/check";
import { Lines } from "../language/lines";
import type { Diagnostic, Span } from "../net/diagnostic";
import { review } from "../warnings/review";
import { onDisk } from "./command";

/** A file in any format, as a checked net. */
export interface Source extends Checked {
  path: string;
  opened: Opened;
}

/** A diagnostic that already points into the file itself, not into the `.btw` text that was made of it. */
const ofOriginal = new WeakSet<Diagnostic>();

export function readSource(path: string): Source {
  const opened = openBytes(
    onDisk("read", path, () => readFileSync(path)),
    basename(path),
  );
  const { written, diagnostics } = opened;
  for (const diagnostic of diagnostics) ofOriginal.add(diagnostic);
  if (!written)
    return {
      path,
      opened,
      diagnostics,
      references: [],
      file: { text: "", layout: [], drawing: [], comments: [], diagnostics },
    };
  const checked = review(written.text);
  return { ...checked, path, opened, diagnostics: [...diagnostics, ...checked.diagnostics] };
}

export function inOriginal({ opened }: Source, diagnostic: Diagnostic): Diagnostic {
  return ofOriginal.has(diagnostic) || !opened.written
    ? diagnostic
    : { ...diagnostic, span: opened.written.originOf(diagnostic.span) };
}

/** Gives the line of the file that a part of the net comes from. */
export function lineFinder({ opened }: Source): (span: Span) => number {
  const lines = new Lines(opened.original);
  return (span) => lines.locate((opened.written?.originOf(span) ?? span).start).line;
}
