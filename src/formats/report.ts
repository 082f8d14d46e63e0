import type { Diagnostic, Span } from "../net/diagnostic";

/** Past this many of one kind, the rest are counted. The comments in the text still show each. */
const MOST_OF_A_KIND = 8;
const MOST_ERRORS = 100;

/** What an importer or an exporter has to say. */
export class Report {
  private readonly found: Diagnostic[] = [];
  private readonly counts = new Map<string, { count: number; firstUnsaid?: Span }>();
  hasErrors = false;

  error(span: Span, message: string, code = "import"): undefined {
    this.hasErrors = true;
    if (this.found.length < MOST_ERRORS) this.found.push({ severity: "error", code, message, span });
    return undefined;
  }

  warn(code: string, span: Span, message: string): void {
    const tally = this.counts.get(code) ?? { count: 0 };
    this.counts.set(code, tally);
    if (++tally.count <= MOST_OF_A_KIND) this.found.push({ severity: "warning", code, message, span });
    else tally.firstUnsaid ??= span;
  }

  /** Warns of something that the net leaves out, and keeps it among the notes that become comments. */
  drop(code: string, holder: { notes: string[] }, span: Span, what: string, of: string, consequence = ""): void {
    holder.notes.push(what);
    this.warn(
      code,
      span,
      `The ${shortened(what)} of ${of} is not imported${consequence}. It stays in the text as a comment.`,
    );
  }

  get diagnostics(): Diagnostic[] {
    const unsaid = [...this.counts].flatMap(([code, { count, firstUnsaid: span }]): Diagnostic[] =>
      span
        ? [
            {
              severity: "warning",
              code,
              span,
              message: `There are ${count - MOST_OF_A_KIND} more warnings of this kind (${code}), from here on.`,
            },
          ]
        : [],
    );
    return [...this.found, ...unsaid].sort((a, b) => a.span.start - b.span.start);
  }
}

const shortened = (text: string) => (text.length > 80 ? `${text.slice(0, 79)}…` : text).replace(/\s+/g, " ");
