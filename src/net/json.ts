/** A whole number past 2^53 is a `bigint`, so that no digit is lost. */
export type Json = null | boolean | number | bigint | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json | undefined;
}

export const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Has no prototype, so that `constructor` and `__proto__` are keys like any other. Keys with no value are left out. */
export function objectFrom(entries: Iterable<readonly [string, Json | undefined]>): JsonObject {
  const object = Object.create(null) as JsonObject;
  for (const [key, value] of entries) if (value !== undefined) object[key] = value;
  return object;
}

// These read a value of one kind, and take any other for a missing one.
export const objectIn = (value: Json | undefined) => (isObject(value) ? value : objectFrom([]));
export const listIn = (value: Json | undefined) => (Array.isArray(value) ? value : []);
export const textIn = (value: Json | undefined) => (typeof value === "string" ? value : undefined);
export const textsIn = (value: Json | undefined) => listIn(value).filter((item) => typeof item === "string");
export const numberIn = (value: Json | undefined) =>
  typeof value === "number" || typeof value === "bigint" ? Number(value) : undefined;

/** Digits in a string count too, as spreadsheets and other tools write them. */
export function integerIn(value: Json | undefined): bigint | undefined {
  const isWhole =
    typeof value === "bigint" ||
    Number.isInteger(value) ||
    (typeof value === "string" && /^\s*-?\d{1,100}\s*$/.test(value));
  return isWhole ? BigInt(value as bigint | number | string) : undefined;
}

/** `JSON.stringify`, with each `bigint` as a decimal string. */
export const stringified = (value: unknown) =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part));

export const exactNumber = (value: bigint) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

export const without = (object: JsonObject, ...keys: string[]) =>
  objectFrom(Object.entries(object).filter(([key]) => !keys.includes(key)));

export const orNothing = <Whole extends Json[] | JsonObject>(whole: Whole) =>
  entriesOf(whole).length > 0 ? whole : undefined;

const entriesOf = (whole: Json[] | JsonObject) =>
  Object.entries(whole).filter((entry): entry is [string, Json] => entry[1] !== undefined);

/** Whatever the order of keys. */
export function sameJson(a: Json | undefined, b: Json | undefined): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  const [left, right] = [entriesOf(a), new Map(entriesOf(b))];
  return (
    Array.isArray(a) === Array.isArray(b) &&
    left.length === right.size &&
    left.every(([key, value]) => sameJson(value, right.get(key)))
  );
}

/** What fits in `width` columns stays on one line. */
export function printJson(value: Json, width = 100, indent = "", used = 0): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "bigint" ? String(value) : JSON.stringify(value);
  const [open, close] = Array.isArray(value) ? ["[", "]"] : ["{", "}"];
  const parts = entriesOf(value).map(([key, part]) => {
    const lead = Array.isArray(value) ? "" : `${JSON.stringify(key)}: `;
    return lead + printJson(part, width, `${indent}  `, lead.length);
  });
  const gap = Array.isArray(value) ? "" : " ";
  const line = parts.length === 0 ? open + close : open + gap + parts.join(", ") + gap + close;
  if (indent.length + used + line.length <= width && !line.includes("\n")) return line;
  return `${open}\n${parts.map((part) => `${indent}  ${part}`).join(",\n")}\n${indent}${close}`;
}
