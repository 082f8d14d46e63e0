// Runs a compiled test file as `forge test` would, with fewer random runs.
import { keccak } from "../../net/hash";
import { ZERO_ADDRESS } from "../../net/types";
import type { AbiItem } from "../solc";
import { namer, selectorOf } from "./abi";
import { Chain, type Receipt } from "./chain";
import { Cheatcodes } from "./cheatcodes";

export interface TestContract {
  name: string;
  abi: AbiItem[];
  bytecode: string;
  deployedBytecode: string;
}

export interface TestOutcome {
  name: string;
  kind: "unit" | "fuzz" | "invariant";
  /** Missing if the test passed. */
  failure?: string;
  /** For the whole test: the mean of a fuzz test's runs. An invariant test has none. */
  gas?: number;
}

const EFFORT = { fuzzRuns: 8, invariantRuns: 3, invariantDepth: 50, mostInvariantRuns: 12 };

const SENDER = `0x${"5e".repeat(20)}`;

/** The EVM checks the balance of the contract that makes a call, even if a prank says that another pays. */
const RICHES = 2n ** 200n;

const isTest = ({ type, name = "" }: AbiItem) => type === "function" && /^(test|invariant)/.test(name);

/** The others are stand-ins, and the contract's harness and handler. */
const suitesIn = (contracts: TestContract[]) => contracts.filter(({ name }) => name.endsWith("Test"));

export const testNames = (contracts: TestContract[]) =>
  suitesIn(contracts).flatMap(({ abi }) => abi.filter(isTest).map(({ name = "" }) => name));

/**
 * `known` has the errors and events that a message may have to name. `unreached` has the functions of the invariant
 * tests' handler that should go through at least once. Each that does is taken out of it.
 */
export async function* runTests(
  contracts: TestContract[],
  known: AbiItem[],
  unreached = new Set<string>(),
): AsyncIterable<TestOutcome> {
  for (const contract of suitesIn(contracts)) {
    const run = await SuiteRun.start(contract, namer(known));
    const tests = contract.abi.filter(isTest);
    const invariants = tests.filter(({ name }) => name?.startsWith("invariant"));
    for (const test of tests.filter((item) => !invariants.includes(item))) yield await run.test(test);
    if (invariants.length > 0) yield* await run.campaign(invariants, contracts, unreached);
  }
}

/** The same words on every run: first the ends of the range, then any. */
function randomWord(subject: string, run: number): string {
  return ["0".repeat(64), "f".repeat(64), "1".padStart(64, "0")][run] ?? keccak(`${subject} ${run}`).slice(2);
}

class SuiteRun {
  private constructor(
    private readonly chain: Chain,
    private readonly cheats: Cheatcodes,
    private readonly nameOf: (hash: string) => string,
    private readonly address: string,
    private setUpFailure?: string,
  ) {}

  static async start({ bytecode }: TestContract, nameOf: (hash: string) => string): Promise<SuiteRun> {
    const cheats = new Cheatcodes(nameOf);
    const chain = await cheats.createChain();
    const { created = ZERO_ADDRESS } = await chain.send({ from: SENDER, data: bytecode });
    await chain.setBalance(created, RICHES);
    const run = new SuiteRun(chain, cheats, nameOf, created);
    const { failure } = await run.call(selectorOf({ name: "setUp" }));
    run.setUpFailure = failure && `setUp failed. ${failure}`;
    return run;
  }

  async test(test: AbiItem): Promise<TestOutcome> {
    const { name = "", inputs = [] } = test;
    const kind = inputs.length > 0 ? "fuzz" : "unit";
    if (this.setUpFailure) return { name, kind, failure: this.setUpFailure };
    const spent: number[] = [];
    for (let run = 0; run < (kind === "fuzz" ? EFFORT.fuzzRuns : 1); run++) {
      const words = inputs.map(({ type }) => randomWord(name, run).slice(type === "address" ? 24 : 0));
      const data = selectorOf(test) + words.map((word) => word.padStart(64, "0")).join("");
      const { failure, receipt } = await this.chain.andUndo(() => this.call(data));
      if (this.cheats.rejected) continue;
      if (failure)
        return {
          name,
          kind,
          gas: receipt.gas,
          failure: failure + words.map((word) => ` The input was 0x${BigInt(`0x${word}`).toString(16)}.`).join(""),
        };
      spent.push(receipt.gas);
    }
    if (spent.length === 0) return { name, kind, failure: "The test turned down every input." };
    return { name, kind, gas: Math.round(spent.reduce((sum, gas) => sum + gas) / spent.length) };
  }

  /** Calls the handler at random, and checks all the invariants after each call that goes through. */
  async campaign(invariants: AbiItem[], contracts: TestContract[], unreached: Set<string>): Promise<TestOutcome[]> {
    const failures = new Map<AbiItem, string | undefined>(
      invariants.map((invariant) => [invariant, this.setUpFailure]),
    );
    const check = async (history: string[]) => {
      for (const invariant of invariants.filter((candidate) => !failures.get(candidate))) {
        if (!(await this.call(selectorOf(invariant))).failure) continue;
        failures.set(
          invariant,
          history.length > 0
            ? `The constraint does not hold after ${history.join(", ")}.`
            : "The constraint does not hold at deployment.",
        );
      }
    };
    await check([]);
    const handler = this.setUpFailure ? undefined : await this.handler(contracts);
    for (let run = 0; handler && run < (unreached.size > 0 ? EFFORT.mostInvariantRuns : EFFORT.invariantRuns); run++)
      await this.chain.andUndo(() => this.wander(handler, run, unreached, check));
    return invariants.map((invariant) => ({
      name: invariant.name ?? "",
      kind: "invariant",
      failure: failures.get(invariant),
    }));
  }

  private async handler(contracts: TestContract[]): Promise<{ address: string; actions: AbiItem[] }> {
    const { receipt } = await this.call(selectorOf({ name: "targetContracts" }));
    const address = `0x${receipt.output.slice(-40)}`;
    const code = await this.chain.codeAt(address);
    const abi = contracts.find(({ deployedBytecode }) => deployedBytecode === code)?.abi;
    if (!abi) throw new Error("The invariant test's handler is none of the compiled contracts.");
    await this.chain.setBalance(address, RICHES);
    return {
      address,
      actions: abi.filter(({ type, stateMutability }) => type === "function" && stateMutability === "nonpayable"),
    };
  }

  private async wander(
    { address, actions }: { address: string; actions: AbiItem[] },
    run: number,
    unreached: Set<string>,
    check: (history: string[]) => Promise<void>,
  ) {
    const history: string[] = [];
    for (let step = 0; step < EFFORT.invariantDepth; step++) {
      const word = keccak(`${run} ${step}`).slice(2);
      // The extra runs spend every other call on what is still missing.
      const missing =
        run >= EFFORT.invariantRuns && step % 2 === 1 ? actions.filter(({ name = "" }) => unreached.has(name)) : [];
      const pool = missing.length > 0 ? missing : actions;
      const action = pool[parseInt(word.slice(0, 8), 16) % pool.length];
      if (!action || (await this.call(selectorOf(action) + word, address)).failure) continue;
      history.push(action.name ?? "");
      unreached.delete(action.name ?? "");
      await check(history);
    }
  }

  private async call(data: string, to = this.address): Promise<{ failure?: string; receipt: Receipt }> {
    const { cheats } = this;
    cheats.reset();
    const receipt = await this.chain.send({ from: SENDER, to, data });
    const failure = receipt.reverted
      ? (cheats.failure ?? `A call reverted with ${this.nameOf(receipt.output)}.`)
      : cheats.unmetExpectation(receipt.logs.filter(({ address }) => address === to));
    return { failure, receipt };
  }
}
