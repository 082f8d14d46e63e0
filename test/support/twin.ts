// Makes the same calls on the interpreter and on the compiled contract, and throws where the two differ.
import assert from "node:assert/strict";
import {
  decodeErrorResult,
  encodeAbiParameters,
  encodeEventTopics,
  encodeFunctionData,
  toFunctionSelector,
} from "viem";
import { administer } from "../../src/net/administer";
import { answersIn, fire, valueOf } from "../../src/net/fire";
import { EMPTY_ENVIRONMENT, evaluate } from "../../src/net/evaluate";
import { outsideAddresses } from "../../src/net/net";
import { keccak } from "../../src/net/hash";
import { cellId, heldIn, initialState, readCell } from "../../src/net/state";
import { errorFor, generateContract } from "../../src/solidity/contract/contract";
import { sourceFile } from "../../src/solidity/print/code";
import { standInOf } from "../../src/solidity/suite/outsiders";
import { etherIn } from "../../src/solidity/suite/writer";
import { constructorArguments } from "../../src/toolchain/bundle";
import { compile } from "../../src/toolchain/compile";
import { Chain } from "../../src/toolchain/evm/chain";
import { netOf } from "./nets";
import { PEOPLE } from "./random-values";
import { solc } from "./solc";

const ARITHMETIC_ERRORS = ["Panic", "ValueOutOfRange"];

const mockOf = (other) => {
  const [name, declare] = standInOf(other);
  return compile(solc, { sources: { "m.sol": sourceFile([declare(name)]).text }, path: "m.sol", name }).artifact;
};

const MOCKS = { erc20: mockOf({ money: "erc20" }), erc721: mockOf({ money: "erc721" }), feed: mockOf({ views: [] }) };

/** More money than this cannot be handed out without overflowing the stand-ins. */
const MOST_MONEY = 2n ** 200n;

export class Twin {
  /** Every cell that has ever been touched. */
  cells = new Map();

  /** `tamper` changes the Solidity before it is compiled, and `arrange` gives a layout in place of the usual one. */
  static async deploy(text, tamper = (source) => source, arrange = undefined) {
    const net = netOf(text);
    const contract = generateContract(net, arrange?.(net));
    const sources = { [contract.path]: tamper(contract.source.text) };
    const { artifact, messages } = compile(solc, { sources, path: contract.path, name: contract.names.contract });
    assert.deepEqual(
      messages,
      [],
      `solc says: ${messages[0]?.message} (line ${messages[0]?.at?.line})\n${sources[contract.path]}`,
    );
    const chain = await Chain.create({ limitsSize: false });
    const others = new Map();
    for (const { money = "feed" } of outsideAddresses(net))
      others.set(money, (await chain.send({ from: PEOPLE[0], data: MOCKS[money].bytecode })).created);
    const accounts = new Map(net.accounts.map((name) => [name, PEOPLE[1]]));
    const params = new Map(net.params.map(({ name, example }) => [name, evaluate(example, EMPTY_ENVIRONMENT)]));
    const start = {
      ...initialState(net, { deployer: PEOPLE[0], now: 1n, accounts, params }),
      outside: [...others.values()],
    };
    const { created } = await chain.send({
      from: PEOPLE[0],
      data: artifact.bytecode + constructorArguments(net, start),
    });
    const state = { ...start, self: created };
    const twin = Object.assign(new Twin(), {
      net,
      contract,
      abi: artifact.abi,
      chain,
      others,
      address: created,
      state,
    });
    await twin.compareCells(state.marking.values());
    return twin;
  }

  onOther(kind, functionName, ...args) {
    const data = encodeFunctionData({ abi: MOCKS[kind].abi, functionName, args });
    return this.chain.send({ from: PEOPLE[0], to: this.others.get(kind), data });
  }

  async balanceOf({ money }, account) {
    return money === "ether"
      ? this.chain.balanceOf(account)
      : BigInt((await this.onOther(money, "balanceOf", account)).output);
  }

  /** Overloads here differ in how many parameters they have. */
  functionOf(name, count) {
    return this.abi.find((item) => item.type === "function" && item.name === name && item.inputs.length === count);
  }

  send(from, name, args, value = 0n) {
    const data = encodeFunctionData({ abi: [this.functionOf(name, args.length)], args });
    return this.chain.send({ from, value, to: this.address, data });
  }

  /** Gives the caller what the call takes, and the feed its answer. */
  async prepare(call, value, transfers) {
    const { caller } = call;
    await this.chain.setBalance(caller, (await this.chain.balanceOf(caller)) + value);
    if (this.others.has("erc20")) await this.onOther("erc20", "fund", caller, this.address, 100n * MOST_MONEY);
    for (const { arc, id } of transfers)
      if (id !== undefined && arc.kind === "input") await this.onOther("erc721", "fund", caller, this.address, id);
    for (const [, answer] of answersIn(call))
      await this.onOther(
        "feed",
        "setAnswer",
        "price(uint8)",
        "0x",
        encodeAbiParameters([{ type: "int128" }], [answer]),
      );
  }

  async administer(caller, action) {
    const after = administer(this.net, this.state, caller, action);
    const args = action.role
      ? [keccak(action.role), action.account]
      : [action.by ?? action.to].filter((value) => value !== undefined);
    assert.equal((await this.send(caller, action.kind, args)).reverted, !after, `${action.kind} by ${caller}`);
    this.state = after ?? this.state;
  }

  /** Returns "fired", or the kind of refusal. */
  async call(call) {
    const { transition, caller, now } = call;
    const args = transition.parameters.map(({ name }) => call.arguments.get(name));
    const title = `${transition.name}(${args.join(", ")}) by ${caller}`;
    this.chain.block.header.timestamp = now;
    const expected = fire(this.net, this.state, call);
    if (expected.transfers.some(({ amount }) => amount > MOST_MONEY)) return "skipped";
    const value = valueOf(call) ?? etherIn(expected.transfers);
    if (value > MOST_MONEY) return "skipped";
    await this.prepare(call, value, expected.transfers);
    const balances = await this.balancesAround(expected.transfers);
    const receipt = await this.send(caller, this.contract.names.of(transition), args, value);
    assert.equal(
      !receipt.reverted,
      expected.fired,
      `${title}: the interpreter says ${expected.refusal?.kind ?? "it fires"}`,
    );
    if (!expected.fired) return this.compareError(receipt, expected.refusal, transition, title);

    const logs = receipt.logs.map(({ topics, data }) => ({ topics, data }));
    assert.deepEqual(logs, this.expectedLogs(expected, transition), `${title}: events`);
    if (transition.result)
      assert.equal(
        receipt.output,
        encodeAbiParameters(this.functionOf(this.contract.names.of(transition), args.length).outputs, [
          expected.result,
        ]),
        `${title}: result`,
      );
    this.state = expected.state;
    await this.compareMoney(expected.transfers, balances, title);
    await this.compareCells(expected.cells, title);
    return "fired";
  }

  async balancesAround(transfers) {
    const balances = new Map();
    for (const { arc, account } of transfers)
      balances.set(`${arc.place.money} ${account}`, await this.balanceOf(arc.place, account));
    return balances;
  }

  async compareMoney(transfers, balances, title) {
    for (const { arc, account, amount } of transfers) {
      const id = `${arc.place.money} ${account}`;
      balances.set(id, balances.get(id) + (arc.kind === "output" ? amount : -amount));
    }
    assert.deepEqual(await this.balancesAround(transfers), balances, `${title}: balances`);
    for (const place of this.net.places.filter(({ money }) => money)) {
      assert.equal(await this.balanceOf(place, this.address), heldIn(this.state, place), `${title}: held`);
    }
  }

  compareError({ output }, refusal, transition, title) {
    const errorName = output === "0x" ? "no reason" : decodeErrorResult({ abi: this.abi, data: output }).errorName;
    const own = errorFor(this.contract, transition, refusal);
    // Where two parts of one expression fail, Solidity does not say which comes first.
    const ofViews = this.net.views.flatMap((view) => this.contract.checks.get(view)).map(({ error }) => error);
    assert.ok(
      (["arithmetic", "overflow"].includes(refusal.kind)
        ? [...ARITHMETIC_ERRORS, ...ofViews]
        : [own ?? "no reason"]
      ).includes(errorName),
      `${title}: ${errorName}, but the interpreter says ${refusal.kind}`,
    );
    return refusal.cause === "failed check" && errorName === own ? "view" : refusal.kind;
  }

  expectedLogs({ events }, transition) {
    const { names } = this.contract;
    const item = (type, name) => this.abi.find((candidate) => candidate.type === type && candidate.name === name);
    const log = (name, values) => {
      const { inputs } = item("event", name);
      const where = (indexed) =>
        inputs.flatMap((input, index) => (input.indexed === indexed ? [[input, values[index]]] : []));
      return {
        topics: encodeEventTopics({ abi: [item("event", name)], args: where(true).map(([, value]) => value) }),
        data: encodeAbiParameters(
          where(false).map(([input]) => input),
          where(false).map(([, value]) => value),
        ),
      };
    };
    const order = [
      this.state.epoch,
      this.state.sequence,
      toFunctionSelector(this.functionOf(names.of(transition), transition.parameters.length)),
    ];
    return [
      ...events.map(({ event, values }) => log(names.of(event), values)),
      ...(this.net.sequencing ? [log("Fired", order)] : []),
    ];
  }

  async compareCells(touched, title = "deployment") {
    const scalars = this.net.places.filter(({ keys }) => keys.length === 0).map((place) => ({ place, keys: [] }));
    for (const { place, keys } of [...scalars, ...touched]) this.cells.set(cellId(place, keys), { place, keys });
    for (const [id, { place, keys }] of this.cells) {
      const functionName = this.contract.names.of(place);
      const { output } = await this.send(PEOPLE[0], functionName, keys);
      const value = readCell(this.state.marking, place, keys);
      assert.equal(
        output,
        encodeAbiParameters(
          this.functionOf(functionName, keys.length).outputs,
          place.cell.kind === "struct" ? value : [value],
        ),
        `${title}: ${id}`,
      );
    }
  }
}
