// A scene as a TikZ picture that needs no library. Each role is a style, which a paper can change in one place.
import { type Ink, INKS, type Paint, paintOf, PAINTS } from "./paint";
import { type Scene, sceneBounds } from "./scene";
import { sceneShapes, type Shape, type ShapeRole } from "./shapes";

/** Points to a unit of the canvas. Names are then about as large as a paper's small print. */
const UNIT = 0.6;

/** TeX cannot hold a length above 16,383 pt. */
const REACH = 16_000 / UNIT;

const short = (value: number) => String(Math.round(value * 100) / 100);

const points = (units: number) => `${short(units * UNIT)}pt`;

export function tikzOf(scene: Scene): { tikz: string; fault?: string } {
  const { left, top, right, bottom } = sceneBounds(scene);
  const isTooLarge = Math.max(right - left, bottom - top) > REACH;
  const fault = isTooLarge ? "The picture is larger than TeX can draw. Tidy the net, or export SVG." : undefined;
  return { tikz: pictureOf(scene, { x: left, y: top }), fault };
}

function pictureOf(scene: Scene, origin: { x: number; y: number }): string {
  const shapes = sceneShapes(scene).flatMap((shape) => flattened(shape, -origin.x, -origin.y));
  const roles = [...new Set(shapes.flatMap(({ shape }) => shape.role ?? []))];
  const paints = [...roles.map((role) => PAINTS[role]), ...shapes.map(({ shape }) => paintOf(shape))];
  const inks = new Set(paints.flatMap((paint) => [paint?.fill ?? [], paint?.stroke ?? []].flat()));
  const texts = new Set(shapes.flatMap(({ shape }) => (shape.tag === "text" ? shape.role : [])));
  const style = (role: ShapeRole) => `  btw ${role}/.style={${optionsOf(PAINTS[role], texts.has(role)).join(", ")}},`;
  return [
    "% Needs \\usepackage{tikz}. \\resizebox{\\linewidth}{!}{\\input{FILE}} fits it to the page.\n% Words outside Latin-1 need LuaLaTeX or XeLaTeX, and a font that has them.",
    ...[...inks].map((ink) => `\\definecolor{${nameOf(ink)}}{HTML}{${INKS[ink].slice(1).toUpperCase()}}`),
    `\\begin{tikzpicture}[x=${UNIT}pt, y=-${UNIT}pt, inner sep=0pt,`,
    ...roles.map(style),
    "]",
    ...shapes.map((placed) => `  ${commandFor(placed)};`),
    "\\end{tikzpicture}\n",
  ].join("\n");
}

const nameOf = (ink: Ink) => `btw${ink}`;

const dashPattern = (dashes: string) => {
  const [on = 0, off = 0] = dashes.split(" ").map(Number);
  return `dash pattern=on ${points(on)} off ${points(off)}`;
};

const optionsOf = ({ fill, stroke, width = 1, dashes }: Paint, isText: boolean) => [
  ...(fill ? [`${isText ? "text" : "fill"}=${nameOf(fill)}`] : []),
  ...(stroke ? [`draw=${nameOf(stroke)}`, `line width=${points(width)}`] : []),
  ...(dashes ? [dashPattern(dashes)] : []),
];

interface Placed {
  shape: Shape;
  x: number;
  y: number;
}

const numbersIn = (text: unknown) => (String(text).match(/-?[\d.]+/g) ?? []).map(Number);

function flattened(shape: Shape, x: number, y: number): Placed[] {
  if (shape.tag !== "g") return [{ shape, x, y }];
  const [dx = 0, dy = 0] = numbersIn(shape.attributes.transform);
  return (shape.children ?? []).flatMap((child) => flattened(child, x + dx, y + dy));
}

function commandFor({ shape, x: left, y: top }: Placed): string {
  const { tag, role, colour, attributes, text = "" } = shape;
  const [number, paint] = [(name: string) => Number(attributes[name] ?? 0), paintOf(shape) ?? {}];
  const at = (x: number, y: number) => `(${short(left + x)},${short(top + y)})`;
  const dashes = attributes.strokeDasharray;
  const options = [
    `btw ${role}`,
    ...(colour ? optionsOf(paint, false) : []),
    ...(dashes ? [dashPattern(String(dashes))] : []),
  ].join(", ");
  const [x, y] = [number("x"), number("y")];
  if (tag === "circle")
    return `\\path[${options}] ${at(number("cx"), number("cy"))} circle[radius=${points(number("r"))}]`;
  if (tag === "rect")
    return `\\path[${options}, rounded corners=${points(number("rx"))}] ${at(x, y)} rectangle ${at(x + number("width"), y + number("height"))}`;
  if (tag === "path") return `\\path[${options}] ${pathOf(String(attributes.d), at)}`;
  const size = points(number("fontSize"));
  const font = `\\fontsize{${size}}{${size}}\\sffamily${paint.isBold ? "\\bfseries" : ""}`;
  return `\\node[${options}, anchor=base${attributes.textAnchor === "start" ? " west" : ""}, font=${font}] at ${at(x, y)} {${escaped(text)}}`;
}

/** Our paths have only absolute moves, lines and quadratic curves. TikZ knows only cubic ones. */
function pathOf(data: string, at: (x: number, y: number) => string): string {
  let [lastX, lastY] = [0, 0];
  const parts = (data.match(/[MLQz][^MLQz]*/g) ?? []).map((part) => {
    const numbers = numbersIn(part);
    const [[cx = 0, cy = 0], [x = 0, y = 0], fromX, fromY] = [numbers, numbers.slice(-2), lastX, lastY];
    [lastX, lastY] = [x, y];
    const control = (endX: number, endY: number) => at((endX + 2 * cx) / 3, (endY + 2 * cy) / 3);
    if (part.startsWith("Q")) return `.. controls ${control(fromX, fromY)} and ${control(x, y)} .. ${at(x, y)}`;
    return part === "z" ? "-- cycle" : `${part.startsWith("L") ? "-- " : ""}${at(x, y)}`;
  });
  return parts.join(" ");
}

const SPELLINGS = new Map(
  Object.entries({
    "\\": "\\textbackslash{}",
    "^": "\\textasciicircum{}",
    "~": "\\textasciitilde{}",
    '"': "''",
    "…": "\\dots{}",
    "№": "No.",
    "¤": "\\textcurrency{}",
    ...{ "<": "$<$", ">": "$>$", "|": "$|$", "≤": "$\\le$", τ: "$\\tau$", Ξ: "$\\Xi$" },
  }),
);

const escaped = (text: string) =>
  text
    .replace(/[\p{Cc}\p{Cs}]/gu, " ")
    .replace(/[\\^~"…¤№<>|≤τΞ{}$&#%_]/g, (letter) => SPELLINGS.get(letter) ?? `\\${letter}`);
