// What is drawn, and how large each thing is.
import type { ArcKind } from "../net/net";
import type { Box, Point } from "../net/point";

export type Badge = "lock" | "guard" | "event" | "loop";

export type Severity = "error" | "warning";

export interface DiagramNode {
  kind: "place" | "transition";
  name: string;
  /** Shown under the name of a place whose type is not plain tokens. */
  type?: string;
  isMap?: boolean;
  /** Ether or an outside token. */
  isOutside?: boolean;
  /** A count, or a short text for a place that holds a value. */
  content?: bigint | string;
  /** In Play: it can fire now, or once time has passed or money has come. */
  light?: "ready" | "later";
  badges: Badge[];
  problem?: Severity;
}

export interface DiagramArc {
  id: string;
  source: string;
  target: string;
  kind?: ArcKind;
  label: string;
  problem?: Severity;
}

export interface Diagram {
  nodes: DiagramNode[];
  arcs: DiagramArc[];
}

/** The centre of each node. */
export type Positions = ReadonlyMap<string, Point>;

export interface Size {
  width: number;
  height: number;
}

export const GRID = 10;
export const PLACE_RADIUS = 24;
export const BAR: Size = { width: 14, height: 48 };
export const FONT = { name: 13, small: 11.5 };
export const LINE_HEIGHT = 16;
export const BADGE_PITCH = 16;

export const snapped = ({ x, y }: Point): Point => ({ x: Math.round(x / GRID) * GRID, y: Math.round(y / GRID) * GRID });

export const sizeOf = (kind: DiagramNode["kind"]): Size =>
  kind === "place" ? { width: 2 * PLACE_RADIUS, height: 2 * PLACE_RADIUS } : BAR;

export const boxAround = ({ x, y }: Point, { width, height }: Size, margin = 0): Box => ({
  left: x - width / 2 - margin,
  right: x + width / 2 + margin,
  top: y - height / 2 - margin,
  bottom: y + height / 2 + margin,
});

/** All text is monospaced, so its width is known with no browser to measure it. East Asian letters take two cells. */
export function textWidth(text: string, fontSize: number): number {
  const wide = text.match(/[\u1100-\u115f\u2e80-\ud7a3\uff00-\uff60]/g)?.length ?? 0;
  return (text.length + wide) * fontSize * 0.61;
}

const LONGEST_TEXT = 34;

export function clipped(text: string, longest = LONGEST_TEXT): string {
  const letters = Array.from(text.slice(0, 4 * longest).replace(/\s+/g, " "));
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : letters.join("");
}

/** The name of a node, with its type or badges under it. */
export function captionSize({ name, type = "", badges }: DiagramNode): Size {
  const width = Math.max(
    textWidth(clipped(name), FONT.name),
    textWidth(clipped(type), FONT.small),
    badges.length * BADGE_PITCH,
  );
  return { width, height: LINE_HEIGHT * (type || badges.length > 0 ? 2 : 1) };
}

export const labelSize = (label: string): Size => ({
  width: textWidth(clipped(label), FONT.small) + 8,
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
