// Turns the events of a mouse, pen or finger into clicks and drags. React Flow only pans and zooms.
import { distance } from "../../drawing/curve";
import type { Point } from "../../net/point";
import { select } from "../store/selection";
import { studio, update } from "../store/store";
import type { Drag, Pointer } from "./drag";
import { click, doubleClick, startDrag } from "./gestures";
import { partsOf, type Target, targetOf } from "./targets";
import { canvasRect, focusCanvas, panBy, toCanvas } from "./viewport";

/** In pixels. A hand that shakes less than this is clicking. */
const SLACK = { mouse: 4, touch: 10 };

const pointerOf = (event: MouseEvent): Pointer => ({
  at: toCanvas(event),
  shiftKey: event.shiftKey,
  altKey: event.altKey,
});

let hovering: MouseEvent | undefined;

export const notePointer = (event: MouseEvent | undefined) => void (hovering = event);

/** Where the pointer is, if it is over the canvas. */
export const pointerPosition = (): Point | undefined => hovering && toCanvas(hovering);

/** The press or drag under way. There is one at most. */
let active: { listeners: AbortController; drag?: Drag } | undefined;

function end(): void {
  active?.listeners.abort();
  active = undefined;
  update({ rubberBand: undefined });
}

/** Returns whether there was a gesture to cancel. */
export function cancelGesture(): boolean {
  if (!active) return false;
  active.drag?.cancel?.();
  end();
  return true;
}

export function press(down: PointerEvent): void {
  // A second finger makes it a pinch.
  if (!down.isPrimary || down.button !== 0) return void cancelGesture();
  const target = repeatedTarget(down) ?? targetOf(down);
  if (!target || active) return;
  focusCanvas();
  const [start, isTouch] = [pointerOf(down), down.pointerType === "touch"];
  const on = listen();
  const held = active;
  // Not every browser takes a long press for a right click.
  if (isTouch) setTimeout(() => active === held && openMenu(down), LONG_PRESS);
  on("pointermove", (event) => {
    if (Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < SLACK[isTouch ? "touch" : "mouse"])
      return;
    end();
    // A finger on the empty canvas pans it.
    const drag = isTouch && target.part === "canvas" ? undefined : startDrag(target, start);
    if (drag) follow(drag, event);
  });
  on("pointerup", (event) => {
    end();
    lastClick = { target, event: down, at: repeatedTarget(down) && lastClick ? lastClick.at : start.at };
    const drag = click(target, { ...start, shiftKey: event.shiftKey || event.ctrlKey || event.metaKey });
    if (drag) follow(drag, event);
  });
}

const LONG_PRESS = 700;
const DOUBLE_CLICK = 500;

let lastClick: { target: Target; event: MouseEvent; at: Point } | undefined;

/** A click can move the view, to make room for the inspector. The second of a double click still means the same thing. */
function repeatedTarget(event: MouseEvent): Target | undefined {
  if (!lastClick || event.timeStamp - lastClick.event.timeStamp > DOUBLE_CLICK) return undefined;
  const isStill =
    Math.hypot(event.clientX - lastClick.event.clientX, event.clientY - lastClick.event.clientY) < SLACK.mouse;
  const hasViewMoved = distance(toCanvas(lastClick.event), lastClick.at) > 1;
  return isStill && hasViewMoved ? lastClick.target : undefined;
}

export function askForMenu(event: MouseEvent): void {
  event.preventDefault();
  const isTouch = event instanceof PointerEvent && event.pointerType === "touch";
  if (event.button === 2 || event.ctrlKey || isTouch) openMenu(event);
  // It was the menu key, which is about the selection.
  else update({ menuAt: { x: event.clientX, y: event.clientY } });
}

function openMenu(event: MouseEvent): void {
  cancelGesture();
  notePointer(event);
  const [target, { selection, play }] = [targetOf(event), studio()];
  if (target && !play && ![...selection.nodes, ...selection.arcs].includes(target.of)) select(partsOf(target));
  update({ menuAt: { x: event.clientX, y: event.clientY } });
}

export function pressTwice(event: MouseEvent): void {
  const target = lastClick?.target.part === "bend" ? lastClick.target : (repeatedTarget(event) ?? targetOf(event));
  if (target) doubleClick(target, pointerOf(event));
}

function listen(drag?: Drag) {
  const listeners = new AbortController();
  const { signal } = listeners;
  active = { listeners, drag };
  addEventListener("pointercancel", cancelGesture, { signal });
  addEventListener("blur", cancelGesture, { signal });
  return (type: "pointermove" | "pointerup", listener: (event: PointerEvent) => void) =>
    addEventListener(type, listener, { signal });
}

function follow(drag: Drag, first: PointerEvent): void {
  const on = listen(drag);
  let last = first;
  on("pointermove", (event) => drag.move(pointerOf((last = event))));
  on("pointerup", (event) => {
    const isOverCanvas = overshoot(event).every((distance) => distance === 0);
    if (!isOverCanvas && first.type === "pointerup") return void cancelGesture();
    drag.move(pointerOf(event));
    end();
    drag.drop(pointerOf(event));
  });
  drag.move(pointerOf(first));

  const panAtEdge = () => {
    if (active?.drag !== drag) return;
    const [dx = 0, dy = 0] = last.buttons > 0 ? overshoot(last, EDGE) : [];
    if (dx !== 0 || dy !== 0) {
      panBy(-dx / 3, -dy / 3);
      drag.move(pointerOf(last));
    }
    requestAnimationFrame(panAtEdge);
  };
  requestAnimationFrame(panAtEdge);
}

const EDGE = 12;
const FASTEST = 48;

/** How far the pointer is beyond the canvas, less `margin` on each side. */
function overshoot({ clientX, clientY }: PointerEvent, margin = 0): number[] {
  const { left, top, right, bottom } = canvasRect();
  const beyond = (at: number, low: number, high: number) =>
    Math.max(-FASTEST, Math.min(0, at - low - margin)) + Math.min(FASTEST, Math.max(0, at - high + margin));
  return [beyond(clientX, left, right), beyond(clientY, top, bottom)];
}
