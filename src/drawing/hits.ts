// What lies under the pointer.
import type { Box, Point } from "../net/point";
import { distance } from "./curve";
import { boxAround, sizeOf } from "./diagram";
import { overlap } from "./obstacles";
import type { Scene, SceneNode } from "./scene";
import { captionBox } from "./seats";

/** How far outside its shape a node still takes an arc. */
const REACH = 14;

export function nodeAt({ nodes }: Scene, point: Point): SceneNode | undefined {
  const spot = boxAround(point, { width: 1, height: 1 });
  const near = nodes.filter((node) => overlap(boxAround(node, sizeOf(node), REACH), spot));
  return (
    near.sort((a, b) => distance(a, point) - distance(b, point))[0] ??
    nodes.find((node) => overlap(captionBox(node), spot))
  );
}

export const nodesIn = ({ nodes }: Scene, box: Box) =>
  nodes.filter((node) => overlap(boxAround(node, sizeOf(node)), box));
