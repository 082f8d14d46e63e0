import type { Box } from "../net/point";

const CELL = 64;

export const overlap = (a: Box, b: Box) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Boxes on a grid, so that asking what is near one costs the same in a net of any size. */
export class Obstacles<Owner = undefined> {
  private readonly cells = new Map<number, { box: Box; owner: Owner }[]>();

  add(box: Box, owner: Owner): void {
    const entry = { box, owner };
    for (const key of cellsUnder(box)) {
      const cell = this.cells.get(key);
      if (cell) cell.push(entry);
      else this.cells.set(key, [entry]);
    }
  }

  /** Whether the box touches that of any owner for which `counts` holds. */
  blocks(box: Box, counts: (owner: Owner) => boolean = () => true): boolean {
    return cellsUnder(box).some((key) =>
      this.cells.get(key)?.some((entry) => overlap(entry.box, box) && counts(entry.owner)),
    );
  }
}

/** Distant cells may share a key, which costs a comparison and nothing else. */
function cellsUnder({ left, top, right, bottom }: Box): number[] {
  const keys = [];
  for (let column = Math.floor(left / CELL); column <= Math.floor(right / CELL); column++) {
    for (let row = Math.floor(top / CELL); row <= Math.floor(bottom / CELL); row++)
      keys.push((column * 16_411 + row) | 0);
  }
  return keys;
}
