// The only place where users' text is made safe for a generated file.
import { checksummed } from "../../net/hash";
import { emptyValue, integerOf, type Type, typeName, utf8Hex, type Value } from "../../net/types";

/** Control and format characters, which include all that end a line or reorder the text around them. */
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]/gu;

/** One line of a comment, with nothing in it that solc or Foundry would act on. */
export function commentText(text: string): string {
  return text
    .replace(INVISIBLE, " ")
    .replaceAll("@", "(at)")
    .replace(/(SPDX-License-Identifier|forge-config|forge-lint|forgefmt):/gi, "$1")
    .trimEnd();
}

export function markdownText(text: string): string {
  return text.replace(INVISIBLE, " ").replace(/[\\`*_[\]<>|&#~]/g, "\\$&");
}

/** A code span for a table cell. The fence is longer than any run of backticks inside. */
export function markdownCode(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + pad + text.replace(INVISIBLE, " ").replaceAll("|", "\\|") + pad + fence;
}

const SHORT_ESCAPES: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t" };

export function stringLiteral(text: string): string {
  const escaped = text.replace(
    /[^ -~]|["\\]/gu,
    (character) => SHORT_ESCAPES[character] ?? utf8Hex(character).replace(/../g, "\\x$&"),
  );
  return `"${escaped}"`;
}

/** Structs and arrays need the names of the file that they are written in, so its writer builds them from their parts. */
export function valueLiteral(value: Value, type: Type): string {
  const isEmpty = value === emptyValue(type);
  switch (type.kind) {
    case "integer":
      return numberLiteral(integerOf(value));
    case "bool":
      return String(value);
    case "address":
      return isEmpty ? "address(0)" : checksummed(String(value));
    case "fixedBytes":
      // solc takes any 40 hex digits for an address.
      return `${typeName(type)}(${isEmpty ? 0 : type.size === 20 ? `hex"${String(value).slice(2)}"` : String(value)})`;
    case "bytes":
      return `bytes(hex"${String(value).slice(2)}")`;
    case "string":
      return stringLiteral(String(value));
    case "struct":
    case "array":
    case "float64":
      throw new TypeError(`Solidity has no literal of ${typeName(type)}.`);
  }
}

function numberLiteral(value: bigint): string {
  const [, lead, zeros] = /^(-?\d*?[1-9])(0{9,})$/.exec(String(value)) ?? [];
  if (lead !== undefined && zeros !== undefined) return `${lead}e${zeros.length}`;
  return value > -10_000n && value < 10_000n ? String(value) : String(value).replace(/\B(?=(\d{3})+$)/g, "_");
}
