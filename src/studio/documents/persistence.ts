import { studio, update } from "../store/store";
import { storedDeployments } from "./deployments";
import { download } from "./download";
import { listDocuments } from "./library";

const TOLD_KEY = "btw.toldOfEviction";

/** A browser that refuses may delete the documents when it is short of room, or after some days with no visit. */
export async function askToPersist(): Promise<void> {
  try {
    // Some browsers have no such request, and promise nothing either.
    if (
      ("storage" in navigator && (await navigator.storage.persist())) ||
      localStorage.getItem(TOLD_KEY) ||
      studio().notice ||
      studio().file
    )
      return;
    localStorage.setItem(TOLD_KEY, "1");
    const text = "This browser may delete your documents when it needs room. Keep a copy of what matters.";
    update({ notice: { text, tone: "caution", action: { title: "Save all", run: () => void saveAllDocuments() } } });
  } catch {
    // With no storage at all, a warning is on show already.
  }
}

export async function saveAllDocuments(): Promise<void> {
  const [{ strToU8, zipSync }, documents] = await Promise.all([import("fflate"), listDocuments()]);
  const [files, taken] = [{} as Record<string, Uint8Array>, new Set<string>()];
  for (const { name, text } of documents) {
    let own = name;
    // Some file systems take no notice of capitals.
    for (let number = 2; taken.has(own.toLowerCase()); number++) own = `${name} ${number}`;
    taken.add(own.toLowerCase());
    files[`${own}.btw`] = strToU8(text);
  }
  const deployments = storedDeployments();
  if (deployments.length > 0) files["deployments.json"] = strToU8(JSON.stringify(deployments, null, 2));
  download("BTW Studio documents.zip", new Blob([new Uint8Array(zipSync(files))], { type: "application/zip" }));
}
