// The part of the canvas that is in view.
import { type ReactFlowInstance, type Transform, type Viewport } from "@xyflow/react";
import type { Size } from "../../drawing/diagram";
import { sceneBounds, type Scene } from "../../drawing/scene";
import { boundsOf, type Box, centreOf, type Point } from "../../net/point";
import { studio, type Studio, useStudio } from "../store/store";
import { shownScene, standInFor } from "./shown";

export const ZOOM = {
  least: 0.02,
  most: 3,
  mostWhenFitting: 1.25,
  leastLegible: 0.66,
  legible: 0.85,
  leastForDetail: 0.42,
};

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

/** In pixels. It leaves the toolbar and the zoom buttons clear. */
const PADDING = { top: 88, bottom: 52, side: 28 };

/** The width that the inspector and Play's form take on the right. On a narrow canvas they lie at the bottom instead. */
const CARD = { width: 322, leastCanvas: 561 };

const hasCard = ({ inspecting, selection, play }: Studio) =>
  play
    ? play.card !== undefined
    : inspecting === "net" || (inspecting !== undefined && selection.nodes.length + selection.arcs.length === 1);

const freeWidth = () =>
  canvasRect().width - (hasCard(studio()) && canvasRect().width >= CARD.leastCanvas ? CARD.width : 0);

export const paneSize = (width = canvasRect().width): Size => ({
  width: Math.max(100, width - 2 * PADDING.side),
  height: Math.max(100, canvasRect().height - PADDING.top - PADDING.bottom),
});

function fitting(scene: Scene, mostZoom = ZOOM.mostWhenFitting): Viewport {
  const [{ width, height }, bounds] = [paneSize(freeWidth()), sceneBounds(scene)];
  if (scene.nodes.length === 0)
    return { x: Math.round(canvasRect().width / 3), y: Math.round(canvasRect().height / 2), zoom: 1 };
  const zoom = Math.max(
    ZOOM.least,
    Math.min(mostZoom, width / (bounds.right - bounds.left), height / (bounds.bottom - bounds.top)),
  );
  const { x, y } = centreOf(bounds);
  return { x: PADDING.side + width / 2 - x * zoom, y: PADDING.top + height / 2 - y * zoom, zoom };
}

export const fit = (isAnimated = true) => showFitted(fitting(shownScene()), isAnimated);

function showFitted(viewport: Viewport, isAnimated: boolean): void {
  fitted = viewport;
  void mounted?.flow.setViewport(fitted, isAnimated ? glide() : undefined);
}

/** The whole net, if its names can be read that way. Otherwise as much as fits around where it starts. */
export function showOpened(isAnimated = false): void {
  const scene = shownScene();
  const whole = fitting(scene);
  if (whole.zoom >= ZOOM.leastLegible) return showFitted(whole, isAnimated);
  const [{ width, height }, bounds, start, zoom] = [
    paneSize(freeWidth()),
    sceneBounds(scene),
    startOf(scene),
    ZOOM.legible,
  ];
  /** Shows no more emptiness than it must. */
  const offset = (at: number, low: number, high: number, room: number) =>
    (high - low) * zoom <= room
      ? (room - (low + high) * zoom) / 2
      : Math.max(room - high * zoom, Math.min(-low * zoom, room / 2 - at * zoom));
  const [x, y] = [
    offset(start.x, bounds.left, bounds.right, width),
    offset(start.y, bounds.top, bounds.bottom, height),
  ];
  fitted = undefined;
  void mounted?.flow.setViewport({ x: PADDING.side + x, y: PADDING.top + y, zoom }, isAnimated ? glide() : undefined);
}

/** The first place that has tokens and that nothing fills. Failing that, the node nearest to the top left. */
function startOf({ nodes, arcs }: Scene): Point {
  const filled = new Set(arcs.map(({ target }) => target));
  const sources = nodes.filter(({ name, content }) => typeof content === "bigint" && content > 0n && !filled.has(name));
  return (sources.length > 0 ? sources : nodes).reduce((best, node) =>
    node.x + node.y < best.x + best.y ? node : best,
  );
}

/** When a card opens over the net, the view gives way: all of the net stays in sight if it can, and else what the card is about. */
export function giveWayToCards(): void {
  useStudio.subscribe((now, before) => {
    if (
      hasCard(now) &&
      (!hasCard(before) || now.selection.serial !== before.selection.serial || now.play?.card !== before.play?.card)
    )
      giveWay(now);
  });
}

function giveWay({ selection, play }: Studio): void {
  const [scene, { x, zoom }, { left, right }] = [shownScene(), view(), visibleBox()];
  const [bounds, edge] = [sceneBounds(scene), freeWidth()];
  if (edge === canvasRect().width || bounds.right * zoom + x <= edge) return;
  const beside = fitting(scene, zoom);
  if (bounds.left >= left && bounds.right <= right && beside.zoom >= Math.min(zoom, ZOOM.leastLegible))
    return showFitted(beside, true);
  const ends = scene.arcs.flatMap(({ id, source, target }) => (selection.arcs.includes(id) ? [source, target] : []));
  const subject = boundsOf(
    (play?.card ? [play.card] : [...selection.nodes, ...ends]).flatMap((name) => standInFor(name) ?? []),
  );
  const overlap = Math.min((subject.right + 90) * zoom + x - edge, (subject.left - 60) * zoom + x);
  if (overlap > 0 && selection.nodes.length + ends.length + Number(!!play) > 0)
    void mounted?.flow.setViewport({ ...view(), x: x - overlap }, glide());
}

let fitted: Viewport | undefined;

/** For a canvas whose size has changed. A view that the user has chosen is left alone. */
export function keepFitted(): void {
  const { x, y, zoom } = view();
  if (!fitted || Math.hypot(x - fitted.x, y - fitted.y, 100 * (zoom - fitted.zoom)) >= 1) return;
  // A net that was all in view stays so when a panel opens, for as long as its names are drawn at all.
  const staysWhole = fitted.zoom < ZOOM.leastLegible || fitting(shownScene()).zoom >= ZOOM.leastForDetail;
  (staysWhole ? fit : showOpened)(false);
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
