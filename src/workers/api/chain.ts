// All that the studio asks about a real chain. The wallet stays on the page, and `ask` reaches it.
import { build, type Built } from "../../live/built";
import { beforeSending, fateOf, inputsFor, reviewDeployment, type Sent } from "../../live/deploying";
import { networkOf } from "../../live/networks";
import { type Ask, ChainNode } from "../../live/node";
import { Watch } from "../../live/watch";
import type { Solc } from "../../toolchain/solc";
import { onChainNet } from "./building";

export function chainApi(solc: () => Promise<Solc>) {
  let latest: { text: string; built: Built } | undefined;
  let watch: Watch | undefined;

  async function builtFrom(text: string): Promise<Built> {
    const compiler = await solc();
    if (latest?.text !== text) latest = { text, built: build(compiler, onChainNet(text), text) };
    return latest.built;
  }

  function watched(): Watch {
    if (!watch) throw new Error("No contract is being watched.");
    return watch;
  }

  return {
    network: (id: number) => networkOf(id),
    constructorInputs: (text: string) => inputsFor(onChainNet(text)),
    reviewDeployment: async (ask: Ask, text: string, chainId: number, account: string, texts: string[]) =>
      reviewDeployment(await builtFrom(text), new ChainNode(ask), networkOf(chainId), account, texts),
    beforeSending: (ask: Ask, account: string) => beforeSending(new ChainNode(ask), account),
    fateOf: async (ask: Ask, text: string, sent: Sent) => fateOf(await builtFrom(text), new ChainNode(ask), sent),
    async watch(ask: Ask, text: string, chainId: number, address: string, first?: number) {
      watch = await Watch.open(await builtFrom(text), new ChainNode(ask), networkOf(chainId), address, first);
    },
    refresh: (account: string, isDue: boolean) =>
      watched().refresh(account, isDue, BigInt(Math.floor(Date.now() / 1000))),
    lookBack: () => watched().lookBack(),
    callInputs: (name: string) => watched().inputsOf(name),
    reviewCall: (name: string, texts: string[]) => watched().review(name, texts),
  };
}
