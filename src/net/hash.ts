import { keccak_256 } from "@noble/hashes/sha3.js";
import { bytesToHex } from "@noble/hashes/utils.js";

/** Keccak-256 of a text in UTF-8, as `0x` hex. */
export const keccak = (text: string) => `0x${bytesToHex(keccak_256(new TextEncoder().encode(text)))}`;

/** The address in the mixed case of EIP-55, which doubles as a checksum. */
export function checksummed(address: string): string {
  const digits = address.slice(2).toLowerCase();
  const hash = keccak(digits).slice(2);
  return `0x${digits.replace(/[a-f]/g, (letter, at: number) => (hash.charAt(at) >= "8" ? letter.toUpperCase() : letter))}`;
}
