// The commands that change how a net is drawn, and not what it means.
import type { Point } from "../../net/point";
import { arcId } from "../arc-id";
import { bendKey, courseKeys, drawingOf, idsOf, type Look, looksInMeta } from "../drawing";
import { kindOfId, noteId, spotId } from "../drawn-ids";
import { layoutLines } from "../layout";
import type { Fact } from "../syntax/drawing";
import { isName } from "../syntax/lex";
import { addFacts, changeFacts, drawnArcs, setFacts } from "./facts";
import { setMeta } from "./meta";
import { freeName, nameFromWords, wordsIn } from "./names";
import { moveNodes } from "./positions";
import { refuse } from "./refusal";
import { rename } from "./rename";
import type { EditSession } from "./session";

const whole = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

/** Nodes, notes and spots alike. An arc whose two ends both move takes its bend points along. */
export function move(session: EditSession, positions: ReadonlyMap<string, Point>): void {
  if (positions.size > 1) carryBends(session, positions);
  moveNodes(session, positions);
  if ([...positions.keys()].every((id) => kindOfId(id) === "node")) return;
  changeFacts(session, (fact, id = "") => {
    const at = positions.get(id);
    return at && "at" in fact ? { ...fact, at: whole(at) } : fact;
  });
}

function carryBends(session: EditSession, positions: ReadonlyMap<string, Point>): void {
  if (!session.file.drawing.some(({ fact }) => fact.kind === "bend")) return;
  const [layout, { spots }] = [layoutLines(session.file), drawingOf(session.file)];
  const ids = idsOf(spots);
  const shiftOf = (name: string, other: string) => {
    const index = spots.findLastIndex(({ place, transitions }) => place === name && transitions.includes(other));
    const [from, to] = [spots[index]?.at ?? layout.get(name), positions.get(ids[index] ?? name)];
    return from && to && { x: to.x - from.x, y: to.y - from.y };
  };
  changeFacts(session, (fact) => {
    const [a, b] = fact.kind === "bend" ? [shiftOf(fact.source, fact.target), shiftOf(fact.target, fact.source)] : [];
    if (fact.kind !== "bend" || !a || !b) return fact;
    return {
      ...fact,
      points: fact.points.map(({ x, y }) => whole({ x: x + (a.x + b.x) / 2, y: y + (a.y + b.y) / 2 })),
    };
  });
}

/** By the id of the arc. One with no points finds its own way. */
export function bend(session: EditSession, bends: ReadonlyMap<string, Point[]>): void {
  if (bends.size === 0) return;
  const arcs = drawnArcs(session);
  const keys = courseKeys(arcs);
  const wanted = arcs.flatMap((arc, index): [string, Fact | undefined][] => {
    const [key, points] = [keys[index], bends.get(arcId(arc))?.map(whole)];
    return key && points ? [[bendKey(key), points.length > 0 ? { kind: "bend", ...key, points } : undefined]] : [];
  });
  setFacts(session, (fact) => (fact.kind === "bend" ? bendKey(fact) : undefined), new Map(wanted));
}

/** Only the keys that `look` has change. One that is `undefined` is taken off. */
export function setLook(session: EditSession, node: string, look: Look): void {
  const { kind } = session.find("place", node) ?? session.get("transition", node);
  const [{ label = "", caption, colour, mark }, inMeta] = [look, looksInMeta(session.file).get(node)];
  const text = label.trim();
  const facts: Record<keyof Look, Fact | undefined> = {
    label: text !== "" || inMeta?.label ? { kind: "label", node, text } : undefined,
    caption: caption && { kind: "caption", node, offset: whole(caption) },
    colour: colour && { kind: "colour", node, colour },
    mark: mark && { kind: "mark", node, mark },
  };
  const wanted = new Map(Object.entries(facts).filter(([key]) => key in look));
  setFacts(session, (fact) => ("node" in fact && fact.node === node ? fact.kind : undefined), wanted);
  if ("mark" in look && inMeta?.mark) setMeta(session, [`${kind}s`, node, "silent"], undefined);
}

/** A name is taken as it is. Any other words become the label, and the name is made from them. */
export function nameInWords(session: EditSession, kind: "place" | "transition", name: string, typed: string): void {
  const words = typed.trim();
  const isPlain = words === "" || isName(words);
  setLook(session, name, { label: isPlain ? undefined : words });
  const made = isPlain ? words : (nameFromWords(kind, words) ?? name);
  rename(session, { kind, name }, isPlain || made === name ? made : freeName(made, wordsIn(session.file.text)));
}

export function addNote(session: EditSession, at: Point, text: string): void {
  const id = noteId(drawingOf(session.file).notes.length);
  addFacts(session, [{ kind: "note", at: whole(at), text: text.trim() || refuse("A note needs some words.") }]);
  session.effects = { nodes: [id] };
}

/** A note with no words is gone. */
export function setNote(session: EditSession, note: string, typed: string): void {
  const text = typed.trim();
  changeFacts(session, (fact, id) =>
    id !== note || fact.kind !== "note" ? fact : text === "" ? undefined : { ...fact, text },
  );
}

/** One more spot for a place, which takes over its arcs with these transitions. */
export function drawAgain(session: EditSession, place: string, at: Point, transitions: string[]): void {
  session.get("place", place);
  const id = spotId(place, drawingOf(session.file).spots.filter((spot) => spot.place === place).length);
  addFacts(session, [{ kind: "again", place, at: whole(at), transitions: [] }]);
  for (const transition of transitions) attachToSpot(session, place, transition, id);
  session.effects = { nodes: [id] };
}

/** Draws the arcs between the two to that spot of the place, or to its first if `spot` is its name. */
export function attachToSpot(session: EditSession, place: string, transition: string, spot: string): void {
  const before = session.change.length;
  changeFacts(session, (fact, id) => {
    if (fact.kind !== "again" || fact.place !== place || fact.transitions.includes(transition) === (id === spot))
      return fact;
    const others = fact.transitions.filter((name) => name !== transition);
    return { ...fact, transitions: id === spot ? [...others, transition] : others };
  });
  if (session.change.length === before) return;
  const moved = drawnArcs(session).filter((arc) => arc.place === place && arc.transition === transition);
  bend(session, new Map(moved.map((arc) => [arcId(arc), []])));
}
