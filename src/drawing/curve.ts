import type { Point } from "../net/point";
import { BAR, PLACE_RADIUS, type DiagramNode, type Size } from "./diagram";

/** Straight pieces from rim to rim. Each corner between them is rounded off over at most `rounding`. */
export interface Curve {
  points: Point[];
  rounding: number;
}

/** One end of an arc. With no `kind` it is a bare point, such as the pointer. */
export interface Anchor extends Point {
  kind?: DiagramNode["kind"];
  size?: Size;
}

export const distance = (a: Point, b: Point) => Math.hypot(b.x - a.x, b.y - a.y);

export function direction(from: Point, to: Point): Point {
  const length = distance(from, to);
  return length === 0 ? { x: 1, y: 0 } : { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

export const moved = (point: Point, along: Point, length: number): Point => ({
  x: point.x + along.x * length,
  y: point.y + along.y * length,
});

export const leftOf = ({ x, y }: Point): Point => ({ x: y, y: -x });

export const between = (a: Point, b: Point, share = 0.5): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

const ORIGIN = { x: 0, y: 0 };

export const startOf = ({ points }: Curve) => points[0] ?? ORIGIN;
export const endOf = ({ points }: Curve) => points.at(-1) ?? ORIGIN;

/** Each point with the next. */
export const piecesOf = (points: Point[]) =>
  points.slice(1).map((end, index): [Point, Point] => [points[index] ?? end, end]);

export const ROUNDING = { bend: 18, detour: 30, bow: 400 };

export const curveThrough = (source: Anchor, target: Anchor, via: Point[] = [], rounding = ROUNDING.bend): Curve => ({
  points: [rimPoint(source, via[0] ?? target), ...via, rimPoint(target, via.at(-1) ?? source)],
  rounding,
});

/** The corner that makes the middle of an arc lie about `bow` to the left of the straight line. */
export const bowed = (source: Point, target: Point, bow: number): Point[] =>
  bow === 0 ? [] : [moved(between(source, target), leftOf(direction(source, target)), 1.5 * bow)];

const RIM_GAP = 1.5;

function rimPoint(anchor: Anchor, towards: Point): Point {
  const along = direction(anchor, towards);
  const { kind, size } = anchor;
  if (!kind) return { x: anchor.x, y: anchor.y };
  if (size)
    return moved(
      anchor,
      along,
      RIM_GAP + Math.min(size.width / Math.abs(along.x), size.height / Math.abs(along.y)) / 2,
    );
  if (kind === "place") return moved(anchor, along, PLACE_RADIUS + RIM_GAP);
  // Aiming at the centre of so thin a bar would bunch the heads there, so steeper arcs meet it further out.
  const spine = { x: anchor.x, y: anchor.y + along.y * (BAR.height - BAR.width) * 0.5 };
  return moved(spine, along, RIM_GAP + BAR.width / 2 / Math.max(Math.abs(along.x), Math.abs(along.y)));
}

/** Where the rounding of each corner starts and ends. An end piece has only one corner, which may use more of it. */
export function cornersIn({ points, rounding }: Curve): { before: Point; corner: Point; after: Point }[] {
  return points.slice(1, -1).map((corner, index) => {
    const towards = (other: Point, isEnd: boolean) =>
      moved(
        corner,
        direction(corner, other),
        Math.min(rounding, Math.max(distance(corner, other) / 2, isEnd ? distance(corner, other) - 12 : 0)),
      );
    return {
      before: towards(points[index] ?? corner, index === 0),
      corner,
      after: towards(points[index + 2] ?? corner, index === points.length - 3),
    };
  });
}

/** Straight pieces that follow the rounded course closely. */
export function courseOf(curve: Curve): Point[] {
  if (curve.points.length === 2) return curve.points;
  const rounded = cornersIn(curve).flatMap(({ before, corner, after }) =>
    [0, 0.25, 0.5, 0.75, 1].map((share) =>
      between(between(before, corner, share), between(corner, after, share), share),
    ),
  );
  return [startOf(curve), ...rounded, endOf(curve)];
}

export const lengthOf = (points: Point[]) => piecesOf(points).reduce((sum, [from, to]) => sum + distance(from, to), 0);

/** The point so far along the curve, from 0 to 1, and the way that the curve goes there. */
export function pointOn(curve: Curve, share: number): { at: Point; along: Point } {
  const course = courseOf(curve);
  let left = share * lengthOf(course);
  for (const [from, to] of piecesOf(course)) {
    const length = distance(from, to);
    if (length > 0 && left <= length) return { at: between(from, to, left / length), along: direction(from, to) };
    left -= length;
  }
  return { at: endOf(curve), along: direction(startOf(curve), endOf(curve)) };
}

export function distanceToPiece(point: Point, [from, to]: [Point, Point]): number {
  const along = direction(from, to);
  const reach = (point.x - from.x) * along.x + (point.y - from.y) * along.y;
  return distance(point, moved(from, along, Math.max(0, Math.min(distance(from, to), reach))));
}
