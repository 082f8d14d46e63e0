import { closest, didYouMean } from "../suggest";
import { attempt } from "./blocks";
import { type Cursor, spanOf, SyntaxFault } from "./cursor";
import type { Name, TypeSyntax } from "./tree";

export function parseType(cursor: Cursor): TypeSyntax {
  const first = cursor.peek();
  const keys: Name[] = [];
  while (cursor.atName() && cursor.at("[", 1) && !cursor.at("]", 2)) {
    const word = typeWord(cursor);
    if (word.text !== "map") {
      const hint = didYouMean(closest(word.text, ["map"])) || " A map is written map[KEY]VALUE.";
      cursor.report(new SyntaxFault(`${word.text} is not a type.${hint}`, word.span, "unknown-type"));
    }
    const group = cursor.enclosed("[", "]", () => cursor.separated(",", () => cursor.name("the type of a key")));
    for (const key of group) keys.push(key);
  }
  if (cursor.at("mapping") && cursor.at("(", 1)) throw cursor.unexpected("a type");
  const cell = typeWord(cursor);
  const isArray = cursor.at("[") && cursor.at("]", 1);
  if (isArray) cursor.index += 2;
  if (isArray && cursor.at("[")) throw new SyntaxFault("An array cannot hold arrays.", spanOf(cursor.peek()));
  return { keys, cell, isArray, span: cursor.since(first) };
}

/** Like `parseType`, but a broken type costs only the rest of its line, so that the name before it stays declared. */
export function parseTypeIfAny(cursor: Cursor): TypeSyntax | undefined {
  const type = attempt(cursor, () => parseType(cursor));
  if (!type) while (!cursor.peek().startsLine && !cursor.atEnd() && !cursor.at("}")) cursor.take();
  return type;
}

/** An unknown word on a later line is the next statement, not a misspelt type. */
function typeWord(cursor: Cursor): Name {
  if (cursor.peek().startsLine && !cursor.atType()) throw cursor.expected("a type");
  return cursor.name("a type");
}
