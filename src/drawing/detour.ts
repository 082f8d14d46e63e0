// The shortest way round the nodes between two others. It goes from corner to corner, and looks only at nodes that it meets.
import type { Point } from "../net/point";
import { distance } from "./curve";
import { cornersOf } from "./diagram";
import type { Obstacle, Obstacles } from "./obstacles";

/** Lines that are tried for one arc. In a tangle, a straight arc is as good as any. */
const MOST_LINES = 500;

/** What a corner costs, as a length. */
const TURN = 35;

interface Way {
  at: Point;
  before?: Way;
  length: number;
  /** With what is left, as the crow flies. */
  estimate: number;
}

export interface Detour {
  /** Missing if no way was found. */
  via?: Point[];
  /** Every point that a line was tried to. Nothing outside their bounds had a say. */
  looked: Point[];
}

/** `margin` is how far from each node's box the way keeps. */
export function detour(
  from: Point,
  to: Point,
  solids: Obstacles<string>,
  counts: (name: string) => boolean,
  margin: number,
): Detour {
  const corners = new Map<Obstacle<string>, Point[]>();
  const cornersAround = (obstacle: Obstacle<string>) => {
    const { left, top, right, bottom } = obstacle.box;
    const found =
      corners.get(obstacle) ??
      cornersOf({ left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin });
    corners.set(obstacle, found);
    return found;
  };
  const open: Way[] = [{ at: from, length: 0, estimate: 0 }];
  const shortest = new Map<Point, number>();
  const looked = () => [from, to, ...[...corners.values()].flat()];
  let lines = 0;
  for (let way = open.pop(); way && lines < MOST_LINES; way = open.pop()) {
    if (way.at === to) return { via: cornersOn(way), looked: looked() };
    if (way.length > (shortest.get(way.at) ?? Infinity)) continue;
    const aims = new Set([to]);
    for (const aim of aims) {
      const length = way.length + distance(way.at, aim) + (aim === to ? 0 : TURN);
      if (aim === way.at || length >= (shortest.get(aim) ?? Infinity) || lines++ > MOST_LINES) continue;
      const obstacle = solids.firstOn(way.at, aim, counts);
      if (obstacle) for (const corner of aims.size < MOST_AIMS ? cornersAround(obstacle) : []) aims.add(corner);
      else {
        shortest.set(aim, length);
        open.push({ at: aim, before: way, length, estimate: length + GREED * distance(aim, to) });
      }
    }
    open.sort((a, b) => b.estimate - a.estimate);
  }
  return { looked: looked() };
}

const MOST_AIMS = 16;

/** Above 1, it presses on to the end rather than making sure that no other way is a little shorter. */
const GREED = 1.3;

function cornersOn(last: Way): Point[] {
  const via = [];
  for (let way = last.before; way?.before; way = way.before) via.unshift(way.at);
  return via;
}
