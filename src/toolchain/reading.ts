// What the editor shows of a text. The first graph waits for this code, so it imports no more than it needs.
import type { Diagram } from "../drawing/diagram";
import { placeNodes, type Placement } from "../drawing/placement";
import { drawScene, type Scene } from "../drawing/scene";
import { diagramOf, writtenPositions } from "../formats/diagram";
import type { Checked } from "../language/check/check";
import { outlineOf, type Outline } from "../language/outline";
import { problemsIn, type Problem } from "./problems";
import { review } from "./review";

export interface Reading {
  problems: Problem[];
  outline?: Outline;
  /** Missing while the text is too broken to have a graph. */
  scene?: Scene;
  placement: Placement;
}

export const NOTHING: Diagram = { nodes: [], arcs: [] };

let latest: Checked | undefined;

export function reviewed(text: string): Checked {
  if (latest?.file.text !== text) latest = review(text);
  return latest;
}

export async function read(text: string, last: Placement): Promise<Reading> {
  const checked = reviewed(text);
  const problems = problemsIn(text, checked.diagnostics);
  const outline = outlineOf(checked);
  if (!outline && text.trim() !== "") return { problems, placement: last };
  const diagram = outline ? diagramOf(outline, checked.diagnostics) : NOTHING;
  const written = outline ? writtenPositions(outline) : new Map<string, never>();
  const isPlaced = diagram.nodes.every(({ name }) => written.has(name));
  const placement = placeNodes(
    diagram,
    written,
    last,
    isPlaced ? undefined : (await import("../drawing/layout")).layOut,
  );
  return { problems, outline, scene: drawScene(diagram, placement.shown), placement };
}
