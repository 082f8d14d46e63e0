// Takes a run's steps on the compiled contract, each call as a transaction of its own.
import { type Abi, decodeFunctionResult, encodeDeployData, encodeFunctionData } from "viem";
import { Interpreter, type Taken, type Step } from "../analysis/runs/run";
import { START_TIME } from "../analysis/search/actors";
import type { OwnerAction } from "../net/administer";
import { keccak } from "../net/hash";
import type { Net, Place } from "../net/net";
import { SELF } from "../net/state";
import type { Value } from "../net/types";
import { type Contract, generateContract } from "../solidity/contract/contract";
import { sourceFile } from "../solidity/print/code";
import { MOCK_TOKEN, mockToken } from "../solidity/suite/outsiders";
import { etherIn } from "../solidity/suite/writer";
import { compile } from "./compile";
import { namer } from "./evm/abi";
import { Chain, type Hex, type Receipt } from "./evm/chain";
import type { Solc } from "./solc";

export interface ChainRun {
  deployment: number;
  /** With a fault, the contract did not do what the net did, and the run ends there. */
  outcomes: { gas?: number; fault?: string }[];
}

interface Compiled {
  contract: Contract;
  abi: Abi;
  bytecode: Hex;
  nameOf: (error: string) => string;
  token: { abi: Abi; bytecode: string };
}

const compiled = new WeakMap<Net, Compiled>();

function compileWithToken(solc: Solc, net: Net): Compiled {
  const contract = generateContract(net);
  const sources = { [contract.path]: contract.source.text, "test/Token.sol": sourceFile([mockToken(MOCK_TOKEN)]).text };
  const { artifact, tests, messages } = compile(solc, { sources, path: contract.path, name: contract.names.contract });
  if (!artifact || !tests[0]) throw new Error(messages[0]?.message);
  return {
    contract,
    nameOf: namer(artifact.abi),
    abi: artifact.abi as Abi,
    bytecode: artifact.bytecode as Hex,
    token: { ...tests[0], abi: tests[0].abi as Abi },
  };
}

export async function runOnChain(solc: Solc, net: Net, steps: Step[]): Promise<ChainRun> {
  const code = compiled.get(net) ?? compileWithToken(solc, net);
  compiled.set(net, code);
  const interpreter = new Interpreter(net);
  const deployed = new Deployed(code, interpreter, await Chain.create({ limitsSize: false }));
  const run: ChainRun = { deployment: await deployed.deploy(), outcomes: [] };
  for (const taken of interpreter.replay(steps).taken) {
    run.outcomes.push(await deployed.take(taken));
    if (run.outcomes.at(-1)?.fault) break;
  }
  return run;
}

class Deployed {
  private address = "";
  private readonly tokens = new Map<Place, string>();

  constructor(
    private readonly code: Compiled,
    private readonly interpreter: Interpreter,
    private readonly chain: Chain,
  ) {}

  async deploy(): Promise<number> {
    const { code, chain, tokens } = this;
    const { deployer: from, accounts } = this.interpreter.actors;
    chain.block.header.timestamp = START_TIME;
    for (const place of code.contract.names.tokens.keys())
      tokens.set(place, (await chain.send({ from, data: code.token.bytecode })).created ?? "");
    const { created = "", gas } = await chain.send({
      from,
      data: encodeDeployData({ ...code, args: [...tokens.values(), ...accounts.values()] }),
    });
    this.address = created;
    return gas;
  }

  async take({ step, gifts, trial }: Taken): Promise<ChainRun["outcomes"][number]> {
    const { names } = this.code.contract;
    this.chain.block.header.timestamp = step.now;
    for (const action of step.preparation)
      await this.call(this.interpreter.actors.deployer, action.kind, argumentsOf(action));
    for (const { place, amount } of gifts) await this.fund(place, this.address, amount);
    if (!trial?.result.fired) return {};
    const { transition, caller, arguments: given } = trial.call;
    for (const { arc, amount } of trial.transfers) if (arc.kind === "input") await this.fund(arc.place, caller, amount);
    const values = transition.parameters.map(({ name }) => this.onChain(given.get(name) ?? []));
    const { reverted, output, gas } = await this.call(caller, names.of(transition), values, etherIn(trial.transfers));
    if (reverted) return { gas, fault: `The contract reverted with ${this.code.nameOf(output)}.` };
    for (const { place, keys, value } of trial.result.cells.filter(
      (cell) => cell.place.observable && cell.place.cell.kind !== "struct",
    )) {
      const functionName = names.of(place);
      const { output: data } = await this.call(
        caller,
        functionName,
        keys.map((key) => this.onChain(key)),
      );
      const found = String(decodeFunctionResult({ abi: this.code.abi, functionName, data }));
      if (found.toLowerCase() !== String(this.onChain(value)).toLowerCase())
        return { gas, fault: `The contract has ${found} in ${place.name}.` };
    }
    return { gas };
  }

  private onChain(value: Value): Value {
    return Array.isArray(value) ? value.map((part) => this.onChain(part)) : value === SELF ? this.address : value;
  }

  private call(from: string, functionName: string, args: unknown[], value?: bigint): Promise<Receipt> {
    return this.chain.send({
      from,
      to: this.address,
      value,
      data: encodeFunctionData({ abi: this.code.abi, functionName, args }),
    });
  }

  private async fund(place: Place, account: string, amount: bigint): Promise<void> {
    const { chain, code } = this;
    const to = this.tokens.get(place);
    if (!to) return chain.setBalance(account, (await chain.balanceOf(account)) + amount);
    const data = encodeFunctionData({
      abi: code.token.abi,
      functionName: "fund",
      args: [account, this.address, amount],
    });
    await chain.send({ from: this.interpreter.actors.deployer, to, data });
  }
}

function argumentsOf(action: OwnerAction): unknown[] {
  if ("role" in action) return [keccak(action.role), action.account];
  return action.kind === "advanceEpoch" ? [action.by] : action.kind === "transferOwnership" ? [action.to] : [];
}
