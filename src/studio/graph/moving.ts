import { aligned, type Axis, distributed, shifted } from "../../drawing/arrange";
import type { Positions } from "../../drawing/diagram";
import type { Point } from "../../net/point";
import { presentName, run } from "../store/commands";
import type { Group } from "../store/history";
import { studio, update } from "../store/store";
import { burst } from "../store/text";
import { language } from "../store/workers";
import { nodesUnder, positionsOf, throughFolds } from "./shown";
import { paneSize, showOpened } from "./viewport";

const underPresentNames = (positions: Positions) =>
  new Map([...positions].map(([name, at]) => [presentName(name), at]));

/** Shows nodes at these positions, with no change to the text. */
export function preview(positions: Positions): void {
  update({ moves: new Map([...studio().moves, ...underPresentNames(positions)]) });
}

/** Leaves alone a node that has been moved on since. */
export function dropPreview(positions: Positions): void {
  const points = new Set(positions.values());
  update({ moves: new Map([...studio().moves].filter(([, at]) => !points.has(at))) });
}

/** The nodes go at once, and the text follows. */
export async function moveTo(positions: Positions, group?: Group): Promise<void> {
  preview(positions);
  await run(() => [["move", throughFolds(underPresentNames(positions))]], group);
  dropPreview(positions);
}

const selectedPositions = () => positionsOf(studio().selection.nodes);

export const nudge = (by: Point) => moveTo(shifted(selectedPositions(), by), burst("nudging"));

export const align = (axis: Axis) => moveTo(aligned(selectedPositions(), axis));

export const distribute = (axis: Axis) => moveTo(distributed(selectedPositions(), axis));

export async function tidy(onlySelection = false): Promise<void> {
  await run(async () => {
    const { text, reading, detail, selection } = studio();
    const only = onlySelection
      ? nodesUnder(selection.nodes).flatMap(({ name, members }) => members ?? name)
      : undefined;
    const { positions, bends } = await language.ask((worker) =>
      worker.tidy(text, reading.placement.shown, detail, paneSize(), only),
    );
    return [
      ["move", positions],
      ["bend", bends],
    ];
  });
  if (!onlySelection) showOpened(true);
}
