// What has happened to a contract, from its logs. Public nodes refuse wide ranges of blocks, and differ in how wide.
import { toHex } from "viem";
import { functionSelector, type Typed } from "../net/abi";
import { groupBy } from "../net/groups";
import { BYTES32, isVariable, partAt, type Type, type Value } from "../net/types";
import { namer } from "../toolchain/evm/abi";
import type { Built } from "./built";
import { type ChainNode, type Log, NodeError } from "./node";
import { decodedAs } from "./values";

/** One transaction that left logs. */
export interface Happening {
  hash: string;
  block: number;
  /** The transitions that it fired, as far as can be told. */
  fired: string[];
  title: string;
  caller?: string;
  events: { name: string; values: Typed[] }[];
  /** Those of the call, if it went straight to the contract. */
  operands: Typed[];
}

const WIDEST_RANGE = 2_000;
const NARROWEST_RANGE = 10;
const RANGES_AT_ONCE = 5;
const MOST_AT_ONCE = 50;
/** A chain can take back its last blocks, so these are fetched again. */
const UNSETTLED_BLOCKS = 12;

export class History {
  /** Oldest first. */
  happenings: Happening[] = [];
  /** The blocks that have been fetched. */
  from = Infinity;
  private to = -1;
  private range = WIDEST_RANGE;

  /** `first` is a block at or before the deployment. */
  constructor(
    private readonly built: Built,
    private readonly node: ChainNode,
    private readonly address: string,
    private readonly first: number,
  ) {}

  get isWhole(): boolean {
    return this.from <= this.first;
  }

  /** Returns whether anything has changed. */
  async catchUp(head: number): Promise<boolean> {
    const before = this.happenings.map(({ hash, block }) => `${hash} ${block}`).join();
    // After a long sleep, or if the chain was reset, it starts again from the head.
    if (this.to < 0 || head < this.from || head - this.to > RANGES_AT_ONCE * this.range) {
      [this.happenings, this.from] = [[], head + 1];
      await this.lookBack();
    } else {
      const start = Math.max(this.from, Math.min(head, this.to) - UNSETTLED_BLOCKS);
      const logs: Log[] = [];
      for (let end = head; end >= start;) {
        const range = await this.rangeEndingAt(end, start);
        logs.unshift(...range.logs);
        end = range.start - 1;
      }
      this.happenings = [...this.happenings.filter(({ block }) => block < start), ...(await this.happeningsIn(logs))];
    }
    this.to = head;
    return before !== this.happenings.map(({ hash, block }) => `${hash} ${block}`).join();
  }

  async lookBack(): Promise<void> {
    for (let count = 0, found = 0; count < RANGES_AT_ONCE && found < MOST_AT_ONCE && !this.isWhole; count++) {
      const { start, logs } = await this.rangeEndingAt(this.from - 1, this.first);
      // Each transaction takes a request. So of a busy range only the last blocks are taken, and those whole.
      const cut = Number(
        [...groupBy(logs, ({ transactionHash }) => transactionHash).values()].at(-MOST_AT_ONCE - 1)?.[0]?.blockNumber ??
          start,
      );
      const earlier = await this.happeningsIn(logs.filter(({ blockNumber }) => Number(blockNumber) >= cut));
      [this.happenings, this.from, found] = [[...earlier, ...this.happenings], cut, found + earlier.length];
    }
  }

  private async rangeEndingAt(end: number, earliest: number): Promise<{ start: number; logs: Log[] }> {
    for (;;) {
      const start = Math.max(earliest, end - this.range + 1);
      const logs = await this.node.attempt<Log[]>("eth_getLogs", {
        address: this.address,
        fromBlock: toHex(start),
        toBlock: toHex(end),
      });
      if (!(logs instanceof NodeError)) return { start, logs };
      if (end - start < NARROWEST_RANGE) throw logs;
      this.range = Math.max(NARROWEST_RANGE, (end - start + 1) >> 2);
    }
  }

  private happeningsIn(logs: Log[]): Promise<Happening[]> {
    const known = new Map(this.happenings.map((one) => [`${one.hash} ${one.block}`, one]));
    return Promise.all(
      [...groupBy(logs, ({ transactionHash }) => transactionHash)].map(async ([hash, own]) => {
        const block = Number(own[0]?.blockNumber);
        return known.get(`${hash} ${block}`) ?? this.happening(hash, block, own);
      }),
    );
  }

  private async happening(hash: string, block: number, logs: Log[]): Promise<Happening> {
    const { contract, artifact } = this.built;
    const sent = await this.node.request<{ from: string; to?: string | null; input: string } | null>(
      "eth_getTransactionByHash",
      hash,
    );
    const nameIn = namer(artifact.abi);
    const transitionOf = (data = "") =>
      contract.net.transitions.find((one) => data.startsWith(functionSelector(contract.names.of(one), one.parameters)));
    const isDirect = sent?.to?.toLowerCase() === this.address;
    const called = isDirect ? transitionOf(sent.input) : undefined;
    const isOrdering = ({ topics }: Log) => contract.net.sequencing && nameIn(topics[0] ?? "0x") === "Fired";
    const announced = logs.filter(isOrdering).flatMap(({ topics }) => transitionOf(topics[1]) ?? []);
    const fired = (announced.length > 0 ? announced : called ? [called] : []).map(({ name }) => name);
    const types = called?.parameters.map(({ type }) => type) ?? [];
    return {
      ...{ hash, block, fired },
      title:
        fired.join(", ") ||
        (sent && !sent.to ? "deployed" : isDirect ? nameIn(sent.input) : "a call by another contract"),
      caller: sent?.from.toLowerCase(),
      operands: typed(types, called && decodedAs(types, `0x${sent?.input.slice(10)}`)),
      events: logs.filter((log) => !isOrdering(log)).map((log) => this.eventIn(log, nameIn(log.topics[0] ?? "0x"))),
    };
  }

  /** An indexed text or struct is only there as its hash. */
  private eventIn({ topics, data }: Log, name: string): Happening["events"][number] {
    const { net, names } = this.built.contract;
    const event = net.events.find((one) => names.of(one) === name);
    const plain = event?.fields.filter(({ indexed }) => !indexed).map(({ type }) => type) ?? [];
    const [inData, inTopics] = [typed(plain, decodedAs(plain, data)), topics.slice(1)];
    const values = event?.fields.flatMap(({ indexed, type }) => {
      const shown = isVariable(type) || type.kind === "struct" ? BYTES32 : type;
      return indexed ? typed([shown], decodedAs([shown], inTopics.shift() ?? "0x")) : inData.splice(0, 1);
    });
    return { name: event?.name ?? name, values: values ?? [] };
  }
}

const typed = (types: Type[], values: Value[] | undefined): Typed[] =>
  values ? types.map((type, index) => ({ type, value: partAt(values, [index]) })) : [];
