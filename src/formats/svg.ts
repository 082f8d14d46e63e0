import type { Diagram, Positions } from "../drawing/diagram";
import { layOut } from "../drawing/layout";
import { NO_PLACEMENT, placeNodes } from "../drawing/placement";
import { drawScene, type Scene } from "../drawing/scene";
import { pictureOf } from "../drawing/svg";
import type { Checked } from "../language/check/check";
import { outlineOf } from "../language/outline";
import { diagramOf, writtenPositions } from "./diagram";

/** The net as the studio shows it when the file is opened. */
function asOpened(checked: Checked): { diagram: Diagram; positions: Positions } {
  const outline = outlineOf(checked);
  if (!outline) return { diagram: { nodes: [], arcs: [] }, positions: new Map() };
  const diagram = diagramOf(outline);
  return { diagram, positions: placeNodes(diagram, writtenPositions(outline), NO_PLACEMENT, layOut).shown };
}

export const positionsOf = (checked: Checked) => asOpened(checked).positions;

export function previewOf(checked: Checked): Scene {
  const { diagram, positions } = asOpened(checked);
  return drawScene(diagram, positions);
}

export const toSvg = (checked: Checked) => pictureOf(previewOf(checked), checked.draft?.name ?? "").svg;
