// The canvas on a real contract. It borrows Play's mode, in which the net cannot be drawn on.
import type { Sent } from "../../live/deploying";
import type { Ask, Receipt, Request } from "../../live/node";
import { openText } from "../documents/current";
import { latestOnly } from "../store/latest";
import type { Live } from "../store/panels";
import { changePlay, stopPlaying } from "../store/play";
import { select } from "../store/selection";
import { notify, reasonOf, studio, update, useStudio } from "../store/store";
import { chain } from "../store/workers";
import { type Connection, readConnection, readerOf, send, useWallets } from "./wallet";

/** In milliseconds: between looks for a new block, and between views of one block, since time alone can enable a call. */
const [LOOK_EVERY, RENEW_EVERY] = [2_000, 30_000];

let renewedAt = 0;

function changeLive(changes: Partial<Live>, of: Live): void {
  const live = studio().play?.live;
  if (live && live.address === of.address && live.network.id === of.network.id)
    changePlay({ live: { ...live, ...changes } });
}

/** Throws, with a message for the user. A contract is shown on the text that it came from, which is opened if need be. */
export async function watchContract(
  connection: Connection,
  text: string,
  address: string,
  firstBlock?: number,
): Promise<void> {
  const { network } = connection;
  if (studio().play) stopPlaying();
  await chain.ask((worker) => worker.watch(readerOf(connection), text, network.id, address, firstBlock));
  update({ notice: undefined });
  if (studio().text !== text) {
    await openText(text);
    notify("The net has changed since it was deployed. This document is the text that it had then.");
  }
  select({});
  update({
    play: { steps: [], position: 0, seed: 1, live: { address: address.trim().toLowerCase(), network } },
    ...{ tool: "select", inspecting: undefined, inlineEdit: undefined, pane: "graph", welcome: undefined },
  });
  renewedAt = 0;
  await refreshLive();
}

const refreshLive = latestOnly(async () => {
  const live = studio().play?.live;
  if (!live) return;
  await readConnection();
  const { connection } = useWallets.getState();
  if (connection?.network.id !== live.network.id) {
    const fault = connection
      ? `The wallet is on ${connection.network.name}, but the contract is on ${live.network.name}.`
      : "The wallet is no longer connected.";
    renewedAt = 0;
    return live.fault === fault ? undefined : changeLive({ fault }, live);
  }
  try {
    const isDue = Date.now() - renewedAt > RENEW_EVERY;
    if (isDue) renewedAt = Date.now();
    const view = await chain.ask((worker) => worker.refresh(connection.account, isDue));
    if (view || live.fault) changeLive({ fault: undefined, ...(view && { view }) }, live);
    const [newest] = view?.timeline ?? [];
    const transition = live.view && newest?.hash !== live.view.timeline[0]?.hash ? newest?.fired[0] : undefined;
    if (transition) changePlay({ travel: { transition } });
  } catch (error) {
    renewedAt = 0;
    changeLive({ fault: `The chain could not be read. ${reasonOf(error)}` }, live);
  }
});

export async function lookFurtherBack(): Promise<void> {
  await chain.ask((worker) => worker.lookBack());
  renewedAt = 0;
  await refreshLive();
}

/** Resolves once the chain has run it. Throws, with a message for the user. */
export async function sendCall(connection: Connection, title: string, request: Request): Promise<void> {
  const live = studio().play?.live;
  if (live?.network.id !== connection.network.id)
    throw new Error("The wallet is on another chain than the contract. Nothing was sent.");
  try {
    changeLive({ sending: `${title} is waiting for you in the wallet` }, live);
    const sent = await chain.ask((worker) => worker.beforeSending(readerOf(connection), connection.account));
    const hash = await send(connection, request);
    changeLive({ sending: `${title} is waiting for the chain` }, live);
    const outcome = await outcomeOf(readerOf(connection), { ...sent, hash });
    if (outcome) throw new Error(outcome);
  } finally {
    await refreshLive();
    changeLive({ sending: undefined }, live);
  }
}

/** Nothing, if it went through. */
async function outcomeOf(ask: Ask, { hash, account, nonce }: Sent): Promise<string | undefined> {
  const resultOf = async (method: string, ...params: unknown[]) => {
    const answer = await ask(method, params);
    if ("error" in answer)
      throw new Error(`It was sent as ${hash}, but could not be followed. ${answer.error.message}`);
    return answer.result;
  };
  for (;;) {
    const used = Number(await resultOf("eth_getTransactionCount", account, "latest"));
    const receipt = (await resultOf("eth_getTransactionReceipt", hash)) as Receipt | null;
    if (receipt)
      return Number(receipt.status) === 1
        ? undefined
        : "It reverted on the chain, where something had changed since it was tried.";
    if (used > nonce && !(await resultOf("eth_getTransactionByHash", hash)))
      return "The wallet sent another transaction in its place. The timeline shows what happened.";
    await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY / 2));
  }
}

setInterval(() => document.hidden || void refreshLive(), LOOK_EVERY);
useWallets.subscribe(() => void refreshLive());
useStudio.subscribe((now, before) => {
  if (!now.play?.live || now.text === before.text) return;
  stopPlaying();
  notify("The text has changed, so the canvas no longer shows the contract.");
});
