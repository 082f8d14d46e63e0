// IndexedDB answers too late for a reload straight after a keystroke. So each change is first noted in localStorage,
// which writes at once, and struck out when the database has it.
import { FORMAT, type StoredDocument } from "./records";

const PREFIX = "btw.unsaved.";

/** Past this, writing at each keystroke would be felt, and the quota is near. */
const LONGEST_TEXT = 1_000_000;

/** Returns whether it was noted. */
export function note(document: StoredDocument): boolean {
  if (document.text.length > LONGEST_TEXT) return false;
  try {
    localStorage.setItem(PREFIX + document.id, JSON.stringify(document));
    return true;
  } catch {
    return false;
  }
}

/** Leaves an entry that is newer than `changedAt`. */
export function strikeOut(id: string, changedAt = Infinity): void {
  const entry = entryAt(PREFIX + id);
  if (entry && entry.changedAt <= changedAt) localStorage.removeItem(PREFIX + id);
}

export function noted(): StoredDocument[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? (entryAt(key) ?? []) : []));
  } catch {
    return [];
  }
}

function entryAt(key: string): StoredDocument | undefined {
  try {
    const entry = JSON.parse(localStorage.getItem(key) ?? "null") as StoredDocument | null;
    return entry?.format === FORMAT && typeof entry.text === "string" ? entry : undefined;
  } catch {
    return undefined;
  }
}
