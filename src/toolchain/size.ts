// Ethereum's limits on a deployment.
import type { AbiItem } from "./solc";

/** EIP-170: the most code that Ethereum lets a contract have. */
export const SIZE_LIMIT = 24_576;

export const sizeOf = (artifact: { deployedBytecode: string }) => (artifact.deployedBytecode.length - 2) / 2;

/** EIP-3860: the most bytes that a deployment may send, with the constructor's arguments. */
const INITCODE_LIMIT = 49_152;

/** EIP-7825: the most gas that one transaction may use. */
export const GAS_CAP = 16_777_216;

/** By how much the deployment is too long, in words, if it is. */
export function initcodeExcess({ abi, bytecode }: { abi: AbiItem[]; bytecode: string }): string | undefined {
  const parameters = abi.find(({ type }) => type === "constructor")?.inputs ?? [];
  const bytes = (bytecode.length - 2) / 2 + 32 * parameters.length;
  if (bytes <= INITCODE_LIMIT) return undefined;
  return `its deployment sends ${bytes.toLocaleString("en")} bytes, against Ethereum's limit of ${INITCODE_LIMIT.toLocaleString("en")}`;
}
