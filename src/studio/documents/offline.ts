// Stores the studio for use offline, and changes to a new version in one tab without harming the others.
import { registerSW } from "virtual:pwa-register";
import { notify, useStudio } from "../store/store";
import { EARLIER_FILES } from "./earlier-files";

/** Each tab holds a lock named after its version. This file's own address differs from one version to the next. */
const LOCK_PREFIX = "btw.version ";
const OWN_LOCK = LOCK_PREFIX + import.meta.url;

/** It waits for the compiler, which would otherwise be fetched twice at once. */
export function installWhenLoaded(): void {
  if (!("serviceWorker" in navigator)) return;
  void navigator.locks.request(OWN_LOCK, { mode: "shared" }, () => new Promise(() => {}));
  const stop = useStudio.subscribe(({ compiler }) => {
    if (compiler.kind !== "ready") return;
    stop();
    const offer = () =>
      notify("A new version of BTW Studio is ready.", { title: "Reload", run: () => void switchToNewVersion() });
    // Without `onNeedReload`, every tab would reload as soon as one has switched.
    registerSW({ immediate: true, onNeedRefresh: offer, onNeedReload: () => {} });
    void dropEarlierFiles();
  });
}

async function switchToNewVersion(): Promise<void> {
  const registration = await navigator.serviceWorker.getRegistration();
  const waiting = registration?.waiting;
  if (waiting) {
    // With no room for the copy, this tab can still have its update.
    await keepEarlierFiles(registration.scope).catch(() => {});
    await new Promise<void>((resolve) => {
      const check = () => ["activated", "redundant"].includes(waiting.state) && resolve();
      waiting.addEventListener("statechange", check);
      waiting.postMessage({ type: "SKIP_WAITING" });
      check();
    });
  }
  location.reload();
}

/** The new version deletes the old one's files, which the other tabs have yet to load their panels and workers from. */
async function keepEarlierFiles(scope: string): Promise<void> {
  const earlier = await caches.open(EARLIER_FILES);
  for (const name of (await caches.keys()).filter((key) => key.includes("precache") && key.endsWith(scope))) {
    const stored = await caches.open(name);
    for (const request of (await stored.keys()).filter(({ url }) => url.includes("/assets/"))) {
      const response = await stored.match(request);
      if (response) await earlier.put(request, response);
    }
  }
}

async function dropEarlierFiles(): Promise<void> {
  const [{ held = [] }, registration] = await Promise.all([
    navigator.locks.query(),
    navigator.serviceWorker.getRegistration(),
  ]);
  const hasOtherVersion = held.some(({ name }) => name?.startsWith(LOCK_PREFIX) && name !== OWN_LOCK);
  if (!hasOtherVersion && !registration?.waiting) await caches.delete(EARLIER_FILES);
}
