import { INKS, type Paint, paintOf } from "./paint";
import { type Scene, sceneBounds } from "./scene";
import { sceneShapes, type Shape } from "./shapes";
import { FONT_FAMILY } from "./text";

const MARGIN = 24;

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
    fontFamily: FONT_FAMILY,
  };
  const lines = [
    `<svg${attributesOf(root)} viewBox="${x} ${y} ${width} ${height}">`,
    `<title>${escaped(title)}</title>`,
    elementOf({ tag: "rect", attributes: { x, y, width, height, fill: INKS.paper } }),
    ...sceneShapes(scene).map(elementOf),
    "</svg>\n",
  ];
  return { svg: lines.join("\n"), width, height };
}

/** Plain attributes and no style sheet, so that every SVG reader shows the same picture. */
const painted = ({ fill, stroke, width = 1, dashes, isBold }: Paint): Shape["attributes"] => ({
  fill: fill ? INKS[fill] : "none",
  ...(stroke && { stroke: INKS[stroke], strokeWidth: width }),
  ...(dashes && { strokeDasharray: dashes }),
  ...(isBold && { fontWeight: 700 }),
});

function elementOf(shape: Shape): string {
  const [{ tag, attributes, children = [], text = "" }, paint] = [shape, paintOf(shape)];
  const content = escaped(text) + children.map(elementOf).join("");
  return `<${tag}${attributesOf({ ...attributes, ...(paint && painted(paint)) })}${content ? `>${content}</${tag}>` : "/>"}`;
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
