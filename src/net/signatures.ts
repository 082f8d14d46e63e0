// ECDSA, as Ethereum has it.
import { invert, mod } from "@noble/curves/abstract/modular.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { hexToBytes } from "@noble/hashes/utils.js";
import { keccakOfBytes } from "./hash";

const { Point, Signature } = secp256k1;
const ORDER = Point.Fn.ORDER;

/** Each signature has a twin with `s` above this, which anybody can make from it. */
export const HIGHEST_S = ORDER / 2n;

export interface Signed {
  v: bigint;
  r: string;
  s: string;
}

const addressAt = (point: typeof Point.BASE) => `0x${keccakOfBytes(`0x${point.toHex(false).slice(2)}`).slice(-40)}`;

/** A search recovers the same signature again and again, at milliseconds each. */
const signers = new Map<string, string | undefined>();
const MOST_REMEMBERED = 20_000;

const idOf = (digest: string, { v, r, s }: Signed) => `${digest}${v}${r}${s}`;

function remember(id: string, signer: string | undefined): string | undefined {
  if (signers.size >= MOST_REMEMBERED) signers.clear();
  signers.set(id, signer);
  return signer;
}

/** `undefined` for a signature that is invalid, or has a high `s`. */
export function signerOf(digest: string, signed: Signed): string | undefined {
  const [id, { v, r, s }] = [idOf(digest, signed), signed];
  if ((v !== 27n && v !== 28n) || BigInt(s) > HIGHEST_S) return undefined;
  if (signers.has(id)) return signers.get(id);
  try {
    const signature = new Signature(BigInt(r), BigInt(s), Number(v - 27n));
    return remember(id, addressAt(signature.recoverPublicKey(hexToBytes(digest.slice(2)))));
  } catch {
    return remember(id, undefined);
  }
}

const word = (number: bigint) => `0x${number.toString(16).padStart(64, "0")}`;

export const twinOf = ({ v, r, s }: Signed): Signed => ({ v: 55n - v, r, s: word(ORDER - BigInt(s)) });

/**
 * The key of an account in a test, which is a small number and no secret. It uses one nonce for all that it signs: that would
 * give a real key away, and makes signing a hundred times faster.
 */
export class TestKey {
  readonly address: string;
  private readonly nonce: { inverse: bigint; r: bigint; isOdd: boolean };

  constructor(private readonly key: bigint) {
    this.address = addressAt(Point.BASE.multiplyUnsafe(key));
    const { x, y } = Point.BASE.multiplyUnsafe(key + 0x10000n).toAffine();
    this.nonce = { inverse: invert(key + 0x10000n, ORDER), r: x, isOdd: y % 2n === 1n };
  }

  sign(digest: string): Signed {
    const { inverse, r, isOdd } = this.nonce;
    const s = mod(inverse * (BigInt(digest) + r * this.key), ORDER);
    const isHigh = s > HIGHEST_S;
    const signed = { v: isOdd === isHigh ? 27n : 28n, r: word(r), s: word(isHigh ? ORDER - s : s) };
    remember(idOf(digest, signed), this.address);
    return signed;
  }
}
