// The part of the canvas that is in view.
import { getViewportForBounds, type ReactFlowInstance, type Transform, type Viewport } from "@xyflow/react";
import { sceneBounds, type Scene } from "../../drawing/scene";
import { isCrowded } from "../../drawing/window";
import type { Box, Point } from "../../net/point";
import { shownScene } from "./shown";

export const ZOOM = { least: 0.02, most: 3, mostWhenFitting: 1.25, legible: 0.7 };

type Flow = Pick<ReactFlowInstance, "getViewport" | "setViewport" | "setCenter" | "zoomIn" | "zoomOut">;

let mounted: { flow: Flow; element: HTMLElement } | undefined;

export function attachViewport(flow: Flow, element: HTMLElement): void {
  mounted = { flow, element };
}

export const focusCanvas = () => mounted?.element.focus({ preventScroll: true });

export const canvasRect = () => mounted?.element.getBoundingClientRect() ?? new DOMRect();

const view = () => mounted?.flow.getViewport() ?? { x: 0, y: 0, zoom: 1 };

/** From the coordinates of a pointer event. */
export function toCanvas({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  const [{ x, y, zoom }, { left, top }] = [view(), canvasRect()];
  return { x: (clientX - left - x) / zoom, y: (clientY - top - y) / zoom };
}

/** In pixels: the width of a card that floats over the canvas, and room for a node beside it. */
const ROOM = 370;

/** Where such a card goes: on the right, unless it would cover the point there. */
export function sideAwayFrom(point: Point): "left" | "right" {
  const left = point.x * view().zoom + view().x;
  const right = canvasRect().width - left;
  return right < ROOM && left > right ? "left" : "right";
}

export function boxOf({
  transform: [x, y, zoom],
  width,
  height,
}: {
  transform: Transform;
  width: number;
  height: number;
}): Box {
  return { left: -x / zoom, top: -y / zoom, right: (width - x) / zoom, bottom: (height - y) / zoom };
}

export function visibleBox(): Box {
  const [{ x, y, zoom }, { width, height }] = [view(), canvasRect()];
  return boxOf({ transform: [x, y, zoom], width, height });
}

export const isInside = ({ x, y }: Point, { left, top, right, bottom }: Box) =>
  x > left && x < right && y > top && y < bottom;

const glide = () => ({ duration: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 180 });

/** Leaves the toolbar and the zoom buttons clear. */
const PADDING = { top: "64px", bottom: "52px", left: "28px", right: "28px" } as const;

function fitting(scene: Scene): Viewport {
  const { width, height } = canvasRect();
  const { left, top, right, bottom } = sceneBounds(scene);
  const bounds = { x: left, y: top, width: right - left, height: bottom - top };
  return scene.nodes.length === 0
    ? { x: Math.round(width / 3), y: Math.round(height / 2), zoom: 1 }
    : getViewportForBounds(bounds, width, height, ZOOM.least, ZOOM.mostWhenFitting, PADDING);
}

export const fit = (isAnimated = true) => showFitted(fitting(shownScene()), isAnimated);

function showFitted(viewport: Viewport, isAnimated: boolean): void {
  fitted = viewport;
  void mounted?.flow.setViewport(fitted, isAnimated ? glide() : undefined);
}

/** In pixels: where the first node goes. */
const CORNER = { x: 90, y: 120 };

/** A net that has just been opened is shown whole, unless none of it could be read that way. */
export function showOpened(): void {
  const scene = shownScene();
  const whole = fitting(scene);
  if (!isCrowded(scene, whole.zoom)) return showFitted(whole, false);
  const first = scene.nodes.reduce((best, node) => (node.x + node.y < best.x + best.y ? node : best));
  const zoom = ZOOM.legible;
  void mounted?.flow.setViewport({ x: CORNER.x - first.x * zoom, y: CORNER.y - first.y * zoom, zoom });
}

let fitted: Viewport | undefined;

/** For a canvas whose size has changed. A view that the user has chosen is left alone. */
export function keepFitted(): void {
  const { x, y, zoom } = view();
  if (fitted && Math.hypot(x - fitted.x, y - fitted.y, 100 * (zoom - fitted.zoom)) < 1) fit(false);
}

export const zoomIn = () => void mounted?.flow.zoomIn(glide());

export const zoomOut = () => void mounted?.flow.zoomOut(glide());

export const centreOn = ({ x, y }: Point, leastZoom = 0) =>
  void mounted?.flow.setCenter(x, y, { zoom: Math.max(view().zoom, leastZoom), ...glide() });

export const jumpTo = ({ x, y }: Point) => void mounted?.flow.setCenter(x, y, { zoom: view().zoom });

export function bringIntoView(point: Point): void {
  if (!isInside(point, visibleBox())) centreOn(point);
}

/** In pixels of the screen. */
export function panBy(dx: number, dy: number): void {
  const { x, y, zoom } = view();
  void mounted?.flow.setViewport({ x: x + dx, y: y + dy, zoom });
}
