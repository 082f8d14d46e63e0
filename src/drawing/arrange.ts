import { boundsOf, centreOf, type Point } from "../net/point";
import { type Positions, snapped } from "./diagram";

export type Axis = keyof Point;

/** Gives all nodes the same coordinate on `axis`: their middle. */
export function aligned(positions: Positions, axis: Axis): Positions {
  const middle = snapped(centreOf(boundsOf([...positions.values()])))[axis];
  return new Map([...positions].map(([name, point]) => [name, { ...point, [axis]: middle }]));
}

/** Spaces the nodes evenly along `axis`, between the outermost two. */
export function distributed(positions: Positions, axis: Axis): Positions {
  const sorted = [...positions].sort(([, a], [, b]) => a[axis] - b[axis]);
  const [first = 0, last = 0] = [sorted[0]?.[1][axis], sorted.at(-1)?.[1][axis]];
  const pitch = (last - first) / Math.max(1, sorted.length - 1);
  return new Map(sorted.map(([name, point], index) => [name, { ...point, [axis]: Math.round(first + index * pitch) }]));
}

export const shifted = (positions: Positions, by: Point): Positions =>
  new Map([...positions].map(([name, { x, y }]) => [name, { x: x + by.x, y: y + by.y }]));
