import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { FORMAT, settle, type StoredDocument, type StoredVersion } from "./records";

interface Stores extends DBSchema {
  documents: { key: string; value: StoredDocument };
  versions: { key: number; value: StoredVersion; indexes: { document: string } };
}

const MOST_VERSIONS = 100;

let connection: Promise<IDBPDatabase<Stores>> | undefined;

async function database(): Promise<IDBPDatabase<Stores>> {
  const forget = () => (connection = undefined);
  connection ??= openDB<Stores>("btw-studio", FORMAT, {
    upgrade(created) {
      created.createObjectStore("documents", { keyPath: "id" });
      created.createObjectStore("versions", { autoIncrement: true }).createIndex("document", "document");
    },
    // A newer release in another tab has to migrate the database.
    blocking: () => {
      void connection?.then((open) => open.close());
      forget();
    },
    terminated: forget,
  });
  connection.catch(forget);
  return connection;
}

export const readDocuments = async () => (await database()).getAll("documents");

export const readDocument = async (id: string) => (await database()).get("documents", id);

/** The newest first. */
export const readVersions = async (id: string) =>
  (await (await database()).getAllFromIndex("versions", "document", id)).sort((a, b) => b.changedAt - a.changedAt);

/** One transaction, so that two tabs cannot both think that they came last. */
export async function writeDocument(incoming: StoredDocument) {
  const transaction = (await database()).transaction(["documents", "versions"], "readwrite");
  const [documents, versions] = [transaction.objectStore("documents"), transaction.objectStore("versions")];
  const write = async () => {
    const keys = await versions.index("document").getAllKeys(incoming.id);
    const [oldest, newest] = [keys[0], keys.at(-1)];
    const last = newest === undefined ? undefined : await versions.get(newest);
    const outcome = settle(await documents.get(incoming.id), incoming, last?.changedAt ?? 0);
    const { winner, kept } = outcome;
    await documents.put(winner);
    if (kept && kept.text !== last?.text && kept.text.trim() !== "") {
      await versions.add({ format: FORMAT, document: kept.id, text: kept.text, changedAt: kept.changedAt });
      if (oldest !== undefined && keys.length >= MOST_VERSIONS) await versions.delete(oldest);
    }
    return outcome;
  };
  return (await Promise.all([write(), transaction.done]))[0];
}

export async function eraseDocument(id: string): Promise<void> {
  const transaction = (await database()).transaction(["documents", "versions"], "readwrite");
  const versions = transaction.objectStore("versions");
  const keys = await versions.index("document").getAllKeys(id);
  await Promise.all([
    ...keys.map((key) => versions.delete(key)),
    transaction.objectStore("documents").delete(id),
    transaction.done,
  ]);
}
