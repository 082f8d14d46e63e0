import { Common, Mainnet } from "@ethereumjs/common";
import {
  createEVM,
  type CustomPrecompile,
  type EVM,
  type EVMResult,
  type EVMRunCallOpts,
  type Log,
} from "@ethereumjs/evm";
import { bytesToHex, createAddressFromString, createZeroAddress, hexToBytes } from "@ethereumjs/util";
import { CHAIN_ID } from "../../net/state";
import { EVM_VERSION } from "../../solidity/project";

export type Hex = `0x${string}`;

export interface Transaction {
  from: string;
  /** With none, `data` is the code of a contract to create. */
  to?: string;
  data: string;
  value?: bigint;
}

export interface EmittedLog {
  address: string;
  topics: Hex[];
  data: Hex;
}

export interface Receipt {
  reverted: boolean;
  /** What was returned, or the error. */
  output: Hex;
  logs: EmittedLog[];
  created?: string;
  /** As a receipt would show it: with the transaction's own cost, and less refunds. */
  gas: number;
}

const GAS_LIMIT = 1_000_000_000n;

export const logOf = ([address, topics, data]: Log): EmittedLog => ({
  address: bytesToHex(address),
  topics: topics.map(bytesToHex),
  data: bytesToHex(data),
});

/** Its id is Foundry's, and a test may change it. The EVM works on copies, which share `id`. */
class Rules extends Common {
  readonly id = { value: CHAIN_ID };

  override chainId(): bigint {
    return this.id.value;
  }
}

/** An empty chain in memory, on the fork that the contracts are compiled for. Gas is free, and anyone can send. */
export class Chain {
  readonly block = {
    header: {
      number: 1n,
      timestamp: 1n,
      coinbase: createZeroAddress(),
      difficulty: 0n,
      prevRandao: new Uint8Array(32),
      gasLimit: GAS_LIMIT,
      baseFeePerGas: 0n,
      getBlobGasPrice: () => 1n,
    },
  } satisfies EVMRunCallOpts["block"];

  private constructor(
    readonly evm: EVM,
    readonly id: Rules["id"],
  ) {}

  /** Test contracts hold the code of what they deploy, and so may pass the limit on size. */
  static async create({ limitsSize = true, precompiles = [] as CustomPrecompile[] } = {}): Promise<Chain> {
    const common = new Rules({ chain: Mainnet, hardfork: EVM_VERSION });
    return new Chain(
      await createEVM({
        common,
        customPrecompiles: precompiles,
        allowUnlimitedContractSize: !limitsSize,
        allowUnlimitedInitCodeSize: !limitsSize,
      }),
      common.id,
    );
  }

  async send({ from, to, data, value }: Transaction): Promise<Receipt> {
    const { evm, block } = this;
    // The EVM leaves it to its caller to end a transaction. Otherwise slots would stay warm, and gas be too low.
    evm.journal.cleanJournal();
    evm.stateManager.originalStorageCache.clear();
    for (const address of [from, to]) if (address) evm.journal.addAlwaysWarmAddress(address);
    const result = await evm.runCall({
      block,
      caller: createAddressFromString(from),
      to: to === undefined ? undefined : createAddressFromString(to),
      data: hexToBytes(data as Hex),
      value,
      gasLimit: GAS_LIMIT,
    });
    return receiptOf(result, baseCost(data, to === undefined));
  }

  async setBalance(account: string, balance: bigint): Promise<void> {
    await this.evm.stateManager.modifyAccountFields(createAddressFromString(account), { balance });
  }

  async balanceOf(account: string): Promise<bigint> {
    return (await this.evm.stateManager.getAccount(createAddressFromString(account)))?.balance ?? 0n;
  }

  async codeAt(account: string): Promise<Hex> {
    return bytesToHex(await this.evm.stateManager.getCode(createAddressFromString(account)));
  }

  /** Runs `work`, then puts the state, the clock and the id back. */
  async andUndo<Result>(work: () => Promise<Result>): Promise<Result> {
    const { timestamp } = this.block.header;
    await this.evm.stateManager.checkpoint();
    try {
      return await work();
    } finally {
      await this.evm.stateManager.revert();
      this.block.header.timestamp = timestamp;
      this.id.value = CHAIN_ID;
    }
  }
}

/** What a transaction costs before any code runs, by the rules of Cancun. */
function baseCost(data: string, creates: boolean): number {
  const bytes = hexToBytes(data as Hex);
  const forData = bytes.reduce((sum, byte) => sum + (byte === 0 ? 4 : 16), 0);
  return 21_000 + forData + (creates ? 32_000 + 2 * Math.ceil(bytes.length / 32) : 0);
}

/** At most a fifth is refunded. */
const afterRefund = (gas: number, refund: number) => gas - Math.min(refund, Math.floor(gas / 5));

const receiptOf = ({ execResult, createdAddress }: EVMResult, base: number): Receipt => ({
  reverted: execResult.exceptionError !== undefined,
  output: bytesToHex(execResult.returnValue),
  logs: (execResult.logs ?? []).map(logOf),
  created: createdAddress?.toString(),
  gas: afterRefund(base + Number(execResult.executionGasUsed), Number(execResult.gasRefund ?? 0n)),
});
