import { FIXED_WORDS } from "../check/scope";
import { isName, lex } from "../syntax/lex";
import { refuse } from "./refusal";

export function validName(name: string): string {
  if (name === "") refuse("A name cannot be empty.");
  if (!isName(name))
    refuse(`${name} is not a name. A name starts with a letter or _, and goes on with letters, digits, _ and dots.`);
  if (FIXED_WORDS.includes(name)) refuse(`${name} is built in. Choose another name.`);
  return name;
}

/** Every word in a text. A new name avoids them all, so that it cannot capture a use of something else. */
export const wordsIn = (text: string) =>
  new Set(lex(text).flatMap((token) => (token.kind === "name" ? token.text : [])));

/** The same, and each start of a dotted word: `FEED.price` may name `FEED`. */
export const namesIn = (text: string) =>
  new Set(
    [...wordsIn(text)].flatMap((word) => word.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."))),
  );

/** `stem` with the lowest number, from `first` on, that makes it free. */
export function numbered(stem: string, taken: ReadonlySet<string>, first = 1): string {
  let number = first;
  while (taken.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export const freeName = (wanted: string, taken: ReadonlySet<string>) =>
  taken.has(wanted) ? numbered(wanted.replace(/\d+$/, ""), taken, 2) : wanted;

export function freeTitle(wanted: string, taken: ReadonlySet<string>): string {
  let title = wanted;
  for (let number = 2; taken.has(title); number++) title = `${wanted.replace(/ \d+$/, "")} ${number}`;
  return title;
}

const MOST_WORDS = 8;

/** `WAIT_FOR_REPLY` for a place, and `waitForReply` for a transition. Nothing, if there is no word. */
export function nameFromWords(kind: "place" | "transition", text: string): string | undefined {
  const words = (
    text
      .normalize()
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{M}\p{Nd}]{1,30}/gu) ?? []
  ).slice(0, MOST_WORDS);
  const capital = (word: string) => word.replace(/^./u, (first) => first.toUpperCase());
  const name =
    kind === "place"
      ? words.join("_").toUpperCase()
      : words.map((word, index) => (index === 0 ? word.toLowerCase() : capital(word))).join("");
  if (name === "") return undefined;
  return isName(name) && !FIXED_WORDS.includes(name) ? name : `${kind === "place" ? "P" : "t"}_${name}`;
}
