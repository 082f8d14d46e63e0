// The scene as React Flow wants it. An element is made anew only if it changed, since React Flow compares by identity.
import { type Edge, type Node, Position } from "@xyflow/react";
import { sizeOf } from "../../drawing/diagram";
import type { SceneArc, SceneNode } from "../../drawing/scene";

export type FlowNode = Node<{ node: SceneNode }, "net">;
export type FlowArc = Edge<{ arc: SceneArc }, "net">;

function cached<Part extends object, Element extends { selected?: boolean }>(make: (part: Part) => Element) {
  const elements = new WeakMap<Part, Element>();
  return (part: Part, selected: boolean): Element => {
    const known = elements.get(part);
    const element = known?.selected === selected ? known : { ...make(part), selected };
    elements.set(part, element);
    return element;
  };
}

/** Given its size and handles, React Flow need not measure a node. */
export const flowNode = cached((node: SceneNode): FlowNode => {
  const size = sizeOf(node.kind);
  const centre = { x: size.width / 2, y: size.height / 2, position: Position.Top };
  return {
    id: node.name,
    type: "net",
    position: { x: node.x - centre.x, y: node.y - centre.y },
    ...size,
    measured: size,
    handles: [
      { type: "source", ...centre },
      { type: "target", ...centre },
    ],
    data: { node },
    className: `nopan ${node.light ?? ""}`,
    ariaLabel: `${node.kind === "place" ? "Place" : "Transition"} ${node.name}`,
    domAttributes: { "aria-roledescription": undefined, "aria-description": describe(node) },
  };
});

const BADGES = { lock: "restricted", guard: "has a guard", event: "emits an event", loop: "loops" };

const LIGHTS = { ready: "enabled", later: "enabled later" };

function describe({ type, content, light, badges, problem }: SceneNode): string {
  const holds = typeof content === "bigint" ? `${content} ${content === 1n ? "token" : "tokens"}` : content;
  return [
    type,
    holds,
    light && LIGHTS[light],
    ...badges.map((badge) => BADGES[badge]),
    problem && `has a problem: ${problem}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export const flowArc = cached((arc: SceneArc): FlowArc => ({
  id: arc.id,
  type: "net",
  source: arc.source,
  target: arc.target,
  data: { arc },
  ariaLabel: `Arc from ${arc.source} to ${arc.target}`,
  domAttributes: { "aria-roledescription": undefined, "aria-description": arc.label },
}));
