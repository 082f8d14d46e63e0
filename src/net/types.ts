import type { Span } from "./diagnostic";

export interface IntegerType {
  kind: "integer";
  signed: boolean;
  bits: number;
}

export interface StructType {
  kind: "struct";
  name: string;
  description: string;
  span: Span;
  fields: { name: string; type: Type }[];
}

/** The type of a cell, a key, a parameter or an expression. */
export type Type =
  | IntegerType
  | StructType
  | { kind: "array"; element: Type }
  | { kind: "fixedBytes"; size: number }
  | { kind: "address" | "bool" | "bytes" | "string" | "float64" };

/**
 * Integers are `bigint`, and only a float64 is a `number`. Addresses and bytes are lower-case `0x` hex.
 * A struct is the list of its fields.
 */
export type Value = bigint | number | boolean | string | Value[];

export const UINT256: IntegerType = { kind: "integer", signed: false, bits: 256 };
export const INT256: IntegerType = { kind: "integer", signed: true, bits: 256 };
export const ADDRESS: Type = { kind: "address" };
export const BOOL: Type = { kind: "bool" };
export const STRING: Type = { kind: "string" };
export const BYTES: Type = { kind: "bytes" };
export const BYTES32: Type = { kind: "fixedBytes", size: 32 };
export const UINT8: IntegerType = { kind: "integer", signed: false, bits: 8 };
export const FLOAT: Type = { kind: "float64" };

export const ZERO_ADDRESS = `0x${"0".repeat(40)}`;

const widths = Array.from({ length: 32 }, (_, index) => 256 - index * 8);

/** Every name of a type, the usual ones first. */
export const TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ["uint256", UINT256],
  ["amount", UINT256],
  ["address", ADDRESS],
  ["bool", BOOL],
  ["string", STRING],
  ["bytes32", BYTES32],
  ["bytes", BYTES],
  ["int256", INT256],
  ["float64", FLOAT],
  ...widths.map((bits): [string, Type] => [`uint${bits}`, { kind: "integer", signed: false, bits }]),
  ...widths.map((bits): [string, Type] => [`int${bits}`, { kind: "integer", signed: true, bits }]),
  ...widths.map((bits): [string, Type] => [`bytes${bits / 8}`, { kind: "fixedBytes", size: bits / 8 }]),
]);

export function typeName(type: Type): string {
  if (type.kind === "struct") return type.name;
  if (type.kind === "array") return `${typeName(type.element)}[]`;
  if (type.kind === "fixedBytes") return `bytes${type.size}`;
  return type.kind === "integer" ? `${type.signed ? "" : "u"}int${type.bits}` : type.kind;
}

export const sameType = (a: Type, b: Type) => typeName(a) === typeName(b);

export const isSigned = (type: Type) => type.kind === "integer" && type.signed;

/** Whether a cell of this type holds a number of tokens, which arcs add to and take from. */
export const isCount = (type: Type) => type.kind === "integer" || type.kind === "float64";

/** Whether its values differ in length. */
export const isVariable = (type: Type): boolean =>
  type.kind === "struct"
    ? type.fields.some((field) => isVariable(field.type))
    : ["string", "bytes", "array"].includes(type.kind);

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
    case "fixedBytes":
      return `0x${"00".repeat(type.size)}`;
    case "bytes":
      return "0x";
    case "string":
      return "";
    case "float64":
      return 0;
    case "array":
      return [];
    case "struct":
      return type.fields.map((field) => emptyValue(field.type));
  }
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((part, index) => sameValue(part, b[index]));
}

/** For a value that was made for another version of the net. */
export function isOfType(value: Value | undefined, type: Type): value is Value {
  if (type.kind === "integer") return typeof value === "bigint" && fits(value, type);
  if (type.kind === "struct" || type.kind === "array") {
    const hasLength = Array.isArray(value) && (type.kind === "array" || value.length === type.fields.length);
    return hasLength && value.every((part, index) => isOfType(part, partType(type, index)));
  }
  if (type.kind === "fixedBytes" && String(value).length !== 2 + 2 * type.size) return false;
  return typeof value === typeof emptyValue(type) && (HEX_FORMS[type.kind]?.test(String(value)) ?? true);
}

const HEX_FORMS: Partial<Record<Type["kind"], RegExp>> = {
  address: /^0x[\da-f]{40}$/,
  fixedBytes: /^0x[\da-f]*$/,
  bytes: /^0x(?:[\da-f]{2})*$/,
};

export const isEmptyValue = (value: Value, type: Type) => sameValue(value, emptyValue(type));

/** The checker has settled the types, so a value of another kind here is a fault of ours. */
export function integerOf(value: Value | undefined): bigint {
  if (typeof value !== "bigint") throw new TypeError(`${String(value)} is not an integer.`);
  return value;
}

/** The tokens in a count cell. */
export const countOf = (value: Value): bigint | number => (typeof value === "number" ? value : integerOf(value));

export const itemsOf = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : []);

/** The field or element that `path` leads to. */
export function partAt(value: Value, path: readonly number[]): Value {
  return path.reduce((whole, index) => {
    const part = itemsOf(whole)[index];
    if (part === undefined) throw new RangeError(`${String(whole)} has no part ${index}.`);
    return part;
  }, value);
}

export function withPart(value: Value, [index, ...rest]: readonly number[], part: Value): Value {
  return index === undefined ? part : itemsOf(value).with(index, withPart(partAt(value, [index]), rest, part));
}

export interface Leaf {
  path: number[];
  type: Type;
  value: Value;
  /** As it would follow the name of the whole: `.total`, or `[0]`. */
  suffix: string;
}

/** The plain values inside a value. */
export function leavesOf(value: Value, type: Type): Leaf[] {
  if (type.kind !== "struct" && type.kind !== "array") return [{ path: [], type, value, suffix: "" }];
  return itemsOf(value).flatMap((part, index) => {
    const field = type.kind === "struct" ? type.fields[index] : undefined;
    const step = field ? `.${field.name}` : `[${index}]`;
    const inner = leavesOf(part, partType(type, index));
    return inner.map((leaf) => ({ ...leaf, path: [index, ...leaf.path], suffix: step + leaf.suffix }));
  });
}

/** The type of a field such as `terms.total`, if there is one. */
export function fieldType(type: Type, field: string): Type | undefined {
  const step = (whole: Type | undefined, wanted: string) =>
    whole?.kind === "struct" ? whole.fields.find(({ name }) => name === wanted)?.type : undefined;
  return field.split(".").reduce(step, type);
}

export function partType(type: Type, index: number): Type {
  const part = type.kind === "array" ? type.element : type.kind === "struct" ? type.fields[index]?.type : undefined;
  if (!part) throw new RangeError(`${typeName(type)} has no part ${index}.`);
  return part;
}

/** The bytes of a text in UTF-8, as hex digits with no prefix. */
export function utf8Hex(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
