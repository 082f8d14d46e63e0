import { snapped } from "../../drawing/diagram";
import { nameIn } from "../../language/drawn-ids";
import { copyNodes } from "../../language/edit/copy";
import { parse } from "../../language/syntax/parse";
import { boundsOf, centreOf, type Point } from "../../net/point";
import { isOnCanvas } from "../actions/focus";
import { run } from "../store/commands";
import { complain, studio } from "../store/store";
import { deleteSelected } from "./editing";
import { pointerPosition } from "./pointer";
import { positionsOf, shownScene, throughFolds } from "./shown";
import { visibleBox } from "./viewport";

/** Computed here and not in the worker, because a browser takes the clipboard's text only during the event. */
function selectedText(): string | undefined {
  const { text, selection } = studio();
  const positions = new Map(throughFolds(positionsOf(selection.nodes)));
  // A further spot that is copied without its place stands for it.
  for (const [id, at] of positions)
    if (!positions.has(nameIn(id)) && positions.delete(id)) positions.set(nameIn(id), at);
  return positions.size > 0 ? copyNodes(parse(text), positions) : undefined;
}

const OFFSET = 40;

function pasteAt(text: string, wanted: Point): void {
  void run(() => {
    // Pasting twice must not hide one copy under the other.
    const centre = centreOf(boundsOf([...positionsOf(studio().selection.nodes).values()]));
    const at = snapped(wanted);
    const isTaken = [centre, ...shownScene().nodes].some(({ x, y }) => Math.hypot(x - at.x, y - at.y) < OFFSET / 2);
    return [["paste", text, isTaken ? { x: at.x + OFFSET, y: at.y + OFFSET } : at]];
  });
}

const pastingSpot = () => pointerPosition() ?? centreOf(visibleBox());

export function duplicate(): void {
  const text = selectedText();
  const box = boundsOf([...positionsOf(studio().selection.nodes).values()]);
  const { x, y } = centreOf(box);
  if (text) void run([["paste", text, { x, y: y + box.bottom - box.top + 110 }]]);
}

export function listenForClipboard(): void {
  const write = (event: ClipboardEvent) => {
    const text = isOnCanvas(document.activeElement) ? selectedText() : undefined;
    if (text === undefined) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
    if (event.type === "cut") deleteSelected();
  };
  document.addEventListener("copy", write);
  document.addEventListener("cut", write);
  document.addEventListener("paste", ({ clipboardData }) => {
    const text = isOnCanvas(document.activeElement) && clipboardData?.getData("text/plain");
    if (text) pasteAt(text, pastingSpot());
  });
}

/** A menu has no clipboard event, and must ask the browser for the clipboard. */
export async function fromMenu(verb: "copy" | "cut" | "paste"): Promise<void> {
  const at = pastingSpot();
  try {
    if (verb === "paste") return pasteAt(await navigator.clipboard.readText(), at);
    await navigator.clipboard.writeText(selectedText() ?? "");
    if (verb === "cut") deleteSelected();
  } catch {
    complain(`The browser does not let a menu ${verb}. Use the keyboard.`);
  }
}
