import type { Box, Point } from "../net/point";

const CELL = 96;

/** A line through more cells than this is followed only so far from each end, since nodes may be any distance apart. */
const MOST_STEPS = 150;

export const overlap = (a: Box, b: Box) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** How far along the line, from 0 to 1, it enters the box. `Infinity` if it misses. */
export function entryInto({ left, top, right, bottom }: Box, from: Point, to: Point): number {
  const [dx, dy] = [to.x - from.x || 1e-9, to.y - from.y || 1e-9];
  const [x1, x2, y1, y2] = [(left - from.x) / dx, (right - from.x) / dx, (top - from.y) / dy, (bottom - from.y) / dy];
  const enters = Math.max(0, Math.min(x1, x2), Math.min(y1, y2));
  return enters < Math.min(1, Math.max(x1, x2), Math.max(y1, y2)) ? enters : Infinity;
}

export interface Obstacle<Owner> {
  box: Box;
  owner: Owner;
  /** It is only this line, and not all of its box. */
  line?: [Point, Point];
}

/** Boxes and lines on a grid, so that asking what is near one costs the same in a net of any size. */
export class Obstacles<Owner = undefined> {
  private readonly cells = new Map<number, Obstacle<Owner>[]>();

  add(box: Box, owner: Owner): void {
    this.file({ box, owner }, cellsUnder(box));
  }

  addLine(from: Point, to: Point, owner: Owner): void {
    this.file({ box: boxOf(from, to), owner, line: [from, to] }, cellsAlong(from, to));
  }

  /** Whether the box touches any obstacle for whose owner `counts` holds. */
  blocks(box: Box, counts: (owner: Owner) => boolean = () => true): boolean {
    const touches = ({ box: other, line, owner }: Obstacle<Owner>) =>
      overlap(other, box) && counts(owner) && (!line || entryInto(box, line[0], line[1]) <= 1);
    return cellsUnder(box).some((key) => this.cells.get(key)?.some(touches));
  }

  /** The first box that a line runs into. */
  firstOn(from: Point, to: Point, counts: (owner: Owner) => boolean): Obstacle<Owner> | undefined {
    let [first, nearest]: [Obstacle<Owner> | undefined, number] = [undefined, Infinity];
    for (const key of cellsAlong(from, to)) {
      for (const obstacle of this.cells.get(key) ?? NONE) {
        const entry = entryInto(obstacle.box, from, to);
        if (entry < nearest && counts(obstacle.owner)) [first, nearest] = [obstacle, entry];
      }
    }
    return first;
  }

  private file(obstacle: Obstacle<Owner>, keys: number[]): void {
    for (const key of keys) {
      const cell = this.cells.get(key);
      if (cell) cell.push(obstacle);
      else this.cells.set(key, [obstacle]);
    }
  }
}

const NONE: never[] = [];

const boxOf = (a: Point, b: Point): Box => ({
  left: Math.min(a.x, b.x) - 1,
  right: Math.max(a.x, b.x) + 1,
  top: Math.min(a.y, b.y) - 1,
  bottom: Math.max(a.y, b.y) + 1,
});

/** Distant cells may share a key, which costs a comparison and nothing else. */
function cellsUnder({ left, top, right, bottom }: Box, keys: number[] = []): number[] {
  for (let column = Math.floor(left / CELL); column <= Math.floor(right / CELL); column++) {
    for (let row = Math.floor(top / CELL); row <= Math.floor(bottom / CELL); row++) {
      const key = (column * 16_411 + row) | 0;
      if (!keys.includes(key, -4)) keys.push(key);
    }
  }
  return keys;
}

function cellsAlong(from: Point, to: Point): number[] {
  const steps = Math.max(1, Math.ceil(Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) / CELL));
  const at = (step: number) => ({
    x: from.x + ((to.x - from.x) * step) / steps,
    y: from.y + ((to.y - from.y) * step) / steps,
  });
  const keys: number[] = [];
  for (let step = 0; step < steps; step = step === MOST_STEPS ? Math.max(step + 1, steps - MOST_STEPS) : step + 1)
    cellsUnder(boxOf(at(step), at(step + 1)), keys);
  return keys;
}
