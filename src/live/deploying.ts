// All that is checked before a deployment is put to the wallet, and how it is found again afterwards.
import { getContractAddress, type Hex } from "viem";
import { abiEncode } from "../net/abi";
import { EMPTY_ENVIRONMENT, evaluate, EvaluationFault, orFault } from "../net/evaluate";
import { partsOf } from "../net/expression";
import { type Net, outsideAddresses, type Param } from "../net/net";
import { showCheck, showValue } from "../net/show";
import { ADDRESS, partAt, typeName, ZERO_ADDRESS } from "../net/types";
import { namer } from "../toolchain/evm/abi";
import { type Built, isCodeOf } from "./built";
import { exactly, type Network, roughly } from "./networks";
import { type ChainNode, type Fault, NodeError, type Receipt, type Request } from "./node";
import { type Input, readInputs } from "./values";

/** The constructor's arguments, in its order. */
function argumentsOf(net: Net): Pick<Param, "name" | "description" | "type" | "example">[] {
  const named = net.accounts.map((name) => ({ name, description: "" }));
  return [
    ...[...outsideAddresses(net), ...named].map(({ name, description }) => ({ name, description, type: ADDRESS })),
    ...net.params,
  ];
}

export const inputsFor = (net: Net): Input[] =>
  argumentsOf(net).map(({ name, description, type, example }) => {
    const isPlainExample =
      example && partsOf([example]).every(({ kind }) => kind !== "account" && kind !== "caller" && kind !== "now");
    const value = isPlainExample ? orFault(() => evaluate(example, EMPTY_ENVIRONMENT)) : undefined;
    const isShown = value !== undefined && !(value instanceof EvaluationFault);
    return {
      name,
      description,
      type: typeName(type),
      example: isShown ? (type.kind === "string" ? String(value) : showValue(value, type)) : undefined,
    };
  });

/** A transaction that has been tried, or why there is none. */
export interface Offer {
  /** By the index of the input. */
  faults: Map<number, string>;
  refusals: string[];
  request?: Request;
  cost?: string;
}

export async function reviewDeployment(
  built: Built,
  node: ChainNode,
  network: Network,
  account: string,
  texts: string[],
): Promise<Offer> {
  const { net } = built.contract;
  const types = argumentsOf(net).map(({ type }) => type);
  const { values, faults } = readInputs(texts, types, account);
  const [contracts, addresses] = [outsideAddresses(net).length, types.length - net.params.length];
  for (const [index, address] of values.slice(0, addresses).map(String).entries()) {
    if (faults.has(index)) continue;
    if (address === ZERO_ADDRESS) faults.set(index, "It cannot be the zero address.");
    else if (index < contracts && values.indexOf(address) < index)
      faults.set(index, "That address is given twice. Each needs a contract of its own.");
    else if (index < contracts && (await node.code(address)) === "0x")
      faults.set(index, `There is no contract at that address on ${network.name}.`);
  }
  if (await lacksCancun(node))
    return {
      faults,
      refusals: [
        `The contract needs the Cancun upgrade, which ${network.name} does not have. Choose another chain in your wallet.`,
      ],
    };
  if (faults.size > 0) return { faults, refusals: [] };
  const data =
    built.artifact.bytecode +
    abiEncode(types.map((type, index) => ({ type, value: partAt(values, [index]) }))).slice(2);
  const request = { from: account, data };
  return { faults, ...(await priced(node, network, request, (fault) => [constructorFault(built, fault)])) };
}

/** Code that does nothing, and code that uses TSTORE and MCOPY. A node that refuses both says nothing of its chain. */
async function lacksCancun(node: ChainNode): Promise<boolean> {
  const [plain, recent] = await Promise.all(
    ["0x00", "0x600060005d6000600060005e00"].map((data) => node.attempt("eth_call", { data }, "latest")),
  );
  return recent instanceof NodeError && !(plain instanceof NodeError);
}

function constructorFault(built: Built, fault: Fault): string {
  const name = fault.data && namer(built.artifact.abi)(fault.data);
  const refusal = built.contract.requirements.find(({ error }) => error === name)?.refusal;
  if (refusal) return `Line ${built.lineOf(refusal.check.span)}: The constructor needs ${showCheck(refusal)}.`;
  return name ? `The constructor reverts with ${name}.` : `The chain would refuse it: ${fault.message}`;
}

/** Tries a transaction, and sees that its sender can pay for it. `explain` words a revert. */
export async function priced(
  node: ChainNode,
  network: Network,
  request: Request,
  explain: (fault: Fault) => string[],
): Promise<Omit<Offer, "faults">> {
  const [gas, price, balance] = await Promise.all([
    node.trial(request),
    node.number("eth_gasPrice"),
    node.number("eth_getBalance", request.from, "latest"),
  ]);
  const value = BigInt(request.value ?? 0);
  const tooLittle = (need: string) => ({
    refusals: [`Your account has ${roughly(balance, network)}, which is too little: it needs ${need}.`],
  });
  if (value > balance) return tooLittle(`${exactly(value, network)} and the fee`);
  if (gas instanceof NodeError)
    return /insufficient funds|exceeds allowance|OutOfFunds/i.test(gas.message)
      ? tooLittle("more for the fee")
      : { refusals: explain(gas.fault) };
  if (value + gas * price > balance) return tooLittle(`about ${roughly(value + gas * price, network)}`);
  return { refusals: [], request, cost: `about ${roughly(gas * price, network)}, for ${gas.toLocaleString("en")} gas` };
}

/** What is known of a deployment before the chain has it. The hash is missing until the wallet has answered. */
export interface Sent {
  account: string;
  nonce: number;
  /** The last block before it was sent. */
  block: number;
  hash?: string;
}

export type Fate =
  { kind: "waiting" } | { kind: "deployed"; address: string; block: number } | { kind: "failed"; reason: string };

/** How many later transactions of the account are looked at. */
const MOST_NONCES = 50;

/** A contract's address follows from its sender's nonce. So it is found even if the page closed first, or the wallet sped it up. */
export async function fateOf(built: Built, node: ChainNode, { account, nonce, block, hash }: Sent): Promise<Fate> {
  const used = Number(await node.number("eth_getTransactionCount", account, "latest"));
  const receipt = hash ? await node.request<Receipt | null>("eth_getTransactionReceipt", hash) : undefined;
  if (receipt && Number(receipt.status) !== 1) return { kind: "failed", reason: "The chain ran it, and it reverted." };
  if (receipt?.contractAddress)
    return { kind: "deployed", address: receipt.contractAddress.toLowerCase(), block: Number(receipt.blockNumber) };
  if (hash && (await node.request("eth_getTransactionByHash", hash))) return { kind: "waiting" };
  for (let next = nonce; next < Math.min(used, nonce + MOST_NONCES); next++) {
    const address = getContractAddress({ from: account as Hex, nonce: BigInt(next) }).toLowerCase();
    if (isCodeOf(built, await node.code(address))) return { kind: "deployed", address, block };
  }
  return hash && used > nonce
    ? { kind: "failed", reason: "Another transaction of the account took its place." }
    : { kind: "waiting" };
}

export async function beforeSending(node: ChainNode, account: string): Promise<Sent> {
  const [nonce, block] = await Promise.all([
    node.number("eth_getTransactionCount", account, "pending"),
    node.number("eth_blockNumber"),
  ]);
  return { account, nonce: Number(nonce), block: Number(block) };
}
