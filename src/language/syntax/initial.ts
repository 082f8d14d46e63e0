import { type BlockGrammar, parseBlock, startsDeclaration } from "./blocks";
import { type Cursor } from "./cursor";
import { atSignedNumber, parseInitialValue } from "./expressions";
import { parseNumber, parseString } from "./literals";
import type { ExpressionSyntax, InitialEntry } from "./tree";

export const INITIAL_ENTRIES: BlockGrammar<InitialEntry> = {
  item: parseEntry,
  startsItem: (cursor) => cursor.at(":", 1),
  startsOutside: startsDeclaration,
};

function parseEntry(cursor: Cursor): InitialEntry {
  const key = parseLiteral(cursor, "a name or a key");
  cursor.expect(":", ": and a value");
  const first = cursor.peek();
  if (cursor.at(":", 1)) throw cursor.expected("a value");
  const value: InitialEntry["value"] = cursor.at("{")
    ? { kind: "entries", body: parseBlock(cursor, INITIAL_ENTRIES), span: cursor.since(first) }
    : parseInitialValue(cursor);
  const span = cursor.since(key.span);
  cursor.accept(",");
  return { key, value, span };
}

export function parseLiteral(cursor: Cursor, what: string): ExpressionSyntax {
  const first = cursor.peek();
  if (first.kind === "number") return parseNumber(cursor);
  if (first.kind === "string") return parseString(cursor);
  if (atSignedNumber(cursor)) {
    cursor.take();
    const number = parseNumber(cursor);
    const span = cursor.since(first);
    return first.text === "-" ? { kind: "unary", operator: "-", operands: [number], span } : { ...number, span };
  }
  const name = cursor.name(what);
  if (!cursor.at("(")) return { kind: "reference", name, keys: [], span: name.span };
  const operands = cursor.enclosed("(", ")", () => cursor.separated(",", () => parseLiteral(cursor, "a value")));
  return { kind: "call", name, operands, span: cursor.since(first) };
}
