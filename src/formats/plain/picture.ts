// How an imported net is drawn: its positions, and the lines that follow them.
import { lengthOf } from "../../drawing/curve";
import { type Fact, withNames } from "../../language/syntax/drawing";
import { shorten } from "../../language/syntax/cursor";
import { groupBy } from "../../net/groups";
import type { Point } from "../../net/point";
import { Report } from "../report";
import { withPoints } from "./carried";
import { groupsOf } from "./pages";
import { arcNamer } from "./parallel";
import type { PlainArc, PlainNet, PlainNode, PlainNote } from "./plain";
import { asDrawn, type OnPage, type Placed, scaled, spaced, type Spacing } from "./spacing";

/** A node of the text. A place with several colours has become several. */
export interface NamedNode {
  node: PlainNode;
  kind: "place" | "transition";
  name: string;
  label?: string;
}

/** An arc of the text. */
export interface NamedArc {
  arc: PlainArc;
  place: string;
  transition: string;
}

interface Spot extends OnPage {
  place: NamedNode;
  transitions: string[];
}

export interface Picture {
  scale: number;
  /** In the order of the nodes. */
  positions: (Point | undefined)[];
  facts: Fact[];
  /** The notes that have no place on the canvas. */
  remarks: string[];
}

/** `arcs` are in the order of their lines. */
export function pictureOf(net: PlainNet, nodes: NamedNode[], arcs: NamedArc[], report: Report): Picture {
  const spots = spotsOf(nodes, arcs);
  const spacing = spacingOf(net, nodes, spots);
  const notes = net.canvasNotes.map((note) => ({ text: note.text, at: placeNote(note, spacing, report) }));
  const facts: Fact[] = [
    ...nodes.flatMap(looksOf),
    ...bendsOf(arcs, spacing, report),
    ...spots.flatMap(({ place, transitions }, index): Fact[] => {
      const at = spacing.positions[nodes.length + index];
      return at ? [{ kind: "again", place: place.name, at, transitions }] : [];
    }),
    ...notes.flatMap(({ text, at }): Fact[] => (at ? [{ kind: "note", at, text }] : [])),
    ...groupsOf(
      net.pages,
      nodes.map(({ name, node }) => ({ name, page: node.page })),
    ),
    ...carriedFacts(net, nodes),
  ];
  return { ...spacing, facts, remarks: notes.flatMap(({ text, at }) => (at ? [] : text)) };
}

function spacingOf(net: PlainNet, nodes: NamedNode[], spots: Spot[]): Spacing {
  const placed = ({ node, kind, name, label }: NamedNode, { position, page }: OnPage): Placed => ({
    position,
    page,
    kind,
    words: label ?? name,
    caption: node.caption,
  });
  const all = [...nodes.map((named) => placed(named, named.node)), ...spots.map((spot) => placed(spot.place, spot))];
  if (net.carried) return asDrawn(all, net.carried.scale);
  const bends = net.arcs.flatMap(({ bends = [], transition }) =>
    bends.map((position) => ({ position, page: transition.page })),
  );
  return spaced(all, [...bends, ...net.canvasNotes]);
}

function looksOf({ node: { caption, mark }, name: node, label }: NamedNode): Fact[] {
  const facts: (Fact | undefined)[] = [
    label === undefined ? undefined : { kind: "label", node, text: label },
    caption && { kind: "caption", node, offset: caption },
    mark && { kind: "mark", node, mark },
  ];
  return facts.filter((fact) => fact !== undefined);
}

function spotsOf(nodes: NamedNode[], arcs: NamedArc[]): Spot[] {
  const byName = new Map(nodes.map((node) => [node.name, node]));
  const repeated = groupBy(
    arcs.filter(({ arc }) => arc.spot),
    ({ arc, place }) => `${place} ${arc.transition.page} ${arc.spot?.x} ${arc.spot?.y}`,
  );
  return [...repeated.values()].flatMap((own) => {
    const [first] = own;
    const place = first && byName.get(first.place);
    const transitions = [...new Set(own.map(({ transition }) => transition))];
    return place ? { place, transitions, position: first.arc.spot, page: first.arc.transition.page } : [];
  });
}

function bendsOf(arcs: NamedArc[], spacing: Spacing, report: Report): Fact[] {
  const name = arcNamer();
  return arcs.flatMap(({ arc, place, transition }): Fact[] => {
    const { source, target, ordinal } = name(arc.kind, place, transition);
    const { origin } = arc;
    const bends = inOrder(arc);
    const points = bends.flatMap((point) => spacing.moved(point, arc.transition.page) ?? []);
    if (points.length < bends.length) {
      const message = `The bend points of the arc from ${source} to ${target} are not imported, since the net is laid out anew.`;
      report.warn("bends", origin, message);
    }
    return points.length > 0 ? [{ kind: "bend", source, target, ordinal, points }] : [];
  });
}

/** Some tools list the points from the arc's end to its start, which would draw a zigzag. */
function inOrder({ bends = [], kind, place, transition, spot }: PlainArc): Point[] {
  const ends = [spot ?? place.position, transition.position];
  const [from, to] = kind === "output" || kind === "set" ? ends.toReversed() : ends;
  if (!from || !to) return bends;
  const isBackwards = lengthOf([from, ...bends.toReversed(), to]) < 0.75 * lengthOf([from, ...bends, to]);
  return isBackwards ? bends.toReversed() : bends;
}

function placeNote({ text, position, page, origin }: PlainNote, spacing: Spacing, report: Report): Point | undefined {
  const at = position && spacing.moved(position, page);
  if (position && !at) {
    const message = `The position of the note "${shorten(text)}" is not imported, since its page is laid out anew. Its text is in the net's description.`;
    report.warn("note", origin, message);
  }
  return at;
}

/** A node that was deleted in another tool takes its facts with it. */
function carriedFacts({ carried }: PlainNet, nodes: NamedNode[]): Fact[] {
  if (!carried) return [];
  const names = new Map(nodes.map(({ node, name }) => [node.ownName ?? name, name]));
  return carried.facts.flatMap((fact) => {
    const renamed = withNames(fact, (name) => names.get(name));
    const isEmpty = renamed?.kind === "group" && renamed.nodes.length + renamed.groups.length === 0;
    return renamed && !isEmpty ? withPoints(renamed, (point) => scaled(point, carried.scale)) : [];
  });
}
