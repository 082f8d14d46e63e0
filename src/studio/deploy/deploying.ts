// Sends a deployment, and follows each that is on record until the chain has it.
import { create } from "zustand";
import type { Request } from "../../live/node";
import { randomId } from "../../net/random";
import {
  eraseDeployment,
  onOtherTabsDeployments,
  type StoredDeployment,
  storedDeployments,
  storeDeployment,
} from "../documents/deployments";
import { latestOnly } from "../store/latest";
import { complain, netName, notify, studio } from "../store/store";
import { chain } from "../store/workers";
import { type Connection, NotSent, readerOf, send, useWallets } from "./wallet";

export const useDeployments = create(() => ({ all: storedDeployments() }));

onOtherTabsDeployments(() => useDeployments.setState({ all: storedDeployments() }));

function record(deployment: StoredDeployment): void {
  const others = useDeployments.getState().all.filter(({ id }) => id !== deployment.id);
  useDeployments.setState({ all: [deployment, ...others].sort((a, b) => b.sentAt - a.sentAt) });
  storeDeployment(deployment);
}

export function forgetDeployment(id: string): void {
  eraseDeployment(id);
  useDeployments.setState(({ all }) => ({ all: all.filter((one) => one.id !== id) }));
}

/** Throws, with a message for the user. */
export async function deploy(connection: Connection, text: string, request: Request): Promise<void> {
  const { account, network } = connection;
  const about = {
    format: 1,
    id: randomId(),
    document: studio().documentId,
    name: netName(studio()),
    text,
    network,
  } as const;
  const sent = await chain.ask((worker) => worker.beforeSending(readerOf(connection), account));
  const deployment: StoredDeployment = { ...about, ...sent, sentAt: Date.now(), fate: { kind: "waiting" } };
  try {
    record(deployment);
  } catch {
    useDeployments.setState({ all: storedDeployments() });
    throw new Error("The browser's storage is full or blocked, so the address could not be kept. Nothing was sent.");
  }
  try {
    const hash = await send(connection, request);
    const known = useDeployments.getState().all.find(({ id }) => id === deployment.id);
    record({ ...(known ?? deployment), hash });
  } catch (error) {
    if (error instanceof NotSent) forgetDeployment(deployment.id);
    throw error;
  }
  void followDeployments();
}

const followDeployments = latestOnly(async () => {
  const { connection } = useWallets.getState();
  for (const { id, text, ...sent } of useDeployments.getState().all) {
    if (sent.fate.kind !== "waiting" || connection?.network.id !== sent.network.id) continue;
    // A node that does not answer now is asked again in a moment.
    const fate = await chain.ask((worker) => worker.fateOf(readerOf(connection), text, sent)).catch(() => undefined);
    const latest = useDeployments.getState().all.find((one) => one.id === id);
    if (!latest || !fate || fate.kind === "waiting") continue;
    record({ ...latest, fate });
    if (fate.kind === "deployed") notify(`${sent.name} is deployed at ${fate.address}.`);
    else complain(`${sent.name} was not deployed. ${fate.reason}`);
  }
});

setInterval(() => void followDeployments(), 1_500);
