// What is drawn, and how large each thing is.
import type { Colour, Mark } from "../net/look";
import type { ArcKind } from "../net/net";
import type { Box, Point } from "../net/point";
import { FONT, LINE_HEIGHT, nameWidth, textWidth } from "./text";

export type Severity = "error" | "warning";

/** How much is shown: only the flow of tokens, also who may fire and when, or all of that in full. */
export const DETAILS = ["flow", "rules", "all"] as const;

export type Detail = (typeof DETAILS)[number];

export interface DiagramNode {
  /** A fold is a group that is drawn as one node. */
  kind: "place" | "transition" | "note" | "fold";
  /** A node's name in the net. Anything else has an id that no name can be. */
  name: string;
  /** The place, if this is one more spot at which it is drawn. */
  of?: string;
  isRepeated?: boolean;
  /** Its name or label, and in smaller letters its type or its rules. */
  title: string[];
  details: string[];
  /** Where the author has put those words, from the centre. */
  captionAt?: Point;
  /** For a note or a fold, which have their words inside. */
  size?: Size;
  colour?: Colour;
  mark?: Mark;
  isMap?: boolean;
  /** Ether, or an outside token or collection. */
  isOutside?: boolean;
  /** A count, or a short text for a place that holds a value. */
  content?: bigint | string;
  /** In Play: it can fire now, or once time has passed or money has come. */
  light?: "ready" | "later";
  problem?: Severity;
  /** The id of the innermost group that it is in. */
  group?: string;
  /** All that a fold hides. */
  members?: string[];
}

export interface DiagramArc {
  id: string;
  source: string;
  target: string;
  /** The names of the two nodes in the net, however they are drawn. */
  ends: [string, string];
  /** A tie is no arc of the net. It shows that a transition reads a place that it has no arc with. */
  kind?: ArcKind | "tie";
  /** This tie runs from a transition to the one that it extends. */
  isExtension?: boolean;
  label: string;
  bends?: Point[];
  problem?: Severity;
}

export interface DiagramGroup {
  name: string;
  title: string;
  /** The group around it, which comes earlier in the list. */
  group?: string;
  isFolded: boolean;
}

export interface Diagram {
  nodes: DiagramNode[];
  arcs: DiagramArc[];
  groups: DiagramGroup[];
}

/** The centre of each node. */
export type Positions = ReadonlyMap<string, Point>;

/** The bend points of arcs, by their ids. */
export type Bends = ReadonlyMap<string, Point[]>;

export interface Size {
  width: number;
  height: number;
}

export const GRID = 10;
export const PLACE_RADIUS = 24;
export const BAR: Size = { width: 14, height: 48 };
const CIRCLE: Size = { width: 2 * PLACE_RADIUS, height: 2 * PLACE_RADIUS };

export const snapped = ({ x, y }: Point): Point => ({ x: Math.round(x / GRID) * GRID, y: Math.round(y / GRID) * GRID });

export const sizeOf = ({ kind, size }: Pick<DiagramNode, "kind" | "size">): Size =>
  size ?? (kind === "place" ? CIRCLE : BAR);

export const boxAround = ({ x, y }: Point, { width, height }: Size, margin = 0): Box => ({
  left: x - width / 2 - margin,
  right: x + width / 2 + margin,
  top: y - height / 2 - margin,
  bottom: y + height / 2 + margin,
});

export const cornersOf = ({ left, top, right, bottom }: Box): Point[] => [
  { x: left, y: top },
  { x: right, y: top },
  { x: right, y: bottom },
  { x: left, y: bottom },
];

export const sizeOfBox = ({ left, top, right, bottom }: Box): Size => ({ width: right - left, height: bottom - top });

export function wordsSize({ title, details }: Pick<DiagramNode, "title" | "details">): Size {
  let width = 0;
  for (const line of title) width = Math.max(width, nameWidth(line));
  for (const line of details) width = Math.max(width, textWidth(line, FONT.small));
  return { width: Math.ceil(width), height: LINE_HEIGHT * (title.length + details.length) };
}

/** Of the words beside a node. */
export const captionSize = (node: DiagramNode): Size => (node.size ? { width: 0, height: 0 } : wordsSize(node));

export const labelSize = (label: string): Size => ({
  width: Math.ceil(textWidth(label, FONT.small)) + 8,
  height: LINE_HEIGHT,
});

export function neighboursIn({ nodes, arcs }: Diagram): Map<string, string[]> {
  const neighbours = new Map(nodes.map(({ name }): [string, string[]] => [name, []]));
  for (const { source, target } of arcs) {
    neighbours.get(source)?.push(target);
    neighbours.get(target)?.push(source);
  }
  return neighbours;
}
