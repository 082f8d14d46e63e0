// The look of a net, as SVG elements. The canvas renders them with React, and `svg.ts` as text.
import type { ArcKind } from "../net/net";
import type { Point } from "../net/point";
import { type Curve, direction, leftOf, moved } from "./curve";
import {
  type Badge,
  BADGE_PITCH,
  BAR,
  captionSize,
  clipped,
  FONT,
  labelSize,
  LINE_HEIGHT,
  PLACE_RADIUS,
  type Severity,
  sizeOf,
  textWidth,
} from "./diagram";
import { labelPoint, type Scene, type SceneArc, type SceneNode } from "./scene";

export interface Shape {
  tag: "g" | "circle" | "rect" | "path" | "text";
  /** Says what the shape is. Each renderer has its own colours for it. */
  role?: ShapeRole;
  attributes: Record<string, string | number>;
  children?: Shape[];
  text?: string;
}

export type ShapeRole =
  | "place"
  | "ring"
  | "bar"
  | "token"
  | "count"
  | "name"
  | "note"
  | "badge"
  | "line"
  | "head"
  | "hollow"
  | "plate"
  | "label"
  | "mark"
  | Severity;

const round = (value: number) => Math.round(value * 10) / 10;

const pair = ({ x, y }: Point) => `${round(x)} ${round(y)}`;

const group = (at: Point, children: Shape[]): Shape => ({
  tag: "g",
  attributes: { transform: `translate(${pair(at)})` },
  children,
});

const circle = (role: ShapeRole, r: number, { x, y }: Point = { x: 0, y: 0 }): Shape => ({
  tag: "circle",
  role,
  attributes: { cx: x, cy: y, r },
});

const dashed = (shape: Shape): Shape => ({ ...shape, attributes: { ...shape.attributes, strokeDasharray: "6 3.43" } });

const path = (role: ShapeRole, d: string): Shape => ({ tag: "path", role, attributes: { d } });

/** Centred on its point. The baseline is worked out here, since not every SVG reader can centre text vertically. */
const text = (role: ShapeRole, content: string, fontSize: number, y = 0): Shape => ({
  tag: "text",
  role,
  text: content,
  attributes: { y: round(y + fontSize * 0.35), fontSize, textAnchor: "middle" },
});

const centredRect = (role: ShapeRole, { width, height }: { width: number; height: number }, rx: number): Shape => ({
  tag: "rect",
  role,
  attributes: { x: round(-width / 2), y: round(-height / 2), width: round(width), height, rx },
});

/** Around the origin. */
export function nodeShapes(node: SceneNode): Shape[] {
  const body =
    node.kind === "transition"
      ? [centredRect("bar", BAR, 2)]
      : [
          node.isOutside ? dashed(circle("place", PLACE_RADIUS)) : circle("place", PLACE_RADIUS),
          ...(node.isMap ? [circle("ring", PLACE_RADIUS - 4.5)] : []),
        ];
  const corner = {
    x: sizeOf(node.kind).width / 2 + (node.kind === "place" ? -5 : 3),
    y: node.kind === "place" ? -19 : -20,
  };
  return [...body, ...contentShapes(node.content), ...(node.problem ? [problemMark(node.problem, corner)] : [])];
}

/** Around the origin. */
export function captionShapes(node: SceneNode): Shape[] {
  const top = (LINE_HEIGHT - captionSize(node).height) / 2;
  const badges = node.badges.map((badge, index) =>
    group({ x: (index - (node.badges.length - 1) / 2) * BADGE_PITCH, y: top + LINE_HEIGHT }, [
      path("badge", BADGES[badge]),
    ]),
  );
  const note = node.type ? [text("note", clipped(node.type), FONT.small, top + LINE_HEIGHT)] : [];
  return [text("name", clipped(node.name), FONT.name, top), ...note, ...badges];
}

const BADGES: Record<Badge, string> = {
  lock: "M-4.5 -1h9v6.5h-9zM-2.5 -1v-2a2.5 2.5 0 0 1 5 0v2",
  guard: "M0 -5.5l4.5 1.8v3.4c0 3-2.2 4.9-4.5 5.9c-2.3-1-4.5-2.9-4.5-5.9v-3.4z",
  event: "M1.2 -6l-5.2 6.8h3.8l-1 5.2l5.2-6.8h-3.8z",
  loop: "M4.6 1a4.7 4.7 0 1 1 -1.5-4.5l1.7 1.7M4.8 -5.5v3.7h-3.7",
};

/** Tokens as on a die. */
const PIPS: [number, number][][] = [
  [],
  [[0, 0]],
  [
    [-7, 0],
    [7, 0],
  ],
  [
    [0, -7.5],
    [-7, 4.5],
    [7, 4.5],
  ],
  [
    [-7, -7],
    [7, -7],
    [-7, 7],
    [7, 7],
  ],
  [
    [-8.5, -8.5],
    [8.5, -8.5],
    [0, 0],
    [-8.5, 8.5],
    [8.5, 8.5],
  ],
];

function contentShapes(content: SceneNode["content"]): Shape[] {
  if (content === undefined) return [];
  const pips = typeof content === "bigint" ? PIPS[Number(content)] : undefined;
  if (pips) return pips.map(([x, y]) => circle("token", pips.length === 1 ? 5.5 : 4.2, { x, y }));
  const shown = typeof content === "bigint" ? shortNumber(content) : clipped(content, 7);
  return [text("count", shown, round(Math.min(15, (2 * PLACE_RADIUS - 9) / textWidth(shown, 1))))];
}

function shortNumber(count: bigint): string {
  if (String(count).length <= 6) return String(count);
  return Number(count).toExponential(1).replace(".0", "").replace("+", "");
}

/** Errors and warnings differ in shape as well as in colour. */
function problemMark(severity: Severity, at: Point): Shape {
  const outline = severity === "error" ? circle("error", 8) : path("warning", "M0 -9l9.5 16h-19z");
  return group(at, [outline, path("mark", severity === "error" ? "M-3 -3l6 6m0 -6l-6 6" : "M0 -3v4m0 3v.2")]);
}

const HEAD = { length: 10, halfWidth: 4 };

export const curvePath = ({ start, control, end }: Curve) => `M${pair(start)}Q${pair(control)} ${pair(end)}`;

const KNOB = 4.5;

/** An arrow moves tokens, and two overwrite. A dot reads, and a ring inhibits. */
export function arrowShapes(curve: Curve, kind: ArcKind = "input"): Shape[] {
  const along = direction(curve.control, curve.end);
  const back = (length: number) => moved(curve.end, along, -length);
  const line = (gap: number) => path("line", curvePath({ ...curve, end: back(gap) }));
  if (kind === "read" || kind === "inhibit") {
    const { x, y } = back(KNOB + 1);
    return [line(2 * KNOB + 1), circle(kind === "read" ? "head" : "hollow", KNOB, { x: round(x), y: round(y) })];
  }
  const head = (gap: number) => {
    const [left, right] = [HEAD.halfWidth, -HEAD.halfWidth].map((side) =>
      pair(moved(back(gap + HEAD.length), leftOf(along), side)),
    );
    return `M${pair(back(gap))}L${left}L${right}z`;
  };
  return [line(HEAD.length), path("head", kind === "set" ? head(0) + head(HEAD.length - 2) : head(0))];
}

export function labelShapes(arc: SceneArc): Shape[] {
  const size = labelSize(arc.label);
  const label = arc.label ? [centredRect("plate", size, 4), text("label", clipped(arc.label), FONT.small)] : [];
  const mark = arc.problem ? [problemMark(arc.problem, { x: arc.label ? size.width / 2 + 9 : 0, y: 0 })] : [];
  return label.length + mark.length > 0 ? [group(labelPoint(arc), [...label, ...mark])] : [];
}

export const sceneShapes = ({ nodes, arcs }: Scene): Shape[] => [
  ...arcs.flatMap((arc) => arrowShapes(arc.curve, arc.kind)),
  ...arcs.flatMap(labelShapes),
  ...nodes.map((node) => group(node, [...nodeShapes(node), group(node.caption, captionShapes(node))])),
];
