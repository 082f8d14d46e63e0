import { Common, Mainnet } from "@ethereumjs/common";
import { createEVM, type EVM, type EVMResult, type EVMRunCallOpts, type Log } from "@ethereumjs/evm";
import { bytesToHex, createAddressFromString, createZeroAddress, hexToBytes } from "@ethereumjs/util";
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
  /** Spent on running the code, without the transaction's own cost, and before refunds. */
  gas: number;
}

const GAS_LIMIT = 1_000_000_000n;

const logOf = ([address, topics, data]: Log): EmittedLog => ({
  address: bytesToHex(address),
  topics: topics.map(bytesToHex),
  data: bytesToHex(data),
});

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

  private constructor(readonly evm: EVM) {}

  /** Test contracts hold the code of what they deploy, and so may pass the limit on size. */
  static async create({ limitsSize = true } = {}): Promise<Chain> {
    const common = new Common({ chain: Mainnet, hardfork: EVM_VERSION });
    return new Chain(
      await createEVM({ common, allowUnlimitedContractSize: !limitsSize, allowUnlimitedInitCodeSize: !limitsSize }),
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
    return receiptOf(result);
  }
}

const receiptOf = ({ execResult, createdAddress }: EVMResult): Receipt => ({
  reverted: execResult.exceptionError !== undefined,
  output: bytesToHex(execResult.returnValue),
  logs: (execResult.logs ?? []).map(logOf),
  created: createdAddress?.toString(),
  gas: Number(execResult.executionGasUsed),
});
