import { sha256 as sha } from "@noble/hashes/sha2.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";

/** Keccak-256 of a text in UTF-8, as `0x` hex. */
export const keccak = (text: string) => `0x${bytesToHex(keccak_256(new TextEncoder().encode(text)))}`;

/** From `0x` hex to `0x` hex. */
export const keccakOfBytes = (hex: string) => `0x${bytesToHex(keccak_256(hexToBytes(hex.slice(2))))}`;

export const sha256 = (hex: string) => `0x${bytesToHex(sha(hexToBytes(hex.slice(2))))}`;

/** The address in the mixed case of EIP-55, which doubles as a checksum. */
export function checksummed(address: string): string {
  const digits = address.slice(2).toLowerCase();
  const hash = keccak(digits).slice(2);
  return `0x${digits.replace(/[a-f]/g, (letter, at: number) => (hash.charAt(at) >= "8" ? letter.toUpperCase() : letter))}`;
}
