import type { TextEdit } from "../../net/diagnostic";

/** Steps that apply one after another. The edits within a step do not overlap, and all refer to the text before it. */
export type Change = TextEdit[][];

/** Edits at one offset keep the order in which they were given. */
export const inTextOrder = (edits: TextEdit[]) => edits.toSorted((a, b) => a.start - b.start || a.end - b.end);

export function applyEdits(text: string, edits: TextEdit[]): string {
  let [result, copied] = ["", 0];
  for (const edit of inTextOrder(edits)) {
    if (edit.start < copied) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

export const applyChange = (text: string, change: Change) => change.reduce(applyEdits, text);

/** The change that takes the result back to `text`. */
export function invertChange(text: string, change: Change): Change {
  const inverse: Change = [];
  for (const edits of change) {
    let shift = 0;
    inverse.unshift(
      inTextOrder(edits).map(({ start, end, text: inserted }) => {
        const undo = {
          start: start + shift,
          end: start + shift + inserted.length,
          text: copyOf(text.slice(start, end)),
        };
        shift += inserted.length - (end - start);
        return undo;
      }),
    );
    text = applyEdits(text, edits);
  }
  return inverse;
}

/** A slice keeps the whole of its text alive, and the history would then hold every version of a large file. */
const copyOf = (slice: string) => structuredClone(slice);

/** One edit that turns `before` into `after`, and leaves their common start and end alone. */
export function editBetween(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  const splitsPair = (at: number) =>
    /\r\n|[\ud800-\udbff][\udc00-\udfff]/.test(before.slice(Math.max(0, at - 1), at + 1));
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  if (splitsPair(head)) head--;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (splitsPair(before.length - tail)) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
