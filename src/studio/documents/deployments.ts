// Deployments are kept in localStorage, which writes at once: one is on record before the wallet is asked.
import type { Fate, Sent } from "../../live/deploying";
import type { Network } from "../../live/networks";
import { notify, studio, update } from "../store/store";

const PREFIX = "btw.deployment.";

export interface StoredDeployment extends Sent {
  format: 1;
  id: string;
  document: string;
  name: string;
  /** Exactly what the contract was made from. */
  text: string;
  network: Network;
  /** In milliseconds since 1970. */
  sentAt: number;
  fate: Fate;
}

/** Throws if the browser refuses. */
export const storeDeployment = (deployment: StoredDeployment) =>
  localStorage.setItem(PREFIX + deployment.id, JSON.stringify(deployment));

export const eraseDeployment = (id: string) => localStorage.removeItem(PREFIX + id);

/** Another tab also writes to localStorage at each keystroke. No key means that all was cleared. */
export const onOtherTabsDeployments = (changed: () => void) =>
  addEventListener("storage", ({ key }) => (key ?? PREFIX).startsWith(PREFIX) && changed());

/** The newest first. */
export function storedDeployments(): StoredDeployment[] {
  const parsed = (key: string) => {
    try {
      const entry = JSON.parse(localStorage.getItem(key) ?? "null") as StoredDeployment | null;
      return entry?.format === 1 ? entry : [];
    } catch {
      return [];
    }
  };
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap(parsed)
      .sort((a, b) => b.sentAt - a.sentAt);
  } catch {
    return [];
  }
}

export function tellOfOpenDeployment(): void {
  const open = storedDeployments().find(
    ({ fate, document }) => fate.kind === "waiting" && document === studio().documentId,
  );
  if (open)
    notify(`A deployment to ${open.network.name} was under way when the page closed.`, {
      title: "Look for it",
      run: () => update({ panel: { tab: "deploy", isOpen: true } }),
    });
}
