// A diagram with a place for everything. The canvas and exported pictures both draw it.
import { groupBy } from "../net/groups";
import { boundsOf, type Box, type Point } from "../net/point";
import { between, bowed, curveThrough, ROUNDING } from "./curve";
import {
  boxAround,
  cornersOf,
  type Diagram,
  type DiagramArc,
  type DiagramGroup,
  type DiagramNode,
  type Positions,
  type Severity,
  sizeOf,
} from "./diagram";
import { folded, showingThrough, withNotesInGroups } from "./folding";
import { type Route, Router } from "./router";
import { captionBox, keepSeats, labelBox, type Seat, seatWords } from "./seats";
import { nameWidth } from "./text";

export interface SceneNode extends DiagramNode, Point {
  /** The centre of the caption, from the centre of the node. */
  caption: Point;
}

export interface SceneArc extends DiagramArc, Route {
  seat: Seat;
}

/** A group that is not folded. */
export interface Frame extends DiagramGroup {
  box: Box;
}

export interface Scene {
  nodes: SceneNode[];
  arcs: SceneArc[];
  groups: Frame[];
}

/** With the `last` version and the `router` that drew it, only the arcs that the change affects are routed. */
export function drawScene(whole: Diagram, wholePositions: Positions, router = new Router(), last?: Scene): Scene {
  const { diagram, positions } = folded(withNotesInGroups(whole, wholePositions), wholePositions);
  // A literal that starts with a spread and then adds fields gets a hidden class of its own, which is slow.
  const nodes = diagram.nodes.map((node): SceneNode => {
    const { x = 0, y = 0 } = positions.get(node.name) ?? {};
    return { x, y, caption: { x: 0, y: 0 }, ...node };
  });
  const routes = router.route(diagram.arcs, nodes);
  const arcs = diagram.arcs.flatMap((arc): SceneArc | [] => {
    const route = routes.get(arc.id);
    return route ? { bow: route.bow, curve: route.curve, seat: { along: 0.5, aside: 0 }, ...arc } : [];
  });
  if (!last || !keepSeats(nodes, arcs, last)) seatWords(nodes, arcs);
  return { nodes, arcs, groups: framed(diagram.groups, nodes) };
}

/** Around what is in it, and above that for its title. */
export const FRAME = { margin: 16, head: 26 };

const extentOf = (node: SceneNode) => [...cornersOf(boxAround(node, sizeOf(node))), ...cornersOf(captionBox(node))];

function framed(groups: DiagramGroup[], nodes: SceneNode[]): Frame[] {
  if (groups.length === 0) return [];
  const inside = new Map(
    [...groupBy(nodes, ({ group }) => group)].map(([group, own]) => [group, own.flatMap(extentOf)]),
  );
  const frames = groups.toReversed().map((group) => {
    const { left, top, right, bottom } = boundsOf(inside.get(group.name) ?? []);
    const { margin, head } = FRAME;
    const box = {
      left: left - margin,
      top: top - margin - head,
      right: Math.max(right, left + nameWidth(group.title) + 24) + margin,
      bottom: bottom + margin,
    };
    inside.set(group.group, [...(inside.get(group.group) ?? []), ...cornersOf(box)]);
    return { ...group, box };
  });
  return frames.reverse();
}

export const sceneBounds = ({ nodes, arcs, groups }: Scene): Box =>
  boundsOf([
    ...nodes.flatMap(extentOf),
    ...arcs.flatMap((arc) => [...arc.curve.points, ...(arc.label ? cornersOf(labelBox(arc)) : [])]),
    ...groups.flatMap(({ box }) => cornersOf(box)),
  ]);

/** What is on screen, but not yet in the text. */
export interface Changes {
  moves: Positions;
  /** An arc with other bend points, or a node with its words somewhere else. */
  reshaped?: { id: string; bends?: Point[]; caption?: Point };
}

/** The scene while something is dragged. Nothing else is routed or seated anew. */
export function withChanges(scene: Scene, { moves, reshaped }: Changes): Scene {
  if (moves.size === 0 && !reshaped) return scene;
  const shifts = new Map<string, Point>();
  const nodes = scene.nodes.map((node) => {
    const to = moves.get(node.name);
    if (to) shifts.set(node.name, { x: to.x - node.x, y: to.y - node.y });
    if (reshaped?.caption && reshaped.id === node.name) return { ...node, ...to, caption: reshaped.caption };
    return to ? { ...node, ...to } : node;
  });
  const byName = new Map(nodes.map((node) => [node.name, node]));
  const arcs = scene.arcs.map((arc) => {
    const [from, to, bends] = [
      shifts.get(arc.source),
      shifts.get(arc.target),
      reshaped?.id === arc.id ? reshaped.bends : undefined,
    ];
    const [source, target] = from || to || bends ? [byName.get(arc.source), byName.get(arc.target)] : [];
    if (!source || !target) return arc;
    if (bends) return { ...arc, bends, curve: curveThrough(source, target, bends) };
    if (from && to) {
      const carried = (points: Point[]) => carriedAlong(points, from, to);
      return {
        ...arc,
        bends: arc.bends && carried(arc.bends),
        curve: curveThrough(source, target, carried(arc.curve.points.slice(1, -1)), arc.curve.rounding),
      };
    }
    return {
      ...arc,
      curve: arc.bends
        ? curveThrough(source, target, arc.bends)
        : curveThrough(source, target, bowed(source, target, arc.bow), ROUNDING.bow),
    };
  });
  return { nodes, arcs, groups: framed(scene.groups, nodes) };
}

/** The bend points of an arc whose two ends have both moved. */
function carriedAlong(points: Point[], first: Point, second: Point): Point[] {
  const shift = between(first, second);
  return points.map(({ x, y }) => ({ x: x + shift.x, y: y + shift.y }));
}

/** The scene, with the problems that `marked` has for the same nodes and arcs. */
export function withProblemsOf(marked: Pick<Diagram, "nodes" | "arcs">, scene: Scene): Scene {
  const problems = new Map<string, Severity>();
  for (const { name, problem } of marked.nodes) if (problem) problems.set(name, problem);
  for (const { id, problem } of marked.arcs) if (problem) problems.set(id, problem);
  const ofNode = ({ name, members }: SceneNode) =>
    problems.get(name) ??
    (members && showingThrough(members.map((member) => ({ problem: problems.get(member) }))).problem);
  const marking = <Part extends { problem?: Severity }>(part: Part, problem?: Severity) =>
    part.problem === problem ? part : { ...part, problem };
  return {
    ...scene,
    nodes: scene.nodes.map((node) => marking(node, ofNode(node))),
    arcs: scene.arcs.map((arc) => marking(arc, problems.get(arc.id))),
  };
}
