// The lines of a drawing that an export carries in a part of its own, because the format has no words for them.
import { drawingLineIn, type Fact } from "../../language/syntax/drawing";
import type { Point } from "../../net/point";

export interface Carried {
  /** What the file's coordinates are multiplied by on the canvas. */
  scale: number;
  facts: Fact[];
}

const SCALE = { least: 0.01, most: 100 };

export const scaleIn = (scale: number | undefined) =>
  scale !== undefined && scale >= SCALE.least && scale <= SCALE.most ? scale : 1;

export const readCarried = (scale: number | undefined, lines: string[]): Carried => ({
  scale: scaleIn(scale),
  facts: lines.flatMap((text) => drawingLineIn({ text, start: 0 })).map(({ fact }) => fact),
});

/** A caption is measured from its node, so it stays as it is. */
export function withPoints(fact: Fact, move: (point: Point) => Point): Fact {
  if (fact.kind === "bend") return { ...fact, points: fact.points.map(move) };
  return "at" in fact ? { ...fact, at: move(fact.at) } : fact;
}
