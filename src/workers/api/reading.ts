// What the editor shows of a text. The first graph waits for this code, so it imports no more than it needs.
import type { Detail, Diagram, Positions } from "../../drawing/diagram";
import { placeNodes, type Placement, withRoutes } from "../../drawing/placement";
import { Router } from "../../drawing/router";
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

export const NOTHING: Diagram = { nodes: [], arcs: [], groups: [] };

const router = new Router();
let drawn: { text: string; detail?: Detail; scene: Scene; shown: Positions } | undefined;

/** The graph alone, with no problems marked. It takes half the time of a reading, which then reuses it. */
export function draw(text: string, last: Placement, detail?: Detail): Promise<Graph> {
  return graphOf(text, writtenOutline(treeOf(text)), [], last, detail);
}

export async function read(text: string, last: Placement, detail?: Detail): Promise<Reading> {
  const whole = (await import("./reviewing")).reviewed(text);
  const [outline, { diagnostics }] = [outlineOf(whole), whole];
  return {
    problems: problemsIn(text, diagnostics),
    outline,
    ...(await graphOf(text, outline, diagnostics, last, detail)),
  };
}

async function graphOf(
  text: string,
  outline: Outline | undefined,
  diagnostics: Diagnostic[],
  last: Placement,
  detail?: Detail,
): Promise<Graph> {
  if (!outline && text.trim() !== "") return { placement: last };
  const diagram = outline ? diagramOf(outline, diagnostics, detail) : NOTHING;
  const written = outline ? writtenPositions(outline) : new Map<string, never>();
  const isPlaced = diagram.nodes.every(({ name }) => written.has(name));
  const placement = placeNodes(
    diagram,
    written,
    last,
    isPlaced ? undefined : (await import("../../drawing/layout/dagre")).layOut,
  );
  const { shown } = placement;
  const same = drawn?.text === text && drawn.detail === detail && isSame(drawn.shown, shown) ? drawn.scene : undefined;
  const scene = same ? withProblemsOf(diagram, same) : drawScene(withRoutes(diagram, placement), shown, router);
  drawn = { text, detail, shown, scene };
  return { scene, placement };
}

const isSame = (a: Positions, b: Positions) =>
  [...a].every(([name, { x, y }]) => b.get(name)?.x === x && b.get(name)?.y === y);
