// The chain, as the wallet shows it. Every request goes through the wallet, so the page itself asks nobody.
import { type Hex, toHex } from "viem";

/** An EIP-1193 request. It gives its error as data, since a thrown one would lose its code on the way to a worker. */
export type Ask = (method: string, params: unknown[]) => Promise<{ result: unknown } | { error: Fault }>;

export interface Fault {
  code?: number;
  message: string;
  /** What a contract reverted with. */
  data?: string;
}

export class NodeError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

export interface Request {
  from?: string;
  /** Missing for a deployment. */
  to?: string;
  data: string;
  value?: string;
}

export interface Log {
  topics: Hex[];
  data: Hex;
  blockNumber: Hex;
  transactionHash: Hex;
}

export interface Receipt {
  status: Hex;
  blockNumber: Hex;
  contractAddress?: string | null;
}

export class ChainNode {
  constructor(private readonly ask: Ask) {}

  async request<Result>(method: string, ...params: unknown[]): Promise<Result> {
    const answer = await this.ask(method, params);
    if ("error" in answer) throw new NodeError(answer.error);
    return answer.result as Result;
  }

  async number(method: string, ...params: unknown[]): Promise<bigint> {
    return numberIn(await this.request<string>(method, ...params));
  }

  /** Gives what refused it, and not an error. */
  async attempt<Result>(method: string, ...params: unknown[]): Promise<Result | NodeError> {
    const answer = await this.ask(method, params);
    return "error" in answer ? new NodeError(answer.error) : (answer.result as Result);
  }

  code(address: string): Promise<string> {
    return this.request("eth_getCode", address, "latest");
  }

  /** The gas that a transaction needs, or why it would fail. Some nodes tell the reason only to `eth_call`. */
  async trial(request: Request): Promise<bigint | NodeError> {
    const gas = await this.attempt<string>("eth_estimateGas", request);
    if (!(gas instanceof NodeError)) return BigInt(gas);
    const again = gas.fault.data ? gas : await this.attempt("eth_call", request, "latest");
    return again instanceof NodeError && again.fault.data ? again : gas;
  }
}

/** A call that returns nothing gives `0x`. */
export const numberIn = (hex: string) => (hex === "0x" ? 0n : BigInt(hex.slice(0, 66)));

export const addressIn = (number: bigint) => toHex(BigInt.asUintN(160, number), { size: 20 });
