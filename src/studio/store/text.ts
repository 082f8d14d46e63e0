// Every change of the text passes through here.
import { applyChange, type Change, editBetween } from "../../language/edit/change";
import type { TextEdit } from "../../net/diagnostic";
import type { Point } from "../../net/point";
import { type Group, type History, NO_HISTORY, recorded } from "./history";
import { type ChangeSource, type Studio, studio, unread, update } from "./store";

/** Typing or nudging with no longer pause than this is undone as one step. */
const PAUSE = 1_000;

export const burst = (name: string): Group => ({ name, at: Date.now(), until: Date.now() + PAUSE });

export function changed(change: Change, history: History, source: ChangeSource) {
  const { text, version } = studio();
  return { text: applyChange(text, change), version: version + 1, lastChange: { change, source }, history };
}

/** The state after a change that can be undone. */
export function edited(change: Change, group?: Group, source: ChangeSource = "command") {
  const { history, text } = studio();
  return changed(change, recorded(history, text, change, group), source);
}

/** Takes in what the text pane has already done. `isKeystroke` is false for a paste, a quick fix and the like. */
export function type(edits: TextEdit[], isKeystroke: boolean): void {
  const endsLine = edits.some(({ text }) => text.includes("\n"));
  const group = isKeystroke ? { ...burst("typing"), ...(endsLine && { until: 0 }) } : undefined;
  update(edited([edits], group, "typing"));
}

export function replaceText(text: string): void {
  if (text !== studio().text) update(edited([[editBetween(studio().text, text)]]));
}

/** `positions` are those that were chosen for the nodes that the text does not place. */
export function showDocument(documentId: string, text: string, positions: [string, Point][]): void {
  const { version, selection } = studio();
  const fresh: Partial<Studio> = {
    lastChange: undefined,
    history: NO_HISTORY,
    moves: new Map(),
    reshaped: undefined,
    young: [],
    selection: { nodes: [], arcs: [], serial: selection.serial + 1 },
    tool: "select",
    rubberBand: undefined,
    inlineEdit: undefined,
    inspecting: undefined,
    textRequest: undefined,
    build: {},
  };
  const reading = unread(new Map(positions));
  update({ ...fresh, documentId, text, version: version + 1, reading });
}
