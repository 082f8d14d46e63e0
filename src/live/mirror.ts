// A contract's state at one block, as the interpreter has states. A chain cannot list the keys of a map, so this has the
// cells at keys that have been seen, and fetches any other that a call turns out to need.
import type { Hex } from "viem";
import { questionOf } from "../analysis/search/answers";
import { callData, functionSelector, type Typed } from "../net/abi";
import { keccak } from "../net/hash";
import { hasEpoch, type Net, outsideAddresses, type OutsideContract, type Place, type Role } from "../net/net";
import { type Cell, cellId, grantId, purseOf, type State, writeCell } from "../net/state";
import { ADDRESS, BYTES32, emptyValue, isOfType, leavesOf, type Type, type Value } from "../net/types";
import type { Built } from "./built";
import { addressIn, type ChainNode, NodeError, numberIn } from "./node";
import type { StorageReader } from "./storage";
import { decodedAs } from "./values";

/** Notes what was looked for in vain. */
class Noting<Found> extends Map<string, Found> {
  readonly missed = new Set<string>();

  override get(key: string): Found | undefined {
    if (!this.has(key)) this.missed.add(key);
    return super.get(key);
  }
}

const MOST_CELLS_OF_A_MAP = 60;
const RECENT_NUMBERS = 20n;
const MOST_ROUNDS = 4;

export class Mirror {
  private readonly marking = new Noting<Cell>();
  private readonly answers = new Noting<Value>();
  private readonly fetched = new Set<string>();
  private readonly net: Net;

  constructor(
    private readonly built: Built,
    private readonly storage: StorageReader,
    private readonly node: ChainNode,
    private readonly address: string,
    private readonly block: Hex,
  ) {
    this.net = built.contract.net;
  }

  /** `seen` are values that may be keys, the likeliest first. */
  async state(account: string, chainId: number, seen: Typed[]): Promise<State> {
    const { net, storage, marking, answers } = this;
    const { names } = this.built.contract;
    const named = async <One extends { name: string }>(all: One[], read: (one: One) => Promise<Value>) =>
      new Map(await Promise.all(all.map(async (one) => [one.name, await read(one)] as const)));
    const [params, accounts, outside, owner, epoch] = await Promise.all([
      named(net.params, (param) => storage.variable(names.of(param), param.type)),
      named(
        net.accounts.map((name) => ({ name })),
        ({ name }) => storage.variable(names.extra("_account", `account ${name}`), ADDRESS),
      ),
      Promise.all(outsideAddresses(net).map((other) => this.addressOf(other))),
      net.ownership === "off" ? 0n : this.ask(this.address, "contractOwner"),
      hasEpoch(net) ? this.ask(this.address, "currentEpoch") : 0n,
      this.fetch(
        net.places.filter(({ keys, money }) => keys.length === 0 && !money).map((place) => ({ place, keys: [] })),
      ),
    ]);
    const terms = net.params.map(({ name, type }) => ({ type, value: params.get(name) ?? emptyValue(type) }));
    const parties = [account, addressIn(owner), ...accounts.values()].map((value) => ({ type: ADDRESS, value }));
    // The cells that are found may name further keys, as a token's id does its owner.
    for (let round = 0; round < 2; round++) await this.fetch(this.likelyCells([...parties, ...seen, ...terms]));
    return {
      ...{
        marking,
        answers,
        params,
        outside,
        epoch,
        sequence: 0n,
        items: new Set(),
        self: this.address,
        chainId: BigInt(chainId),
      },
      accounts: new Map([...accounts].map(([name, value]) => [name, String(value)])),
      owner: addressIn(owner),
      held: await this.holdings(),
      grants: await this.grantsOf(account),
    };
  }

  /** Runs `work` again until it has all the cells and answers that it looks at. */
  async complete<Result>(work: () => Result): Promise<Result> {
    for (let round = 1; ; round++) {
      const result = work();
      const [cells, questions] = [this.marking, this.answers].map(({ missed }) => {
        const wanted = [...missed].filter((key) => !this.fetched.has(key)).slice(-MOST_CELLS_OF_A_MAP);
        missed.clear();
        return wanted;
      });
      if (round === MOST_ROUNDS || (cells?.length === 0 && questions?.length === 0)) return result;
      await Promise.all([
        this.fetch(cells?.flatMap((id) => this.cellOfId(id)) ?? []),
        ...(questions ?? []).map((key) => this.answer(key)),
      ]);
    }
  }

  async addressOf(other: Place | OutsideContract): Promise<string> {
    return String(await this.storage.variable(this.built.contract.names.of(other), ADDRESS));
  }

  /** The first word of an answer. A call that reverts gives 0. */
  async ask(to: string, name: string, ...operands: Typed[]): Promise<bigint> {
    const answer = await this.node.attempt<string>("eth_call", { to, data: callData(name, operands) }, this.block);
    if (answer instanceof NodeError && !/revert/i.test(answer.message)) throw answer;
    return answer instanceof NodeError ? 0n : numberIn(answer);
  }

  private async fetch(cells: Omit<Cell, "value">[]): Promise<void> {
    const wanted = cells.filter(({ place, keys }) => !this.fetched.has(cellId(place, keys)));
    const found = await Promise.all(
      wanted.map(async (cell) => ({ ...cell, value: await this.storage.cell(cell.place, cell.keys) })),
    );
    for (const cell of found) {
      this.fetched.add(cellId(cell.place, cell.keys));
      writeCell(this.marking, cell);
    }
  }

  private async answer(key: string): Promise<void> {
    const question = questionOf(this.net, key);
    const other = this.net.outsiders.find(({ name }) => name === question?.view.contract);
    this.fetched.add(key);
    if (!question || !other) return;
    const { view, operands } = question;
    const data = functionSelector(view.name, view.parameters) + operands;
    const answer = await this.node.attempt<string>("eth_call", { to: await this.addressOf(other), data }, this.block);
    const [value] = (answer instanceof NodeError ? undefined : decodedAs([view.result], answer)) ?? [];
    if (value !== undefined) this.answers.set(key, value);
  }

  private cellOfId(id: string): Omit<Cell, "value">[] {
    const place = this.net.places.find(({ name, money }) => !money && id.startsWith(`${name}[`));
    if (!place) return [];
    const texts = JSON.parse(id.slice(place.name.length)) as string[];
    const keys = place.keys.map(({ kind }, index) => {
      const text = texts[index] ?? "";
      return kind === "integer" ? BigInt(text) : kind === "bool" ? text === "true" : text;
    });
    return [{ place, keys }];
  }

  private likelyCells(seen: Typed[]): Omit<Cell, "value">[] {
    const cells = [...this.marking.values()];
    const known = [...seen, ...cells.map(({ place, value }) => ({ type: place.cell, value }))].flatMap(
      ({ value, type }) => leavesOf(value, type),
    );
    const counters = cells.flatMap(({ keys, value }) =>
      keys.length === 0 && typeof value === "bigint" && value < 2n ** 32n ? value : [],
    );
    const recent = [...counters, 3n].flatMap((last) =>
      Array.from({ length: Number(RECENT_NUMBERS) }, (_, back) => last - BigInt(back)),
    );
    const keysOf = (type: Type) =>
      [
        ...new Set<Value>([
          ...known.filter((leaf) => leaf.type.kind === type.kind).map(({ value }) => value),
          ...recent.filter((key) => key >= 0n),
          true,
          false,
        ]),
      ].filter((key) => isOfType(key, type));
    return this.net.places.flatMap((place) => {
      if (place.money || place.keys.length === 0) return [];
      const most = Math.ceil(MOST_CELLS_OF_A_MAP ** (1 / place.keys.length));
      const tuples = place.keys.reduce<Value[][]>(
        (shorter, type) =>
          shorter.flatMap((keys) =>
            keysOf(type)
              .slice(0, most)
              .map((key) => [...keys, key]),
          ),
        [[]],
      );
      return tuples.map((keys) => ({ place, keys }));
    });
  }

  private async holdings(): Promise<Map<string, bigint>> {
    const held = async (place: Place) =>
      place.money === "ether"
        ? this.node.number("eth_getBalance", this.address, this.block)
        : this.ask(await this.addressOf(place), "balanceOf", { type: ADDRESS, value: this.address });
    return new Map(
      await Promise.all(
        this.net.places.filter(({ money }) => money).map(async (place) => [purseOf(place), await held(place)] as const),
      ),
    );
  }

  private async grantsOf(account: string): Promise<Set<string>> {
    const has = async ({ name }: Role) =>
      (await this.ask(
        this.address,
        "hasRole",
        { type: BYTES32, value: keccak(name) },
        { type: ADDRESS, value: account },
      )) === 1n
        ? [grantId(name, account)]
        : [];
    return new Set((await Promise.all(this.net.roles.map(has))).flat());
  }
}
