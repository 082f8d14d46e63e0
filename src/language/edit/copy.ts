// Copied nodes are plain `.btw` declarations, so they also paste into the text pane or another tab.
import type { Span } from "../../net/diagnostic";
import type { Point } from "../../net/point";
import { drawingOf, factsOf, idsOf, membersOf } from "../drawing";
import { kindOfId } from "../drawn-ids";
import { type Fact, factLine, withNames } from "../syntax/drawing";
import {
  type Declaration,
  type Description,
  initialEntries,
  ofKind,
  type SourceFile,
  statementsOf,
  textOf,
} from "../syntax/tree";
import { applyEdits } from "./change";
import { indentAt, removeItems } from "./items";
import { namesIn } from "./names";
import { layoutLine } from "./positions";

/** The nodes, with the arcs between them, their initial state, how they are drawn, and the definitions that they use. */
export function copyNodes(file: SourceFile, positions: ReadonlyMap<string, Point>): string {
  const body = file.schema?.body;
  const transitions = ofKind(body, "transition").filter(({ name }) => positions.has(name.text));
  const emitted = new Set(
    transitions.flatMap((transition) => statementsOf(transition, "emission").map(({ event }) => event.text)),
  );
  const entries = [...initialEntries(file)].flatMap(([place, found]) => (positions.has(place) ? found : []));
  const places = ofKind(body, "place").filter(({ name }) => positions.has(name.text));
  const paragraphs = [
    ...definitionsUsedBy([...places, ...entries, ...transitions], file).map((definition) => linesOf(file, definition)),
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
    ofKind(body, "receive").flatMap((receive) =>
      positions.has(receive.transition.text) ? linesOf(file, receive) : [],
    ),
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

const DEFINITIONS: Declaration["kind"][] = ["struct", "const", "param", "guard", "outside", "view"];

/** A `param` brings the constructor's checks of it along. */
function definitionsUsedBy(parts: { span: Span }[], file: SourceFile): Declaration[] {
  const all = file.schema?.body.items.filter(({ kind }) => DEFINITIONS.includes(kind)) ?? [];
  const checks = all.flatMap((one) => (one.kind === "guard" ? { one, names: namesIn(textOf(file, one.span)) } : []));
  const users = new Set<{ span: Span } | Declaration>(all.length > 0 ? parts : []);
  for (const user of users) {
    const names = namesIn(textOf(file, user.span));
    for (const definition of all) if ("name" in definition && names.has(definition.name.text)) users.add(definition);
    if ("kind" in user && user.kind === "param")
      for (const check of checks) if (check.names.has(user.name.text)) users.add(check.one);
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
