// The part of Foundry's cheatcodes that generated tests use, on the embedded EVM.
import { EVMError, type EVMResult, type ExecResult, type Message, type PrecompileInput } from "@ethereumjs/evm";
import { bytesToHex, createAddressFromString, hexToBytes } from "@ethereumjs/util";
import { type AbiFunction, decodeAbiParameters, parseAbi, toFunctionSelector } from "viem";
import { keccak } from "../../net/hash";
import { Chain, type EmittedLog, type Hex, logOf } from "./chain";

const ADDRESS_OF_CHEATCODES = createAddressFromString(`0x${keccak("hevm cheat code").slice(-40)}`);

const ASSERTED = ["uint256", "int256", "address", "bool", "bytes32", "bytes", "string"];

const ABI = parseAbi([
  "function prank(address)",
  "function warp(uint256)",
  "function deal(address, uint256)",
  "function etch(address, bytes)",
  "function assume(bool)",
  "function expectEmit(address)",
  "function expectEmit()",
  "function expectRevert(bytes4)",
  "function expectRevert()",
  "function chainId(uint256)",
  ...ASSERTED.map((type) => `function assertEq(${type}, ${type})`),
] as string[]) as AbiFunction[];

const BY_SELECTOR = new Map(ABI.map((item) => [toFunctionSelector(item), item]));

/** What a call that was expected to revert seems to return, so that the test can decode any result from it. */
const BLANK_ANSWER = new Uint8Array(8_192);

/** What is to happen to the next call that the contract at some depth makes. */
const ANY_EMITTER = "any";

interface Plan {
  caller?: string;
  error?: Hex | "a revert";
  emitters: string[];
}

interface OpenCall {
  plan?: Plan;
  /** Set for a call of a cheatcode. */
  cheatsAt?: number;
}

export class Cheatcodes {
  /** Why the test failed, if a cheatcode is what failed it. */
  failure?: string;
  /** A fuzz test has turned its input down. */
  rejected = false;
  private readonly plans = new Map<number, Plan>();
  private readonly open: OpenCall[] = [];
  private watched: { emitters: string[]; logs: EmittedLog[] }[] = [];
  private chain?: Chain;

  /** `nameOf` gives the name of an error's selector or an event's topic. */
  constructor(private readonly nameOf: (hash: string) => string) {}

  /** A chain on which they work. */
  async createChain(): Promise<Chain> {
    const precompile = { address: ADDRESS_OF_CHEATCODES, function: ({ data }: PrecompileInput) => this.answer(data) };
    const chain = (this.chain = await Chain.create({ limitsSize: false, precompiles: [precompile] }));
    // Solidity will not call an address that has no code.
    await chain.evm.stateManager.putCode(ADDRESS_OF_CHEATCODES, Uint8Array.of(0));
    chain.evm.events.on("beforeMessage", (message, done) => void this.before(message).then(() => done?.()));
    chain.evm.events.on("afterMessage", (result) => this.after(result));
    return chain;
  }

  reset(): void {
    [this.failure, this.rejected, this.watched] = [undefined, false, []];
    this.plans.clear();
  }

  /** Why a test that ran to its end has still failed. `own` are the events that it emitted as patterns. */
  unmetExpectation(own: EmittedLog[]): string | undefined {
    const patterns = [...own];
    for (const { emitters, logs } of this.watched) {
      let next = 0;
      for (const emitter of emitters) {
        const pattern = patterns.shift();
        const matches = (log: EmittedLog) =>
          [log.address, ANY_EMITTER].includes(emitter) &&
          log.data === pattern?.data &&
          log.topics.join() === pattern.topics.join();
        next = logs.findIndex((log, index) => index >= next && matches(log)) + 1;
        if (next === 0) return `The event ${this.nameOf(pattern?.topics[0] ?? "")} was not emitted as expected.`;
      }
    }
    return [...this.plans.values()].some(({ error, emitters }) => error ?? emitters.length > 0)
      ? "The expected call was never made."
      : undefined;
  }

  private async before(message: Message): Promise<void> {
    if (message.to?.equals(ADDRESS_OF_CHEATCODES)) return void this.open.push({ cheatsAt: message.depth });
    const plan = this.plans.get(message.depth);
    this.plans.delete(message.depth);
    this.open.push({ plan });
    if (!plan?.caller || !this.chain) return;
    message.caller = createAddressFromString(plan.caller);
    if (message.to) return;
    // A new contract's address comes from its creator's nonce, and the EVM has raised only that of the real one.
    const { stateManager } = this.chain.evm;
    const nonce = (await stateManager.getAccount(message.caller))?.nonce ?? 0n;
    await stateManager.modifyAccountFields(message.caller, { nonce: nonce + 1n });
  }

  private after({ execResult: result }: EVMResult): void {
    const plan = this.open.pop()?.plan;
    if (plan?.emitters.length) this.watched.push({ emitters: plan.emitters, logs: (result.logs ?? []).map(logOf) });
    if (!plan?.error) return;
    const answer = result.exceptionError && bytesToHex(result.returnValue);
    if (answer !== undefined && [answer, "a revert"].includes(plan.error))
      return void Object.assign(result, { exceptionError: undefined, returnValue: BLANK_ANSWER });
    const outcome = answer === undefined ? "went through" : `reverted with ${this.nameOf(answer)}`;
    Object.assign(
      result,
      this.fail(
        `The call ${outcome}, but ${plan.error === "a revert" ? plan.error : this.nameOf(plan.error)} was expected.`,
      ),
      {
        executionGasUsed: result.executionGasUsed,
      },
    );
  }

  private async answer(data: Uint8Array): Promise<ExecResult> {
    const item = BY_SELECTOR.get(bytesToHex(data.subarray(0, 4)));
    if (!item) return this.fail("The test uses a cheatcode that the embedded runner does not have.");
    const [first, second] = decodeAbiParameters(item.inputs, data.subarray(4));
    if (item.name === "assertEq" && first !== second)
      return this.fail(`Found ${String(first)}, but expected ${String(second)}.`);
    if (item.name === "assume" && !first) {
      this.rejected = true;
      return this.fail("The input was turned down.");
    }
    await this.obey(item.name, first, second);
    return { executionGasUsed: 0n, returnValue: new Uint8Array() };
  }

  private async obey(name: string, first: unknown, second: unknown): Promise<void> {
    const { chain } = this;
    const text = String(first).toLowerCase();
    if (name === "prank") this.plan().caller = text;
    if (name === "expectRevert") this.plan().error = first === undefined ? "a revert" : (text as Hex);
    if (name === "chainId" && chain) chain.id.value = first as bigint;
    if (name === "expectEmit") this.plan().emitters.push(first === undefined ? ANY_EMITTER : text);
    if (name === "warp" && chain) chain.block.header.timestamp = first as bigint;
    if (name === "deal") await chain?.setBalance(text, second as bigint);
    if (name === "etch")
      await chain?.evm.stateManager.putCode(createAddressFromString(text), hexToBytes(second as Hex));
  }

  private plan(): Plan {
    const depth = this.open.at(-1)?.cheatsAt ?? 0;
    const plan = this.plans.get(depth) ?? { emitters: [] };
    this.plans.set(depth, plan);
    return plan;
  }

  private fail(reason: string): ExecResult {
    this.failure ??= reason;
    return {
      executionGasUsed: 0n,
      returnValue: new Uint8Array(),
      exceptionError: new EVMError(EVMError.errorMessages.REVERT),
    };
  }
}
