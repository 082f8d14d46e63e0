import { NO_PLACEMENT, placeNodes } from "../drawing/placement";
import { drawScene, type Scene } from "../drawing/scene";
import { pictureOf } from "../drawing/svg";
import type { Checked } from "../language/check/check";
import { outlineOf } from "../language/outline";
import { diagramOf, writtenPositions } from "./diagram";

/** The net as the studio shows it when the file is opened. */
export function sceneOf(checked: Checked): Scene {
  const outline = outlineOf(checked);
  if (!outline) return { nodes: [], arcs: [] };
  const diagram = diagramOf(outline);
  return drawScene(diagram, placeNodes(diagram, writtenPositions(outline), NO_PLACEMENT).shown);
}

export const toSvg = (checked: Checked) => pictureOf(sceneOf(checked), checked.draft?.name ?? "").svg;
