// The functions that depend on nothing but their operands. Each gives its value, or else a `Failure`.
import { abiEncode, abiEncodePacked, type Typed } from "./abi";
import type { BuiltIn } from "./expression";
import { keccak, keccakOfBytes, sha256 } from "./hash";
import { signerOf } from "./signatures";
import { ADDRESS, BYTES32, integerOf, itemsOf, UINT256, type Value } from "./types";

export interface Failure {
  cause: "division by zero" | "invalid signature";
}

/** Where the contract is. Only EIP-712 asks. */
interface Site {
  self: string;
  chainId: bigint;
}

export const DOMAIN_TYPE = "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)";

export function applyBuiltIn(name: BuiltIn, operands: Typed[], { self, chainId }: Site): Value | Failure {
  const [a = "", b = "", c = "", d = ""] = operands.map(({ value }) => value);
  switch (name) {
    case "mulDiv":
    case "mulDivUp": {
      const divisor = integerOf(c);
      const extra = name === "mulDivUp" ? divisor - 1n : 0n;
      return divisor === 0n ? { cause: "division by zero" } : (integerOf(a) * integerOf(b) + extra) / divisor;
    }
    case "sqrt":
      return squareRoot(integerOf(a));
    case "**":
      return integerOf(a) ** integerOf(b);
    case "cast":
      return a;
    case "toString":
    case "string.concat":
      return operands.map(({ value }) => String(value)).join("");
    case "bytes":
    case "abi.encodePacked":
      return abiEncodePacked(operands);
    case "abi.encode":
      return abiEncode(operands);
    case "keccak256":
      return keccakOfBytes(abiEncodePacked(operands));
    case "sha256":
      return sha256(abiEncodePacked(operands));
    case "merkleRoot":
      return itemsOf(b).reduce((node, other) => hashOfPair(String(node), String(other)), a);
    case "recover":
      return signerOf(String(a), { v: integerOf(b), r: String(c), s: String(d) }) ?? { cause: "invalid signature" };
    case "eip712Domain": {
      const hashes = [DOMAIN_TYPE, a, b].map((text) => ({ value: keccak(String(text)), type: BYTES32 }));
      return keccakOfBytes(abiEncode([...hashes, { value: chainId, type: UINT256 }, { value: self, type: ADDRESS }]));
    }
    case "eip712Digest":
      return keccakOfBytes(`0x1901${abiEncodePacked(operands).slice(2)}`);
  }
}

const hashOfPair = (a: string, b: string) => keccakOfBytes(a < b ? a + b.slice(2) : b + a.slice(2));

/** Newton's method, from above. */
function squareRoot(square: bigint): bigint {
  let root = 1n << BigInt((square.toString(2).length + 1) >> 1);
  while (root * root > square) root = (root + square / root) / 2n;
  return root;
}
