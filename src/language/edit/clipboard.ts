// Copied nodes are plain `.btw` declarations, so they also paste into the text pane or another tab.
import type { Span } from "../../net/diagnostic";
import { boundsOf, centreOf, type Point } from "../../net/point";
import { check } from "../check/check";
import { layoutLines } from "../layout";
import { lex } from "../syntax/lex";
import { type Description, initialEntries, nodesOf, ofKind, type SourceFile, textOf } from "../syntax/tree";
import { applyEdits } from "./change";
import { addDeclaration } from "./declarations";
import { writeInitial } from "./initial";
import { indentAt, removeItems } from "./items";
import { freeName, wordsIn } from "./names";
import { layoutLine, moveNodes } from "./positions";
import { rename } from "./rename";
import { refuse } from "./refusal";
import { EditSession } from "./session";

/** The nodes, with the arcs between them, their initial state and the events that they emit. */
export function copyNodes(file: SourceFile, positions: ReadonlyMap<string, Point>): string {
  const body = file.schema?.body;
  const transitions = ofKind(body, "transition").filter(({ name }) => positions.has(name.text));
  const emitted = new Set(
    transitions.flatMap((transition) => ofKind(transition.body, "emission").map(({ event }) => event.text)),
  );
  const entries = [...initialEntries(file)].flatMap(([place, found]) => (positions.has(place) ? found : []));
  const paragraphs = [
    ofKind(body, "place").flatMap((place) => (positions.has(place.name.text) ? linesOf(file, place) : [])),
    entries.length > 0
      ? ["initial_state {", ...entries.flatMap((entry) => linesOf(file, entry).map((line) => `  ${line}`)), "}"]
      : [],
    ...ofKind(body, "event").map((event) => (emitted.has(event.name.text) ? linesOf(file, event) : [])),
    ...transitions.map((transition) => {
      const looseArcs = ofKind(transition.body, "arc").filter(
        ({ source, target }) => !positions.has(source.name.text) || !positions.has(target.name.text),
      );
      return linesOf(file, transition, looseArcs);
    }),
    [...positions].map(([name, position]) => layoutLine(name, position)),
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

/** An item with its description, less its own indentation and the parts in `without`. */
function linesOf(
  file: SourceFile,
  item: { span: Span; description?: Description },
  without: { span: Span }[] = [],
): string[] {
  const start = item.description?.span.start ?? item.span.start;
  const removals = removeItems(file, without).map((edit) => ({
    ...edit,
    start: edit.start - start,
    end: edit.end - start,
  }));
  const indent = indentAt(file, start);
  const lines = applyEdits(file.text.slice(start, item.span.end), removals).split(/\r\n?|\n/);
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}

const SPACING = 120;

/** Adds the declarations in `text`, centred on `at`. Nodes whose names are taken get new ones. */
export function paste(session: EditSession, text: string, at: Point): void {
  const { file } = withFreeNames(text, session);
  const body = file.schema?.body;
  for (const kind of ["role", "place", "event", "transition"] as const) {
    const fresh = ofKind(body, kind).filter(({ name }) => !session.find(kind, name.text));
    const lines = fresh.flatMap((item, index) => [
      ...(index > 0 && (kind === "event" || kind === "transition") ? [""] : []),
      ...linesOf(file, item),
    ]);
    if (lines.length > 0) session.apply(addDeclaration(session.file, kind, lines));
  }
  for (const [place, [entry]] of initialEntries(file)) {
    if (entry && nodesOf(file).some(({ name }) => name.text === place))
      writeInitial(session, [place], textOf(file, entry.value.span));
  }
  const layout = layoutLines(file);
  const placed = nodesOf(file).map(({ name }, index) => ({
    name: name.text,
    x: layout.get(name.text)?.x ?? index * SPACING,
    y: layout.get(name.text)?.y ?? 0,
  }));
  const centre = centreOf(boundsOf(placed));
  const [dx, dy] = [at.x - centre.x, at.y - centre.y];
  moveNodes(session, new Map(placed.map(({ name, x, y }) => [name, { x: x + dx, y: y + dy }])), false);
  session.effects = { nodes: placed.map(({ name }) => name) };
}

function withFreeNames(text: string, target: EditSession): EditSession {
  const isWhole = lex(text).find((token) => token.kind !== "comment")?.text === "schema";
  const pasted = new EditSession(check(isWhole ? text : `schema Pasted {\n${text}\n}`));
  const problem =
    pasted.file.diagnostics[0]?.message ??
    (nodesOf(pasted.file).length === 0 ? "It has no register and no fn." : undefined);
  if (problem) refuse(`The clipboard does not hold a net. ${problem}`);

  const taken = new Set([...wordsIn(target.file.text), ...wordsIn(text)]);
  const inUse = new Set(target.checked.references.map(({ identity }) => identity.name));
  for (const { kind, name } of nodesOf(pasted.file).filter((node) => inUse.has(node.name.text))) {
    const to = freeName(name.text, taken);
    taken.add(to);
    rename(pasted, { kind, name: name.text }, to);
  }
  return pasted;
}
