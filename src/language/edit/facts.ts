// Changes the lines of the drawing, and leaves alone each line whose fact stays as it is.
import { bendKey, courseKeys, drawingOf, factsOf, idsOf } from "../drawing";
import { endOfLine, lineEndOf } from "../lines";
import { type ArcOutline, writtenOutline } from "../outline";
import { type Fact, factLine } from "../syntax/drawing";
import { insertAt, removeItems, replace } from "./items";
import type { EditSession } from "./session";

/** `change` gives back the same fact to keep its line, and nothing to remove it. A note or a spot comes with its id. */
export function changeFacts(session: EditSession, change: (fact: Fact, id?: string) => Fact | undefined): void {
  const facts = factsOf(session.file);
  const ids = idsOf(facts);
  rewrite(
    session,
    facts.map((fact, index) => {
      const next = fact && change(fact, ids[index]);
      return next === fact ? "same" : next;
    }),
  );
}

function rewrite(session: EditSession, facts: (Fact | "same" | undefined)[]): void {
  const { file } = session;
  session.apply([
    ...file.drawing.flatMap(({ span }, index) => {
      const fact = facts[index];
      return fact && fact !== "same" ? replace(span, factLine(fact)) : [];
    }),
    ...removeItems(
      file,
      file.drawing.filter((_, index) => !facts[index]),
    ),
  ]);
}

/** They go last, so the notes and spots that are there keep their ids. */
export function addFacts(session: EditSession, facts: Fact[]): void {
  const { text, layout, drawing } = session.file;
  if (facts.length === 0) return;
  const lineEnd = lineEndOf(text);
  const last = Math.max(...[layout.at(-1), drawing.at(-1)].map((line) => line?.span.end ?? 0));
  const isFirst = last <= session.schema.span.end;
  const offset = isFirst ? endOfLine(text, text.trimEnd().length) : last;
  const lines = facts.map((fact) => lineEnd + factLine(fact)).join("");
  session.apply([insertAt(offset, (isFirst ? lineEnd : "") + lines + (offset === text.length ? lineEnd : ""))]);
}

/** Puts each fact in place of the one with its key, or adds it. A key with no fact loses its line. */
export function setFacts(
  session: EditSession,
  keyOf: (fact: Fact) => string | undefined,
  wanted: Map<string, Fact | undefined>,
): void {
  const left = new Map<string | undefined, Fact | undefined>(wanted);
  changeFacts(session, (fact) => {
    const [key, next] = [keyOf(fact), left.get(keyOf(fact))];
    if (key === undefined || !wanted.has(key)) return fact;
    left.delete(key);
    return next;
  });
  addFacts(
    session,
    [...left.values()].filter((fact) => fact !== undefined),
  );
}

export const drawnArcs = ({ file }: EditSession) => writtenOutline(file)?.arcs ?? [];

/** Brings up to date the lines that have one of these names: what is gone goes, and a retyped name follows. */
export function tidyFacts(session: EditSession, names: ReadonlySet<string>): void {
  const { file } = session;
  if (!file.drawing.some((line) => line.names.some(({ text }) => names.has(text)))) return;
  const [facts, arcs] = [factsOf(file), new Set(courseKeys(drawnArcs(session)).map(bendKey))];
  rewrite(
    session,
    file.drawing.map((line, index) => {
      const fact = facts[index];
      if (!line.names.some(({ text }) => names.has(text))) return "same";
      if (!fact || (fact.kind === "bend" && !arcs.has(bendKey(fact)))) return undefined;
      if (fact.kind === "group" && fact.nodes.length + fact.groups.length === 0) return undefined;
      return factLine(fact) === factLine(line.fact) ? "same" : fact;
    }),
  );
  dropEmptyGroups(session);
}

export function dropEmptyGroups(session: EditSession): void {
  const titles = new Set(drawingOf(session.file).groups.map(({ title }) => title));
  changeFacts(session, (fact) => {
    if (fact.kind !== "group" && fact.kind !== "fold") return fact;
    if (!titles.has(fact.title)) return undefined;
    if (fact.kind === "fold" || fact.groups.every((title) => titles.has(title))) return fact;
    return { ...fact, groups: fact.groups.filter((title) => titles.has(title)) };
  });
}

/** For arcs that are about to go. The arcs after them between the same two nodes keep their own bend points. */
export function dropBends(session: EditSession, isGoing: (arc: ArcOutline) => boolean): void {
  if (!session.file.drawing.some(({ fact }) => fact.kind === "bend")) return;
  const arcs = drawnArcs(session);
  const [before, after] = [courseKeys(arcs).map(bendKey), courseKeys(arcs.filter((arc) => !isGoing(arc)))];
  const kept = arcs.flatMap((arc, index) => (isGoing(arc) ? [] : (before[index] ?? [])));
  const ordinals = new Map(kept.map((key, index) => [key, after[index]?.ordinal]));
  const known = new Set(before);
  changeFacts(session, (fact) => {
    if (fact.kind !== "bend" || !known.has(bendKey(fact))) return fact;
    const ordinal = ordinals.get(bendKey(fact));
    return ordinal === fact.ordinal ? fact : ordinal === undefined ? undefined : { ...fact, ordinal };
  });
}
