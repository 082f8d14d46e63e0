import type { Point } from "../../net/point";
import { layoutLines } from "../layout";
import { endOfLine, lineEndOf } from "../lines";
import { nodesOf } from "../syntax/tree";
import { tidyFacts } from "./facts";
import { insertAt, replace } from "./items";
import type { EditSession } from "./session";

const FARTHEST = 999_999_999;

const coordinate = (value: number) => Math.round(Math.max(-FARTHEST, Math.min(FARTHEST, value)));

export const layoutLine = (name: string, { x, y }: Point) => `# @layout ${name} ${coordinate(x)} ${coordinate(y)}`;

/** Rewrites the layout lines of these nodes, and adds those that are missing at the end of the file. */
export function moveNodes(session: EditSession, positions: ReadonlyMap<string, Point>, adoptsOrphans = true): void {
  const written = adoptsOrphans && session.file.drawing.length > 0 ? layoutLines(session.file) : undefined;
  if (written)
    tidyFacts(session, new Set([...positions.keys()].flatMap((name) => [name, written.get(name)?.name.text ?? name])));
  const { file, schema } = session;
  const { text } = file;
  const lineEnd = lineEndOf(text);
  const existing = layoutLines(file);
  const names = new Set(nodesOf(file).map((node) => node.name.text));
  const edits = [];
  let added = "";
  for (const [name, position] of positions) {
    const line = existing.get(name);
    if (line && (adoptsOrphans || line.name.text === name)) edits.push(replace(line.span, layoutLine(name, position)));
    else if (names.has(name)) added += lineEnd + layoutLine(name, position);
  }
  const last = file.layout.findLast((line) => line.span.start >= schema.span.end);
  const offset = last?.span.end ?? endOfLine(text, text.trimEnd().length);
  const tail = offset === text.length ? lineEnd : "";
  session.apply(added === "" ? edits : [...edits, insertAt(offset, (last ? "" : lineEnd) + added + tail)]);
}
