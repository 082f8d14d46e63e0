// What a layout engine is asked: to put the boxes of a graph with no circles in layers, from left to right.
import type { Point } from "../../net/point";
import type { Size } from "../diagram";

export interface Task {
  boxes: Size[];
  /** The ends are indexes of boxes. `label` is the room that its labels need. */
  edges: { from: number; to: number; label: Size }[];
  /** A wish, which an engine may pass over. */
  mostPerLayer?: number;
}

export interface Solution {
  centres: Point[];
  /** For each edge, the points between its ends. */
  routes: Point[][];
}

export const GAP = { layers: 46, boxes: 16, edges: 18 };
