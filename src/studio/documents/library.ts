// All documents, whether the database has them yet or not.
import { latestOnly } from "../store/latest";
import { notify, update } from "../store/store";
import { eraseDocument, readDocument, readDocuments, writeDocument } from "./database";
import { note, noted, strikeOut } from "./journal";
import type { StoredDocument } from "./records";

/** Starts with what an earlier page could not finish saving. */
const unsaved = new Map(noted().map((document) => [document.id, { document, isNoted: true }]));

const otherTabs = new BroadcastChannel("btw-studio");

export function save(document: StoredDocument): void {
  unsaved.set(document.id, { document, isNoted: note(document) });
  void flush();
}

/** Whether closing the page now would lose something. */
export const isAtRisk = () => [...unsaved.values()].some(({ isNoted }) => !isNoted);

export const flush = latestOnly(async () => {
  let storageFault: string | undefined;
  for (const [id, entry] of [...unsaved]) {
    try {
      const { isConflict } = await writeDocument(entry.document);
      if (unsaved.get(id) === entry) unsaved.delete(id);
      strikeOut(id, entry.document.changedAt);
      otherTabs.postMessage(id);
      if (isConflict) notify(CONFLICT, { title: "Show them", run: () => update({ dialog: "versions" }) });
    } catch (error) {
      storageFault = faultOf(error);
    }
  }
  update({ storageFault });
});

const CONFLICT = "Two tabs changed this document at once. The older text is kept among its earlier versions.";

function faultOf(error: unknown): string {
  const { name } = error as { name?: string };
  if (name === "QuotaExceededError") return "The browser's storage is full";
  return name === "VersionError" ? "A newer BTW Studio has taken over the storage" : "The browser's storage is blocked";
}

/** The last changed first. */
export async function listDocuments(): Promise<StoredDocument[]> {
  const stored = await readDocuments().catch(() => []);
  const all = [...stored, ...[...unsaved.values()].map(({ document }) => document)].reverse();
  const newest = new Map<string, StoredDocument>();
  for (const document of all.sort((a, b) => b.changedAt - a.changedAt)) {
    if (!newest.has(document.id)) newest.set(document.id, document);
  }
  return [...newest.values()];
}

export async function forget(id: string): Promise<void> {
  await flush();
  unsaved.delete(id);
  strikeOut(id);
  await eraseDocument(id).catch((error: unknown) => update({ storageFault: faultOf(error) }));
}

/** Reports what another tab has stored, once this tab's own changes are in. */
export function watchOtherTabs(isOfInterest: (id: string) => boolean, onChange: (document: StoredDocument) => void) {
  const look = async (id: string) => {
    if (unsaved.size > 0) await flush();
    const document = unsaved.has(id) ? undefined : await readDocument(id).catch(() => undefined);
    if (document && !unsaved.has(id)) onChange(document);
  };
  otherTabs.addEventListener("message", ({ data }: MessageEvent<string>) => {
    if (isOfInterest(data)) void look(data);
  });
}
