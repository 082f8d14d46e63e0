// Reads cells from a contract's storage, by the layout that solc gives. So a place needs no getter to be seen.
import { hexToString, type Hex, toHex } from "viem";
import { abiEncode, abiEncodePacked, type Typed } from "../net/abi";
import { EMPTY_ENVIRONMENT, evaluate } from "../net/evaluate";
import { keccakOfBytes } from "../net/hash";
import type { Place } from "../net/net";
import { emptyValue, integerOf, isVariable, partAt, type Type, UINT256, type Value } from "../net/types";
import { tableName, wordName } from "../solidity/contract/storage";
import { type Built, immutableIn, type StorageEntry, type StorageType } from "./built";
import { addressIn, type ChainNode } from "./node";

interface Spot {
  slot: bigint;
  offset: number;
  type?: StorageType;
}

/** In bytes. More of a text is not fetched. */
const LONGEST_TEXT = 2_048n;

const word = (number: bigint) => toHex(number, { size: 32 });

export class StorageReader {
  private readonly slots = new Map<bigint, Promise<bigint>>();

  /** All is read at one `block`, so that it is one state. */
  constructor(
    private readonly built: Built,
    private readonly code: string,
    private readonly node: ChainNode,
    private readonly address: string,
    private block: Hex,
  ) {}

  /** Goes on at a later block, at which the storage is known to be as it was. */
  at(block: Hex): this {
    this.block = block;
    return this;
  }

  async cell(place: Place, keys: Value[]): Promise<Value> {
    const { names, layout } = this.built.contract;
    const home = layout.homes.get(place);
    if (home?.kind === "constant")
      return place.initial[0] ? evaluate(place.initial[0].value, EMPTY_ENVIRONMENT) : emptyValue(place.cell);
    if (home?.kind === "field") {
      const whole = integerOf(await this.variable(wordName(layout, names, home.word), UINT256));
      return BigInt.asUintN(home.bits, whole >> BigInt(home.at));
    }
    if (keys.length === 0) return this.variable(names.of(place), place.cell);
    const map = this.spotOf(home?.kind === "table" ? tableName(names, home) : names.of(place));
    const cell = place.keys.reduce(
      (outer, type, index) => this.entry(outer, { type, value: partAt(keys, [index]) }),
      map,
    );
    return this.read(
      home?.kind === "table"
        ? this.member(
            cell,
            cell.type?.members?.find(({ label }) => label === names.of(place)),
          )
        : cell,
      place.cell,
    );
  }

  /** An immutable that the code never uses has left no trace, and is given as empty. */
  async variable(name: string, type: Type): Promise<Value> {
    if (this.built.storage.some(({ label }) => label === name)) return this.read(this.spotOf(name), type);
    const found = immutableIn(this.built, this.code, name) ?? 0n;
    return decoded(type.kind === "fixedBytes" ? found >> BigInt(256 - 8 * type.size) : found, type);
  }

  private spotOf(name: string): Spot {
    return this.member(
      { slot: 0n, offset: 0 },
      this.built.storage.find(({ label }) => label === name),
    );
  }

  private member({ slot }: Spot, entry: StorageEntry | undefined): Spot {
    if (!entry) throw new Error("The contract's storage is not laid out as its net says.");
    return { slot: slot + BigInt(entry.slot), offset: entry.offset, type: this.built.types[entry.type] };
  }

  private entry({ slot, type }: Spot, key: Typed): Spot {
    const encoded = (isVariable(key.type) ? abiEncodePacked : abiEncode)([key]);
    return {
      slot: BigInt(keccakOfBytes(encoded + word(slot).slice(2))),
      offset: 0,
      type: this.built.types[type?.value ?? ""],
    };
  }

  private async read(spot: Spot, type: Type): Promise<Value> {
    if (type.kind === "struct")
      return Promise.all(
        type.fields.map((field, index) => this.read(this.member(spot, spot.type?.members?.[index]), field.type)),
      );
    if (!isVariable(type)) return decoded((await this.slot(spot.slot)) >> BigInt(8 * spot.offset), type);
    const bytes = await this.bytesAt(spot.slot);
    return type.kind === "string" ? hexToString(bytes) : bytes;
  }

  /** Up to 31 bytes lie in the slot itself, with twice their number. More lie from the slot's hash on, and the number is then odd. */
  private async bytesAt(slot: bigint): Promise<Hex> {
    const head = await this.slot(slot);
    if (head % 2n === 0n) return word(head).slice(0, 2 + Number(head & 0xffn)) as Hex;
    const [length, first] = [
      Number(head / 2n < LONGEST_TEXT ? head / 2n : LONGEST_TEXT),
      BigInt(keccakOfBytes(word(slot))),
    ];
    const words = await Promise.all(
      Array.from({ length: Math.ceil(length / 32) }, (_, index) => this.slot(first + BigInt(index))),
    );
    return `0x${words
      .map((one) => word(one).slice(2))
      .join("")
      .slice(0, 2 * length)}`;
  }

  private slot(slot: bigint): Promise<bigint> {
    const found = this.slots.get(slot) ?? this.node.number("eth_getStorageAt", this.address, toHex(slot), this.block);
    this.slots.set(slot, found);
    // A request that failed is made again the next time.
    found.catch(() => this.slots.delete(slot));
    return found;
  }
}

/** From the lowest bits of a number. */
function decoded(number: bigint, type: Type): Value {
  if (type.kind === "integer")
    return type.signed ? BigInt.asIntN(type.bits, number) : BigInt.asUintN(type.bits, number);
  if (type.kind === "fixedBytes") return toHex(BigInt.asUintN(8 * type.size, number), { size: type.size });
  return type.kind === "bool" ? (number & 0xffn) !== 0n : addressIn(number);
}
