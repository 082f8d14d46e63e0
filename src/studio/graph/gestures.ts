// What a press on the canvas means, by tool and by what was pressed.
import { shifted } from "../../drawing/arrange";
import { distance } from "../../drawing/curve";
import { type Positions, snapped } from "../../drawing/diagram";
import { nodeAt, nodesIn } from "../../drawing/hits";
import type { SceneNode } from "../../drawing/scene";
import { nameIn } from "../../language/drawn-ids";
import type { Command } from "../../language/edit/commands";
import { type Endpoint, otherKind, whyNotConnect } from "../../language/edit/connections";
import type { ArcOutline } from "../../language/outline";
import { boundsOf } from "../../net/point";
import { presentName, run } from "../store/commands";
import { changePlay, pick } from "../store/play";
import { inspect, select, toggle } from "../store/selection";
import { complain, studio, update } from "../store/store";
import { chooseBend, removeBend, toggleFold } from "./arranging";
import { type Drag, draggedTo, type Pointer } from "./drag";
import {
  addNode,
  addNodeToName,
  addressOf,
  addTokensTo,
  arcWithId,
  connect,
  editName,
  editWeight,
  isOfNet,
} from "./editing";
import { dropPreview, moveTo, preview } from "./moving";
import { dragBend, dragCaption } from "./reshaping";
import { positionsOf, shownArc, shownNode, shownScene } from "./shown";
import { isNode, partsOf, type Target } from "./targets";

/** Starts the drag that a press turns into once the pointer has moved. */
export function startDrag(target: Target, start: Pointer): Drag | undefined {
  const { play, tool, selection } = studio();
  if (play) return undefined;
  const { part, of } = target;
  const node = isNode(target) ? shownNode(of) : undefined;
  if (isOfNet(node) && (part === "rim" || tool === "arc")) return drawArc(node);
  const isOneOfMany = selection.nodes.length > 1 && selection.nodes.includes(of);
  if (node && part === "caption" && !node.of && !isOneOfMany) return dragCaption(node, start);
  if (isNode(target)) return moveNodes(node?.name ?? of, start);
  if (part === "source" || part === "target") return moveArcEnd(of, part);
  if (tool !== "select") return undefined;
  return part === "canvas" ? selectBox(start) : dragBend(target, start);
}

/** With the arc tool, a click on a node starts a drag that goes on until the next click. */
export function click(target: Target, { at, shiftKey, altKey }: Pointer): Drag | undefined {
  const { tool, play } = studio();
  const node = isNode(target) ? shownNode(target.of) : undefined;
  if (tool === "arc" && isOfNet(node)) return drawArc(node);
  if (target.part === "fold") void toggleFold(target.of);
  else if (play)
    void (isOfNet(node) ? pick(nameIn(node.name), shiftKey) : changePlay({ card: node?.members && node.name }));
  else if (target.part === "bend") chooseBend(target.index);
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
  if (play || tool === "token" || tool === "arc" || target.part === "fold") return;
  if (target.part === "bend") removeBend(target.of, target.index ?? 0);
  else if (isNode(target)) void (shownNode(target.of)?.members ? toggleFold(target.of) : editName(target.of));
  else if (target.part !== "canvas") editWeight(target.of);
  else if (tool === "select") void addNodeToName(shiftKey ? "transition" : "place", at);
}

function moveNodes(id: string, start: Pointer): Drag {
  if (!studio().selection.nodes.includes(id)) (start.shiftKey ? toggle : select)({ nodes: [id] });
  const origins = positionsOf(studio().selection.nodes);
  // It is this one that snaps to the grid. The others keep their distance from it.
  const lead = origins.get(id) ?? [...origins.values()][0] ?? start.at;
  let positions: Positions = new Map();
  let last = lead;
  return {
    move(pointer) {
      const next = draggedTo(lead, start, pointer);
      if (distance(next, last) === 0) return;
      last = next;
      preview((positions = shifted(origins, { x: next.x - lead.x, y: next.y - lead.y })));
    },
    drop: () => (distance(last, lead) === 0 ? dropPreview(positions) : void moveTo(positions)),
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

function netNodeAt({ at }: Pointer) {
  const node = nodeAt(shownScene(), at);
  return isOfNet(node) ? node : undefined;
}

function drawArc(source: SceneNode & Endpoint): Drag {
  const kind = otherKind(source.kind);
  const aim = (pointer: Pointer) => {
    const { at } = pointer;
    const isAway = distance(source, at) >= SHORTEST_ARC;
    const found = netNodeAt(pointer);
    const isOwn = found?.name === presentName(source.name);
    const over = isOwn ? undefined : found;
    const ghost = isAway && !nodeAt(shownScene(), at) ? ({ ...snapped(at), kind } as const) : undefined;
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
  const [arc, drawn] = [arcWithId(id), shownArc(id)];
  const fixed = drawn && shownNode(end === "source" ? drawn.target : drawn.source);
  if (!arc || !isOfNet(fixed)) return undefined;
  update({ inspecting: undefined });
  return {
    move(pointer) {
      const [over, { at }] = [netNodeAt(pointer), pointer];
      const [source, target] = end === "source" ? [over ?? at, fixed] : [fixed, over ?? at];
      update({ rubberBand: { kind: "arc", source, target, over, objection: over && whyNotConnect(fixed, over) } });
    },
    drop(pointer) {
      const over = netNodeAt(pointer);
      const objection = over && whyNotConnect(fixed, over);
      if (objection) complain(objection);
      else if (over) void run(() => reconnecting(arc, end, over));
    },
  };
}

/** To another spot of the same place, only the drawing changes. */
function reconnecting(arc: ArcOutline, end: "source" | "target", { kind, name }: SceneNode): Command[] {
  const [address, node] = [addressOf(arc), presentName(nameIn(name))];
  const respot: Command[] = kind === "place" ? [["attachToSpot", node, address.transition, presentName(name)]] : [];
  return node === arc.place ? respot : [...respot, ["reconnect", address, end, node]];
}
