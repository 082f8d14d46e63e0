import type { Checked } from "../check/check";
import type { Identity } from "../check/findings";
import { Lines } from "../lines";
import { drawnNames } from "../layout";

/**
 * What each name in the text is, packed as editors want it: five numbers a name, which are its line and column
 * counted from the name before, its length, its index in `kinds`, and a 0.
 */
export function nameTokens({ references, file }: Checked, kinds: Identity["kind"][]): Uint32Array {
  const lines = new Lines(file.text);
  const inComments = new Set(drawnNames(file).map(({ span }) => span.start));
  const byStart = new Map(references.map((reference) => [reference.span.start, reference]));
  const names = [...byStart.values()].filter(({ span }) => span.end > span.start && !inComments.has(span.start));
  let last = { line: 1, column: 1 };
  const numbers = names
    .sort((a, b) => a.span.start - b.span.start)
    .flatMap(({ span, identity }) => {
      const [before, here] = [last, (last = lines.locate(span.start))];
      const column = here.column - (here.line === before.line ? before.column : 1);
      return [here.line - before.line, column, span.end - span.start, kinds.indexOf(identity.kind), 0];
    });
  return Uint32Array.from(numbers);
}
