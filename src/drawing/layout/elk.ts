// The engine for Tidy. It is large and slow to load, but its drawings have fewer crossings.
import type { ELK, ElkNode } from "elkjs/lib/elk-api";
import type { Diagram, Size } from "../diagram";
import { GAP, type Solution, type Task } from "./engine";
import { type Layout, layingOut } from "./layout";

export async function layOutWith(elk: ELK, diagram: Diagram, pane: Size): Promise<Layout> {
  const steps = layingOut(diagram, pane);
  for (let step = steps.next(); ; step = steps.next(await solve(elk, step.value))) if (step.done) return step.value;
}

const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.edgeRouting": "POLYLINE",
  "elk.spacing.nodeNode": String(GAP.boxes),
  "elk.spacing.edgeEdge": String(GAP.edges),
  "elk.spacing.edgeNode": String(GAP.edges),
  "elk.layered.spacing.nodeNodeBetweenLayers": String(GAP.layers / 2),
  "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
};

async function solve(elk: ELK, { boxes, edges, mostPerLayer }: Task): Promise<Solution> {
  const bound = mostPerLayer && {
    "elk.layered.layering.strategy": "COFFMAN_GRAHAM",
    "elk.layered.layering.coffmanGraham.layerBound": String(mostPerLayer),
  };
  const graph: ElkNode = {
    id: "net",
    layoutOptions: { ...OPTIONS, ...bound },
    // Arcs aim at a node's centre, and not at ports along its side.
    children: boxes.map(({ width, height }, index) => ({
      id: `n${index}`,
      width: width + GAP.layers / 2,
      height,
      layoutOptions: { "elk.portAlignment.default": "CENTER", "elk.spacing.portPort": "1" },
    })),
    edges: edges.map(({ from, to, label }, index) => ({
      id: `e${index}`,
      sources: [`n${from}`],
      targets: [`n${to}`],
      labels: label.width > 0 ? [{ text: " ", ...label, layoutOptions: { "elk.edgeLabels.inline": "true" } }] : [],
    })),
  };
  const { children = [], edges: routed = [] }: ElkNode = await elk.layout(graph);
  return {
    centres: children.map(({ x = 0, y = 0, width = 0, height = 0 }) => ({ x: x + width / 2, y: y + height / 2 })),
    routes: routed.map(({ sections }) => sections?.[0]?.bendPoints ?? []),
  };
}
