// A scene as a plain picture, for when it is seen from far away.
import { courseOf } from "../../drawing/curve";
import { BAR, PLACE_RADIUS } from "../../drawing/diagram";
import type { Scene, SceneNode } from "../../drawing/scene";
import { groupBy } from "../../net/groups";
import type { Box } from "../../net/point";

/** Fills `canvas` with what lies in `box`, at `zoom` pixels to a unit. */
export function paint(
  canvas: HTMLCanvasElement,
  scene: Scene,
  box: Box,
  zoom: number,
  selected: ReadonlySet<string>,
): void {
  const scale = zoom * devicePixelRatio;
  [canvas.width, canvas.height] = [(box.right - box.left) * scale, (box.bottom - box.top) * scale];
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const style = getComputedStyle(canvas);
  pen.setTransform(scale, 0, 0, scale, -box.left * scale, -box.top * scale);
  // A line of one pixel is drawn many times faster than a wider one.
  pen.lineWidth = 1 / scale;

  pen.strokeStyle = style.getPropertyValue("--edge");
  pen.beginPath();
  for (const { curve } of scene.arcs) {
    courseOf(curve).forEach(({ x, y }, index) => (index === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y)));
  }
  pen.stroke();

  const colourOf = ({ name, problem, light }: SceneNode) =>
    selected.has(name) ? "--accent" : problem ? `--${problem}` : light ? "--good" : "--ink";
  for (const [colour, nodes] of groupBy(scene.nodes, colourOf)) {
    pen.strokeStyle = pen.fillStyle = style.getPropertyValue(colour);
    for (const node of nodes) paintNode(pen, node, 1 / scale);
  }
}

function paintNode(pen: CanvasRenderingContext2D, { kind, x, y, content, size }: SceneNode, pixel: number): void {
  const block = (width: number, height: number) => pen.fillRect(x - width / 2, y - height / 2, width, height);
  if (size) return pen.strokeRect(x - size.width / 2, y - size.height / 2, size.width, size.height);
  if (kind === "transition") return block(Math.max(pixel, BAR.width), Math.max(pixel, BAR.height));
  pen.beginPath();
  pen.arc(x, y, PLACE_RADIUS, 0, 2 * Math.PI);
  pen.stroke();
  if (content) block(0.7 * PLACE_RADIUS, 0.7 * PLACE_RADIUS);
}
