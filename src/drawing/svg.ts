import { type Scene, sceneBounds } from "./scene";
import { sceneShapes, type Shape, type ShapeRole } from "./shapes";

const [INK, FAINT, PAPER] = ["#1d2230", "#596174", "#ffffff"];
const MARGIN = 24;

/** Plain attributes and no style sheet, so that every SVG reader shows the same picture. */
const PAINT: Record<ShapeRole, Shape["attributes"]> = {
  place: { fill: PAPER, stroke: INK, strokeWidth: 1.75 },
  ring: { fill: "none", stroke: INK },
  bar: { fill: INK },
  token: { fill: INK },
  count: { fill: INK, fontWeight: 600 },
  name: { fill: INK, fontWeight: 600 },
  note: { fill: FAINT },
  badge: { fill: "none", stroke: FAINT, strokeWidth: 1.3, strokeLinejoin: "round" },
  line: { fill: "none", stroke: FAINT, strokeWidth: 1.4 },
  head: { fill: FAINT },
  hollow: { fill: PAPER, stroke: FAINT, strokeWidth: 1.4 },
  plate: { fill: PAPER },
  label: { fill: FAINT },
  error: { fill: "#c62a2f" },
  warning: { fill: "#9a5b00" },
  mark: { fill: "none", stroke: PAPER, strokeWidth: 1.8, strokeLinecap: "round" },
};

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

export function pictureOf(scene: Scene, title: string): Picture {
  const { left, top, right, bottom } = sceneBounds(scene);
  const [x, y] = [Math.floor(left - MARGIN), Math.floor(top - MARGIN)];
  const [width, height] = [Math.ceil(right + MARGIN - x), Math.ceil(bottom + MARGIN - y)];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    fontFamily: "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace",
  };
  const lines = [
    `<svg${attributesOf(root)} viewBox="${x} ${y} ${width} ${height}">`,
    `<title>${escaped(title)}</title>`,
    elementOf({ tag: "rect", attributes: { x, y, width, height, fill: PAPER } }),
    ...sceneShapes(scene).map(elementOf),
    "</svg>\n",
  ];
  return { svg: lines.join("\n"), width, height };
}

function elementOf({ tag, role, attributes, children = [], text = "" }: Shape): string {
  const content = escaped(text) + children.map(elementOf).join("");
  return `<${tag}${attributesOf({ ...attributes, ...(role && PAINT[role]) })}${content ? `>${content}</${tag}>` : "/>"}`;
}

const attributesOf = (attributes: Shape["attributes"]) =>
  Object.entries(attributes)
    .map(([name, value]) => ` ${name.replace(/[A-Z]/g, "-$&").toLowerCase()}="${escaped(String(value))}"`)
    .join("");

/** XML has no way at all to write control characters and the like. */
const escaped = (text: string) =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
