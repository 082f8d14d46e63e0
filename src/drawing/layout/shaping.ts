// Fits what an engine has laid out to the shape of the pane.
import { boundsOf, type Point } from "../../net/point";
import { boxAround, cornersOf, type Size, sizeOfBox } from "../diagram";
import type { Solution, Task } from "./engine";

export const boundsOfSolution = ({ boxes }: Task, { centres, routes }: Solution) =>
  boundsOf([
    ...boxes.flatMap((box, index) => cornersOf(boxAround(centres[index] ?? { x: 0, y: 0 }, box))),
    ...routes.flat(),
  ]);

/** The zoom at which something fits the pane. To fit with room to spare is no better than to fit. */
export const fitOf = ({ width, height }: Size, pane: Size) => Math.min(1, pane.width / width, pane.height / height);

const ROW_GAP = 30;
/** A drawing in more rows is harder to follow, so it must be this much larger on screen. */
const WORTH_A_ROW = 1.12;
const FITS_WELL = 0.75;

/** A long strip, cut where few edges cross, as rows that run to and fro. */
export function inRows(task: Task, strip: Solution, pane: Size): Solution {
  const fit = (solution: Solution) => fitOf(sizeOfBox(boundsOfSolution(task, solution)), pane);
  let [best, bestFit] = [strip, fit(strip)];
  const gaps = gapsIn(task, strip);
  for (let rows = 2; rows <= Math.min(40, gaps.length / 2) && bestFit < FITS_WELL; rows++) {
    const next = cutAt(cutsFor(rows, gaps), task, strip);
    if (fit(next) > bestFit * WORTH_A_ROW) [best, bestFit] = [next, fit(next)];
  }
  return best;
}

interface Gap {
  x: number;
  crossings: number;
}

/** Between the layers. */
function gapsIn({ boxes, edges }: Task, { centres }: Solution): Gap[] {
  const spans = boxes
    .map((box, index) => boxAround(centres[index] ?? { x: 0, y: 0 }, box))
    .sort((a, b) => a.left - b.left);
  const gaps: Gap[] = [];
  let reach = spans[0]?.right ?? 0;
  for (const { left, right } of spans) {
    const x = (reach + left) / 2;
    const isBefore = (index: number) => (centres[index]?.x ?? 0) < x;
    if (left > reach)
      gaps.push({ x, crossings: edges.filter(({ from, to }) => isBefore(from) !== isBefore(to)).length });
    reach = Math.max(reach, right);
  }
  return gaps;
}

function cutsFor(rows: number, gaps: Gap[]): number[] {
  const [first = 0, last = 0] = [gaps[0]?.x, gaps.at(-1)?.x];
  const rowWidth = (last - first) / rows;
  const cuts = Array.from({ length: rows - 1 }, (_, index) => {
    const cost = ({ x, crossings }: Gap) => crossings + (6 * Math.abs(x - first - (index + 1) * rowWidth)) / rowWidth;
    return gaps.reduce((best, gap) => (cost(gap) < cost(best) ? gap : best)).x;
  });
  return [...new Set(cuts)].sort((a, b) => a - b);
}

function cutAt(cuts: number[], { boxes, edges }: Task, { centres, routes }: Solution): Solution {
  const rowOf = (index: number) => cuts.filter((cut) => cut < (centres[index]?.x ?? 0)).length;
  const rows = centres.map((_, index) => rowOf(index));
  const placings: ((point: Point) => Point)[] = [];
  let [top, turn] = [0, 0];
  for (let row = 0; row <= cuts.length; row++) {
    const own = centres.flatMap((centre, index) =>
      rows[index] === row ? { centre, box: boxes[index] ?? { width: 0, height: 0 } } : [],
    );
    const within = edges.flatMap(({ from, to }, index) =>
      rows[from] === row && rows[to] === row ? (routes[index] ?? []) : [],
    );
    const bounds = boundsOf([...own.flatMap(({ centre, box }) => cornersOf(boxAround(centre, box))), ...within]);
    const { left, right } = boundsOf(own.map(({ centre }) => centre));
    const [way, start, shift] = [row % 2 === 0 ? 1 : -1, turn, top - bounds.top];
    placings.push(({ x, y }) => ({ x: start + way * (x - left), y: y + shift }));
    [top, turn] = [bounds.bottom + shift + ROW_GAP, turn + way * (right - left)];
  }
  const placed = (point: Point, box: number) => placings[rows[box] ?? 0]?.(point) ?? point;
  return {
    centres: centres.map(placed),
    routes: edges.map(({ from, to }, index) =>
      rows[from] === rows[to] ? (routes[index] ?? []).map((point) => placed(point, from)) : [],
    ),
  };
}

const PART_GAP = 40;

/** The top left corner of each of some parts that have nothing to do with each other, on shelves. */
export function packed(parts: Size[], pane: Size): Point[] {
  const area = parts.reduce((sum, { width, height }) => sum + (width + PART_GAP) * (height + PART_GAP), 0);
  const shelf = parts.reduce((most, { width }) => Math.max(most, width), Math.sqrt((area * pane.width) / pane.height));
  let [x, y, tallest] = [0, 0, 0];
  return parts.map(({ width, height }) => {
    if (x > 0 && x + width > shelf) [x, y, tallest] = [0, y + tallest + PART_GAP, 0];
    const corner = { x, y };
    [x, tallest] = [x + width + PART_GAP, Math.max(tallest, height)];
    return corner;
  });
}
