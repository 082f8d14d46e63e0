// The document that this tab shows: opening it, and saving it as it changes.
import { EMPTY_NET } from "../../language/edit/empty";
import { lineEndOf } from "../../language/lines";
import { randomId } from "../../net/random";
import { inTurn } from "../store/commands";
import { netName, studio, type Studio, useStudio } from "../store/store";
import { replaceText, showDocument } from "../store/text";
import { flush, forget, isAtRisk, listDocuments, save, watchOtherTabs } from "./library";
import { askToPersist } from "./persistence";
import { FORMAT, type StoredDocument } from "./records";

let writer = randomId();
const TAB_KEY = "btw.document";

let current: StoredDocument | undefined;

export function openStored(document: StoredDocument): Promise<void> {
  return inTurn(() => {
    current = document;
    showDocument(document.id, document.text, document.positions);
    try {
      sessionStorage.setItem(TAB_KEY, document.id);
    } catch {
      // A reload then opens the document that was changed last.
    }
  });
}

/** Opens a text as a document of its own. One that is there already, to the letter, is not added twice. */
export async function openText(given: string): Promise<void> {
  const text = withOneLineEnd(given);
  const twin = (await listDocuments()).find((document) => document.text === text);
  await openStored(twin ?? addDocument(text));
}

/** Stores a text without opening it. */
export function addDocument(text: string, id = randomId(), name = "Untitled"): StoredDocument {
  const document: StoredDocument = {
    format: FORMAT,
    id,
    name,
    text,
    positions: [],
    changedAt: Date.now(),
    writer,
    seenAt: 0,
  };
  save(document);
  return document;
}

/** The text pane can hold only one kind of line end, and no lone carriage return. */
export const withOneLineEnd = (text: string) => text.replace(/\r\n?|\n/g, lineEndOf(text) === "\r\n" ? "\r\n" : "\n");

export const newDocument = () => openText(EMPTY_NET);

export async function deleteDocument(id: string): Promise<void> {
  const isShown = id === current?.id;
  if (isShown) current = undefined;
  await forget(id);
  if (isShown) await resume(EMPTY_NET);
}

/** Opens what this tab had before a reload, or else the document that was changed last, or else `firstText`. */
export async function resume(firstText: string): Promise<void> {
  await flush();
  const documents = await listDocuments();
  const last = documents.find(({ id }) => id === idBeforeReload()) ?? documents[0];
  await (last ? openStored(last) : openText(firstText));
}

function idBeforeReload(): string | null {
  try {
    return sessionStorage.getItem(TAB_KEY);
  } catch {
    return null;
  }
}

export function saveAsItChanges(): void {
  useStudio.subscribe((now, before) => {
    if (now.text !== before.text || now.reading !== before.reading) saveIfChanged(now);
  });
  watchOtherTabs((id) => id === current?.id, adopt);
  addEventListener("beforeunload", (event) => {
    if (isAtRisk()) event.preventDefault();
  });
}

let hasAskedToPersist = false;

function saveIfChanged(state: Studio): void {
  if (current?.id !== state.documentId) return;
  const { text, reading } = state;
  const name = reading.outline ? netName(state) : current.name;
  const positions = [...reading.placement.chosen];
  if (text !== current.text) {
    const seenAt = current.writer === writer ? current.seenAt : current.changedAt;
    current = { ...current, text, changedAt: Math.max(Date.now(), current.changedAt + 1), writer, seenAt };
    // Some browsers ask the user, so this waits until there is work to keep.
    if (!hasAskedToPersist && isSecureContext) void askToPersist();
    hasAskedToPersist = true;
  } else if (name === current.name && JSON.stringify(positions) === JSON.stringify(current.positions)) return;
  save((current = { ...current, name, positions }));
}

/** Goes on as another writer, which makes the database keep the present text as a version. */
export function restoreText(text: string): void {
  writer = randomId();
  replaceText(text);
}

/** What another tab typed arrives as a step that can be undone. */
function adopt(document: StoredDocument): void {
  if (document.id !== current?.id || document.changedAt < current.changedAt || document.text === studio().text) return;
  current = document;
  replaceText(document.text);
}
