// The browser's wallets, found by EIP-6963. Keys stay in the wallet: it is only ever asked to send.
import { proxy } from "comlink";
import { createStore } from "mipd";
import { create } from "zustand";
import type { Network } from "../../live/networks";
import type { Ask, Fault, Request } from "../../live/node";
import { latestOnly } from "../store/latest";
import { complain } from "../store/store";
import { chain } from "../store/workers";

interface Provider {
  request(request: { method: string; params?: unknown[] }): Promise<unknown>;
  on(event: "accountsChanged" | "chainChanged", listener: () => void): void;
}

export interface Wallet {
  id: string;
  name: string;
  provider: Provider;
}

export interface Connection {
  wallet: Wallet;
  account: string;
  network: Network;
}

export const useWallets = create<{ wallets: Wallet[]; connection?: Connection }>(() => ({ wallets: [] }));

const CHOICE_KEY = "btw.wallet";
const REFUSED = 4001;

let chosen: Wallet | undefined;
const heard = new WeakSet<Provider>();

function rememberedChoice(): string | null {
  try {
    return localStorage.getItem(CHOICE_KEY);
  } catch {
    return null;
  }
}

function choose(wallet: Wallet): Promise<void> {
  chosen = wallet;
  for (const event of heard.has(wallet.provider) ? [] : (["accountsChanged", "chainChanged"] as const))
    wallet.provider.on(event, () => void readConnection());
  heard.add(wallet.provider);
  return readConnection();
}

export async function connect(wallet: Wallet): Promise<void> {
  try {
    await wallet.provider.request({ method: "eth_requestAccounts" });
    await choose(wallet);
    localStorage.setItem(CHOICE_KEY, wallet.id);
  } catch (error) {
    if (!useWallets.getState().connection)
      complain(
        faultOf(error).code === REFUSED
          ? `You declined to connect ${wallet.name}.`
          : `${wallet.name} did not connect: ${faultOf(error).message}`,
      );
  }
}

export function disconnect(): void {
  chosen = undefined;
  useWallets.setState({ connection: undefined });
  if (rememberedChoice()) localStorage.removeItem(CHOICE_KEY);
}

/** Asks anew, since a wallet need not announce every change. */
export const readConnection = latestOnly(async () => {
  const wallet = chosen;
  const [accounts, chainId] = await Promise.all(
    ["eth_accounts", "eth_chainId"].map(async (method) => wallet?.provider.request({ method }).catch(() => undefined)),
  );
  const account = (accounts as string[] | undefined)?.[0]?.toLowerCase();
  const last = useWallets.getState().connection;
  if (last && last.wallet === wallet && last.account === account && last.network.id === Number(chainId)) return;
  const connection =
    wallet && account && chainId
      ? { wallet, account, network: await chain.ask((worker) => worker.network(Number(chainId))) }
      : undefined;
  if (wallet === chosen) useWallets.setState({ connection });
});

/** Wallets nest a node's error in their own, each in another way. */
function faultOf(error: unknown): Fault {
  const fault: Fault = { message: "" };
  for (let level = error, depth = 0; typeof level === "object" && level !== null && depth < 5; depth++) {
    const { code, message, data, cause, originalError } = level as Record<string, unknown>;
    if (typeof code === "number") fault.code ??= code;
    if (typeof message === "string") fault.message = message;
    if (typeof data === "string" && /^0x[\da-f]{8,}$/i.test(data)) fault.data = data;
    level = typeof data === "object" ? data : (originalError ?? cause);
  }
  return { ...fault, message: fault.message || String(error) };
}

/** For the worker, which can read through it but not send. It refuses once the wallet is on another chain. */
export function readerOf({ wallet, network }: Connection): Ask {
  return proxy<Ask>(async (method, params) => {
    if (!/^eth_(get\w+|call|estimateGas|gasPrice|blockNumber)$/.test(method))
      return { error: { message: `${method} is no way to read.` } };
    const answer = await wallet.provider.request({ method, params }).then(
      (result) => ({ result }),
      (error: unknown) => ({ error: faultOf(error) }),
    );
    return useWallets.getState().connection?.network.id === network.id
      ? answer
      : { error: { message: `The wallet has left ${network.name}.` } };
  });
}

/** Whether a transaction surely did not go out. After any other error it may have. */
export class NotSent extends Error {}

/** Resolves to the hash. It sends only from the account and on the chain that the user was shown. */
export async function send(shown: Connection, request: Request): Promise<string> {
  await readConnection();
  const now = useWallets.getState().connection;
  if (!now) throw new NotSent("The wallet is no longer connected. Nothing was sent.");
  if (now.network.id !== shown.network.id)
    throw new NotSent(`The wallet has changed from ${shown.network.name} to ${now.network.name}. Nothing was sent.`);
  if (now.account !== shown.account || request.from !== now.account)
    throw new NotSent("The wallet has changed to another account. Nothing was sent.");
  try {
    return String(
      await now.wallet.provider.request({
        method: "eth_sendTransaction",
        params: [{ ...request, chainId: `0x${now.network.id.toString(16)}` }],
      }),
    );
  } catch (error) {
    const { code, message } = faultOf(error);
    if (code === REFUSED) throw new NotSent("You declined it in the wallet. Nothing was sent.");
    if (/insufficient funds/i.test(message))
      throw new NotSent(`The account has too little ${now.network.symbol} for it. Nothing was sent.`);
    throw new Error(`The wallet reports an error: ${message}`, { cause: error });
  }
}

export async function switchTo({ wallet }: Connection, network: Network): Promise<void> {
  await wallet.provider
    .request({ method: "wallet_switchEthereumChain", params: [{ chainId: `0x${network.id.toString(16)}` }] })
    .catch((error: unknown) => complain(`The wallet did not change to ${network.name}: ${faultOf(error).message}`));
  await readConnection();
}

export const shortly = (address: string) => `${address.slice(0, 8)}…${address.slice(-4)}`;

createStore().subscribe(
  (found) => {
    const wallets = found.map(({ info, provider }) => ({
      id: info.rdns,
      name: info.name,
      provider: provider as Provider,
    }));
    useWallets.setState({ wallets });
    const earlier = chosen ? undefined : wallets.find(({ id }) => id === rememberedChoice());
    if (earlier) void choose(earlier);
  },
  { emitImmediately: true },
);
