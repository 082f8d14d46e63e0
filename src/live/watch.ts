// Follows one deployed contract.
import type { Hex } from "viem";
import type { DiagramNode } from "../drawing/diagram";
import type { Typed } from "../net/abi";
import type { Transition } from "../net/net";
import { ADDRESS, ZERO_ADDRESS } from "../net/types";
import { listed } from "../net/words";
import { contentsOf, markingOf, type PlayView } from "../play/view";
import { type Built, isCodeOf } from "./built";
import { type CallOffer, describerAt, inputsOfCall, likeliestCall, reviewCall, type Site } from "./calling";
import { History } from "./history";
import { Mirror } from "./mirror";
import type { Network } from "./networks";
import { type ChainNode, NodeError } from "./node";
import { StorageReader } from "./storage";
import { type Input, readInputs } from "./values";

export interface LiveView extends Pick<PlayView, "nodes" | "marking"> {
  block: number;
  /** For whom the transitions are lit. */
  account: string;
  /** Newest first. */
  timeline: { hash: string; block: number; fired: string[]; title: string; caller?: string; events: string[] }[];
  /** The block before which no logs have been fetched, if there may be some. */
  unfetchedBefore?: number;
  /** What this view leaves out. */
  remarks: string[];
}

interface Block {
  number: Hex;
  hash: Hex;
  timestamp: Hex;
}

export class Watch {
  private readonly history: History;
  private last?: { block: Block; storage: StorageReader; site: Site };
  private logsFault?: string;

  private constructor(
    private readonly built: Built,
    private readonly node: ChainNode,
    private readonly network: Network,
    private readonly address: string,
    private readonly code: string,
    first: number,
  ) {
    this.history = new History(built, node, address, first);
  }

  /** Throws unless the address has this net's contract. `first` is a block at or before its deployment. */
  static async open(built: Built, node: ChainNode, network: Network, written: string, first = 0): Promise<Watch> {
    const { values, faults } = readInputs([written], [ADDRESS], ZERO_ADDRESS);
    if (faults.size > 0)
      throw new Error(/checksum/.test(faults.get(0) ?? "") ? faults.get(0) : "An address is 0x and 40 hex digits.");
    const address = String(values[0]);
    const code = await node.code(address);
    if (code === "0x") throw new Error(`There is no contract at that address on ${network.name}.`);
    if (!isCodeOf(built, code))
      throw new Error("The code at that address is not what this net compiles to, so its state cannot be shown.");
    return new Watch(built, node, network, address, code, first);
  }

  /** Nothing, if neither the block nor the account is new and `isDue` is false. */
  async refresh(account: string, isDue: boolean, clock: bigint): Promise<LiveView | undefined> {
    const { built, node, network, address, last } = this;
    const block = await node.request<Block>("eth_getBlockByNumber", "latest", false);
    if (!isDue && block.hash === last?.block.hash && account === last.site.account) return undefined;
    const hasHappened = await this.withLogs(() => this.history.catchUp(Number(block.number)));
    // With sequencing every firing leaves a log. So without a new one, the cells need not be fetched again.
    const isAsItWas =
      last &&
      (block.hash === last.block.hash ||
        (built.contract.net.sequencing && hasHappened === false && Number(block.number) > Number(last.block.number)));
    const storage = isAsItWas
      ? last.storage.at(block.number)
      : new StorageReader(built, this.code, node, address, block.number);
    const mirror = new Mirror(built, storage, node, address, block.number);
    const seen = this.history.happenings
      .toReversed()
      .flatMap(({ caller, operands, events }) => [
        ...(caller ? [{ type: ADDRESS, value: caller }] : []),
        ...operands,
        ...events.flatMap(({ values }) => values),
      ]);
    // A local chain makes no block while nothing happens, but its next one has the present time.
    const now = clock > BigInt(block.timestamp) ? clock : BigInt(block.timestamp);
    const site = {
      built,
      node,
      network,
      mirror,
      account,
      world: { state: await mirror.state(account, network.id, seen), now, depth: 0 },
    };
    const view = await this.viewOf(site, Number(block.number));
    this.last = { block, storage, site };
    return view;
  }

  async lookBack(): Promise<void> {
    await this.withLogs(() => this.history.lookBack());
  }

  inputsOf(name: string): Promise<Input[]> {
    return inputsOfCall(...this.callOf(name));
  }

  review(name: string, texts: string[]): Promise<CallOffer> {
    return reviewCall(...this.callOf(name), texts);
  }

  private callOf(name: string): [Site, Transition] {
    const transition = this.built.contract.net.transitions.find((one) => one.name === name);
    if (!transition || !this.last) throw new Error(`${name} cannot be called yet.`);
    return [this.last.site, transition];
  }

  /** A node that gives no logs can still show the state. */
  private async withLogs<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      this.logsFault = undefined;
      return await work();
    } catch (thrown) {
      if (!(thrown instanceof NodeError)) throw thrown;
      this.logsFault = `The wallet's node gave no logs: ${thrown.message}`;
      return undefined;
    }
  }

  private async viewOf(site: Site, block: number): Promise<LiveView> {
    const [{ net }, { history }, describer] = [this.built.contract, this, describerAt(site)];
    const lights = await site.mirror.complete(() =>
      net.transitions.map(
        (transition) =>
          [
            transition.name,
            { light: likeliestCall(site, transition).canFire ? ("ready" as const) : undefined },
          ] as const,
      ),
    );
    const { layout, names } = this.built.contract;
    const traceless = net.places
      .filter((place) => layout.homes.get(place)?.kind === "immutable" && !this.built.immutables.has(names.of(place)))
      .map(({ name }) => name);
    const shown = (name: string, values: Typed[]) =>
      values.length > 0 ? `${name}(${values.map(({ value, type }) => describer.value(value, type)).join(", ")})` : name;
    return {
      block,
      account: site.account,
      nodes: new Map<string, Pick<DiagramNode, "content" | "light">>([
        ...contentsOf(net, site.world.state, describer),
        ...traceless.map((name) => [name, { content: "?" }] as const),
        ...lights,
      ]),
      marking: markingOf(net, site.world.state, describer),
      timeline: history.happenings.toReversed().map(({ title, operands, caller, events, ...rest }) => ({
        ...rest,
        title: shown(title, operands),
        caller: caller && describer.value(caller, ADDRESS),
        events: events.map(({ name, values }) => shown(name, values)),
      })),
      unfetchedBefore: history.isWhole || this.logsFault ? undefined : history.from,
      remarks: [
        this.logsFault ?? [],
        traceless.length > 0 ? `The contract never uses ${listed(traceless)}, and so does not keep it.` : [],
        net.places.some(({ keys, money }) => keys.length > 0 && !money)
          ? "A chain cannot list a map's keys. These are the cells at keys that have been seen."
          : [],
        net.sequencing ? [] : "With sequencing off, a firing that emits no event is not listed.",
      ].flat(),
    };
  }
}
