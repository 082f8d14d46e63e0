// Values as requests and answers have them.
import { keccak } from "../net/hash";
import { integerIn, isObject, type Json, objectFrom, objectIn } from "../net/json";
import { highest, isOfType, itemsOf, lowest, partType, type Type, typeName, type Value } from "../net/types";
import { Rejection } from "./rejection";

/** Anything can name an account. The names that an instance has met are kept, so that its answers can use them. */
export type Names = Map<string, string>;

export function addressOf(name: string, names?: Names): string {
  if (/^0x[\da-f]{40}$/i.test(name)) return name.toLowerCase();
  const address = `0x${keccak(name).slice(-40)}`;
  names?.set(address, name);
  return address;
}

/** `undefined` if it is no value of the type. A number or a flag may come as text, as in a query. */
export function valueFrom(json: Json | undefined, type: Type, names?: Names): Value | undefined {
  const value = converted(json, type, names);
  return isOfType(value, type) ? value : undefined;
}

function converted(json: Json | undefined, type: Type, names?: Names): Value | undefined {
  switch (type.kind) {
    case "integer":
      // JSON.parse has already rounded a larger number.
      return typeof json === "number" && !Number.isSafeInteger(json) ? undefined : integerIn(json);
    case "float64":
      return typeof json === "number" || (typeof json === "string" && json.trim() !== "")
        ? [Number(json)].find(Number.isFinite)
        : undefined;
    case "bool":
      return (
        [true, "true"].includes(json as boolean) || ([false, "false"].includes(json as boolean) ? false : undefined)
      );
    case "array":
    case "struct": {
      const parts =
        type.kind === "array"
          ? Array.isArray(json) && json
          : isObject(json) && type.fields.map(({ name }) => own(json, name));
      const values = parts ? parts.map((part, index) => converted(part, partType(type, index), names)) : [undefined];
      return values.every((value) => value !== undefined) ? values : undefined;
    }
    default:
      if (typeof json !== "string") return undefined;
      return type.kind === "string"
        ? json
        : type.kind === "address"
          ? json && addressOf(json, names)
          : json.toLowerCase();
  }
}

/** A request's objects have prototypes, and `constructor` is a name like any other. */
export const own = (whole: Json | undefined, key: string) =>
  Object.hasOwn(objectIn(whole), key) ? objectIn(whole)[key] : undefined;

export function required(json: Json | undefined, type: Type, id: string, names: Names): Value {
  const value = valueFrom(json, type, names);
  if (value !== undefined) return value;
  throw new Rejection(
    400,
    `${id} ${json === undefined || json === null ? "is missing. It must be" : "must be"} ${wanted(type)}.`,
  );
}

function wanted(type: Type): string {
  if (type.kind === "struct")
    return `an object with ${type.fields.map(({ name, type: field }) => `${name} (${typeName(field)})`).join(", ")}`;
  if (type.kind === "array") return `a list, each item ${wanted(type.element)}`;
  if (type.kind === "fixedBytes") return `0x and ${2 * type.size} hex digits`;
  if (type.kind !== "integer") return WANTED[type.kind];
  if (type.bits <= 48) return `a whole number from ${lowest(type)} to ${highest(type)}`;
  return `a whole number that fits ${typeName(type)}, in quotes if it is beyond 2^53`;
}

const WANTED = {
  address: "a user's id, or 0x and 40 hex digits",
  bool: "true or false",
  bytes: "0x and pairs of hex digits",
  string: "a string",
  float64: "a number",
};

/** An integer beyond 2^53 becomes a decimal string. */
export function jsonFrom(value: Value, type: Type, names?: Names): Json {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (!Array.isArray(value)) return (type.kind === "address" && names?.get(String(value))) || value;
  const parts = itemsOf(value).map((part, index) => jsonFrom(part, partType(type, index), names));
  return type.kind === "struct" ? objectFrom(type.fields.map(({ name }, index) => [name, parts[index]])) : parts;
}
