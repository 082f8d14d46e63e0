import { nodeAt } from "../../drawing/hits";
import { shownScene } from "./shown";
import { toCanvas } from "./viewport";

/** What a pointer event hit. The canvas marks its elements with `data-part` and `data-of`. */
export interface Target {
  part: "canvas" | "node" | "rim" | "caption" | "fold" | "arc" | "source" | "target" | "bend";
  /** The id of a node, a frame or an arc. */
  of: string;
  /** Which bend point. */
  index?: number;
}

/** `undefined` for a control that lies over the canvas. */
export function targetOf(event: MouseEvent): Target | undefined {
  const { target } = event;
  if (!(target instanceof Element) || !target.closest(".react-flow__pane") || target.closest(".on-canvas"))
    return undefined;
  const { part = "canvas", of = "", index } = target.closest<HTMLElement>("[data-part]")?.dataset ?? {};
  // A net that is seen from afar is one picture.
  const painted = part === "canvas" && document.querySelector(".overview") && nodeAt(shownScene(), toCanvas(event));
  return painted ? { part: "node", of: painted.name } : { part: part as Target["part"], of, index: Number(index) };
}

export const isNode = ({ part }: Target) => ["node", "rim", "caption", "fold"].includes(part);

export const partsOf = (target: Target) =>
  target.part === "canvas" ? {} : isNode(target) ? { nodes: [target.of] } : { arcs: [target.of] };
