// Takes a run's steps on the compiled contract, each call as a transaction of its own.
import { type Abi, decodeFunctionResult, encodeFunctionData } from "viem";
import { Interpreter, type Step, type Taken } from "../analysis/runs/run";
import { START_TIME } from "../analysis/search/actors";
import { questionOf } from "../analysis/search/answers";
import { abiEncode, callData, signatureOf } from "../net/abi";
import type { OwnerAction } from "../net/administer";
import { answersIn } from "../net/fire";
import { keccak } from "../net/hash";
import { type Net, outsideAddresses, type Place } from "../net/net";
import { type Cell, DEPLOYER, SELF, type State } from "../net/state";
import type { Value } from "../net/types";
import { type Contract, generateContract } from "../solidity/contract/contract";
import { sourceFile } from "../solidity/print/code";
import { standInOf } from "../solidity/suite/outsiders";
import { etherIn } from "../solidity/suite/writer";
import { constructorArguments } from "./bundle";
import { compile } from "./compile";
import { namer } from "./evm/abi";
import { Chain, type Hex, type Receipt } from "./evm/chain";
import type { TestContract } from "./evm/runner";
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
  /** By the name of each kind. */
  standIns: Map<string, TestContract>;
}

const compiled = new WeakMap<Net, Compiled>();

/** Not the deployer, whose first contract has to be the one under test. */
const STAGEHAND = `0x${"5e".repeat(20)}`;

function compileWithStandIns(solc: Solc, net: Net): Compiled {
  const contract = generateContract(net);
  const mocks = [...new Map(outsideAddresses(net).map(standInOf))].map(([name, declare]) => declare(name));
  const sources = { [contract.path]: contract.source.text, "test/StandIns.sol": sourceFile(mocks).text };
  const { artifact, tests, messages } = compile(solc, { sources, path: contract.path, name: contract.names.contract });
  if (!artifact) throw new Error(messages[0]?.message);
  return {
    contract,
    nameOf: namer(artifact.abi),
    abi: artifact.abi as Abi,
    bytecode: artifact.bytecode as Hex,
    standIns: new Map(tests.map((one) => [one.name, one])),
  };
}

export async function runOnChain(solc: Solc, net: Net, steps: Step[]): Promise<ChainRun> {
  const code = compiled.get(net) ?? compileWithStandIns(solc, net);
  compiled.set(net, code);
  const interpreter = new Interpreter(net);
  const { taken } = interpreter.replay(steps);
  const deployed = new Deployed(code, await Chain.create({ limitsSize: false }));
  const run: ChainRun = {
    deployment: await deployed.deploy((taken[0]?.step.deployment ? taken[0].after : interpreter.start).state),
    outcomes: [],
  };
  for (const one of taken) {
    run.outcomes.push(await deployed.take(one));
    if (run.outcomes.at(-1)?.fault) break;
  }
  return run;
}

/** The contract is at `SELF`, as in the interpreter. */
class Deployed {
  private readonly others = new Map<string, { address: string; abi: Abi }>();

  constructor(
    private readonly code: Compiled,
    private readonly chain: Chain,
  ) {}

  async deploy(state: State): Promise<number> {
    const { code, chain, others } = this;
    const { net } = code.contract;
    chain.block.header.timestamp = START_TIME;
    for (const other of outsideAddresses(net)) {
      const { bytecode = "0x", abi = [] } = code.standIns.get(standInOf(other)[0]) ?? {};
      others.set(other.name, {
        address: (await chain.send({ from: STAGEHAND, data: bytecode })).created ?? "",
        abi: abi as Abi,
      });
    }
    const outside = [...others.values()].map(({ address }) => address);
    return (
      await chain.send({ from: DEPLOYER, data: code.bytecode + constructorArguments(net, { ...state, outside }) })
    ).gas;
  }

  async take({ step, gifts, trial }: Taken): Promise<ChainRun["outcomes"][number]> {
    const { names } = this.code.contract;
    this.chain.block.header.timestamp = step.now;
    for (const action of step.preparation) await this.call(action.caller ?? DEPLOYER, action.kind, argumentsOf(action));
    for (const { place, amount } of gifts) await this.fund(place, SELF, amount);
    if (!trial?.result.fired) return {};
    const { transition, caller, arguments: given } = trial.call;
    for (const [key, value] of answersIn(trial.call)) await this.setAnswer(key, value);
    for (const { arc, amount, id } of trial.transfers)
      if (arc.kind === "input") await this.fund(arc.place, caller, id ?? amount);
    const data = callData(
      names.of(transition),
      transition.parameters.map(({ name, type }) => ({ value: given.get(name) ?? [], type })),
    );
    const { reverted, output, gas } = await this.chain.send({
      from: caller,
      to: SELF,
      value: etherIn(trial.transfers),
      data,
    });
    return {
      gas,
      fault: reverted
        ? `The contract reverted with ${this.code.nameOf(output)}.`
        : await this.differenceIn(trial.result.cells),
    };
  }

  private async differenceIn(cells: Cell[]): Promise<string | undefined> {
    for (const { place, keys, value } of cells.filter(
      (cell) => cell.place.observable && cell.place.cell.kind !== "struct",
    )) {
      const functionName = this.code.contract.names.of(place);
      const { output: data } = await this.call(STAGEHAND, functionName, keys);
      const found = String(decodeFunctionResult({ abi: this.code.abi, functionName, data }));
      if (found.toLowerCase() !== String(value).toLowerCase()) return `The contract has ${found} in ${place.name}.`;
    }
    return undefined;
  }

  private call(
    from: string,
    functionName: string,
    args: unknown[],
    { address, abi } = { address: SELF, abi: this.code.abi },
  ): Promise<Receipt> {
    return this.chain.send({ from, to: address, data: encodeFunctionData({ abi, functionName, args }) });
  }

  private async setAnswer(key: string, value: Value): Promise<void> {
    const question = questionOf(this.code.contract.net, key);
    if (!question) return;
    const { view, operands } = question;
    const args = [signatureOf(view.name, view.parameters), `0x${operands}`, abiEncode([{ value, type: view.result }])];
    await this.call(STAGEHAND, "setAnswer", args, this.others.get(view.contract));
  }

  private async fund(place: Place, account: string, amount: bigint): Promise<void> {
    const token = this.others.get(place.name);
    if (token) await this.call(STAGEHAND, "fund", [account, SELF, amount], token);
    else await this.chain.setBalance(account, (await this.chain.balanceOf(account)) + amount);
  }
}

function argumentsOf(action: OwnerAction): unknown[] {
  if ("role" in action) return [keccak(action.role), action.account];
  return action.kind === "advanceEpoch" ? [action.by] : action.kind === "transferOwnership" ? [action.to] : [];
}
