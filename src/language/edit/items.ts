// Adds and removes the items of a block in the file's own style, and touches no other character.
import type { Span, TextEdit } from "../../net/diagnostic";
import { endOfLine, lineEndOf, startOfLine, startOfNextLine } from "../lines";
import type { Block, Description, SourceFile } from "../syntax/tree";

type Text = Pick<SourceFile, "text">;

export const insertAt = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

export const replace = ({ start, end }: Span, text: string): TextEdit => ({ start, end, text });

const before = ({ text }: Text, offset: number) => text.slice(startOfLine(text, offset), offset);

const after = ({ text }: Text, offset: number) => text.slice(offset, endOfLine(text, offset));

export const indentAt = (file: Text, offset: number) => /^[ \t]*/.exec(before(file, offset))?.[0] ?? "";

const startsLine = (file: Text, offset: number) => before(file, offset).trim() === "";

/** A comment that goes on past the line does not end it: nothing can be put at the end of that line. */
const endsLine = (file: Text, offset: number) => /^,?\s*(\/\*((?!\*\/).)*\*\/\s*)*(#|\/\/|$)/.test(after(file, offset));

/** One level of indentation, as this file writes it. */
export function indentUnit(file: SourceFile): string {
  const first = file.schema?.body.items.find((item) => startsLine(file, item.span.start));
  return (first && indentAt(file, first.span.start)) || "  ";
}

/** Puts `lines` after `anchor`, or first in the block. A first line that is empty asks for a gap. */
export function insertItem(
  file: SourceFile,
  block: Block<{ span: Span }>,
  anchor: { span: Span } | undefined,
  lines: string[],
): TextEdit[] {
  const { text } = file;
  const lineEnd = lineEndOf(text);
  const outer = indentAt(file, block.open.start);
  const pattern = [anchor, block.items[0]].find((item) => item && startsLine(file, item.span.start));
  const indent = pattern ? indentAt(file, pattern.span.start) : outer + indentUnit(file);
  const wanted = anchor || lines[0] !== "" ? lines : lines.slice(1);
  const asLines = wanted.map((line) => lineEnd + (line && indent + line)).join("");

  const offset = (anchor?.span ?? block.open).end;
  if (endsLine(file, offset)) return [insertAt(endOfLine(text, offset), asLines)];
  const gap = /^,?[ \t]*/.exec(after(file, offset))?.[0] ?? "";
  const comma = gap.startsWith(",") ? "," : "";
  if (block.items.length > 0 && lines.length === 1) {
    return [
      insertAt(offset + comma.length, `${anchor && !comma ? "  " : " "}${lines[0]}${comma}${gap === comma ? " " : ""}`),
    ];
  }
  const closesNext = block.close?.start === offset + gap.length;
  return [{ start: offset, end: offset + gap.length, text: comma + asLines + lineEnd + (closesNext ? outer : indent) }];
}

/** Removes items with their descriptions, and with their lines if they had those to themselves. */
export function removeItems(file: Text, items: { span: Span; description?: Description }[]): TextEdit[] {
  const extents = items.map(({ span, description }) => {
    const comma = /^[ \t]*,/.exec(after(file, span.end))?.[0].length ?? 0;
    return { start: description?.span.start ?? span.start, end: span.end + comma };
  });
  const whole = joinNeighbours(file, extents, /^[ \t]*$/).map((span) => withItsSpace(file, span));
  return joinNeighbours(file, whole, /^$/)
    .map((span) => replace(withSurplusGap(file, span), ""))
    .reduce(withoutOverlap, []);
}

function joinNeighbours({ text }: Text, spans: Span[], between: RegExp): Span[] {
  const joined: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && between.test(text.slice(last.end, Math.max(last.end, span.start))))
      last.end = Math.max(last.end, span.end);
    else joined.push({ ...span });
  }
  return joined;
}

function withItsSpace(file: Text, { start, end }: Span): Span {
  const rest = after(file, end);
  if (!startsLine(file, start)) {
    const lead = before(file, start);
    if (lead.trimEnd().endsWith("{")) return { start, end: end + rest.length - rest.trimStart().length };
    const keepsApart = rest === "" || /^[\s}]/.test(rest);
    return { start: keepsApart ? start - (lead.length - lead.trimEnd().length) : start, end };
  }
  if (endsLine(file, end)) return { start: startOfLine(file.text, start), end: startOfNextLine(file.text, end) };
  return { start, end: end + rest.length - rest.trimStart().length };
}

/** Takes the blank line above along, if it would be left next to another or at the end of a block. */
function withSurplusGap(file: Text, span: Span): Span {
  const { text } = file;
  const isWholeLines =
    span.start > 0 &&
    startOfLine(text, span.start) === span.start &&
    (startOfLine(text, span.end) === span.end || span.end === text.length);
  if (!isWholeLines) return span;
  const above = startOfLine(text, span.start - (text.startsWith("\r\n", span.start - 2) ? 2 : 1));
  const isSurplus = after(file, above).trim() === "" && /^\s*(}|$)/.test(after(file, span.end));
  return isSurplus ? { start: above, end: span.end } : span;
}

function withoutOverlap(kept: TextEdit[], edit: TextEdit): TextEdit[] {
  kept.push({ ...edit, start: Math.max(edit.start, kept.at(-1)?.end ?? 0) });
  return kept;
}

/** Writes the comment lines above a declaration. One that shares its line is moved to a line of its own first. */
export function setDescription(
  file: SourceFile,
  item: { span: Span; description?: Description },
  description: string,
): TextEdit[] {
  const { span, description: old } = item;
  const lineEnd = lineEndOf(file.text);
  const isAlone = startsLine(file, span.start);
  const indent = indentAt(file, span.start) + (isAlone ? "" : indentUnit(file));
  const marker = old && file.text.startsWith("//", old.span.start) ? "//" : "#";
  // A line that began with @layout would be read as a position.
  const lines =
    description.trim() === ""
      ? []
      : description
          .trim()
          .split(/\r\n?|\n/)
          .map((line) => line.replace(/^\s*@layout/, "layout"));
  const comments = lines.map((line) => `${marker} ${line}`.trimEnd() + lineEnd + indent).join("");
  if (isAlone || comments === "") return [{ start: old?.span.start ?? span.start, end: span.start, text: comments }];
  return [insertAt(span.start, lineEnd + indent + comments)];
}
