// Values as bytes, the way that Solidity's `abi` lays them out. All results are `0x` hex.
import { keccak } from "./hash";
import { integerOf, isVariable, itemsOf, partType, type Type, typeName, utf8Hex, type Value } from "./types";

export interface Typed {
  value: Value;
  type: Type;
}

const digitsOf = (number: bigint | number, bits = 256) =>
  BigInt.asUintN(bits, BigInt(number))
    .toString(16)
    .padStart(bits / 4, "0");

const partsOf = ({ value, type }: Typed) =>
  itemsOf(value).map((part, index) => ({ value: part, type: partType(type, index) }));

export const abiEncode = (values: Typed[]) => `0x${tuple(values)}`;

function tuple(values: Typed[]): string {
  const parts = values.map((one) => ({ digits: encoded(one), isInTail: isVariable(one.type) }));
  const headLength = parts.reduce((sum, { digits, isInTail }) => sum + (isInTail ? 64 : digits.length), 0);
  let [head, tail] = ["", ""];
  for (const { digits, isInTail } of parts) {
    head += isInTail ? digitsOf((headLength + tail.length) / 2) : digits;
    if (isInTail) tail += digits;
  }
  return head + tail;
}

function encoded(typed: Typed): string {
  const { value, type } = typed;
  if (type.kind === "struct") return tuple(partsOf(typed));
  if (type.kind === "array") return digitsOf(itemsOf(value).length) + tuple(partsOf(typed));
  if (type.kind === "integer") return digitsOf(integerOf(value));
  const digits = packed(typed);
  if (type.kind === "address" || type.kind === "bool") return digits.padStart(64, "0");
  return (isVariable(type) ? digitsOf(digits.length / 2) : "") + digits.padEnd(Math.ceil(digits.length / 64) * 64, "0");
}

export const abiEncodePacked = (values: Typed[]) => `0x${values.map(packed).join("")}`;

function packed(typed: Typed): string {
  const { value, type } = typed;
  if (type.kind === "integer") return digitsOf(integerOf(value), type.bits);
  if (type.kind === "array") return partsOf(typed).map(encoded).join("");
  if (type.kind === "bool") return value ? "01" : "00";
  return type.kind === "string" ? utf8Hex(String(value)) : String(value).slice(2);
}

function abiName(type: Type): string {
  if (type.kind === "struct") return signatureOf("", type.fields);
  return type.kind === "array" ? `${abiName(type.element)}[]` : typeName(type);
}

/** What a function's selector is the hash of. */
export const signatureOf = (name: string, operands: { type: Type }[]) =>
  `${name}(${operands.map(({ type }) => abiName(type)).join(",")})`;

export const functionSelector = (name: string, operands: { type: Type }[]) =>
  keccak(signatureOf(name, operands)).slice(0, 10);

export const callData = (name: string, operands: Typed[] = []) =>
  functionSelector(name, operands) + abiEncode(operands).slice(2);
