import { snapped } from "../../drawing/diagram";
import type { Point } from "../../net/point";

export interface Pointer {
  at: Point;
  shiftKey: boolean;
  altKey: boolean;
}

export interface Drag {
  move(pointer: Pointer): void;
  drop(pointer: Pointer): void;
  cancel?(): void;
}

/** Where something goes that follows the pointer. It snaps to the grid, unless Alt is held. */
export function draggedTo(origin: Point, start: Pointer, { at, altKey }: Pointer): Point {
  const free = { x: Math.round(origin.x + at.x - start.at.x), y: Math.round(origin.y + at.y - start.at.y) };
  return altKey ? free : snapped(free);
}
