import type { Point } from "../net/point";
import { snapped } from "./diagram";

const STEP = { x: 90, y: 60 };

/** Searches rings of growing size, each from its middle outwards, right and below first. */
export function freeSpotNear(wanted: Point, isFree: (spot: Point) => boolean): Point {
  for (let ring = 0; ; ring++) {
    for (let side = 0; side <= ring; side++) {
      const xs = [ring, side, ring, -side, -ring, -ring, side, -side];
      const ys = [side, ring, -side, ring, side, -side, -ring, -ring];
      const spots = xs.map((dx, index) =>
        snapped({ x: wanted.x + dx * STEP.x, y: wanted.y + (ys[index] ?? 0) * STEP.y }),
      );
      const spot = spots.find(isFree);
      if (spot) return spot;
    }
  }
}
