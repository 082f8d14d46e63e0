import { type BlockGrammar, parseBlock, startsDeclaration } from "./blocks";
import { type Cursor, spanOf, SyntaxFault } from "./cursor";
import { isBinaryOperator } from "./expressions";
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
    : parseLiteral(cursor, "a value");
  const span = cursor.since(key.span);
  const startsSignedKey = atSign(cursor) && cursor.at(":", 2);
  if (isBinaryOperator(cursor.peek().text) && !startsSignedKey) {
    throw new SyntaxFault("initial_state takes literals, not expressions. Write the result.", spanOf(cursor.peek()));
  }
  cursor.accept(",");
  return { key, value, span };
}

const atSign = (cursor: Cursor) => (cursor.at("-") || cursor.at("+")) && cursor.peek(1).kind === "number";

export function parseLiteral(cursor: Cursor, what: string): ExpressionSyntax {
  const first = cursor.peek();
  if (first.kind === "number") return parseNumber(cursor);
  if (first.kind === "string") return parseString(cursor);
  if (atSign(cursor)) {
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
