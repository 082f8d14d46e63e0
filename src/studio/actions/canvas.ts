import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignHorizontalDistributeCenter,
  AlignVerticalDistributeCenter,
  ArrowLeftRight,
  Circle,
  CircleDot,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Eye,
  Map as MapIcon,
  Maximize,
  Minus,
  MousePointer2,
  MoveUpRight,
  PanelLeft,
  PanelRight,
  Pencil,
  Plus,
  RectangleVertical,
  Scissors,
  Search,
  Settings2,
  SlidersHorizontal,
  SquareDashed,
  TextCursor,
  Trash2,
  WandSparkles,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import { DETAILS } from "../../drawing/diagram";
import { duplicate, fromMenu } from "../graph/clipboard";
import * as editing from "../graph/editing";
import { align, distribute, tidy } from "../graph/moving";
import { cancelGesture, pointerPosition } from "../graph/pointer";
import { nodesUnder, shownNode } from "../graph/shown";
import { fit, zoomIn, zoomOut } from "../graph/viewport";
import type { Tool } from "../store/drawing";
import { changePlay, stopPlaying } from "../store/play";
import { showDetail } from "../store/reading";
import { select, selectedPart, showInText } from "../store/selection";
import { hasMinimap, type Studio, studio, update } from "../store/store";
import { type Action, actions, showDialog } from "./action";

const key = (...keys: string[]) => ({ keys, scope: "canvas" }) as const;

const viewKey = (...keys: string[]) => ({ ...key(...keys), worksInPlay: true });

const tool = (name: Tool, caption: string, icon: Action["icon"], letter: string): Action => ({
  title: `${caption} tool`,
  caption,
  icon,
  ...key(letter),
  run() {
    cancelGesture();
    if (studio().play) stopPlaying();
    update({ tool: name, ...(name !== "select" && { inspecting: undefined }) });
  },
});

const hasNodes = ({ reading }: Studio) => reading.scene.nodes.length > 0;
const hasSelection = ({ selection }: Studio) => selection.nodes.length + selection.arcs.length > 0;
const selects = (least: number) => (state: Studio) => state.selection.nodes.length >= least;
const isOneNode = ({ selection }: Studio) => selection.nodes.length === 1 && selection.arcs.length === 0;
const isOneArc = ({ selection }: Studio) => selection.nodes.length === 0 && selection.arcs.length === 1;
const countsTokens = (state: Studio) => editing.countingPlaces(state).length > 0;
const addTokens = (count: bigint) => () => editing.addTokens(editing.countingPlaces(studio()), count);

function addHere(kind: "place" | "transition") {
  const at = pointerPosition();
  return at ? editing.addNodeToName(kind, at) : editing.addNodeNearby(kind);
}

/** Each press backs out of one thing. */
function escape(): void {
  if (cancelGesture()) return;
  const { play } = studio();
  if (play) return play.card ? changePlay({ card: undefined }) : stopPlaying();
  if (studio().tool !== "select") return update({ tool: "select" });
  select({});
  update({ inspecting: undefined });
}

function showSelectedInText(): void {
  const part = selectedPart(studio());
  if (part) showInText("name" in part ? part.name.span : part.span, true);
}

const toggleAlone = (pane: "text" | "graph") => update({ alone: studio().alone === pane ? undefined : pane });

export const DRAWING = actions({
  selectTool: tool("select", "Select", MousePointer2, "V"),
  placeTool: tool("place", "Place", Circle, "P"),
  transitionTool: tool("transition", "Transition", RectangleVertical, "T"),
  arcTool: tool("arc", "Arc", MoveUpRight, "A"),
  tokenTool: tool("token", "Token", CircleDot, "K"),
  addPlace: { title: "Add a place", icon: Circle, ...key("Shift+P"), run: () => editing.addNodeNearby("place") },
  addTransition: {
    title: "Add a transition",
    icon: RectangleVertical,
    ...key("Shift+T"),
    run: () => editing.addNodeNearby("transition"),
  },
  placeHere: { title: "New place here", icon: Circle, isUnlisted: true, run: () => addHere("place") },
  transitionHere: {
    title: "New transition here",
    icon: RectangleVertical,
    isUnlisted: true,
    run: () => addHere("transition"),
  },
  connect: {
    title: "Connect to…",
    icon: MoveUpRight,
    ...key("C"),
    isEnabled: (state) => isOneNode(state) && editing.isOfNet(shownNode(state.selection.nodes[0] ?? "")),
    run: showDialog("connect"),
  },
  rename: { title: "Rename", icon: Pencil, ...key("Enter", "F2"), isEnabled: isOneNode, run: editing.editSelected },
  editWeight: {
    title: "Edit the weight",
    icon: Pencil,
    ...key("Enter", "F2"),
    isEnabled: isOneArc,
    run: editing.editSelected,
  },
  reverse: {
    title: "Reverse the arc",
    icon: ArrowLeftRight,
    ...key("R"),
    isEnabled: isOneArc,
    run: editing.reverseSelected,
  },
  addToken: { title: "Add a token", icon: Plus, ...key("+", "="), isEnabled: countsTokens, run: addTokens(1n) },
  removeToken: { title: "Remove a token", icon: Minus, ...key("-"), isEnabled: countsTokens, run: addTokens(-1n) },
  escape: { title: "Cancel, or select nothing", ...viewKey("Escape"), isUnlisted: true, run: escape },
});

export const SELECTION = actions({
  inspect: {
    title: "Edit in the inspector",
    icon: SlidersHorizontal,
    ...key("I"),
    isEnabled: hasSelection,
    run: () => update({ inspecting: "selection", focusRequest: {} }),
  },
  inspectNet: {
    title: "Net settings, events and roles",
    caption: "Net",
    icon: Settings2,
    ...key("N"),
    run: () =>
      update(studio().inspecting === "net" ? { inspecting: undefined } : { inspecting: "net", focusRequest: {} }),
  },
  showInText: {
    title: "Go to it in the text",
    icon: TextCursor,
    ...key("G"),
    isEnabled: (state) => selectedPart(state) !== undefined,
    run: showSelectedInText,
  },
  selectAll: { title: "Select all", icon: SquareDashed, ...key("Mod+A"), isEnabled: hasNodes, run: editing.selectAll },
  cut: { title: "Cut", icon: Scissors, keys: ["Mod+X"], isEnabled: selects(1), run: () => fromMenu("cut") },
  copy: { title: "Copy", icon: Copy, keys: ["Mod+C"], isEnabled: selects(1), run: () => fromMenu("copy") },
  paste: { title: "Paste", icon: ClipboardPaste, keys: ["Mod+V"], run: () => fromMenu("paste") },
  duplicate: { title: "Duplicate", icon: CopyPlus, ...key("Mod+D"), isEnabled: selects(1), run: duplicate },
  delete: {
    title: "Delete",
    icon: Trash2,
    ...key("Delete", "Backspace"),
    isEnabled: hasSelection,
    run: editing.deleteSelected,
  },
  alignRow: {
    title: "Align in a row",
    icon: AlignCenterHorizontal,
    ...key("Shift+H"),
    isEnabled: selects(2),
    run: () => align("y"),
  },
  alignColumn: {
    title: "Align in a column",
    icon: AlignCenterVertical,
    ...key("Shift+V"),
    isEnabled: selects(2),
    run: () => align("x"),
  },
  spaceAcross: {
    title: "Distribute across",
    icon: AlignHorizontalDistributeCenter,
    isEnabled: selects(3),
    run: () => distribute("x"),
  },
  spaceDown: {
    title: "Distribute down",
    icon: AlignVerticalDistributeCenter,
    isEnabled: selects(3),
    run: () => distribute("y"),
  },
});

export const VIEW = actions({
  tidy: {
    title: "Tidy the layout",
    caption: "Tidy",
    icon: WandSparkles,
    ...key("L"),
    isEnabled: hasNodes,
    run: () => tidy(),
  },
  tidySelection: {
    title: "Tidy the selection",
    icon: WandSparkles,
    ...key("Shift+L"),
    isEnabled: (state) => nodesUnder(state.selection.nodes).length > 1,
    run: () => tidy(true),
  },
  detail: {
    title: "Show more or less detail",
    icon: Eye,
    ...viewKey("S"),
    run: () => showDetail(DETAILS[(DETAILS.indexOf(studio().detail) + 1) % DETAILS.length] ?? "rules"),
  },
  graphAlone: {
    title: "Give the graph the whole window, or share it",
    icon: PanelLeft,
    ...viewKey("Shift+F"),
    run: () => toggleAlone("graph"),
  },
  textAlone: { title: "Give the text the whole window, or share it", icon: PanelRight, run: () => toggleAlone("text") },
  fit: { title: "Fit the net in view", icon: Maximize, ...viewKey("F"), run: () => fit() },
  zoomIn: { title: "Zoom in", icon: ZoomIn, ...viewKey("Z"), run: zoomIn },
  zoomOut: { title: "Zoom out", icon: ZoomOut, ...viewKey("Shift+Z"), run: zoomOut },
  minimap: {
    title: "Show or hide the minimap",
    icon: MapIcon,
    ...viewKey("M"),
    run: () => update({ minimap: !hasMinimap(studio()) }),
  },
  find: { title: "Find a node", icon: Search, ...viewKey("/", "Mod+F"), isEnabled: hasNodes, run: showDialog("find") },
});
