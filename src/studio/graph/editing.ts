// What the canvas does to the net, whether asked by pointer, key or menu.
import { boxAround, snapped } from "../../drawing/diagram";
import { nodesIn } from "../../drawing/hits";
import { freeSpotNear } from "../../drawing/room";
import { labelPoint, type SceneNode } from "../../drawing/scene";
import { arcId } from "../../language/arc-id";
import type { Command } from "../../language/edit/commands";
import type { ArcAddress } from "../../language/outline";
import { centreOf, type Point } from "../../net/point";
import { presentName, refusalOf, run } from "../store/commands";
import type { InlineEdit } from "../store/drawing";
import { select, selectedPart, selectedParts } from "../store/selection";
import { complain, studio, update, type Studio } from "../store/store";
import { shownNode, shownScene } from "./shown";
import { bringIntoView, visibleBox } from "./viewport";

type Kind = SceneNode["kind"];

export const addressOf = ({ transition, index }: ArcAddress): ArcAddress => ({
  transition: presentName(transition),
  index,
});

export const addNode = (kind: Kind, at: Point) => run([["addNode", kind, snapped(at)]]);

const NAME_BELOW = 38;

let namings = 0;

/** The field opens before the worker has made the node, so that no letter of the name is taken for a shortcut. */
export async function addNodeToName(kind: Kind, point: Point, from?: string): Promise<void> {
  const at = snapped(point);
  // Making a node and naming it are undone together.
  const group = { name: `naming ${namings++}`, at: 0, until: Infinity };
  const adding = run(() => [["addNode", kind, at, from && presentName(from)]], group);
  const made = adding.then((outcome) => ("refusal" in outcome ? undefined : outcome.nodes?.[0]));
  const commit = async (name: string) =>
    name.trim() === ""
      ? undefined
      : refusalOf(async () => [["rename", { kind, name: (await made) ?? "" }, name.trim()]], group);
  const edit: InlineEdit = {
    label: `Name of the new ${kind}`,
    at: { x: at.x, y: at.y + NAME_BELOW },
    value: "",
    commit,
  };
  update({ inlineEdit: edit, inspecting: undefined });
  const placeholder = await made;
  if (studio().inlineEdit === edit) update({ inlineEdit: placeholder ? { ...edit, placeholder } : undefined });
}

/** For the keyboard: beside the selected node, and joined to it if it is of the other kind. */
export function addNodeNearby(kind: Kind): Promise<void> {
  const selected = shownNode(studio().selection.nodes[0] ?? "");
  const isFree = (spot: Point) => nodesIn(shownScene(), boxAround(spot, { width: 220, height: 140 })).length === 0;
  const at = freeSpotNear(selected ?? centreOf(visibleBox()), isFree);
  bringIntoView(at);
  return addNodeToName(kind, at, selected && selected.kind !== kind ? selected.name : undefined);
}

export const connect = (source: string, target: string) =>
  run(() => [["connect", presentName(source), presentName(target)]]);

export function editName(name: string): void {
  const node = shownNode(name);
  if (!node) return;
  const { kind, x, y, caption } = node;
  const commit = (to: string) => refusalOf(() => [["rename", { kind, name: presentName(name) }, to.trim()]]);
  update({
    inlineEdit: { label: `Name of the ${kind}`, at: { x: x + caption.x, y: y + caption.y }, value: node.name, commit },
  });
}

export const arcWithId = (id: string) => studio().reading.outline?.arcs.find((arc) => arcId(arc) === id);

export function editWeight(id: string): void {
  const [arc, drawn] = [arcWithId(id), shownScene().arcs.find((candidate) => candidate.id === id)];
  if (!arc || !drawn) return;
  const commit = (weight: string) => refusalOf(() => [["setWeight", addressOf(arc), weight]]);
  update({ inlineEdit: { label: "Weight of the arc", at: labelPoint(drawn), value: arc.weight.text, commit } });
}

export function editSelected(): void {
  const { nodes, arcs } = studio().selection;
  if (nodes[0]) editName(nodes[0]);
  else if (arcs[0]) editWeight(arcs[0]);
}

export const countingPlaces = (state: Studio) =>
  selectedParts(state).nodes.flatMap((node) =>
    node.kind === "place" && node.tokens !== undefined ? node.name.text : [],
  );

export const addTokens = (places: string[], count: bigint) =>
  run(() => places.map((place): Command => ["addTokens", presentName(place), count]));

export function addTokensTo(node: SceneNode, count: bigint): void {
  if (typeof node.content === "bigint") void addTokens([node.name], count);
  else if (node.kind === "transition") complain(`Tokens go into places, and ${node.name} is a transition.`);
  else complain(`${node.name} does not hold a plain count. Select it, and set its initial state in the inspector.`);
}

export function deleteSelected(): void {
  const { nodes, arcs } = selectedParts(studio());
  // An arc is known by its number, which the next arc takes over.
  select({});
  void run(() => [["deleteParts", nodes.map(({ name }) => presentName(name.text)), arcs.map(addressOf)]]);
}

export function reverseSelected(): void {
  const part = selectedPart(studio());
  if (part && "weight" in part) void run(() => [["reverse", addressOf(part)]]);
}

export const selectAll = () => select({ nodes: shownScene().nodes.map(({ name }) => name) });
