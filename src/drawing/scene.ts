// Decides the course of each arc and the place of each label. The canvas and exported pictures both draw the result.
import { groupBy } from "../net/groups";
import { boundsOf, type Box, type Point } from "../net/point";
import { curveBetween, direction, distance, leftOf, moved, pointOn, samplesOf, type Anchor, type Curve } from "./curve";
import type { Severity } from "./diagram";
import {
  boxAround,
  captionSize,
  labelSize,
  sizeOf,
  type Diagram,
  type DiagramArc,
  type DiagramNode,
  type Positions,
  type Size,
} from "./diagram";
import { Obstacles } from "./obstacles";

export interface SceneNode extends DiagramNode, Point {
  /** The centre of the caption, from the centre of the node. */
  caption: Point;
}

export interface SceneArc extends DiagramArc {
  bow: number;
  curve: Curve;
  /** Where the label is: how far along the curve, and how far to its left. */
  seat: { along: number; aside: number };
}

export interface Scene {
  nodes: SceneNode[];
  arcs: SceneArc[];
}

const POINT: Size = { width: 2, height: 2 };

export function drawScene(diagram: Diagram, positions: Positions): Scene {
  // A literal that starts with a spread and then adds fields gets a hidden class of its own, which is slow.
  const nodes = diagram.nodes.map((node): SceneNode => {
    const { x = 0, y = 0 } = positions.get(node.name) ?? {};
    return { x, y, caption: { x: 0, y: 0 }, ...node };
  });
  const [solids, lines] = [new Obstacles<string>(), new Obstacles<string>()];
  for (const node of nodes) solids.add(boxAround(node, sizeOf(node.kind), 4), node.name);

  const arcs = routeArcs(diagram.arcs, new Map(nodes.map((node) => [node.name, node])), solids);
  for (const arc of arcs) for (const point of samplesOf(arc.curve)) lines.add(boxAround(point, POINT), arc.id);

  /** Takes the first candidate that covers nothing, or else the first that covers only lines. */
  const settle = <Candidate>(
    candidates: [Candidate, ...Candidate[]],
    boxOf: (candidate: Candidate) => Box,
    owner: string,
  ) => {
    const isOffSolids = (candidate: Candidate) => !solids.blocks(boxOf(candidate));
    const isClear = (candidate: Candidate) =>
      isOffSolids(candidate) && !lines.blocks(boxOf(candidate), (line) => line !== owner);
    const chosen = candidates.find(isClear) ?? candidates.find(isOffSolids) ?? candidates[0];
    solids.add(boxOf(chosen), owner);
    return chosen;
  };
  for (const node of nodes)
    node.caption = settle(captionSeats(node), (caption) => captionBox({ ...node, caption }), node.name);
  for (const arc of arcs)
    if (arc.label) arc.seat = settle(labelSeats(arc), (seat) => labelBox({ ...arc, seat }), arc.id);
  return { nodes, arcs };
}

export const captionBox = (node: SceneNode) =>
  boxAround({ x: node.x + node.caption.x, y: node.y + node.caption.y }, captionSize(node));

export const labelPoint = ({ curve, seat }: SceneArc) =>
  moved(pointOn(curve, seat.along), leftOf(direction(curve.start, curve.end)), seat.aside);

export const labelBox = (arc: SceneArc) => boxAround(labelPoint(arc), labelSize(arc.label));

export function sceneBounds({ nodes, arcs }: Scene): Box {
  const boxes = [
    ...nodes.flatMap((node) => [boxAround(node, sizeOf(node.kind)), captionBox(node)]),
    ...arcs.map((arc) => (arc.label ? labelBox(arc) : boxAround(pointOn(arc.curve, 0.5), POINT))),
  ];
  return boundsOf(
    boxes.flatMap(({ left, top, right, bottom }) => [
      { x: left, y: top },
      { x: right, y: bottom },
    ]),
  );
}

/** The scene while some nodes are dragged. Only they and their arcs change, and each label keeps its seat. */
export function withMoves(scene: Scene, moves: Positions): Scene {
  if (moves.size === 0) return scene;
  const nodes = scene.nodes.map((node) => (moves.has(node.name) ? { ...node, ...moves.get(node.name) } : node));
  const byName = new Map(nodes.map((node) => [node.name, node]));
  const arcs = scene.arcs.map((arc) => {
    const ends = moves.has(arc.source) || moves.has(arc.target) ? endsOf(arc, byName) : undefined;
    return ends ? { ...arc, curve: curveBetween(...ends, arc.bow) } : arc;
  });
  return { nodes, arcs };
}

/** The scene, with the problems that `marked` has for the same nodes and arcs. */
export function withProblemsOf(marked: Diagram, { nodes, arcs }: Scene): Scene {
  const problems = new Map<string, Severity>();
  for (const { name, problem } of marked.nodes) if (problem) problems.set(name, problem);
  for (const { id, problem } of marked.arcs) if (problem) problems.set(id, problem);
  const marking = <Part extends { problem?: Severity }>(part: Part, key: string) =>
    part.problem === problems.get(key) ? part : { ...part, problem: problems.get(key) };
  return { nodes: nodes.map((node) => marking(node, node.name)), arcs: arcs.map((arc) => marking(arc, arc.id)) };
}

function endsOf({ source, target }: DiagramArc, nodes: ReadonlyMap<string, Anchor>): [Anchor, Anchor] | undefined {
  const [from, to] = [nodes.get(source), nodes.get(target)];
  return from && to && [from, to];
}

const DETOURS = [0, 45, -45, 70, -70, 100, -100];

/** Arcs between the same two nodes bow apart, and together go around a node that is in their way. */
function routeArcs(arcs: DiagramArc[], nodes: ReadonlyMap<string, Anchor>, solids: Obstacles<string>): SceneArc[] {
  const bundles = groupBy(arcs, ({ source, target }) =>
    source < target ? `${source} ${target}` : `${target} ${source}`,
  );
  const routed = [...bundles.values()].flatMap((bundle) => {
    const isInTheWay = ({ curve, source, target }: SceneArc) =>
      samplesOf(curve).some((point) =>
        solids.blocks(boxAround(point, POINT), (name) => name !== source && name !== target),
      );
    for (const offset of DETOURS) {
      const fan = fanOut(bundle, offset, nodes);
      if (!fan.some(isInTheWay)) return fan;
    }
    return fanOut(bundle, 0, nodes);
  });
  const order = new Map(arcs.map((arc, index) => [arc.id, index]));
  return routed.sort((a, b) => (order.get(a.id) ?? 0) - (order.get(b.id) ?? 0));
}

function fanOut(bundle: DiagramArc[], offset: number, nodes: ReadonlyMap<string, Anchor>): SceneArc[] {
  const pitch = bundle.some(({ label }) => label) ? 44 : 28;
  return bundle.flatMap((arc, index) => {
    const ends = endsOf(arc, nodes);
    // Left and right swap for an arc that runs the other way.
    const bow = (offset + (index - (bundle.length - 1) / 2) * pitch) * (arc.source < arc.target ? 1 : -1);
    return ends ? { bow, curve: curveBetween(...ends, bow), seat: { along: 0.5, aside: 0 }, ...arc } : [];
  });
}

const CAPTION_GAP = 5;

function captionSeats(node: SceneNode): [Point, ...Point[]] {
  const [shape, caption] = [sizeOf(node.kind), captionSize(node)];
  const x = (shape.width + caption.width) / 2 + CAPTION_GAP + 2;
  const y = (shape.height + caption.height) / 2 + CAPTION_GAP;
  const corners = [x - 12, 12 - x].flatMap((side) => [
    { x: side, y },
    { x: side, y: -y },
  ]);
  return [{ x: 0, y }, { x: 0, y: -y }, { x, y: 0 }, { x: -x, y: 0 }, ...corners];
}

/** Room for the head, and for enough line to see where the arc goes. */
const BARE_LINE = 44;

function labelSeats({ curve, label, bow }: SceneArc): [SceneArc["seat"], ...SceneArc["seat"][]] {
  const { width, height } = labelSize(label);
  const along = direction(curve.start, curve.end);
  const beside = ((Math.abs(along.y) * width + Math.abs(along.x) * height) / 2 + 3) * (bow < 0 ? -1 : 1);
  const covered = Math.min(width / Math.abs(along.x), height / Math.abs(along.y));
  const room = (distance(curve.start, curve.end) - covered - BARE_LINE) / distance(curve.start, curve.end);
  const stops = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78];
  const onLine = stops.filter((stop) => Math.abs(stop - 0.5) <= room / 2).map((stop) => ({ along: stop, aside: 0 }));
  const offLine = [1, -1, 2, -2].flatMap((side) => stops.map((stop) => ({ along: stop, aside: side * beside })));
  const [first = { along: 0.5, aside: 0 }, ...rest] = [...onLine, ...offLine];
  return [first, ...rest];
}
