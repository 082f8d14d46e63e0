// Copied nodes are plain `.btw` declarations, so they also paste into the text pane or another tab.
import type { Span } from "../../net/diagnostic";
import type { Point } from "../../net/point";
import { drawingOf, factsOf, idsOf, membersOf } from "../drawing";
import { kindOfId } from "../drawn-ids";
import { type Fact, factLine, withNames } from "../syntax/drawing";
import {
  type Description,
  initialEntries,
  type NodeSyntax,
  ofKind,
  type SourceFile,
  statementsOf,
  type StructSyntax,
  textOf,
  type ViewSyntax,
} from "../syntax/tree";
import { applyEdits } from "./change";
import { indentAt, removeItems } from "./items";
import { wordsIn } from "./names";
import { layoutLine } from "./positions";

/** The nodes, with the arcs between them, their initial state, how they are drawn, and the events, structs and views that they use. */
export function copyNodes(file: SourceFile, positions: ReadonlyMap<string, Point>): string {
  const body = file.schema?.body;
  const transitions = ofKind(body, "transition").filter(({ name }) => positions.has(name.text));
  const emitted = new Set(
    transitions.flatMap((transition) => statementsOf(transition, "emission").map(({ event }) => event.text)),
  );
  const entries = [...initialEntries(file)].flatMap(([place, found]) => (positions.has(place) ? found : []));
  const places = ofKind(body, "place").filter(({ name }) => positions.has(name.text));
  const paragraphs = [
    ...definitionsUsedBy([...places, ...transitions], file).map((definition) => linesOf(file, definition)),
    places.flatMap((place) => linesOf(file, place)),
    entries.length > 0
      ? ["initial_state {", ...entries.flatMap((entry) => linesOf(file, entry).map((line) => `  ${line}`)), "}"]
      : [],
    ...ofKind(body, "event").map((event) => (emitted.has(event.name.text) ? linesOf(file, event) : [])),
    ...transitions.map((transition) => {
      const looseArcs = statementsOf(transition, "arc").filter(
        ({ source, target }) => !positions.has(source.name.text) || !positions.has(target.name.text),
      );
      return linesOf(file, transition, looseArcs);
    }),
    [
      ...[...positions].flatMap(([name, position]) => (kindOfId(name) === "node" ? layoutLine(name, position) : [])),
      ...factsAbout(positions, file).map(factLine),
    ],
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

/** How those things are drawn, with each group that they fill. */
function factsAbout(positions: ReadonlyMap<string, Point>, file: SourceFile): Fact[] {
  const [facts, { groups }] = [factsOf(file), drawingOf(file)];
  const ids = idsOf(facts);
  const isWhole = (title: string) => membersOf(title, groups).every((name) => positions.has(name));
  return facts.flatMap((fact, index) => {
    const id = ids[index];
    if (!fact || (id && !positions.has(id)) || ("title" in fact && !isWhole(fact.title))) return [];
    return withNames(fact, (name) => (positions.has(name) ? name : undefined)) ?? [];
  });
}

function definitionsUsedBy(nodes: NodeSyntax[], file: SourceFile): (StructSyntax | ViewSyntax)[] {
  const all = [...ofKind(file.schema?.body, "struct"), ...ofKind(file.schema?.body, "view")];
  const users = new Set<{ span: Span }>(all.length > 0 ? nodes : []);
  for (const { span } of users) {
    const words = wordsIn(textOf(file, span));
    for (const definition of all) if (words.has(definition.name.text)) users.add(definition);
  }
  return all.filter((definition) => users.has(definition));
}

/** An item with its description, less its own indentation and the parts in `without`. */
export function linesOf(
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
