// Makes room for our nodes and their words in a layout that was drawn for another editor's.
import { boxAround } from "../../drawing/diagram";
import { Obstacles } from "../../drawing/obstacles";
import { labelLines, LINE_HEIGHT, nameWidth } from "../../drawing/text";
import { groupBy } from "../../net/groups";
import { boundsOf, type Box, type Point } from "../../net/point";

type Kind = "place" | "transition";

export interface OnPage {
  position?: Point;
  page: number;
}

export interface Placed extends OnPage {
  kind: Kind;
  words: string;
  caption?: Point;
}

export interface Spacing {
  scale: number;
  /** In the order of the nodes. */
  positions: (Point | undefined)[];
  /** Where any other point of a page ends up. Nowhere, if the page has no layout. */
  moved(point: Point, page: number): Point | undefined;
}

const SCALES = [1, 1.25, 1.5, 1.75, 2, 2.5, 3];

/** With room for the frames of the pages' groups. */
const PAGE_GAP = 210;

const SHAPES = { place: { width: 48, height: 48 }, transition: { width: 14, height: 48 } };

/** Beside a shape, so that the head of an arc can be seen. */
const ARC_ROOM = 10;
const WORDS_GAP = 4;

/** Between nodes that the file puts on one spot, as it does the parts of an operator or the colours of a place. */
const STACK_GAP = 21;

const hundredths = (value: number) => Math.round(value * 100) / 100;

export const scaled = ({ x, y }: Point, scale: number, shift = 0): Point => ({
  x: hundredths(x * scale),
  y: hundredths(y * scale + shift),
});

/** For a layout that was made here. */
export const asDrawn = (nodes: Placed[], scale: number): Spacing => ({
  scale,
  positions: nodes.map(({ position }) => position && scaled(position, scale)),
  moved: (point) => scaled(point, scale),
});

/** Spreads the positions out no more than the nodes need, and puts each page under the one before. */
export function spaced(nodes: Placed[], others: OnPage[]): Spacing {
  const stacks = [
    ...groupBy(
      nodes.filter(({ position }) => position),
      ({ position, page }) => `${page} ${position?.x} ${position?.y}`,
    ).values(),
  ];
  // Some tools write the same few made-up positions for all nodes.
  if (stacks.length * 4 < nodes.length || (stacks.length < 3 && nodes.length > stacks.length))
    return { scale: 1, positions: [], moved: () => undefined };
  const rooms = new Map(nodes.map((node) => [node, roomOf(node)]));
  const layouts = SCALES.map((scale) => {
    const { positions, shifts } = stackedPages(stacks, others, scale);
    return { scale, positions, shifts, clashes: countClashes(positions, rooms) };
  });
  const bearable = Math.min(...layouts.map(({ clashes }) => clashes)) + Math.floor(nodes.length / 25);
  const { scale, positions, shifts } = layouts.reduceRight((best, next) => (next.clashes <= bearable ? next : best));
  return {
    scale,
    positions: nodes.map((node) => positions.get(node)),
    moved: (point, page) => (shifts.has(page) ? scaled(point, scale, shifts.get(page)) : undefined),
  };
}

/** In the order of their numbers, which keeps the pages within a page together. */
function stackedPages(stacks: Placed[][], others: OnPage[], scale: number) {
  const [positions, shifts] = [new Map<Placed, Point>(), new Map<number, number>()];
  const othersByPage = groupBy(others, ({ page }) => page);
  let bottom: number | undefined;
  for (const [page, onPage] of [...groupBy(stacks, ([first]) => first?.page ?? 0)].sort(([a], [b]) => a - b)) {
    const placed = onPage.flatMap((stack) => unstacked(stack, scale));
    const rest = (othersByPage.get(page) ?? []).flatMap(({ position }) => (position ? scaled(position, scale) : []));
    const box = boundsOf([...placed, ...rest]);
    const shift = bottom === undefined ? 0 : bottom + PAGE_GAP - box.top;
    for (const point of placed) positions.set(point.node, scaled(point, 1, shift));
    shifts.set(page, shift);
    bottom = box.bottom + shift;
  }
  return { positions, shifts };
}

function unstacked(stack: Placed[], scale: number): (Point & { node: Placed })[] {
  const [first, second] = stack;
  const pitch = first && second ? SHAPES[first.kind].height + sizeOfWords(first.words).height + STACK_GAP : 0;
  return stack.map((node, index) => ({
    node,
    ...scaled(node.position ?? { x: 0, y: 0 }, scale, (index - (stack.length - 1) / 2) * pitch),
  }));
}

function sizeOfWords(words: string) {
  const lines = labelLines(words);
  return { width: Math.max(...lines.map(nameWidth)), height: lines.length * LINE_HEIGHT };
}

export type Side = "above" | "below" | "left" | "right";

/** Where the middle of a node's words is if they stand at that side of it. */
export function captionAt(side: Side, kind: Kind, words: string): Point {
  const [shape, size] = [SHAPES[kind], sizeOfWords(words)];
  const x = Math.round((shape.width + size.width) / 2 + WORDS_GAP);
  const y = Math.round((shape.height + size.height) / 2 + WORDS_GAP);
  return { above: { x: 0, y: -y }, below: { x: 0, y }, left: { x: -x, y: 0 }, right: { x, y: 0 } }[side];
}

/** What the shape and the words cover, from the node's centre. */
function roomOf({ kind, words, caption = captionAt("below", kind, words) }: Placed): Box[] {
  const { width, height } = SHAPES[kind];
  return [boxAround({ x: 0, y: 0 }, { width: width + 2 * ARC_ROOM, height }), boxAround(caption, sizeOfWords(words))];
}

function countClashes(positions: Map<Placed, Point>, rooms: Map<Placed, Box[]>): number {
  const taken = new Obstacles();
  let clashes = 0;
  for (const [node, { x, y }] of positions) {
    const boxes = (rooms.get(node) ?? []).map(({ left, right, top, bottom }) => ({
      left: left + x,
      right: right + x,
      top: top + y,
      bottom: bottom + y,
    }));
    if (boxes.some((box) => taken.blocks(box))) clashes++;
    else for (const box of boxes) taken.add(box, undefined);
  }
  return clashes;
}
