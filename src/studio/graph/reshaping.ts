// Dragging a label or a bend point.
import { distanceToPiece, piecesOf } from "../../drawing/curve";
import type { SceneNode } from "../../drawing/scene";
import type { Point } from "../../net/point";
import { select } from "../store/selection";
import { update } from "../store/store";
import { bendsOf, chooseBend, moveCaption, setBends } from "./arranging";
import { type Drag, draggedTo, type Pointer } from "./drag";
import { shownArc, shownNode } from "./shown";
import type { Target } from "./targets";

const cancel = () => update({ reshaped: undefined });

export function dragCaption({ name: id, caption }: SceneNode, start: Pointer): Drag {
  const to = (pointer: Pointer) => draggedTo(caption, start, { ...pointer, altKey: true });
  select({ nodes: [id] });
  return {
    move: (pointer) => update({ reshaped: { id, caption: to(pointer) } }),
    drop: (pointer) => void moveCaption(id, to(pointer)),
    cancel,
  };
}

/** A bend point that is dropped this near to the line between its neighbours is gone. */
const STRAIGHT = 6;

/** One that is there, or a new one where the arc was pressed. */
export function dragBend({ part, of: id, index: given = 0 }: Target, start: Pointer): Drag | undefined {
  const arc = shownArc(id);
  const [source, target] = [shownNode(arc?.source ?? ""), shownNode(arc?.target ?? "")];
  // An arc to a fold is drawn without its bend points.
  if (!arc || !source || !target || source.members || target.members) return undefined;
  const others = part === "bend" ? bendsOf(arc).toSpliced(given, 1) : bendsOf(arc);
  const pieces = piecesOf([source, ...others, target]);
  const distances = pieces.map((piece) => distanceToPiece(start.at, piece));
  const index = part === "bend" ? given : distances.indexOf(Math.min(...distances));
  const origin = (part === "bend" && bendsOf(arc)[given]) || start.at;
  const bendsAt = (pointer: Pointer): Point[] => {
    const [at, piece] = [draggedTo(origin, start, pointer), pieces[index]];
    return piece && distanceToPiece(at, piece) < STRAIGHT ? others : others.toSpliced(index, 0, at);
  };
  select({ arcs: [id] });
  return {
    move: (pointer) => update({ reshaped: { id, bends: bendsAt(pointer) } }),
    drop(pointer) {
      const bends = bendsAt(pointer);
      chooseBend(bends === others ? undefined : index);
      if (bends === others && part !== "bend") cancel();
      else void setBends(id, bends);
    },
    cancel,
  };
}
