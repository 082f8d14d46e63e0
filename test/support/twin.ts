// Makes the same calls on the interpreter and on the compiled contract, and throws where the two differ.
import assert from "node:assert/strict";
import {
  decodeErrorResult,
  encodeAbiParameters,
  encodeDeployData,
  encodeEventTopics,
  encodeFunctionData,
  toFunctionSelector,
} from "viem";
import { administer } from "../../src/net/administer";
import { fire } from "../../src/net/fire";
import { keccak } from "../../src/net/hash";
import { cellId, heldIn, initialState, readCell } from "../../src/net/state";
import { generateContract } from "../../src/solidity/contract/contract";
import { sourceFile } from "../../src/solidity/print/code";
import { mockToken } from "../../src/solidity/suite/outsiders";
import { etherIn } from "../../src/solidity/suite/writer";
import { compile } from "../../src/toolchain/compile";
import { Chain } from "../../src/toolchain/evm/chain";
import { netOf } from "./nets";
import { PEOPLE } from "./random-values";
import { solc } from "./solc";

const ARITHMETIC_ERRORS = ["Panic", "ValueOutOfRange"];

const UNFUNDED_ERRORS = ["EtherNotSent", "TokenTransferFailed"];

const MOCK = compile(solc, {
  sources: { "m.sol": sourceFile([mockToken("Mock")]).text },
  path: "m.sol",
  name: "Mock",
}).artifact;

/** More money than this cannot be handed out without overflowing the stand-ins. */
const MOST_MONEY = 2n ** 200n;

export class Twin {
  /** Every cell that has ever been touched. */
  cells = new Map();

  /** `tamper` changes the Solidity before it is compiled. */
  static async deploy(text, tamper = (source) => source) {
    const net = netOf(text);
    const contract = generateContract(net);
    const sources = { [contract.path]: tamper(contract.source.text) };
    const { artifact, messages } = compile(solc, { sources, path: contract.path, name: contract.names.contract });
    assert.deepEqual(
      messages,
      [],
      `solc says: ${messages[0]?.message} (line ${messages[0]?.at?.line})\n${sources[contract.path]}`,
    );
    const chain = await Chain.create({ limitsSize: false });
    const token = (await chain.send({ from: PEOPLE[0], data: MOCK.bytecode })).created;
    const args = [...[...contract.names.tokens].map(() => token), ...net.accounts.map(() => PEOPLE[1])];
    const { created } = await chain.send({ from: PEOPLE[0], data: encodeDeployData({ ...artifact, args }) });
    const state = {
      ...initialState(net, PEOPLE[0], new Map(net.accounts.map((name) => [name, PEOPLE[1]]))),
      self: created,
    };
    const twin = Object.assign(new Twin(), { net, contract, abi: artifact.abi, chain, token, address: created, state });
    await twin.compareCells(state.marking.values());
    return twin;
  }

  onToken(functionName, ...args) {
    return this.chain.send({
      from: PEOPLE[0],
      to: this.token,
      data: encodeFunctionData({ abi: MOCK.abi, functionName, args }),
    });
  }

  async balanceOf(place, account) {
    return place.money === "ether"
      ? this.chain.balanceOf(account)
      : BigInt((await this.onToken("balanceOf", account)).output);
  }

  /** The values as the function would return them. */
  encoded(name, values) {
    return encodeAbiParameters(this.abi.find((item) => item.type === "function" && item.name === name).outputs, values);
  }

  send(from, functionName, args, value = 0n) {
    return this.chain.send({
      from,
      value,
      to: this.address,
      data: encodeFunctionData({ abi: this.abi, functionName, args }),
    });
  }

  async administer(caller, action) {
    const after = administer(this.state, caller, action);
    const args = action.role
      ? [keccak(action.role), action.account]
      : [action.by ?? action.to].filter((value) => value !== undefined);
    assert.equal((await this.send(caller, action.kind, args)).reverted, !after, `${action.kind} by ${caller}`);
    this.state = after ?? this.state;
  }

  /** Returns "fired", or the kind of refusal. */
  async call(call) {
    const { transition, caller, now } = call;
    const args = [...call.arguments.values()];
    const title = `${transition.name}(${args.join(", ")}) by ${caller}`;
    this.chain.block.header.timestamp = now;
    const expected = fire(this.net, this.state, call);
    if (expected.transfers.some(({ amount }) => amount > MOST_MONEY)) return "skipped";
    const value = call.value ?? etherIn(expected.transfers);
    await this.chain.setBalance(caller, (await this.chain.balanceOf(caller)) + value);
    if (this.contract.names.tokens.size > 0) await this.onToken("fund", caller, this.address, 100n * MOST_MONEY);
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
        this.encoded(this.contract.names.of(transition), [expected.result]),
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

  compareError({ output }, { kind, check }, transition, title) {
    const { errorName } = decodeErrorResult({ abi: this.abi, data: output });
    const own = this.contract.checks
      .get(transition)
      .find(({ refusal }) => refusal.kind === kind && refusal.check === check);
    assert.ok(
      (own ? [own.error] : kind === "unfunded" ? UNFUNDED_ERRORS : ARITHMETIC_ERRORS).includes(errorName),
      `${title}: ${errorName}, but the interpreter says ${kind}`,
    );
    return kind;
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
    const order = [this.state.epoch, this.state.sequence, toFunctionSelector(item("function", names.of(transition)))];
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
        this.encoded(functionName, place.cell.kind === "struct" ? value : [value]),
        `${title}: ${id}`,
      );
    }
  }
}
