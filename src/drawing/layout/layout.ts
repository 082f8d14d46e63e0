// Positions for all nodes, flowing from the start. Each group is laid out by itself, and is then one box among the others.
import { groupBy } from "../../net/groups";
import { boundsOf, type Point } from "../../net/point";
import {
  type Bends,
  boxAround,
  captionSize,
  cornersOf,
  type Diagram,
  type DiagramArc,
  type DiagramNode,
  labelSize,
  type Positions,
  type Size,
  sizeOf,
  sizeOfBox,
  snapped,
} from "../diagram";
import { chainsIn } from "../folding";
import { Obstacles } from "../obstacles";
import { FRAME } from "../scene";
import { inColumns } from "./columns";
import type { Solution, Task } from "./engine";
import { boundsOfSolution, fitOf, inRows, packed } from "./shaping";

export interface Layout {
  positions: Positions;
  bends: Bends;
}

/** It hands each task to an engine, which may answer at once or later. */
type Steps<Result> = Generator<Task, Result, Solution>;

/** In nodes plus arcs. Past this an engine takes seconds, and in the end overflows the stack. */
const MOST_FOR_ENGINE = 600;

/** Notes are left out. */
export function* layingOut(whole: Diagram, pane: Size): Steps<Layout> {
  const diagram = { ...whole, nodes: whole.nodes.filter(({ kind }) => kind !== "note") };
  const { positions, bends } = yield* blockOf(diagram, undefined, pane);
  const snaps = new Map([...positions].map(([name, at]) => [name, snapped(at)]));
  return { positions: snaps, bends: needed(bends, snaps, diagram) };
}

/** Around its own centre. */
interface Block extends Layout {
  size: Size;
  /** 2 if a run starts in it, 1 if it has tokens. */
  rank: number;
}

function blockOfNode(node: DiagramNode, isSource: boolean): Block {
  const [shape, caption] = [sizeOf(node), captionSize(node)];
  const hasTokens = typeof node.content === "bigint" && node.content > 0n;
  return {
    positions: new Map([[node.name, { x: 0, y: 0 }]]),
    bends: new Map(),
    // As high above as below, so that the nodes of a chain are in line.
    size: { width: Math.max(shape.width, 0.9 * caption.width - 20), height: shape.height + 2 * caption.height },
    rank: (isSource ? 2 : 0) + Number(hasTokens),
  };
}

function* blockOf(diagram: Diagram, group: string | undefined, pane: Size): Steps<Block> {
  const targets = new Set(diagram.arcs.map(({ target }) => target));
  const blocks = diagram.nodes
    .filter((node) => node.group === group)
    .map((node) => blockOfNode(node, !targets.has(node.name)));
  for (const inner of diagram.groups.filter((one) => one.group === group))
    blocks.push(yield* blockOf(diagram, inner.name, pane));
  const indexes = new Map(blocks.flatMap(({ positions }, index) => [...positions.keys()].map((name) => [name, index])));
  const links = diagram.arcs.flatMap((arc): Link[] => {
    const [from, to] = [indexes.get(arc.source), indexes.get(arc.target)];
    return from === undefined || to === undefined || from === to ? [] : [{ from, to, arc }];
  });
  const isTooLarge = blocks.length + links.length > MOST_FOR_ENGINE;
  const parts: Block[] = [];
  if (isTooLarge) parts.push(inPlainColumns(diagram, group));
  else for (const part of partsOf(blocks, links)) parts.push(yield* laidOut(part, blocks, links, pane));
  const corners = packed(
    parts.map(({ size }) => size),
    pane,
  );
  const centres = parts.map(({ size }, index) => ({
    x: (corners[index]?.x ?? 0) + size.width / 2,
    y: (corners[index]?.y ?? 0) + size.height / 2,
  }));
  const all = joined(parts, centres, new Map());
  const room = group === undefined ? 0 : 2 * FRAME.margin + 20;
  return { ...all, size: { width: all.size.width + room + 30, height: all.size.height + room + FRAME.head } };
}

function inPlainColumns({ nodes, arcs, groups }: Diagram, group: string | undefined): Block {
  const chainOf = chainsIn(groups);
  const own = nodes.filter((node) => group === undefined || chainOf(node.group).some(({ name }) => name === group));
  const names = new Set(own.map(({ name }) => name));
  const positions = inColumns({
    nodes: own,
    arcs: arcs.filter(({ source, target }) => names.has(source) && names.has(target)),
    groups: [],
  });
  const blocks = own.map((node) => blockOfNode(node, false));
  return joined(
    blocks,
    own.map(({ name }) => positions.get(name) ?? { x: 0, y: 0 }),
    new Map(),
  );
}

interface Link {
  from: number;
  to: number;
  arc: DiagramArc;
}

/** Each connected part, in an order in which every link but those that close a circle goes forward. */
function partsOf(blocks: Block[], links: Link[]): number[][] {
  const onward = groupBy(
    links.filter(({ arc }) => arc.kind !== "tie"),
    ({ from }) => from,
  );
  const [seen, finished] = [new Set<number>(), [] as number[]];
  const visit = (index: number) => {
    if (seen.has(index)) return;
    seen.add(index);
    for (const { to } of onward.get(index) ?? []) visit(to);
    finished.push(index);
  };
  const starts = [...blocks.keys()].sort((a, b) => (blocks[b]?.rank ?? 0) - (blocks[a]?.rank ?? 0));
  starts.forEach(visit);
  const touching = groupBy(
    [...links, ...links.map((link) => ({ ...link, from: link.to, to: link.from }))],
    ({ from }) => from,
  );
  const partOf = new Map<number, number>();
  for (const start of starts.filter((index) => !partOf.has(index))) {
    const reached = new Set(partOf.has(start) ? [] : [start]);
    for (const index of reached)
      for (const { to } of partOf.set(index, start) && (touching.get(index) ?? [])) reached.add(to);
  }
  const parts = groupBy(finished.reverse(), (index) => partOf.get(index));
  return starts.flatMap((start) => [parts.get(start) ?? []].filter((part) => part.length > 0));
}

/** Past this, a layer is a strip of its own. */
const TOO_TALL = 1.8;

function* laidOut(order: number[], all: Block[], links: Link[], pane: Size): Steps<Block> {
  const blocks = order.flatMap((index) => all[index] ?? []);
  const places = new Map(order.map((index, place) => [index, place]));
  const own = links.flatMap(({ from, to, arc }) => {
    const [a, b] = [places.get(from), places.get(to)];
    return a === undefined || b === undefined ? [] : { from: Math.min(a, b), to: Math.max(a, b), isBack: a > b, arc };
  });
  const bundles = [...groupBy(own, ({ from, to }) => `${from} ${to}`).values()];
  const edges = bundles.map((bundle) => ({
    from: bundle[0]?.from ?? 0,
    to: bundle[0]?.to ?? 0,
    label: roomFor(bundle.map(({ arc }) => arc)),
  }));
  const task: Task = { boxes: blocks.map(({ size }) => size), edges };
  const sizeIn = (solution: Solution) => sizeOfBox(boundsOfSolution(task, solution));
  let solution = blocks.length === 1 ? { centres: [{ x: 0, y: 0 }], routes: [] } : inRows(task, yield task, pane);
  const { width, height } = sizeIn(solution);
  if (height > TOO_TALL * Math.max(pane.height, (width * pane.height) / pane.width)) {
    const squat = yield { ...task, mostPerLayer: Math.ceil(Math.sqrt(blocks.length)) };
    if (fitOf(sizeIn(squat), pane) > fitOf({ width, height }, pane)) solution = squat;
  }
  // The route of an edge to a group leads to its frame, and that of a bundle would put its arcs on top of each other.
  const isPlain = (index: number) => blocks[index]?.positions.size === 1;
  const routes = bundles.flatMap(([only, second], index) => {
    const route = solution.routes[index] ?? [];
    return only && !second && isPlain(only.from) && isPlain(only.to)
      ? [[only.arc.id, only.isBack ? route.toReversed() : route] as const]
      : [];
  });
  return joined(blocks, solution.centres, new Map(routes));
}

function roomFor(arcs: DiagramArc[]): Size {
  const width = arcs.reduce((most, { label }) => Math.max(most, label ? labelSize(label).width : 0), 0);
  return { width, height: width > 0 ? 18 + 36 * (arcs.length - 1) : 0 };
}

function joined(blocks: Block[], centres: Point[], routes: Bends): Block {
  const at = (index: number) => centres[index] ?? { x: 0, y: 0 };
  const box = boundsOf([
    ...blocks.flatMap(({ size }, index) => cornersOf(boxAround(at(index), size))),
    ...[...routes.values()].flat(),
  ]);
  const from =
    ({ x, y }: Point) =>
    (point: Point) => ({ x: x + point.x - (box.left + box.right) / 2, y: y + point.y - (box.top + box.bottom) / 2 });
  const inner = blocks.flatMap(({ bends }, index) =>
    [...bends].map(([id, points]) => [id, points.map(from(at(index)))] as const),
  );
  return {
    positions: new Map(
      blocks.flatMap(({ positions }, index) => [...positions].map(([name, point]) => [name, from(at(index))(point)])),
    ),
    bends: new Map([...inner, ...[...routes].map(([id, points]) => [id, points.map(from({ x: 0, y: 0 }))] as const)]),
    size: sizeOfBox(box),
    rank: blocks.reduce((most, { rank }) => Math.max(most, rank), 0),
  };
}

const CLEARANCE = 9;

/** Of an engine's bend points, only those without which the arc would run into a node or its words. */
function needed(routes: Bends, positions: Positions, { nodes, arcs }: Diagram): Bends {
  const solids = new Obstacles<string>();
  for (const node of routes.size > 0 ? nodes : []) {
    const [at = { x: 0, y: 0 }, shape, caption] = [positions.get(node.name), sizeOf(node), captionSize(node)];
    solids.add(boxAround(at, shape, CLEARANCE), node.name);
    solids.add(boxAround({ x: at.x, y: at.y + (shape.height + caption.height) / 2 }, caption, 4), node.name);
  }
  const bends = new Map<string, Point[]>();
  for (const { id, source, target, kind } of arcs) {
    const [start, end] = [positions.get(source), positions.get(target)];
    if (!start || !end || kind === "tie") continue;
    const [points, kept] = [[start, ...(routes.get(id) ?? []).map(snapped), end], [] as Point[]];
    for (let index = 0; index < points.length - 1;) {
      const from = points[index] ?? start;
      const isInSight = (to: Point) => !solids.firstOn(from, to, (name) => name !== source && name !== target);
      index = Math.max(index + 1, points.findLastIndex(isInSight));
      kept.push(...points.slice(0, -1).slice(index, index + 1));
    }
    if (kept.length > 0) bends.set(id, kept);
  }
  return bends;
}
