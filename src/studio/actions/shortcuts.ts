import { GRID } from "../../drawing/diagram";
import { nudgeBend, nudgeCaption } from "../graph/arranging";
import { nudge } from "../graph/moving";
import { panBy } from "../graph/viewport";
import { studio } from "../store/store";
import type { Action } from "./action";
import { ACTIONS } from "./actions";
import { hasOwnKeys, isCleanField, isOnCanvas } from "./focus";
import { keysOf } from "./keys";

export function listenForShortcuts(): void {
  addEventListener("keydown", leaveToInputMethod, true);
  // Before the text pane, which would keep some of these for itself.
  addEventListener("keydown", (event) => perform(event, "everywhere"), true);
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented) return;
    // A field in which nothing is half typed has nothing of its own to undo.
    if (isCleanField(event.target) && keysOf(event).startsWith("Mod")) perform(event, "outside fields");
    if (hasOwnKeys(event.target)) return;
    perform(event, "outside fields");
    const pressesButton = event.key === "Enter" && event.target instanceof HTMLButtonElement;
    if (!isOnCanvas(event.target) || pressesButton) return;
    perform(event, "canvas");
    followArrow(event);
  });
}

/** What Safari says of the key that ends a composition, after it has ended. */
const COMPOSING = 229;

/** While an input method composes, Enter and Escape are its own. No field, form or dialog may act on them. */
function leaveToInputMethod(event: KeyboardEvent): void {
  const isInText = event.target instanceof Element && event.target.closest(".monaco-editor");
  if ((event.isComposing || event.keyCode === COMPOSING) && !isInText) event.stopImmediatePropagation();
}

function perform(event: KeyboardEvent, scope: Action["scope"]): void {
  const keys = keysOf(event);
  const bound = Object.values(ACTIONS).filter((action) => action.scope === scope && action.keys?.includes(keys));
  if (bound.length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  // Undo is never refused here: a gesture that it would undo may still be on its way.
  const isOpen = (action: Action) => (!studio().play || action.worksInPlay) && (action.isEnabled?.(studio()) ?? true);
  void bound.find((action) => scope !== "canvas" || isOpen(action))?.run();
}

const ARROWS = new Map([
  ["ArrowLeft", { x: -1, y: 0 }],
  ["ArrowRight", { x: 1, y: 0 }],
  ["ArrowUp", { x: 0, y: -1 }],
  ["ArrowDown", { x: 0, y: 1 }],
]);

/** Nudges the chosen bend point or the selected nodes, or with Alt a label, or else the view. */
function followArrow(event: KeyboardEvent): void {
  const arrow = ARROWS.get(event.key);
  if (!arrow || event.ctrlKey || event.metaKey || (event.altKey && studio().selection.nodes.length !== 1)) return;
  event.preventDefault();
  const step = event.shiftKey ? 5 * GRID : GRID;
  const [by, { selection, play }] = [{ x: arrow.x * step, y: arrow.y * step }, studio()];
  if (selection.nodes.length > 0 && !play) void (event.altKey ? nudgeCaption(by) : nudge(by));
  else if (play || !nudgeBend(by)) panBy(-4 * by.x, -4 * by.y);
}
