// What the editor shows of a text. The first graph waits for this code, so it imports no more than it needs.
import type { Diagram, Positions } from "../../drawing/diagram";
import { placeNodes, type Placement } from "../../drawing/placement";
import { drawScene, withProblemsOf, type Scene } from "../../drawing/scene";
import { diagramOf, writtenPositions } from "../../formats/diagram";
import { outlineOf, type Outline, writtenOutline } from "../../language/outline";
import { problemsIn, type Problem } from "../../language/problems";
import type { Diagnostic } from "../../net/diagnostic";
import { treeOf } from "./tree";

export interface Graph {
  /** Missing while the text is too broken to have one. */
  scene?: Scene;
  placement: Placement;
}

export interface Reading extends Graph {
  problems: Problem[];
  outline?: Outline;
}

export const NOTHING: Diagram = { nodes: [], arcs: [] };

let drawn: { text: string; scene: Scene; shown: Positions } | undefined;

/** The graph alone, with no problems marked. It takes half the time of a reading, which then reuses it. */
export function draw(text: string, last: Placement): Promise<Graph> {
  return graphOf(text, writtenOutline(treeOf(text)), [], last);
}

export async function read(text: string, last: Placement): Promise<Reading> {
  const whole = (await import("./reviewing")).reviewed(text);
  const [outline, { diagnostics }] = [outlineOf(whole), whole];
  return { problems: problemsIn(text, diagnostics), outline, ...(await graphOf(text, outline, diagnostics, last)) };
}

async function graphOf(
  text: string,
  outline: Outline | undefined,
  diagnostics: Diagnostic[],
  last: Placement,
): Promise<Graph> {
  if (!outline && text.trim() !== "") return { placement: last };
  const diagram = outline ? diagramOf(outline, diagnostics) : NOTHING;
  const written = outline ? writtenPositions(outline) : new Map<string, never>();
  const isPlaced = diagram.nodes.every(({ name }) => written.has(name));
  const placement = placeNodes(
    diagram,
    written,
    last,
    isPlaced ? undefined : (await import("../../drawing/layout")).layOut,
  );
  const { shown } = placement;
  const same = drawn?.text === text && isSame(drawn.shown, shown) ? drawn.scene : undefined;
  drawn = { text, shown, scene: same ? withProblemsOf(diagram, same) : drawScene(diagram, shown) };
  return { scene: drawn.scene, placement };
}

const isSame = (a: Positions, b: Positions) =>
  [...a].every(([name, { x, y }]) => b.get(name)?.x === x && b.get(name)?.y === y);
