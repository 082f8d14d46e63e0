// The look of a net, as a list of shapes. The canvas renders them with React, and `svg.ts` and `tikz.ts` as text.
import type { Colour } from "../net/look";
import type { Point } from "../net/point";
import { cornersIn, type Curve, direction, endOf, leftOf, moved, startOf } from "./curve";
import {
  BAR,
  type DiagramArc,
  labelSize,
  PLACE_RADIUS,
  type Severity,
  type Size,
  sizeOf,
  sizeOfBox,
  wordsSize,
} from "./diagram";
import { FRAME, type Frame, type Scene, type SceneArc, type SceneNode } from "./scene";
import { labelPoint } from "./seats";
import { clipped, FONT, LINE_HEIGHT, textWidth } from "./text";

export interface Shape {
  tag: "g" | "circle" | "rect" | "path" | "text";
  /** Says what the shape is. Each renderer has its own colours for it. */
  role?: ShapeRole;
  /** The author's choice, in place of the role's own. */
  colour?: Colour;
  attributes: Record<string, string | number>;
  children?: Shape[];
  text?: string;
}

export type ShapeRole =
  | ("place" | "ring" | "bar" | "silent" | "timed" | "token" | "count" | "name" | "detail")
  | ("line" | "tie" | "extension" | "head" | "hollow" | "plate" | "label")
  | ("frame" | "fold" | "sheet" | "prose" | "mark" | Severity);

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
const text = (role: ShapeRole, content: string, fontSize: number, y = 0, x = 0, textAnchor = "middle"): Shape => ({
  tag: "text",
  role,
  text: content,
  attributes: { x: round(x), y: round(y + fontSize * 0.35), fontSize, textAnchor },
});

const centredRect = (role: ShapeRole, { width, height }: Size, rx: number): Shape => ({
  tag: "rect",
  role,
  attributes: { x: round(-width / 2), y: round(-height / 2), width: round(width), height, rx },
});

/** Around the origin. */
export function nodeShapes(node: SceneNode): Shape[] {
  const { width, height } = sizeOf(node);
  const corner = node.kind === "place" ? { x: 19, y: -19 } : { x: width / 2 + 3, y: 4 - height / 2 };
  return [...BODIES[node.kind](node), ...(node.problem ? [problemMark(node.problem, corner)] : [])];
}

const SILENT_BAR = { width: 8, height: 36 };
export const NOTE_PADDING = 9;

const BODIES: Record<SceneNode["kind"], (node: SceneNode) => Shape[]> = {
  transition: ({ mark, colour }) => [
    { ...centredRect(mark ?? "bar", mark === "silent" ? SILENT_BAR : BAR, 2), colour },
  ],
  place({ isOutside, isMap, isRepeated, colour, content }) {
    const outline = (at?: Point) => ({ ...circle("place", PLACE_RADIUS, at), colour });
    // A second circle behind says that the same place is drawn elsewhere too.
    const outlines = [...(isRepeated ? [outline({ x: 3.5, y: -3.5 })] : []), outline()];
    return [
      ...(isOutside ? outlines.map(dashed) : outlines),
      ...(isMap ? [circle("ring", PLACE_RADIUS - 4.5)] : []),
      ...contentShapes(content),
    ];
  },
  note(node) {
    const size = sizeOf(node);
    const at = (index: number) => NOTE_PADDING + (index + 0.5) * LINE_HEIGHT - size.height / 2;
    return [
      centredRect("sheet", size, 3),
      ...node.details.map((line, index) =>
        text("prose", line, FONT.small, at(index), NOTE_PADDING - size.width / 2, "start"),
      ),
    ];
  },
  fold(node) {
    const { width, height } = sizeOf(node);
    const tokens = typeof node.content === "bigint" ? shortNumber(node.content) : undefined;
    const inside = tokens
      ? [
          circle("token", 4, { x: -4 - textWidth(tokens, FONT.small) / 2, y: 0 }),
          text("count", tokens, FONT.small, 0, 6),
        ]
      : [];
    return [
      centredRect("fold", { width, height }, 9),
      centredRect("ring", { width: width - 8, height: height - 8 }, 6),
      group({ x: 0, y: tokens ? -8 : 0 }, wordShapes(node)),
      group({ x: 0, y: height / 2 - 18 }, inside),
    ];
  },
};

function wordShapes(node: SceneNode): Shape[] {
  const at = (index: number) => (index + 0.5) * LINE_HEIGHT - wordsSize(node).height / 2;
  return [
    ...node.title.map((line, index) => text("name", line, FONT.name, at(index))),
    ...node.details.map((line, index) => text("detail", line, FONT.small, at(node.title.length + index))),
  ];
}

/** Around the origin. */
export const captionShapes = (node: SceneNode): Shape[] => (node.size ? [] : wordShapes(node));

/** From its top left corner. */
export function frameShapes({ box, title }: Frame): Shape[] {
  const { width, height } = sizeOfBox(box);
  return [
    { tag: "rect", role: "frame", attributes: { x: 0, y: 0, width: round(width), height: round(height), rx: 9 } },
    text("name", title, FONT.name, FRAME.head / 2 + 3, 12, "start"),
  ];
}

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
  return [text("count", shown, round(Math.min(16, (2 * PLACE_RADIUS - 9) / textWidth(shown, 1))))];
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

export function curvePath(curve: Curve, end = endOf(curve)): string {
  const corners = cornersIn(curve).map(
    ({ before, corner, after }) => `L${pair(before)}Q${pair(corner)} ${pair(after)}`,
  );
  return `M${pair(startOf(curve))}${corners.join("")}L${pair(end)}`;
}

const KNOB = 4.5;

/** An arrow moves tokens, and two overwrite. A dot reads, a ring inhibits, and a hollow arrow extends. */
export function arrowShapes(
  curve: Curve,
  { kind, isExtension }: Pick<DiagramArc, "kind" | "isExtension"> = {},
): Shape[] {
  if (kind === "tie" && !isExtension) return [path("tie", curvePath(curve))];
  const along = direction(curve.points.at(-2) ?? startOf(curve), endOf(curve));
  const back = (length: number) => moved(endOf(curve), along, -length);
  const line = (gap: number) => path("line", curvePath(curve, back(gap)));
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
  if (isExtension) return [path("extension", curvePath(curve, back(HEAD.length + 1))), path("hollow", head(1))];
  return [line(HEAD.length), path("head", kind === "set" ? head(0) + head(HEAD.length - 2) : head(0))];
}

export function labelShapes(arc: SceneArc): Shape[] {
  const size = labelSize(arc.label);
  const label = arc.label ? [centredRect("plate", size, 4), text("label", arc.label, FONT.small)] : [];
  const mark = arc.problem ? [problemMark(arc.problem, { x: arc.label ? size.width / 2 + 9 : 0, y: 0 })] : [];
  return label.length + mark.length > 0 ? [group(labelPoint(arc), [...label, ...mark])] : [];
}

export const sceneShapes = ({ nodes, arcs, groups }: Scene): Shape[] => [
  ...groups.map((frame) => group({ x: frame.box.left, y: frame.box.top }, frameShapes(frame))),
  ...arcs.flatMap((arc) => arrowShapes(arc.curve, arc)),
  ...arcs.flatMap(labelShapes),
  ...nodes.map((node) => group(node, [...nodeShapes(node), group(node.caption, captionShapes(node))])),
];
