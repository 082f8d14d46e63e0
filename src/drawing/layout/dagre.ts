// The engine for a net that opens with no positions. It is small, and answers at once.
import { Graph, layout } from "@dagrejs/dagre";
import type { Point } from "../../net/point";
import type { Diagram } from "../diagram";
import { GAP, type Solution, type Task } from "./engine";
import { type Layout, layingOut } from "./layout";

/** The shape of the canvas in a usual window. It is fixed, so that a file gives the same picture everywhere. */
const USUAL_PANE = { width: 820, height: 700 };

export function layOut(diagram: Diagram): Layout {
  const steps = layingOut(diagram, USUAL_PANE);
  for (let step = steps.next(); ; step = steps.next(solve(step.value))) if (step.done) return step.value;
}

function solve({ boxes, edges, mostPerLayer }: Task): Solution {
  const graph = new Graph().setGraph({ rankdir: "LR", nodesep: GAP.boxes, ranksep: GAP.layers, edgesep: GAP.edges });
  boxes.forEach((box, index) => graph.setNode(`n${index}`, { ...box }));
  // It has no bound on a layer. Edges of unequal length spread a crowded one over several.
  const spread = mostPerLayer ? Math.min(3, Math.ceil(boxes.length / mostPerLayer / 3)) : 1;
  for (const { from, to, label } of edges)
    graph.setEdge(`n${from}`, `n${to}`, { ...label, labelpos: "c", minlen: 1 + (to % spread) });
  layout(graph);
  return {
    centres: boxes.map((_, index) => graph.node(`n${index}`) as Point),
    routes: edges.map(({ from, to }) => (graph.edge(`n${from}`, `n${to}`) as { points: Point[] }).points.slice(1, -1)),
  };
}
