import type { TextEdit } from "../../net/diagnostic";
import { tokensIn } from "../outline";
import { parseLiteral } from "../syntax/initial";
import { type Block, initialEntries, type InitialEntry, ofKind, type SourceFile, textOf } from "../syntax/tree";
import { addDeclaration } from "./declarations";
import { indentUnit, insertItem, removeItems, replace } from "./items";
import { type EditSession, validated } from "./session";

const literal = (text: string) =>
  validated(text, (cursor) => parseLiteral(cursor, "a number, a string in quotes, true, false or caller"));

/** Sets the initial value of one cell, given as it would be written. An empty value removes the entry. */
export function setInitial(session: EditSession, place: string, keys: string[], value: string): void {
  const { file } = session;
  if (value.trim() === "") return session.apply(removeInitial(file, [[place, ...keys]]));
  writeInitial(session, [place, ...keys.map(literal)], literal(value));
}

export function writeInitial(session: EditSession, path: string[], value: string): void {
  const { file } = session;
  const blocks = ofKind(session.schema.body, "initial").map((block) => block.body);
  const block = blocks.find((candidate) => entryIn(candidate, path[0], file)) ?? blocks[0];
  if (block) session.apply(writeEntry(block, path, value, file));
  else
    session.apply(addDeclaration(file, "initial", ["initial_state {", indentUnit(file) + entryText(path, value), "}"]));
}

export function addTokens(session: EditSession, place: string, count: bigint): void {
  const mayOwe = session.get("place", place).type?.cell.text.startsWith("int");
  const tokens = tokensIn(initialEntries(session.file).get(place)?.[0]) + count;
  if (tokens >= 0n || mayOwe) setInitial(session, place, [], tokens === 0n ? "" : String(tokens));
}

const entryIn = (block: Block<InitialEntry>, key: string | undefined, file: SourceFile) =>
  block.items.find((entry) => textOf(file, entry.key.span) === key);

const valueText = (keys: string[], value: string) => keys.reduceRight((inner, key) => `{ ${key}: ${inner} }`, value);

const entryText = ([first, ...rest]: string[], value: string) => `${first}: ${valueText(rest, value)}`;

function writeEntry(block: Block<InitialEntry>, path: string[], value: string, file: SourceFile): TextEdit[] {
  const [key, ...rest] = path;
  const entry = entryIn(block, key, file);
  if (!entry) return insertItem(file, block, block.items.at(-1), [entryText(path, value)]);
  if (entry.value.kind === "entries" && rest.length > 0) return writeEntry(entry.value.body, rest, value, file);
  return [replace(entry.value.span, valueText(rest, value))];
}

/** Removes the entries at these paths, and the braces that this leaves with nothing in them, not even a comment. */
export function removeInitial(file: SourceFile, paths: string[][]): TextEdit[] {
  return removeItems(file, doomedInitial(file, paths));
}

export function doomedInitial(file: SourceFile, paths: string[][]) {
  const within = (
    holder: Pick<InitialEntry, "span">,
    block: Block<InitialEntry>,
    wanted: string[][],
  ): Pick<InitialEntry, "span">[] => {
    const doomed = block.items.flatMap((entry) => {
      const rests = wanted.filter(([key]) => key === textOf(file, entry.key.span)).map((path) => path.slice(1));
      if (rests.some((rest) => rest.length === 0)) return [entry];
      return entry.value.kind === "entries" && rests.length > 0 ? within(entry, entry.value.body, rests) : [];
    });
    const hasComment = file.comments.some(({ start }) => start > holder.span.start && start < holder.span.end);
    return doomed.length > 0 && !hasComment && block.items.every((entry) => doomed.includes(entry)) ? [holder] : doomed;
  };
  return ofKind(file.schema?.body, "initial").flatMap((block) => within(block, block.body, paths));
}
