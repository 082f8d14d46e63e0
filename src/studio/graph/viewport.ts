// The part of the canvas that is in view.
import { getViewportForBounds, type ReactFlowInstance, type Viewport } from "@xyflow/react";
import { sceneBounds } from "../../drawing/scene";
import type { Box, Point } from "../../net/point";
import { shownScene } from "./shown";

export const ZOOM = { least: 0.04, most: 3, mostWhenFitting: 1.25 };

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

export function visibleBox(): Box {
  const { left, top, right, bottom } = canvasRect();
  const [from, to] = [toCanvas({ clientX: left, clientY: top }), toCanvas({ clientX: right, clientY: bottom })];
  return { left: from.x, top: from.y, right: to.x, bottom: to.y };
}

export const isInside = ({ x, y }: Point, { left, top, right, bottom }: Box) =>
  x > left && x < right && y > top && y < bottom;

const glide = () => ({ duration: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 180 });

/** Leaves the toolbar and the zoom buttons clear. */
const PADDING = { top: "64px", bottom: "52px", left: "28px", right: "28px" } as const;

export function fit(isAnimated = true): void {
  const [scene, { width, height }] = [shownScene(), canvasRect()];
  const { left, top, right, bottom } = sceneBounds(scene);
  const bounds = { x: left, y: top, width: right - left, height: bottom - top };
  const viewport =
    scene.nodes.length === 0
      ? { x: Math.round(width / 3), y: Math.round(height / 2), zoom: 1 }
      : getViewportForBounds(bounds, width, height, ZOOM.least, ZOOM.mostWhenFitting, PADDING);
  fitted = viewport;
  void mounted?.flow.setViewport(viewport, isAnimated ? glide() : undefined);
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

export function bringIntoView(point: Point): void {
  if (!isInside(point, visibleBox())) centreOn(point);
}

/** In pixels of the screen. */
export function panBy(dx: number, dy: number): void {
  const { x, y, zoom } = view();
  void mounted?.flow.setViewport({ x: x + dx, y: y + dy, zoom });
}
