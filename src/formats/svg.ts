import type { Diagram, Positions } from "../drawing/diagram";
import { layOut } from "../drawing/layout/dagre";
import { NO_PLACEMENT, placeNodes, withRoutes } from "../drawing/placement";
import { drawScene, type Scene } from "../drawing/scene";
import { pictureOf } from "../drawing/svg";
import { tikzOf } from "../drawing/tikz";
import type { Checked } from "../language/check/check";
import { outlineOf } from "../language/outline";
import type { Net } from "../net/net";
import { diagramOf, writtenPositions } from "./diagram";
import type { Report } from "./report";

/** The net as the studio shows it when the file is opened. */
function asOpened(checked: Checked): { diagram: Diagram; positions: Positions } {
  const outline = outlineOf(checked);
  if (!outline) return { diagram: { nodes: [], arcs: [], groups: [] }, positions: new Map() };
  const diagram = diagramOf(outline);
  const placement = placeNodes(diagram, writtenPositions(outline), NO_PLACEMENT, layOut);
  return { diagram: withRoutes(diagram, placement), positions: placement.shown };
}

export const positionsOf = (checked: Checked) => asOpened(checked).positions;

export function previewOf(checked: Checked): Scene {
  const { diagram, positions } = asOpened(checked);
  return drawScene(diagram, positions);
}

export const toSvg = (checked: Checked) => pictureOf(previewOf(checked), checked.draft?.name ?? "").svg;

export function toTikz(net: Net, checked: Checked, report: Report): string {
  const { tikz, fault } = tikzOf(previewOf(checked));
  if (fault) report.warn("tikz", net.span, fault);
  return tikz;
}
