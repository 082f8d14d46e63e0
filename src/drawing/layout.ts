import { Graph, layout } from "@dagrejs/dagre";
import type { Point } from "../net/point";
import { captionSize, labelSize, neighboursIn, sizeOf, snapped, type Diagram, type Positions } from "./diagram";

/** In nodes plus arcs. Past this dagre takes seconds, and in the end overflows the stack. */
const MOST_FOR_DAGRE = 600;

/** Positions for all nodes, flowing from left to right. */
export function layOut(diagram: Diagram): Positions {
  return diagram.nodes.length + diagram.arcs.length <= MOST_FOR_DAGRE ? layered(diagram) : inColumns(diagram);
}

function layered({ nodes, arcs }: Diagram): Positions {
  const graph = new Graph().setGraph({ rankdir: "LR", nodesep: 24, ranksep: 64, edgesep: 20 });
  // dagre keeps nodes in plain objects, where a name such as "constructor" would be found already there.
  const ids = new Map(nodes.map((node, index) => [node.name, `n${index}`]));
  for (const node of nodes) {
    const [shape, caption] = [sizeOf(node.kind), captionSize(node)];
    graph.setNode(ids.get(node.name) ?? "", {
      width: Math.max(shape.width, caption.width * 0.7),
      height: shape.height + 2 * caption.height,
    });
  }
  for (const { source, target, label } of arcs) {
    const [from = "", to = ""] = [ids.get(source), ids.get(target)];
    const [v, w] = graph.hasEdge(to, from) ? [to, from] : [from, to];
    const earlier = graph.edge(v, w) as { width: number; height: number } | undefined;
    const size = label ? labelSize(label) : { width: 0, height: 0 };
    graph.setEdge(v, w, {
      width: Math.max(size.width, earlier?.width ?? 0),
      height: size.height + (earlier ? earlier.height + 24 : 0),
      labelpos: "c",
    });
  }
  layout(graph);
  return new Map([...ids].map(([name, id]) => [name, snapped(graph.node(id) as Point)]));
}

const PITCH = { x: 170, y: 110 };

/** Near-linear: a column for each distance from a start node, and the row of columns folded into a square. */
function inColumns(diagram: Diagram): Positions {
  const side = Math.ceil(Math.sqrt(diagram.nodes.length));
  const positions = new Map<string, Point>();
  let [column, top, tallest, leftwards] = [0, 0, 0, false];
  for (const layer of layersOf(diagram)) {
    for (let first = 0; first < layer.length; first += side) {
      const names = layer.slice(first, first + side);
      if (column === side) [column, top, tallest, leftwards] = [0, top + tallest, 0, !leftwards];
      const x = (leftwards ? side - 1 - column : column) * PITCH.x;
      names.forEach((name, row) => positions.set(name, { x, y: (top + row) * PITCH.y }));
      [column, tallest] = [column + 1, Math.max(tallest, names.length)];
    }
  }
  return positions;
}

/** Breadth first, which also keeps the neighbours of one node next to each other. */
function* layersOf(diagram: Diagram): Iterable<string[]> {
  const neighbours = neighboursIn(diagram);
  const seen = new Set<string>();
  const visit = (name: string) => !seen.has(name) && seen.add(name).has(name);
  for (const { name } of diagram.nodes) {
    for (
      let layer = [name].filter(visit);
      layer.length > 0;
      layer = layer.flatMap((from) => neighbours.get(from) ?? []).filter(visit)
    )
      yield layer;
  }
}
