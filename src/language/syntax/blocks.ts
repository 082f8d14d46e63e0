// Braces, and recovery. Layout is consulted only once a text is known to be wrong, so it never changes a meaning.
import { spanOf, SyntaxFault, type Cursor } from "./cursor";
import { habitAt } from "./habits";
import type { Block } from "./tree";

export interface BlockGrammar<Item> {
  item(cursor: Cursor): Item;
  /** Whether an item surely starts here. Reading resumes at such a point after an error. */
  startsItem(cursor: Cursor): boolean;
  /** Whether what starts here belongs outside, which means that the closing brace is missing. */
  startsOutside(cursor: Cursor): boolean;
}

export function parseBlock<Item>(cursor: Cursor, grammar: BlockGrammar<Item>): Block<Item> {
  const open = spanOf(cursor.expect("{"));
  const items: Item[] = [];
  cursor.nested(() => {
    while (!cursor.at("}") && !cursor.atEnd() && !grammar.startsOutside(cursor)) {
      const start = cursor.index;
      const item = attempt(cursor, () => grammar.item(cursor));
      if (item) items.push(item);
      else resume(cursor, start, grammar);
    }
  });
  const close = cursor.accept("}");
  if (!close) cursor.report(new SyntaxFault("This { is not closed. Expected }.", open, "unclosed"));
  return { items, open, close: close && spanOf(close) };
}

/** Runs `parse`, and reports its fault instead of throwing it. */
export function attempt<Result>(cursor: Cursor, parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (thrown) {
    if (!(thrown instanceof SyntaxFault)) throw thrown;
    cursor.report(habitAt(cursor, thrown) ?? thrown);
    return undefined;
  }
}

/**
 * Moves to the next item. A half-typed line may have swallowed the start of the next one,
 * so the search begins again from the broken item's own start.
 */
function resume(cursor: Cursor, start: number, grammar: BlockGrammar<unknown>): void {
  const failedAt = cursor.index;
  let depth = 0;
  for (cursor.index = start; !cursor.atEnd(); cursor.take()) {
    const isFresh = cursor.index > start && (cursor.peek().startsLine || cursor.index >= failedAt);
    if (isFresh && depth === 0 && (grammar.startsItem(cursor) || grammar.startsOutside(cursor))) return;
    if (cursor.at("{")) depth++;
    if (cursor.at("}") && depth-- === 0) return;
  }
}

/** Whether a declaration surely starts here: none of these sequences can be anything else. */
export function startsDeclaration(cursor: Cursor): boolean {
  const onOneLine = (length: number) => cursor.peek(length - 1).line === cursor.peek().line;
  switch (cursor.peek().text) {
    case "fn":
      return cursor.at("(", 1);
    case "register":
      return cursor.atName(1) && cursor.atName(2) && onOneLine(3);
    case "view":
      return cursor.atName(1) && cursor.at("(", 2) && onOneLine(3);
    case "constraint":
      return cursor.atName(1) && cursor.at(":", 2) && onOneLine(3) && cursor.peek().startsLine;
    case "event":
    case "struct":
      return cursor.atName(1) && cursor.at("{", 2) && !cursor.at("@", -1);
    case "meta":
    case "role":
      return cursor.atName(1) && onOneLine(2) && (cursor.at("inherits", 2) || !onOneLine(3));
    case "initial_state":
      return cursor.at("{", 1);
    case "version":
    case "domain":
    case "asset":
      return cursor.peek(1).kind === "string";
    case "sequencing":
      return cursor.at("off", 1) || cursor.at("on", 1);
    case "ownership":
    case "packing":
      return ["on", "off", "twoStep"].some((word) => cursor.at(word, 1)) && onOneLine(2) && !onOneLine(3);
    case "const":
    case "param":
      return cursor.atName(1) && cursor.atType(2) && onOneLine(3) && cursor.peek().startsLine;
    case "outside":
    case "scenario":
      return cursor.atName(1) && cursor.at("{", 2) && onOneLine(3) && cursor.peek().startsLine;
    default:
      return false;
  }
}

/** Whether an arc surely starts here: a name with its keys and field, then `-|`. */
export function startsArc(cursor: Cursor): boolean {
  if (!cursor.atName()) return false;
  const { line } = cursor.peek();
  for (let ahead = 1, depth = 0; ahead < LONGEST_ARC_END && cursor.peek(ahead).line === line; ahead++) {
    if (cursor.at("[", ahead)) depth++;
    else if (depth === 0) return cursor.at("-|", cursor.at(".", ahead) ? ahead + 2 : ahead);
    else if (cursor.at("]", ahead)) depth--;
  }
  return false;
}

/** Bounds the look ahead, in tokens, so that recovery stays linear. */
const LONGEST_ARC_END = 100;
