// Where the caret is, told from the tokens alone, since the line being typed seldom parses.
import { isName, lex, type Token } from "../syntax/lex";

export interface Context {
  /** The innermost braces around the caret. */
  block:
    | { kind: "file" | "schema" | "event" | "struct" | "initial" | "entries" | "meta" | "outside" | "scenario" }
    | { kind: "transition" | "view"; name: string };
  /** The tokens since the last line break or brace, without the word being typed. An open bracket carries a line on. */
  line: string[];
  /** Positions in `line` of the brackets that are still open. */
  open: number[];
  /** The rest of the caret's line. */
  rest: string[];
}

/** `undefined` inside a comment, a string or a number. */
export function contextAt(text: string, offset: number): Context | undefined {
  const tokens = lex(text);
  const current = tokens.find(({ start, end }) => start < offset && offset <= end);
  if (current && current.kind !== "name" && current.kind !== "symbol") return undefined;
  const before = tokens.filter(
    (token) =>
      token.end <= offset &&
      token.kind !== "comment" &&
      token.kind !== "end" &&
      !(token === current && token.kind === "name"),
  );

  const blocks: Context["block"][] = [{ kind: "file" }];
  let [line, open]: [string[], number[]] = [[], []];
  const endLine = () => ([line, open] = [[], []]);
  for (const token of before) {
    if (token.startsLine && token.text !== "{" && !carriesOn(line, open, token.text)) endLine();
    if (token.text === "{") blocks.push(blockAfter(line, blocks.at(-1)));
    if (token.text === "}" && blocks.length > 1) blocks.pop();
    if (/^([([]|-\|)$/.test(token.text)) open.push(line.length);
    if (/^([)\]]|\|>)$/.test(token.text)) open.pop();
    if (/^[{}]$/.test(token.text)) endLine();
    else line.push(token.text);
  }
  if (/[\r\n]/.test(text.slice(before.at(-1)?.end ?? 0, offset)) && !carriesOn(line, open, "")) endLine();
  return { block: blocks.at(-1) ?? { kind: "file" }, line, open, rest: restOfLine(tokens, text, offset) };
}

const JOINS = /^(&&|\|\||\*\*|[-+*/%?:,(]|[=!<>]=?)$/;

const carriesOn = (line: string[], open: number[], next: string) =>
  line.at(-1) === "=" || (open.length > 0 && (JOINS.test(line.at(-1) ?? "") || JOINS.test(next) || next === ")"));

function blockAfter(line: string[], outer: Context["block"] | undefined): Context["block"] {
  const fn = line.findLastIndex(
    (word, index) => word === "fn" && line[index + 1] === "(" && isName(line[index + 2] ?? ""),
  );
  if (fn >= 0) return { kind: "transition", name: line[fn + 2] ?? "" };
  if (outer?.kind === "meta" || (outer?.kind === "transition" && line[0] === "for")) return outer;
  if (outer?.kind === "schema" && line[0] === "view") return { kind: "view", name: line[1] ?? "" };
  if (outer?.kind === "schema" && (line[0] === "outside" || line[0] === "scenario")) return { kind: line[0] };
  if (line.join() === "meta") return { kind: "meta" };
  if (line.at(-2) === "struct") return { kind: "struct" };
  if (line.at(-1) === "initial_state") return { kind: "initial" };
  if (line.at(-2) === "event") return { kind: "event" };
  return { kind: outer?.kind === "file" ? "schema" : "entries" };
}

function restOfLine(tokens: Token[], text: string, offset: number): string[] {
  const after = tokens.filter(({ start }) => start >= offset).slice(0, 50);
  const end = after.findIndex(({ startsLine, start }) => startsLine && /[\r\n]/.test(text.slice(offset, start)));
  return after.slice(0, end < 0 ? undefined : end).map((token) => token.text);
}
