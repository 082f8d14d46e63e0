import { arcId } from "../../language/arc-id";
import { nameIn } from "../../language/drawn-ids";
import type { ArcOutline, NodeOutline, Outline } from "../../language/outline";
import { touches, type Span } from "../../net/diagnostic";
import { studio, update, type Selection, type Studio } from "./store";

export type Parts = Partial<Pick<Selection, "nodes" | "arcs">>;

export function select({ nodes = [], arcs = [] }: Parts): void {
  const { selection, inspecting } = studio();
  if (!selection.isNew && String([nodes, arcs]) === String([selection.nodes, selection.arcs])) return;
  const isEmpty = nodes.length + arcs.length === 0;
  update({ selection: { nodes, arcs, serial: selection.serial + 1 }, inspecting: isEmpty ? undefined : inspecting });
}

export function toggle({ nodes = [], arcs = [] }: Parts): void {
  const flipped = (all: string[], some: string[]) => [
    ...all.filter((id) => !some.includes(id)),
    ...some.filter((id) => !all.includes(id)),
  ];
  const { selection } = studio();
  select({ nodes: flipped(selection.nodes, nodes), arcs: flipped(selection.arcs, arcs) });
}

/** Selects one part, and shows it in the inspector and in the text. */
export function inspect(parts: Parts): void {
  select(parts);
  update({ inspecting: "selection" });
  const part = selectedPart(studio());
  if (part) showInText(part.span);
}

export function showInText(span: Span, movesCaret = false): void {
  update({
    textRequest: { span, movesCaret },
    ...(movesCaret && { pane: "text", alone: studio().alone === "text" ? "text" : undefined }),
  });
}

/** Puts the caret on a span, and selects what is there. */
export function goTo(span: Span): void {
  const { outline, isStale } = studio().reading;
  if (outline && !isStale) select(partsAt(outline, span.start));
  showInText(span, true);
}

export function selectedParts({ selection, reading: { outline } }: Pick<Studio, "selection" | "reading">) {
  const [names, ids] = [new Set(selection.nodes.map(nameIn)), new Set(selection.arcs)];
  return {
    nodes: (names.size > 0 && outline?.nodes.filter(({ name }) => names.has(name.text))) || [],
    arcs: (ids.size > 0 && outline?.arcs.filter((arc) => ids.has(arcId(arc)))) || [],
  };
}

/** The node or arc, if it is all that is selected. */
export function selectedPart(state: Studio): NodeOutline | ArcOutline | undefined {
  if (state.selection.nodes.length + state.selection.arcs.length !== 1) return undefined;
  const { nodes, arcs } = selectedParts(state);
  return nodes[0] ?? arcs[0];
}

/** What the text at `offset` is about. */
export function partsAt({ nodes, arcs }: Outline, offset: number): Parts {
  const arc = arcs.find(({ span }) => touches(span, offset));
  if (arc) return { arcs: [arcId(arc)] };
  const spansOf = (node: NodeOutline) => (node.kind === "place" ? [node, ...node.initial] : [node]);
  const node = nodes.find((candidate) => spansOf(candidate).some(({ span }) => touches(span, offset)));
  return { nodes: node && [node.name.text] };
}
