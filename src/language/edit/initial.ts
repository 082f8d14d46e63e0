import type { TextEdit } from "../../net/diagnostic";
import { tokensIn } from "../outline";
import { parseInitialValue } from "../syntax/expressions";
import { parseLiteral } from "../syntax/initial";
import { type Block, initialEntries, type InitialEntry, ofKind, type SourceFile, textOf } from "../syntax/tree";
import { addDeclaration } from "./declarations";
import { indentUnit, insertItem, removeItems, replace } from "./items";
import { refuse } from "./refusal";
import { type EditSession, validated } from "./session";

const literal = (text: string) =>
  validated(text, (cursor) =>
    parseLiteral(cursor, "a number, a string in quotes, true, false, caller, a const or a param"),
  );

/** Sets the initial value of one cell, given as it would be written. An empty value removes the entry. */
export function setInitial(session: EditSession, place: string, keys: string[], value: string): void {
  const { file } = session;
  if (value.trim() === "") return session.apply(removeInitial(file, [[place, ...keys]]));
  writeInitial(session, [place, ...keys.map(literal)], validated(value, parseInitialValue));
}

/** Gives an entry other keys. */
export function moveInitial(session: EditSession, place: string, from: string[], to: string[]): void {
  const { file } = session;
  const [old, keys] = [entryAt(file, [place, ...from]), to.map(literal)];
  if (!old) refuse("That entry is no longer in the text.");
  if (entryAt(file, [place, ...keys])) refuse(`${place} already has an entry with that key.`);
  if (String(from.slice(0, -1)) === String(keys.slice(0, -1)))
    return session.apply([replace(old.key.span, keys.at(-1) ?? "")]);
  writeInitial(session, [place, ...keys], textOf(file, old.value.span));
  session.apply(removeInitial(session.file, [[place, ...from]]));
}

function entryAt(file: SourceFile, [place = "", ...keys]: string[]): InitialEntry | undefined {
  const inner = (entry: InitialEntry | undefined, key: string) =>
    entry?.value.kind === "entries" ? entryIn(entry.value.body, key, file) : undefined;
  return initialEntries(file)
    .get(place)
    ?.map((entry) => keys.reduce(inner, entry))
    .find(Boolean);
}

export function writeInitial(session: EditSession, path: string[], value: string): void {
  session.apply(initialEdits(session.file, path, value));
}

export function initialEdits(file: SourceFile, path: string[], value: string): TextEdit[] {
  const blocks = ofKind(file.schema?.body, "initial").map((block) => block.body);
  const block = blocks.find((candidate) => entryIn(candidate, path[0], file)) ?? blocks[0];
  if (block) return writeEntry(block, path, value, file);
  return addDeclaration(file, "initial", ["initial_state {", indentUnit(file) + entryText(path, value), "}"]);
}

export function addTokens(session: EditSession, place: string, count: bigint): void {
  const mayOwe = session.get("place", place).type?.cell.text.startsWith("int");
  const before = tokensIn(initialEntries(session.file).get(place)?.[0]);
  if (before === undefined) refuse(`What ${place} starts with is not a plain number. Change it in the inspector.`);
  const tokens = before + count;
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
function removeInitial(file: SourceFile, paths: string[][]): TextEdit[] {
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
