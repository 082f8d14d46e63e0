// The scene as React Flow wants it. An element is made anew only if it changed, since React Flow compares by identity.
import { type Edge, type Node, Position } from "@xyflow/react";
import { type Size, sizeOf, sizeOfBox } from "../../drawing/diagram";
import type { Frame, Scene, SceneArc, SceneNode } from "../../drawing/scene";
import { nameIn, titleIn } from "../../language/drawn-ids";
import type { Selection } from "../store/store";

export type FlowNode = Node<{ node: SceneNode }, "net">;
export type FlowFrame = Node<{ frame: Frame }, "frame">;
export type FlowArc = Edge<{ arc: SceneArc }, "net">;

/** While something is selected, all but what is near it is dimmed. */
type Standing = "selected" | "near" | "far";

export function elementsOf(
  { nodes, arcs, groups }: Scene,
  selection: Selection,
): [(FlowNode | FlowFrame)[], FlowArc[]] {
  const selected = new Set([...selection.nodes, ...selection.arcs]);
  const names = new Set(selection.nodes.map(nameIn));
  const touched = new Set(names.size === 0 ? [] : arcsAt(names, arcs));
  const near = new Set([...touched].flatMap(({ source, target }) => [source, target]));
  const standingOf = ({ name, of, members }: SceneNode): Standing =>
    selected.has(name) || members?.some((member) => selected.has(member))
      ? "selected"
      : near.has(name) || names.has(of ?? name)
        ? "near"
        : "far";
  return [
    [
      ...groups.map((frame) => flowFrame(frame, selected.has(frame.name) ? "selected" : "far")),
      ...nodes.map((node) => flowNode(node, standingOf(node))),
    ],
    arcs.map((arc) => flowArc(arc, selected.has(arc.id) ? "selected" : touched.has(arc) ? "near" : "far")),
  ];
}

/** With those that a transition has from the ones that it extends. */
function arcsAt(names: ReadonlySet<string>, arcs: SceneArc[]): SceneArc[] {
  const bases = new Map(arcs.flatMap(({ isExtension, ends }) => (isExtension ? [ends] : [])));
  const acting = new Set(names);
  for (const name of acting) acting.add(bases.get(name) ?? name);
  return arcs.filter(({ source, target, ends, isExtension }) =>
    isExtension ? acting.has(ends[0]) || names.has(ends[1]) : [source, target, ...ends].some((end) => acting.has(end)),
  );
}

function cached<Part extends object, Element extends { selected?: boolean; className?: string }>(
  make: (part: Part) => Element,
) {
  const elements = new WeakMap<Part, { standing: Standing; element: Element }>();
  return (part: Part, standing: Standing): Element => {
    const known = elements.get(part);
    if (known?.standing === standing) return known.element;
    const element = make(part);
    element.selected = standing === "selected";
    if (standing === "far") element.className = `${element.className ?? ""} far`;
    elements.set(part, { standing, element });
    return element;
  };
}

/** Given its size and handles, React Flow need not measure a node. */
function measured(size: Size) {
  const centre = { x: size.width / 2, y: size.height / 2, position: Position.Top };
  return { ...size, measured: size, handles: (["source", "target"] as const).map((type) => ({ type, ...centre })) };
}

const flowNode = cached((node: SceneNode): FlowNode => {
  const size = sizeOf(node);
  return {
    id: node.name,
    type: "net",
    position: { x: node.x - size.width / 2, y: node.y - size.height / 2 },
    ...measured(size),
    data: { node },
    className: `nopan ${node.light ?? ""}`,
    ariaLabel: accessibleName(node),
    domAttributes: { "aria-roledescription": undefined, "aria-description": describe(node) },
  };
});

function accessibleName({ kind, name, details }: SceneNode): string {
  if (kind === "note") return `Note ${details.join(" ")}`;
  return kind === "fold" ? `Group ${titleIn(name)}` : `${kind === "place" ? "Place" : "Transition"} ${nameIn(name)}`;
}

const LIGHTS = { ready: "enabled", later: "enabled later" };

function describe({ kind, name, of, title, details, content, light, colour, mark, problem }: SceneNode): string {
  const holds = typeof content === "bigint" ? `${content} ${content === 1n ? "token" : "tokens"}` : content;
  const words =
    kind === "note"
      ? []
      : kind === "fold"
        ? ["folded"]
        : [title.join(" ") !== nameIn(name) && title.join(" "), ...details];
  return [
    ...words,
    of && "drawn again",
    holds,
    light && LIGHTS[light],
    mark,
    colour,
    problem && `has a problem: ${problem}`,
  ]
    .filter(Boolean)
    .join(", ");
}

const flowFrame = cached((frame: Frame): FlowFrame => ({
  id: frame.name,
  type: "frame",
  position: { x: frame.box.left, y: frame.box.top },
  ...measured(sizeOfBox(frame.box)),
  zIndex: -1,
  data: { frame },
  ariaLabel: `Group ${titleIn(frame.name)}`,
  domAttributes: { "aria-roledescription": undefined },
}));

function nameOfArc({ kind, isExtension, ends: [from, to] }: SceneArc): string {
  if (kind !== "tie") return `Arc from ${from} to ${to}`;
  return isExtension ? `${from} extends ${to}` : `${to} reads ${from}`;
}

const flowArc = cached((arc: SceneArc): FlowArc => ({
  id: arc.id,
  type: "net",
  source: arc.source,
  target: arc.target,
  data: { arc },
  focusable: arc.kind !== "tie",
  ariaLabel: nameOfArc(arc),
  domAttributes: { "aria-roledescription": undefined, "aria-description": arc.label },
}));
