// What the canvas does to the net, whether asked by pointer, key or menu.
import { snapped } from "../../drawing/diagram";
import type { SceneNode } from "../../drawing/scene";
import { labelPoint } from "../../drawing/seats";
import { arcId } from "../../language/arc-id";
import { kindOfId, nameIn, titleIn } from "../../language/drawn-ids";
import type { Command } from "../../language/edit/commands";
import type { Endpoint } from "../../language/edit/connections";
import type { ArcAddress } from "../../language/outline";
import { centreOf, type Point } from "../../net/point";
import { presentName, refusalOf, run } from "../store/commands";
import type { InlineEdit } from "../store/drawing";
import { select, selectedPart, selectedParts } from "../store/selection";
import { complain, studio, update, type Studio } from "../store/store";
import { editNote, editTitle, freeSpotAround, groupAt, removeBend } from "./arranging";
import { shownArc, shownNode, shownScene } from "./shown";
import { bringIntoView, visibleBox } from "./viewport";

type Kind = Endpoint["kind"];

/** Notes and folds are not, and so take no arcs. */
export const isOfNet = (node: SceneNode | undefined): node is SceneNode & Endpoint =>
  node?.kind === "place" || node?.kind === "transition";

export const addressOf = ({ transition, index }: ArcAddress): ArcAddress => ({
  transition: presentName(transition),
  index,
});

export const addNode = (kind: Kind, at: Point) => run([["addNode", kind, snapped(at), undefined, groupAt(at)]]);

const NAME_BELOW = 38;

let namings = 0;

/** The field opens before the worker has made the node, so that no letter of the name is taken for a shortcut. */
export async function addNodeToName(kind: Kind, point: Point, from?: string): Promise<void> {
  const at = snapped(point);
  // Making a node and naming it are undone together.
  const group = { name: `naming ${namings++}`, at: 0, until: Infinity };
  const adding = run(() => [["addNode", kind, at, from && presentName(from), groupAt(at)]], group);
  const made = adding.then((outcome) => ("refusal" in outcome ? undefined : outcome.nodes?.[0]));
  const commit = async (name: string) =>
    name.trim() === "" ? undefined : refusalOf(async () => [["nameInWords", kind, (await made) ?? "", name]], group);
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
  const at = freeSpotAround(selected ?? centreOf(visibleBox()));
  bringIntoView(at);
  return addNodeToName(kind, at, isOfNet(selected) && selected.kind !== kind ? selected.name : undefined);
}

export const connect = (source: string, target: string) =>
  run(() => [["connectSpots", presentName(source), presentName(target)]]);

/** The name or label of a node, the words of a note, or the title of a group. */
export function editName(id: string): void {
  if (kindOfId(id) === "note") return editNote(id);
  if (kindOfId(id) === "group") return editTitle(id);
  const node = shownNode(id);
  if (!isOfNet(node)) return;
  const [{ kind, x, y, caption }, name] = [node, nameIn(node.name)];
  const commit = (words: string) => refusalOf(() => [["nameInWords", kind, presentName(name), words]]);
  const value = studio().reading.outline?.drawing.looks.get(name)?.label ?? name;
  update({ inlineEdit: { label: `Name of the ${kind}`, at: { x: x + caption.x, y: y + caption.y }, value, commit } });
}

export const arcWithId = (id: string) => studio().reading.outline?.arcs.find((arc) => arcId(arc) === id);

export function editWeight(id: string): void {
  const [arc, drawn] = [arcWithId(id), shownArc(id)];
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
  if (!isOfNet(node)) return;
  if (typeof node.content === "bigint") void addTokens([nameIn(node.name)], count);
  else if (node.kind === "transition") complain(`Tokens go into places, and ${node.name} is a transition.`);
  else complain(`${node.name} does not hold a plain count. Select it, and set its initial state in the inspector.`);
}

/** A frame goes, and leaves what is in it. A fold takes what it hides along. */
export function deleteSelected(): void {
  const [{ selection }, { arcs }] = [studio(), selectedParts(studio())];
  if (selection.bend !== undefined && selection.arcs[0]) return removeBend(selection.arcs[0], selection.bend);
  const frames = shownScene().groups.filter(({ name }) => selection.nodes.includes(name));
  const ids = selection.nodes.flatMap((id) => (kindOfId(id) === "group" ? (shownNode(id)?.members ?? []) : id));
  // An arc is known by its number, which the next arc takes over.
  select({});
  void run(() => [
    ["deleteParts", ids.map(presentName), arcs.map(addressOf)],
    ...frames.map(({ name }): Command => ["ungroup", titleIn(name)]),
  ]);
}

export function reverseSelected(): void {
  const part = selectedPart(studio());
  if (part && "weight" in part) void run(() => [["reverse", addressOf(part)]]);
}

export const selectAll = () => select({ nodes: shownScene().nodes.map(({ name }) => name) });
