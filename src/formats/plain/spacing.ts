import { boxAround, clipped, FONT, textWidth } from "../../drawing/diagram";
import { Obstacles } from "../../drawing/obstacles";
import { groupBy } from "../../net/groups";
import { boundsOf, type Point } from "../../net/point";
import type { PlainNode } from "./plain";

type Placed = Pick<PlainNode, "position" | "page"> & { name: string };

const SCALES = [1, 1.25, 1.5, 1.75, 2, 2.5, 3];
const PAGE_GAP = 160;

/** Between nodes that the file puts on one spot, as it does the parts of an operator or the colours of a place. */
const STACK_PITCH = 84;

/** Other editors draw smaller nodes, and each page by itself. Spreads the positions out until the nodes have room. */
export function spaced(nodes: Placed[]): { positions: (Point | undefined)[]; scale: number } {
  const spots = groupBy(
    nodes.filter(({ position }) => position),
    ({ position, page }) => `${page} ${position?.x} ${position?.y}`,
  );
  // Some tools write the same few made-up positions for all nodes.
  if (spots.size * 4 < nodes.length || (spots.size < 3 && nodes.length > spots.size))
    return { positions: [], scale: 1 };
  const stacks = [...spots.values()];
  const layouts = SCALES.map((scale) => {
    const positions = stackedPages(stacks, scale);
    return { scale, positions, clashes: countClashes(positions) };
  });
  const fewest = Math.min(...layouts.map(({ clashes }) => clashes));
  const best = layouts.find(({ clashes }) => clashes <= fewest + Math.floor(nodes.length / 25));
  return { positions: nodes.map((node) => best?.positions.get(node)), scale: best?.scale ?? 1 };
}

function stackedPages(stacks: Placed[][], scale: number): Map<Placed, Point> {
  const positions = new Map<Placed, Point>();
  let bottom: number | undefined;
  for (const page of groupBy(stacks, ([first]) => first?.page).values()) {
    const placed = page.flatMap((stack) =>
      stack.map((node, index) => {
        const { x = 0, y = 0 } = node.position ?? {};
        return { node, x: x * scale, y: y * scale + (index - (stack.length - 1) / 2) * STACK_PITCH };
      }),
    );
    const box = boundsOf(placed);
    const shift = bottom === undefined ? 0 : bottom + PAGE_GAP - box.top;
    for (const { node, x, y } of placed) positions.set(node, { x: hundredths(x), y: hundredths(y + shift) });
    bottom = box.bottom + shift;
  }
  return positions;
}

export const hundredths = (value: number) => Math.round(value * 100) / 100;

function countClashes(positions: Map<Placed, Point>): number {
  const taken = new Obstacles();
  let clashes = 0;
  for (const [{ name }, at] of positions) {
    const room = boxAround(at, { width: Math.max(70, textWidth(clipped(name), FONT.name) * 0.9), height: 70 });
    if (taken.blocks(room)) clashes++;
    else taken.add(room, undefined);
  }
  return clashes;
}
