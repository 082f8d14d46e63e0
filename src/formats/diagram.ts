import type { Badge, Diagram, DiagramNode, Positions, Severity } from "../drawing/diagram";
import { arcId } from "../language/arc-id";
import type { ArcOutline, Outline, PlaceOutline, TransitionOutline } from "../language/outline";
import { isError, touches, type Diagnostic, type Span } from "../net/diagnostic";
import { leavesPlace } from "../net/net";

/** Decides what the picture says of each node and arc. */
export function diagramOf(outline: Outline, diagnostics: Diagnostic[] = []): Diagram {
  const startsOf = (some: Diagnostic[]) => some.map(({ span }) => span.start).sort((a, b) => a - b);
  const [errors, all] = [startsOf(diagnostics.filter(isError)), startsOf(diagnostics)];
  const problemIn = (...spans: Span[]): Severity | undefined =>
    spans.some((span) => hasOneIn(errors, span))
      ? "error"
      : spans.some((span) => hasOneIn(all, span))
        ? "warning"
        : undefined;
  return {
    nodes: outline.nodes.map((node) =>
      node.kind === "place"
        ? placeNode(node, problemIn(node.span, ...node.initial.map(({ span }) => span)))
        : transitionNode(node, problemIn(node.span)),
    ),
    arcs: outline.arcs.map((arc) => {
      const [source, target] = leavesPlace(arc.kind) ? [arc.place, arc.transition] : [arc.transition, arc.place];
      return { id: arcId(arc), source, target, kind: arc.kind, label: labelOf(arc), problem: problemIn(arc.span) };
    }),
  };
}

/** By bisection, since deleting one place can give every node a problem. */
function hasOneIn(offsets: number[], span: Span): boolean {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((offsets[middle] ?? 0) < span.start) low = middle + 1;
    else high = middle;
  }
  return touches(span, offsets[low] ?? -1);
}

export const writtenPositions = (outline: Outline): Positions =>
  new Map(outline.nodes.flatMap(({ name, position }) => (position ? [[name.text, position]] : [])));

function placeNode(place: PlaceOutline, problem?: Severity): DiagramNode {
  const { name, keyTypes, cellType, tokens, initial, capacity, isMoney } = place;
  const isMap = keyTypes.length > 0;
  const type = isMap
    ? `[${keyTypes.join(", ")}] ${cellType}`
    : ["uint256", "amount"].includes(cellType)
      ? undefined
      : cellType;
  const cells = initial.length > 0 ? `{${initial.length}}` : undefined;
  return {
    kind: "place",
    name: name.text,
    type: capacity ? `${type ?? ""} ≤ ${capacity.text}`.trim() : type,
    isMap,
    isOutside: isMoney,
    content: isMoney
      ? cellType === "ether"
        ? "Ξ"
        : "¤"
      : (tokens ?? (isMap ? cells : initial[0]?.value.replace(/^["']|["']$/g, ""))),
    badges: [],
    problem,
  };
}

function transitionNode(transition: TransitionOutline, problem?: Severity): DiagramNode {
  const { name, requires, ownerOnlyByName, guards, emissions, loops } = transition;
  const isLocked = requires ? requires.parts.some((part) => !part.includes("anyone")) : ownerOnlyByName;
  const badges: [Badge, boolean][] = [
    ["lock", isLocked],
    ["guard", guards.length > 0],
    ["event", emissions.length > 0],
    ["loop", loops.length > 0],
  ];
  return {
    kind: "transition",
    name: name.text,
    badges: badges.flatMap(([badge, shows]) => (shows ? badge : [])),
    problem,
  };
}

function labelOf({ kind, keys, field, weight }: ArcOutline): string {
  const cell = keys.map(({ text }) => `[${text}]`).join("") + (field ? `.${field}` : "");
  if (kind === "set") return `${cell} = ${weight.text}`.trim();
  return weight.text === "1" ? cell : `${cell} ${weight.text}`.trim();
}
