// The baseline: React Flow at its fastest, drawing the graph and the view that are in localStorage.
import { Position, ReactFlow } from "@xyflow/react";
import "@xyflow/react/style.css";
import { createElement } from "react";
import { createRoot } from "react-dom/client";

const { nodes, arcs, viewport } = JSON.parse(localStorage.getItem("graph") ?? '{"nodes": [], "arcs": []}');
const size = { width: 48, height: 48 };
const handles = [
  { type: "target", position: Position.Top, x: 24, y: 0 },
  { type: "source", position: Position.Bottom, x: 24, y: 48 },
];

createRoot(document.getElementById("graph")).render(
  createElement(ReactFlow, {
    defaultNodes: nodes.map(({ name, x, y }) => ({
      id: name,
      position: { x: x - 24, y: y - 24 },
      data: { label: name },
      ...size,
      handles,
    })),
    defaultEdges: arcs.map(({ source, target }, index) => ({ id: String(index), source, target, type: "straight" })),
    defaultViewport: viewport,
    onlyRenderVisibleElements: true,
    panOnScroll: true,
    minZoom: 0.01,
  }),
);
