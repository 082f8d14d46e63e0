// Finds a position for each node that the text does not place, without ever moving one that is already on screen.
import { boundsOf, centreOf, type Point } from "../net/point";
import {
  boxAround,
  captionSize,
  neighboursIn,
  type Diagram,
  type DiagramArc,
  type DiagramNode,
  type Positions,
} from "./diagram";
import type { Layout } from "./layout/layout";
import { Obstacles } from "./obstacles";
import { freeSpotNear } from "./room";

/** What is remembered from one version of the text to the next. */
export interface Placement {
  /** Positions chosen here. They outlast a layout line, so that undoing a node's first move puts it back. */
  chosen: Map<string, Point>;
  /** Where the nodes were last time. */
  shown: Map<string, Point>;
  /** The nodes that disappeared most recently. A name that is being retyped is among them. */
  gone: Map<string, Point>;
  /** The bend points that a layout chose, by the positions of the arc's ends. They hold until one of those moves. */
  routes: Map<string, Point[]>;
}

export const NO_PLACEMENT: Placement = { chosen: new Map(), shown: new Map(), gone: new Map(), routes: new Map() };

type LayOut = (diagram: Diagram) => Layout;

/** `layOut` is for when most nodes are new. Without it, each goes near its neighbours. */
export function placeNodes(diagram: Diagram, written: Positions, last: Placement, layOut?: LayOut): Placement {
  const names = new Set(diagram.nodes.map(({ name }) => name));
  const vanished = [...last.shown].filter(([name]) => !names.has(name));
  const recalled = (name: string) =>
    written.get(name) ?? last.chosen.get(name) ?? last.shown.get(name) ?? last.gone.get(name);
  const shown = new Map<string, Point>();
  for (const name of names) {
    const position = recalled(name);
    if (position) shown.set(name, position);
  }

  const fresh = diagram.nodes.filter(({ name }) => !shown.has(name));
  const gone = new Map(
    [...last.gone, ...vanished].filter(([name]) => !names.has(name)).slice(-Math.max(vanished.length, MOST_GONE)),
  );
  let { routes } = last;
  const predecessors = vanished.length > 0 ? vanished : [...gone].slice(-1);
  if (fresh.length === 1 && predecessors.length === 1 && fresh[0] && predecessors[0]) {
    shown.set(fresh[0].name, predecessors[0][1]);
    gone.delete(predecessors[0][0]);
  } else {
    const layout = fresh.length > Math.max(1, shown.size - countAdded(diagram)) ? layOut?.(diagram) : undefined;
    placeFresh(fresh, diagram, shown, layout?.positions);
    if (layout) routes = routesOf(layout, diagram);
  }

  const chosen = new Map(
    [...shown].flatMap(([name, position]) => {
      const own = written.has(name) ? last.chosen.get(name) : position;
      return own ? [[name, own] as const] : [];
    }),
  );
  return { chosen, shown, gone, routes };
}

/** Notes and further spots of a place always have a position. */
const countAdded = ({ nodes }: Diagram) => nodes.filter(({ kind, of }) => kind === "note" || of).length;

const routeKey = ({ source, target }: DiagramArc, positions: Positions) =>
  [positions.get(source), positions.get(target)].map((at) => `${at?.x} ${at?.y}`).join(" ");

const routesOf = ({ positions, bends }: Layout, { arcs }: Diagram) =>
  new Map(
    arcs.flatMap((arc) =>
      [bends.get(arc.id) ?? []].flatMap((points) =>
        points.length > 0 ? [[routeKey(arc, positions), points] as const] : [],
      ),
    ),
  );

/** The diagram, with the layout's bend points on the arcs that have none of their own. */
export function withRoutes(diagram: Diagram, { shown, routes }: Placement): Diagram {
  if (routes.size === 0) return diagram;
  const unused = new Map(routes);
  const arcs = diagram.arcs.map((arc) => {
    const [key, isFree] = [routeKey(arc, shown), !arc.bends && arc.kind !== "tie"];
    const bends = isFree ? unused.get(key) : undefined;
    return bends && unused.delete(key) ? { ...arc, bends } : arc;
  });
  return { ...diagram, arcs };
}

const MOST_GONE = 200;

/** Room for a node, its caption, and the labels of its arcs. */
const roomFor = (node: DiagramNode, at: Point) =>
  boxAround(at, {
    width: Math.max(150, captionSize(node).width + 20),
    height: Math.max(100, 2 * captionSize(node).height),
  });

function placeFresh(fresh: DiagramNode[], diagram: Diagram, positions: Map<string, Point>, laidOut?: Positions): void {
  if (fresh.length === 0) return;
  const taken = new Obstacles();
  for (const node of diagram.nodes) {
    const at = positions.get(node.name);
    if (at) taken.add(laidOut ? boxAround(at, { width: 10, height: 10 }) : roomFor(node, at), undefined);
  }
  const neighbours = neighboursIn(diagram);
  const everything = boundsOf([...positions.values()]);
  for (const node of fresh) {
    const near = neighbours.get(node.name)?.flatMap((name) => positions.get(name) ?? []) ?? [];
    const wanted = laidOut?.get(node.name) ?? centreOf(near.length > 0 ? boundsOf(near) : everything);
    const at = freeSpotNear(wanted, (spot) => !taken.blocks(roomFor(node, spot)));
    positions.set(node.name, at);
    if (!laidOut || at.x !== wanted.x || at.y !== wanted.y) taken.add(roomFor(node, at), undefined);
  }
}
