// Reads where things are drawn, in any tool's dialect. Each point is given as if nodes were placed by their centres.
import type { Point } from "../../net/point";
import { captionAt, type Side } from "../plain/spacing";
import { childOf, childrenOf, labelOf, type Tag } from "./xml";

/** PIPE's is TAPAAL's too, which grew out of it. */
export type Dialect = "ours" | "standard" | "pipe" | "woped";

/** From the corner by which these tools place a node to its centre. */
const TO_CENTRE: Record<Dialect, number> = { ours: 0, standard: 0, pipe: 13, woped: 20 };

/** Their versions differ by this much on where the centre is. */
const SLACK = 3;

/** A point this near to a node's centre is where the arc meets it, and no bend. */
const ON_NODE = 12;

export function dialectOf(tags: Tag[]): Dialect {
  const isWoped = (tag: Tag) => childrenOf(tag, "toolspecific").some(({ attributes }) => attributes.tool === "WoPeD");
  // TAPAAL's export is standard PNML but for the attribute on its ordinary arcs.
  const isPipe = (tag: Tag) =>
    childOf(tag, "arcpath") ??
    childOf(tag, "orientation") ??
    tag.attributes.positionX ??
    tag.attributes.type === "normal";
  return tags.some(isWoped) ? "woped" : tags.some(isPipe) ? "pipe" : "standard";
}

function pointIn(tag: Tag | undefined): Point | undefined {
  const {
    positionX,
    positionY,
    xCoord = positionX,
    yCoord = positionY,
    x = xCoord,
    y = yCoord,
  } = tag?.attributes ?? {};
  const point = { x: Number(x), y: Number(y) };
  return Math.abs(point.x) + Math.abs(point.y) < 1e8 ? point : undefined;
}

export const positionOf = (tag: Tag) => pointIn(childOf(tag, "graphics", "position")) ?? pointIn(tag);

export const pointsOf = (tag: Tag | undefined) =>
  childrenOf(childOf(tag, "graphics"), "position").flatMap((point) => pointIn(point) ?? []);

/** `ends` are the positions of the arc's source and target. */
export function bendsOf(arc: Tag, dialect: Dialect, ends: Point[]): Point[] {
  // A path has the two ends in it.
  const path = childrenOf(arc, "arcpath").slice(1, -1);
  const written = path.length > 0 ? path.flatMap((point) => pointIn(point) ?? []) : pointsOf(arc);
  if (dialect === "ours") return written;
  const shift = TO_CENTRE[dialect];
  const along = (axis: "x" | "y", value: number) =>
    ends.find((end) => shift > 0 && Math.abs(end[axis] - value) <= SLACK)?.[axis] ?? value;
  return written
    .map(({ x, y }) => ({ x: along("x", x - shift), y: along("y", y - shift) }))
    .filter(({ x, y }) => !ends.some((end) => Math.hypot(end.x - x, end.y - y) < ON_NODE));
}

export function centreOfNote(tag: Tag, dialect: Dialect): Point | undefined {
  const corner = pointIn(tag);
  if (!corner) return positionOf(tag);
  const half = (size: string | undefined) => (Math.abs(Number(size)) < 1e6 ? Number(size) / 2 : 0) - TO_CENTRE[dialect];
  return { x: corner.x + half(tag.attributes.width), y: corner.y + half(tag.attributes.height) };
}

/** Other tools have other fonts and smaller nodes, so only the side on which a label stands is kept. */
export function captionOf(tag: Tag, kind: "place" | "transition", dialect: Dialect): Point | undefined {
  const { nameOffsetX, nameOffsetY, id = "" } = tag.attributes;
  const offset = pointIn(childOf(tag, "name", "graphics", "offset")) ?? {
    x: Number(nameOffsetX),
    y: Number(nameOffsetY),
  };
  if (Number.isNaN(offset.x + offset.y)) return undefined;
  if (dialect === "ours") return offset;
  const [words, position] = [labelOf(tag, "name") ?? id, positionOf(tag)];
  const side = position && sideOf(middleOfLabel(offset, position, words, dialect));
  return side && side !== "below" ? captionAt(side, kind, words) : undefined;
}

const LETTER_WIDTH = 6;

function middleOfLabel({ x, y }: Point, node: Point, words: string, dialect: Dialect): Point {
  const [half, centre] = [(words.length * LETTER_WIDTH) / 2, TO_CENTRE[dialect]];
  // WoPeD gives the label's own corner, and no offset.
  if (dialect === "woped") return { x: x + half - node.x - centre, y: y + 8 - node.y - centre };
  if (dialect !== "pipe") return { x, y };
  // PIPE gives the label's right end, and has these two offsets for a label that was never moved.
  const isUnmoved = (x === 0 && y === 0) || (x === -5 && y === 35);
  return isUnmoved ? { x: 0, y: 0 } : { x: x - half - centre, y: y - 5 - centre };
}

/** Nearer than this, a label is not clearly at any side. */
const CLEAR = 20;

function sideOf({ x, y }: Point): Side | undefined {
  if (Math.abs(y) >= CLEAR) return y < 0 ? "above" : "below";
  if (Math.abs(x) < CLEAR || Math.abs(y) > CLEAR / 2) return undefined;
  return x < 0 ? "left" : "right";
}
