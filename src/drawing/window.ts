// The part of a large scene that is worth drawing.
import { boundsOf, centreOf, type Box } from "../net/point";
import { boxAround } from "./diagram";
import { overlap } from "./obstacles";
import type { Scene, SceneArc } from "./scene";

/** The view with a margin, so that panning a little needs nothing new. */
export interface Window {
  box: Box;
  zoom: number;
}

/** Up to here every node is in the page, where the Tab key and screen readers find it. */
export const MOST_ALWAYS_DRAWN = 100;

const MARGIN = 0.35;
const ZOOM_SLACK = 1.25;

/** `last`, for as long as it will do. */
export function windowOn(view: Box, zoom: number, last?: Window): Window {
  const covers = ({ left, top, right, bottom }: Box) =>
    left <= view.left && top <= view.top && right >= view.right && bottom >= view.bottom;
  if (last && covers(last.box) && Math.max(zoom / last.zoom, last.zoom / zoom) < ZOOM_SLACK) return last;
  const grown = (length: number) => length * (1 + 2 * MARGIN);
  const size = { width: grown(view.right - view.left), height: grown(view.bottom - view.top) };
  return { box: boxAround(centreOf(view), size), zoom };
}

/** Room for a node with its caption. */
const REACH = { width: 240, height: 140 };

export function partIn(scene: Scene, box: Box): Scene {
  const crosses = ({ curve }: SceneArc) => overlap(boundsOf(curve.points), box);
  const near = scene.nodes.filter((node) => overlap(boxAround(node, REACH), box));
  return withEnds(scene, new Set(near.map(({ name }) => name)), scene.arcs.filter(crosses));
}

/** Some nodes, their arcs, and the other ends of those. */
export function partAround(scene: Scene, names: ReadonlySet<string>): Scene {
  const arcs = scene.arcs.filter(({ source, target }) => names.has(source) || names.has(target));
  return withEnds(scene, new Set(names), arcs);
}

function withEnds({ nodes, groups }: Scene, names: Set<string>, arcs: SceneArc[]): Scene {
  for (const { source, target } of arcs) names.add(source).add(target);
  return { nodes: nodes.filter(({ name }) => names.has(name)), arcs, groups };
}

/** Below this zoom, names cannot be read. */
const LEAST_LEGIBLE = 0.4;
const MOST_PARTS = 900;

/** Whether a picture serves as well as an element for each node and arc, and far faster. */
export const isCrowded = ({ nodes, arcs }: Scene, zoom: number) =>
  zoom < LEAST_LEGIBLE && nodes.length > MOST_ALWAYS_DRAWN && nodes.length + arcs.length > MOST_PARTS;
