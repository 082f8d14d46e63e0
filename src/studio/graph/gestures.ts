// What a press on the canvas means, by tool and by what was pressed.
import { shifted } from "../../drawing/arrange";
import { distance } from "../../drawing/curve";
import { type Positions, snapped } from "../../drawing/diagram";
import { nodeAt, nodesIn } from "../../drawing/hits";
import type { SceneNode } from "../../drawing/scene";
import { otherKind, whyNotConnect } from "../../language/edit/connections";
import { boundsOf, type Point } from "../../net/point";
import { presentName, run } from "../store/commands";
import { changePlay, pick } from "../store/play";
import { inspect, select, toggle } from "../store/selection";
import { complain, studio, update } from "../store/store";
import { addNode, addNodeToName, addressOf, addTokensTo, arcWithId, connect, editName, editWeight } from "./editing";
import { dropPreview, moveTo, preview } from "./moving";
import { positionsOf, shownNode, shownScene } from "./shown";
import { isNode, partsOf, type Target } from "./targets";

export interface Pointer {
  at: Point;
  shiftKey: boolean;
  altKey: boolean;
}

export interface Drag {
  move(pointer: Pointer): void;
  drop(pointer: Pointer): void;
  cancel?(): void;
}

/** Starts the drag that a press turns into once the pointer has moved. */
export function startDrag(target: Target, start: Pointer): Drag | undefined {
  if (studio().play) return undefined;
  const { part, of } = target;
  const node = isNode(target) ? shownNode(of) : undefined;
  if (node) return part === "rim" || studio().tool === "arc" ? drawArc(node) : moveNodes(node, start);
  if (part === "source" || part === "target") return moveArcEnd(of, part);
  return part === "canvas" && studio().tool === "select" ? selectBox(start) : undefined;
}

/** With the arc tool, a click on a node starts a drag that goes on until the next click. */
export function click(target: Target, { at, shiftKey, altKey }: Pointer): Drag | undefined {
  const { tool, play } = studio();
  const node = isNode(target) ? shownNode(target.of) : undefined;
  if (tool === "arc" && node) return drawArc(node);
  if (play) void (node ? pick(node.name, shiftKey) : changePlay({ card: undefined }));
  else if (tool === "token" && node) addTokensTo(node, shiftKey || altKey ? -1n : 1n);
  else if (target.part !== "canvas") (shiftKey ? toggle : inspect)(node ? { nodes: [node.name] } : partsOf(target));
  else if (tool === "place" || tool === "transition") void addNode(tool, at);
  else if (!shiftKey) {
    select({});
    update({ inspecting: undefined });
  }
  return undefined;
}

export function doubleClick(target: Target, { at, shiftKey }: Pointer): void {
  const { tool, play } = studio();
  if (play || tool === "token" || tool === "arc") return;
  if (isNode(target)) editName(target.of);
  else if (target.part !== "canvas") editWeight(target.of);
  else if (tool === "select") void addNodeToName(shiftKey ? "transition" : "place", at);
}

function moveNodes(node: SceneNode, start: Pointer): Drag {
  if (!studio().selection.nodes.includes(node.name)) (start.shiftKey ? toggle : select)({ nodes: [node.name] });
  const origins = positionsOf(studio().selection.nodes);
  let positions: Positions = new Map();
  let last: Point = node;
  return {
    move({ at, altKey }) {
      const free = { x: Math.round(node.x + at.x - start.at.x), y: Math.round(node.y + at.y - start.at.y) };
      const next = altKey ? free : snapped(free);
      if (distance(next, last) === 0) return;
      last = next;
      preview((positions = shifted(origins, { x: next.x - node.x, y: next.y - node.y })));
    },
    drop: () => (distance(last, node) === 0 ? dropPreview(positions) : void moveTo(positions)),
    cancel: () => dropPreview(positions),
  };
}

function selectBox(start: Pointer): Drag {
  const before = start.shiftKey ? studio().selection.nodes : [];
  update({ inspecting: undefined });
  return {
    move({ at }) {
      const box = boundsOf([start.at, at]);
      select({ nodes: [...new Set([...before, ...nodesIn(shownScene(), box).map(({ name }) => name)])] });
      update({ rubberBand: { kind: "box", box } });
    },
    drop: () => studio().selection.nodes.length > 1 && update({ inspecting: "selection" }),
  };
}

/** A drop this near to its start is a change of mind. */
const SHORTEST_ARC = 52;

function drawArc(source: SceneNode): Drag {
  const kind = otherKind(source.kind);
  const aim = ({ at }: Pointer) => {
    const isAway = distance(source, at) >= SHORTEST_ARC;
    const found = nodeAt(shownScene(), at);
    const isOwn = found?.name === presentName(source.name);
    const over = isOwn ? undefined : found;
    const ghost = isAway && !found ? ({ ...snapped(at), kind } as const) : undefined;
    return { over, ghost, objection: over && whyNotConnect(source, over) };
  };
  update({ inspecting: undefined });
  return {
    move(pointer) {
      const aimed = aim(pointer);
      update({ rubberBand: { kind: "arc", source, target: aimed.over ?? aimed.ghost ?? pointer.at, ...aimed } });
    },
    drop(pointer) {
      const { over, ghost } = aim(pointer);
      if (over) void connect(source.name, over.name);
      else if (ghost) void addNodeToName(kind, ghost, source.name);
    },
  };
}

function moveArcEnd(id: string, end: "source" | "target"): Drag | undefined {
  const [arc, drawn] = [arcWithId(id), shownScene().arcs.find((candidate) => candidate.id === id)];
  const fixed = drawn && shownNode(end === "source" ? drawn.target : drawn.source);
  if (!arc || !fixed) return undefined;
  update({ inspecting: undefined });
  return {
    move({ at }) {
      const over = nodeAt(shownScene(), at);
      const [source, target] = end === "source" ? [over ?? at, fixed] : [fixed, over ?? at];
      update({ rubberBand: { kind: "arc", source, target, over, objection: over && whyNotConnect(fixed, over) } });
    },
    drop({ at }) {
      const over = nodeAt(shownScene(), at);
      const objection = over && whyNotConnect(fixed, over);
      if (objection) complain(objection);
      else if (over) void run(() => [["reconnect", addressOf(arc), end, presentName(over.name)]]);
    },
  };
}
