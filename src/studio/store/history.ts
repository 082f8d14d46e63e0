// One undo history for both panes.
import { type Change, invertChange } from "../../language/edit/change";

interface Revision {
  redo: Change;
  undo: Change;
  group?: Group;
}

/** A change joins the step before it if both have one name, and it comes before that step's `until`. */
export interface Group {
  name: string;
  at: number;
  until: number;
}

export interface History {
  past: Revision[];
  future: Revision[];
}

export const NO_HISTORY: History = { past: [], future: [] };

const MOST_STEPS = 500;

/** The history after `change` is made to `text`. */
export function recorded({ past, future }: History, text: string, change: Change, group?: Group): History {
  const undo = invertChange(text, change);
  const last = past.at(-1);
  if (group && last?.group?.name === group.name && group.at <= last.group.until && future.length === 0) {
    return { past: past.with(-1, { redo: [...last.redo, ...change], undo: [...undo, ...last.undo], group }), future };
  }
  return { past: [...past.slice(1 - MOST_STEPS), { redo: change, undo, group }], future: [] };
}

export function undone({ past, future }: History): [History, Change] | undefined {
  const step = past.at(-1);
  return step && [{ past: past.slice(0, -1), future: [...future, step] }, step.undo];
}

export function redone({ past, future }: History): [History, Change] | undefined {
  const step = future.at(-1);
  return step && [{ past: [...past, { ...step, group: undefined }], future: future.slice(0, -1) }, step.redo];
}
