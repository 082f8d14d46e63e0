// Finds a place for the words of each node and arc, off the nodes, off each other and, where it can, off the lines.
import type { Box, Point } from "../net/point";
import { courseOf, type Curve, leftOf, lengthOf, moved, piecesOf, pointOn } from "./curve";
import { boxAround, captionSize, type DiagramArc, type DiagramNode, labelSize, sizeOf } from "./diagram";
import { Obstacles } from "./obstacles";

/** Where a label is: how far along the curve, and how far to its left. */
export interface Seat {
  along: number;
  aside: number;
}

type Node = DiagramNode & Point & { caption: Point };
type Arc = DiagramArc & { curve: Curve; bow: number; seat: Seat };

export const captionBox = (node: Node, { x, y } = node.caption) =>
  boxAround({ x: node.x + x, y: node.y + y }, captionSize(node));

export function labelPoint({ curve, seat: own }: Arc, seat = own): Point {
  const { at, along } = pointOn(curve, seat.along);
  return moved(at, leftOf(along), seat.aside);
}

export const labelBox = (arc: Arc, seat = arc.seat) => boxAround(labelPoint(arc, seat), labelSize(arc.label));

/** Sets each node's `caption` and each arc's `seat`. */
export function seatWords(nodes: Node[], arcs: Arc[]): void {
  const [solids, lines] = [new Obstacles(), new Obstacles<Arc>()];
  for (const node of nodes) solids.add(boxAround(node, sizeOf(node), 3), undefined);
  for (const arc of arcs) for (const [from, to] of piecesOf(courseOf(arc.curve))) lines.addLine(from, to, arc);

  /** Takes the first candidate that covers nothing. Failing that, the first that covers only a tie, or only lines. */
  function settle<Candidate>(candidates: [Candidate, ...Candidate[]], boxOf: (candidate: Candidate) => Box, own?: Arc) {
    let [best, least] = [candidates[0], Infinity];
    for (const candidate of candidates) {
      const box = boxOf(candidate);
      const covers = (isWanted: (arc: Arc) => boolean) => lines.blocks(box, (arc) => arc !== own && isWanted(arc));
      const cost = solids.blocks(box) ? 3 : !covers(() => true) ? 0 : covers(({ kind }) => kind !== "tie") ? 2 : 1;
      if (cost < least) [best, least] = [candidate, cost];
      if (cost === 0) break;
    }
    solids.add(boxOf(best), undefined);
    return best;
  }
  const captioned = nodes.filter(({ size }) => !size);
  for (const node of captioned)
    if (node.captionAt) node.caption = settle([node.captionAt], (at) => captionBox(node, at));
  for (const node of captioned)
    if (!node.captionAt) node.caption = settle(captionSeats(node), (at) => captionBox(node, at));
  for (const arc of arcs) if (arc.label) arc.seat = settle(labelSeats(arc), (seat) => labelBox(arc, seat), arc);
}

const sameLines = (a: string[], b: string[]) => a.length === b.length && a.every((line, index) => line === b[index]);

const samePoint = (a?: Point, b?: Point) => a?.x === b?.x && a?.y === b?.y;

/** Many edits change only what is inside a node. The words then stay where they were. Returns whether they could. */
export function keepSeats(nodes: Node[], arcs: Arc[], last: { nodes: Node[]; arcs: Arc[] }): boolean {
  const isAsItWas = (node: Node, old?: Node) =>
    old?.kind === node.kind &&
    samePoint(old, node) &&
    samePoint(old.captionAt, node.captionAt) &&
    sameLines(old.title, node.title) &&
    sameLines(old.details, node.details);
  const isSame =
    nodes.length === last.nodes.length &&
    arcs.length === last.arcs.length &&
    nodes.every((node, index) => isAsItWas(node, last.nodes[index])) &&
    arcs.every(({ curve, label, kind }, index) => {
      const old = last.arcs[index];
      return old?.curve === curve && old.label === label && old.kind === kind;
    });
  if (!isSame) return false;
  nodes.forEach((node, index) => (node.caption = last.nodes[index]?.caption ?? node.caption));
  arcs.forEach((arc, index) => (arc.seat = last.arcs[index]?.seat ?? arc.seat));
  return true;
}

const CAPTION_GAP = 5;

function captionSeats(node: Node): [Point, ...Point[]] {
  const [shape, caption] = [sizeOf(node), captionSize(node)];
  const x = (shape.width + caption.width) / 2 + CAPTION_GAP + 2;
  const y = (shape.height + caption.height) / 2 + CAPTION_GAP;
  const corners = [x - 12, 12 - x, x, -x].flatMap((side) => [
    { x: side, y },
    { x: side, y: -y },
  ]);
  return [{ x: 0, y }, { x: 0, y: -y }, { x, y: 0 }, { x: -x, y: 0 }, ...corners];
}

/** Room for the head, and for enough line to see where the arc goes. */
const BARE_LINE = 44;

function labelSeats({ curve, label, bow }: Arc): [Seat, ...Seat[]] {
  const { width, height } = labelSize(label);
  const [{ along }, length] = [pointOn(curve, 0.5), lengthOf(curve.points)];
  const beside = ((Math.abs(along.y) * width + Math.abs(along.x) * height) / 2 + 3) * (bow < 0 ? -1 : 1);
  const covered = Math.min(width / Math.abs(along.x), height / Math.abs(along.y));
  const room = (length - covered - BARE_LINE) / length;
  const stops = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78];
  const onLine = stops.filter((stop) => Math.abs(stop - 0.5) <= room / 2).map((stop) => ({ along: stop, aside: 0 }));
  const offLine = [1, -1, 2, -2].flatMap((side) => stops.map((stop) => ({ along: stop, aside: side * beside })));
  const [first = { along: 0.5, aside: 0 }, ...rest] = [...onLine, ...offLine];
  return [first, ...rest];
}
