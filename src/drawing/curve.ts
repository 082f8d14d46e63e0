import type { Point } from "../net/point";
import { BAR, PLACE_RADIUS, type DiagramNode } from "./diagram";

/** A quadratic Bézier curve. */
export interface Curve {
  start: Point;
  control: Point;
  end: Point;
}

/** One end of an arc. With no `kind` it is a bare point, such as the pointer. */
export interface Anchor extends Point {
  kind?: DiagramNode["kind"];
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

/** From rim to rim. `bow` is how far its middle lies to the left of the straight line. */
export function curveBetween(source: Anchor, target: Anchor, bow = 0): Curve {
  const middle = { x: (source.x + target.x) / 2, y: (source.y + target.y) / 2 };
  const aim = moved(middle, leftOf(direction(source, target)), 2 * bow);
  const [start, end] = [rimPoint(source, aim), rimPoint(target, aim)];
  return { start, end, control: bow === 0 ? { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 } : aim };
}

const RIM_GAP = 1.5;

function rimPoint(anchor: Anchor, towards: Point): Point {
  const along = direction(anchor, towards);
  if (!anchor.kind) return { x: anchor.x, y: anchor.y };
  if (anchor.kind === "place") return moved(anchor, along, PLACE_RADIUS + RIM_GAP);
  // Aiming at the centre of so thin a bar would bunch the heads there, so steeper arcs meet it further out.
  const spine = { x: anchor.x, y: anchor.y + along.y * (BAR.height - BAR.width) * 0.5 };
  return moved(spine, along, RIM_GAP + BAR.width / 2 / Math.max(Math.abs(along.x), Math.abs(along.y)));
}

export function pointOn({ start, control, end }: Curve, t: number): Point {
  const a = (1 - t) * (1 - t);
  const b = 2 * t * (1 - t);
  const c = t * t;
  return { x: a * start.x + b * control.x + c * end.x, y: a * start.y + b * control.y + c * end.y };
}

const SAMPLE_PITCH = 10;
const MOST_SAMPLES = 60;

export function samplesOf(curve: Curve): Point[] {
  const count = Math.min(MOST_SAMPLES, Math.ceil(distance(curve.start, curve.end) / SAMPLE_PITCH) + 1);
  const samples = [];
  for (let index = 0; index <= count; index++) samples.push(pointOn(curve, index / count));
  return samples;
}
