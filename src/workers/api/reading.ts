// What the editor shows of a text. The first graph waits for this code, so it imports no more than it needs.
import type { Detail, Diagram, Positions } from "../../drawing/diagram";
import { NO_SCENE, patchBetween } from "../../drawing/patch";
import { placeNodes, type Placement, withRoutes } from "../../drawing/placement";
import { Router } from "../../drawing/router";
import { drawScene, withProblemsOf, type Scene } from "../../drawing/scene";
import { diagramOf, writtenPositions } from "../../formats/diagram";
import { outlineOf, type Outline, writtenOutline } from "../../language/outline";
import { problemsIn, type Problem } from "../../language/problems";
import type { Diagnostic } from "../../net/diagnostic";
import { randomId } from "../../net/random";
import { treeOf } from "./tree";

interface Graph {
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

let sent = { id: "", scene: NO_SCENE };

/**
 * The graph alone, with no problems marked. It takes half the time of a reading, which then reuses it.
 * It comes as a change to the one with the id `known`, which is all of it if this worker did not send that.
 */
export async function draw(text: string, last: Placement, detail: Detail, known: string) {
  const { scene, placement } = await graphOf(text, writtenOutline(treeOf(text)), [], last, detail);
  if (!scene) return { placement };
  const patch = patchBetween(known === sent.id ? sent.scene : NO_SCENE, scene);
  sent = { id: randomId(), scene };
  return { change: { id: sent.id, patch }, placement };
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
  const scene = same
    ? withProblemsOf(diagram, same)
    : drawScene(withRoutes(diagram, placement), shown, router, drawn?.scene);
  drawn = { text, detail, shown, scene };
  return { scene, placement };
}

const isSame = (a: Positions, b: Positions) =>
  [...a].every(([name, { x, y }]) => b.get(name)?.x === x && b.get(name)?.y === y);
