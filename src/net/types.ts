export interface IntegerType {
  kind: "integer";
  signed: boolean;
  bits: number;
}

/** The type of a cell, a key, a parameter or an expression. */
export type Type = IntegerType | { kind: "address" | "bool" | "bytes32" | "bytes" | "string" };

/** Integers are `bigint`. Addresses and bytes are lower-case `0x` hex, so that `===` compares any two values. */
export type Value = bigint | boolean | string;

export const UINT256: IntegerType = { kind: "integer", signed: false, bits: 256 };
export const INT256: IntegerType = { kind: "integer", signed: true, bits: 256 };
export const ADDRESS: Type = { kind: "address" };
export const BOOL: Type = { kind: "bool" };
export const STRING: Type = { kind: "string" };

export const ZERO_ADDRESS = `0x${"0".repeat(40)}`;

const widths = Array.from({ length: 32 }, (_, index) => 256 - index * 8);

/** Every name of a type, the usual ones first. */
export const TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ["uint256", UINT256],
  ["amount", UINT256],
  ["address", ADDRESS],
  ["bool", BOOL],
  ["string", STRING],
  ["bytes32", { kind: "bytes32" }],
  ["bytes", { kind: "bytes" }],
  ["int256", INT256],
  ...widths.map((bits): [string, Type] => [`uint${bits}`, { kind: "integer", signed: false, bits }]),
  ...widths.map((bits): [string, Type] => [`int${bits}`, { kind: "integer", signed: true, bits }]),
]);

export function typeName(type: Type): string {
  return type.kind === "integer" ? `${type.signed ? "" : "u"}int${type.bits}` : type.kind;
}

export const sameType = (a: Type, b: Type) => typeName(a) === typeName(b);

export const isSigned = (type: Type) => type.kind === "integer" && type.signed;

/** The 256-bit type in which arithmetic on these operands is done. */
export const workingType = (...operands: Type[]) => (operands.some(isSigned) ? INT256 : UINT256);

export const lowest = ({ signed, bits }: IntegerType) => (signed ? -(1n << BigInt(bits - 1)) : 0n);

export const highest = ({ signed, bits }: IntegerType) => (1n << BigInt(signed ? bits - 1 : bits)) - 1n;

export function fits(value: bigint, { signed, bits }: IntegerType): boolean {
  return value === (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
}

/** Whether every value of `inner` is also a value of `outer`. */
export const includes = (outer: IntegerType, inner: IntegerType) =>
  fits(lowest(inner), outer) && fits(highest(inner), outer);

export function emptyValue(type: Type): Value {
  switch (type.kind) {
    case "integer":
      return 0n;
    case "address":
      return ZERO_ADDRESS;
    case "bool":
      return false;
    case "bytes32":
      return `0x${"0".repeat(64)}`;
    case "bytes":
      return "0x";
    case "string":
      return "";
  }
}

/** The bytes of a text in UTF-8, as hex digits with no prefix. */
export function utf8Hex(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
