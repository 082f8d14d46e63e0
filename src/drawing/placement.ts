// Finds a position for each node that the text does not place, without ever moving one that is already on screen.
import { boundsOf, centreOf, type Point } from "../net/point";
import { boxAround, captionSize, neighboursIn, type Diagram, type DiagramNode, type Positions } from "./diagram";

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
}

export const NO_PLACEMENT: Placement = { chosen: new Map(), shown: new Map(), gone: new Map() };

type Layout = (diagram: Diagram) => Positions;

/** `layOut` is for when most nodes are new. Without it, each goes near its neighbours. */
export function placeNodes(diagram: Diagram, written: Positions, last: Placement, layOut?: Layout): Placement {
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
  const predecessors = vanished.length > 0 ? vanished : [...gone].slice(-1);
  if (fresh.length === 1 && predecessors.length === 1 && fresh[0] && predecessors[0]) {
    shown.set(fresh[0].name, predecessors[0][1]);
    gone.delete(predecessors[0][0]);
  } else placeFresh(fresh, diagram, shown, layOut);

  const chosen = new Map(
    [...shown].flatMap(([name, position]) => {
      const own = written.has(name) ? last.chosen.get(name) : position;
      return own ? [[name, own] as const] : [];
    }),
  );
  return { chosen, shown, gone };
}

const MOST_GONE = 200;

/** Room for a node, its caption, and the labels of its arcs. */
const roomFor = (node: DiagramNode, at: Point) =>
  boxAround(at, { width: Math.max(150, captionSize(node).width + 20), height: 100 });

function placeFresh(fresh: DiagramNode[], diagram: Diagram, positions: Map<string, Point>, layOut?: Layout): void {
  if (fresh.length === 0) return;
  const laidOut = fresh.length > Math.max(1, positions.size) ? layOut?.(diagram) : undefined;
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
