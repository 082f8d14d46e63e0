// A layout for nets that are too large for an engine.
import type { Point } from "../../net/point";
import { type Diagram, neighboursIn, type Positions } from "../diagram";

const PITCH = { x: 170, y: 110 };

/** Near-linear: a column for each distance from a start node, and the row of columns folded into a square. */
export function inColumns(diagram: Diagram): Positions {
  const side = Math.ceil(Math.sqrt(diagram.nodes.length));
  const positions = new Map<string, Point>();
  let [column, top, tallest, leftwards] = [0, 0, 0, false];
  for (const layer of layersOf(diagram)) {
    for (let first = 0; first < layer.length; first += side) {
      const names = layer.slice(first, first + side);
      if (column === side) [column, top, tallest, leftwards] = [0, top + tallest, 0, !leftwards];
      const x = (leftwards ? side - 1 - column : column) * PITCH.x;
      names.forEach((name, row) => positions.set(name, { x, y: (top + row) * PITCH.y }));
      [column, tallest] = [column + 1, Math.max(tallest, names.length)];
    }
  }
  return positions;
}

/** Breadth first, which also keeps the neighbours of one node next to each other. */
function* layersOf(diagram: Diagram): Iterable<string[]> {
  const neighbours = neighboursIn(diagram);
  const seen = new Set<string>();
  const visit = (name: string) => !seen.has(name) && seen.add(name).has(name);
  for (const { name } of diagram.nodes) {
    for (
      let layer = [name].filter(visit);
      layer.length > 0;
      layer = layer.flatMap((from) => neighbours.get(from) ?? []).filter(visit)
    )
      yield layer;
  }
}
