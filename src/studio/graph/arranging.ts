// Bend points, labels, notes, groups and further spots of a place, whether asked for by pointer, key or menu.
import { between, distance, leftOf, direction, moved, piecesOf } from "../../drawing/curve";
import { boxAround, snapped } from "../../drawing/diagram";
import { nodesIn } from "../../drawing/hits";
import { freeSpotNear } from "../../drawing/room";
import { type Changes, FRAME, type SceneArc } from "../../drawing/scene";
import { kindOfId, nameIn, noteId, titleIn } from "../../language/drawn-ids";
import type { Command } from "../../language/edit/commands";
import { boundsOf, centreOf, type Point } from "../../net/point";
import { presentName, refusalOf, run } from "../store/commands";
import type { Group } from "../store/history";
import { selectedParts } from "../store/selection";
import { type Studio, studio, update } from "../store/store";
import { burst } from "../store/text";
import { shownArc, shownNode, shownScene } from "./shown";
import { bringIntoView, visibleBox } from "./viewport";

/** What is put at a point of the canvas makes sense only if the nodes stay where they are. So their positions are written too. */
function pinned(...commands: Command[]): Command[] {
  const { outline, placement } = studio().reading;
  const loose = new Set(outline?.nodes.flatMap(({ name, position }) => (position ? [] : name.text)));
  return [["move", new Map([...placement.shown].filter(([name]) => loose.has(name)))], ...commands];
}

type Reshaped = NonNullable<Changes["reshaped"]>;

/** It shows at once, and the text follows. */
async function reshape(reshaped: Reshaped, plan: () => Command[], group?: Group): Promise<void> {
  update({ reshaped });
  await run(plan, group);
  if (studio().reshaped === reshaped) update({ reshaped: undefined });
}

export const setBends = (id: string, bends: Point[], group?: Group) =>
  reshape({ id, bends }, () => pinned(["bend", new Map([[id, bends]])]), group);

export const moveCaption = (id: string, caption: Point, group?: Group) =>
  reshape({ id, caption }, () => [["setLook", presentName(id), { caption }]], group);

/** The author's, or else the corners of the way that it has found. */
export const bendsOf = ({ bends, curve, bow }: SceneArc): Point[] =>
  bends ?? (bow === 0 ? curve.points.slice(1, -1).map(snapped) : []);

export const chooseBend = (bend: number | undefined) =>
  update({ selection: { ...studio().selection, bend, isNew: false } });

const selectedArc = () => shownArc(studio().selection.arcs[0] ?? "");

/** Beside the middle of the longest piece. */
export function addBend(): void {
  const arc = selectedArc();
  if (!arc) return;
  const bends = bendsOf(arc);
  const pieces = piecesOf([...arc.curve.points.slice(0, 1), ...bends, ...arc.curve.points.slice(-1)]);
  const longest = pieces.reduce((best, piece) => (distance(...piece) > distance(...best) ? piece : best));
  chooseBend(pieces.indexOf(longest));
  void setBends(
    arc.id,
    bends.toSpliced(pieces.indexOf(longest), 0, snapped(moved(between(...longest), leftOf(direction(...longest)), 30))),
  );
}

export function chooseNextBend(step: number): void {
  const [count, { bend = step > 0 ? -1 : 0 }] = [selectedArc()?.bends?.length ?? 0, studio().selection];
  if (count > 0) chooseBend((bend + step + count) % count);
}

export function removeBend(id: string, index: number): void {
  chooseBend(undefined);
  void setBends(id, shownArc(id)?.bends?.toSpliced(index, 1) ?? []);
}

/** Returns whether a bend point is chosen. */
export function nudgeBend({ x, y }: Point): boolean {
  const [arc, { bend = -1 }] = [selectedArc(), studio().selection];
  const at = arc?.bends?.[bend];
  if (arc?.bends && at) void setBends(arc.id, arc.bends.with(bend, { x: at.x + x, y: at.y + y }), burst("nudging"));
  return at !== undefined;
}

/** The selected arcs and those of the selected nodes, as far as they have bend points. */
export const bentArcs = (state: Studio) =>
  shownScene(state).arcs.filter(
    ({ id, source, target, bends }) =>
      bends &&
      (state.selection.arcs.includes(id) || [source, target].some((end) => state.selection.nodes.includes(end))),
  );

export function straighten(): void {
  const straight = new Map(bentArcs(studio()).map(({ id }) => [id, []]));
  const { reading } = studio();
  update({ reading: { ...reading, placement: { ...reading.placement, routes: new Map() } } });
  chooseBend(undefined);
  void run(() => pinned(["bend", straight]));
}

export function nudgeCaption({ x, y }: Point): void {
  const node = shownNode(studio().selection.nodes[0] ?? "");
  if (node && kindOfId(node.name) === "node")
    void moveCaption(node.name, { x: node.caption.x + x, y: node.caption.y + y }, burst("nudging a label"));
}

export const resetCaptions = () =>
  run(selectedParts(studio()).nodes.map(({ name }): Command => ["setLook", name.text, { caption: undefined }]));

export const freeSpotAround = (point: Point) =>
  freeSpotNear(point, (spot) => nodesIn(shownScene(), boxAround(spot, { width: 220, height: 140 })).length === 0);

/** With no point, it goes beside the selection. */
export function addNote(point?: Point): void {
  const at = point
    ? snapped(point)
    : freeSpotAround(shownNode(studio().selection.nodes[0] ?? "") ?? centreOf(visibleBox()));
  const commit = (text: string) => refusalOf(() => pinned(["addNote", at, text]));
  bringIntoView(at);
  update({
    inlineEdit: { label: "Words of the new note", at, value: "", isProse: true, commit },
    inspecting: undefined,
  });
}

export const noteWithId = (id: string, { reading }: Studio = studio()) =>
  reading.outline?.drawing.notes.find((_, index) => noteId(index) === id);

export function editNote(id: string): void {
  const note = noteWithId(id);
  const commit = (text: string) => refusalOf([["setNote", id, text]]);
  if (note)
    update({ inlineEdit: { label: "Words of the note", at: note.at, value: note.text, isProse: true, commit } });
}

function titlePointOf(id: string): Point | undefined {
  const frame = shownScene().groups.find(({ name }) => name === id);
  return frame ? { x: frame.box.left + 60, y: frame.box.top + FRAME.head / 2 } : shownNode(id);
}

export function editTitle(id: string): void {
  const [at, value] = [titlePointOf(id), titleIn(id)];
  if (at)
    update({
      inlineEdit: { label: "Title of the group", at, value, commit: (title) => refusalOf([["retitle", value, title]]) },
    });
}

let groupings = 0;

/** The field opens before the worker has made the group, so that no letter of the title is taken for a shortcut. */
export function groupSelected(): void {
  const ids = studio().selection.nodes;
  const group = { name: `grouping ${groupings++}`, at: 0, until: Infinity };
  const made = run(() => [["addGroup", ids.map(presentName)]], group);
  const commit = async (title: string) => {
    const outcome = await made;
    return "refusal" in outcome ? undefined : refusalOf([["retitle", titleIn(outcome.nodes?.[0] ?? ""), title]], group);
  };
  const { left, top } = boundsOf(ids.flatMap((id) => titlePointOf(id) ?? []));
  update({
    inlineEdit: {
      label: "Title of the new group",
      at: { x: left + 20, y: top - 55 },
      value: "",
      placeholder: "Group",
      commit,
    },
    inspecting: undefined,
  });
}

export const selectedGroups = ({ selection }: Studio) => selection.nodes.filter((id) => kindOfId(id) === "group");

export const ungroupSelected = () => run(selectedGroups(studio()).map((id): Command => ["ungroup", titleIn(id)]));

export const toggleFold = (id: string) => run(() => [["fold", titleIn(id), !shownNode(id)]]);

/** The innermost frame that a point is in. */
export function groupAt({ x, y }: Point): string | undefined {
  const frame = shownScene().groups.findLast(
    ({ box }) => box.left < x && x < box.right && box.top < y && y < box.bottom,
  );
  return frame && titleIn(frame.name);
}

/** The one place of the selected arcs, or the one selected place, with the transitions that go with it. */
export function repeatable(state: Studio): { place: string; transitions: string[] } | undefined {
  const { nodes, arcs } = selectedParts(state);
  const named = (kind: "place" | "transition") => [
    ...new Set([
      ...nodes.flatMap((node) => (node.kind === kind ? node.name.text : [])),
      ...arcs.map((arc) => arc[kind]),
    ]),
  ];
  const [place, other] = named("place");
  return place === undefined || other !== undefined ? undefined : { place, transitions: named("transition") };
}

export function drawAgain(): void {
  const { place = "", transitions = [] } = repeatable(studio()) ?? {};
  const near = (transitions.length > 0 ? transitions : [place]).flatMap((name) => shownNode(nameIn(name)) ?? []);
  const at = freeSpotAround(centreOf(boundsOf(near)));
  bringIntoView(at);
  void run(() => pinned(["drawAgain", presentName(place), at, transitions.map(presentName)]));
}
