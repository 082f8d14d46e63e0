import type { Span } from "../../net/diagnostic";

export interface Token extends Span {
  kind: "name" | "number" | "string" | "symbol" | "comment" | "invalid" | "end";
  text: string;
  /** Counts from 0. Line breaks mean nothing to the grammar, but guide recovery and tie comments to declarations. */
  line: number;
  startsLine: boolean;
}

export const NAME = /[\p{L}_][\p{L}\p{M}\p{Nd}_.]*/u;

export const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");
export const isName = (text: string) => WHOLE_NAME.test(text);

const PATTERNS: [Token["kind"], RegExp][] = [
  ["name", new RegExp(NAME.source, "uy")],
  ["comment", /(?:#|\/\/)[^\r\n]*/y],
  ["comment", /\/\*[^]*?\*\//y],
  ["invalid", /\/\*[^]*/y],
  ["symbol", /\*\*|-\||\|>|\|\||&&|[=!<>]=|[-+*/%!<>=?:,.@(){}[\]]/y],
  // Takes in whatever clings to the digits, so that `12abc` is one bad number and not two tokens.
  ["number", /\d[\p{L}\d_.]*/uy],
  ["invalid", /[^\s\p{L}\d_#"'(){}[\]]+/uy],
];

/** Splits any text into tokens. The last one is always `end`. */
export function lex(text: string): Token[] {
  const tokens: Token[] = [];
  let [offset, line, startsLine] = [0, 0, true];
  for (;;) {
    for (; offset < text.length && isSpace(text.charCodeAt(offset)); offset++) {
      if (text[offset] === "\n" || (text[offset] === "\r" && text[offset + 1] !== "\n"))
        [line, startsLine] = [line + 1, true];
    }
    const [kind, end] = scan(text, offset);
    tokens.push({ kind, text: text.slice(offset, end), start: offset, end, line, startsLine });
    if (kind === "end") return tokens;
    if (text[offset] === "/") line += lineBreaksIn(text.slice(offset, end));
    [offset, startsLine] = [end, false];
  }
}

export const lineBreaksIn = (text: string) => text.match(/\r\n?|\n/g)?.length ?? 0;

export const isBlockComment = ({ text }: Token) => text.startsWith("/*");

const isSpace = (code: number) => code === 32 || ((code < 32 || code > 126) && /\s/.test(String.fromCharCode(code)));

function scan(text: string, start: number): [Token["kind"], end: number] {
  if (start >= text.length) return ["end", start];
  if (text[start] === '"' || text[start] === "'") return scanString(text, start);
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    if (pattern.test(text)) return [kind, pattern.lastIndex];
  }
  return ["invalid", start + 1];
}

function scanString(text: string, start: number): [Token["kind"], end: number] {
  let escaped = false;
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === "\n" || text[at] === "\r") return ["invalid", at];
    if (!escaped && text[at] === text[start]) return ["string", at + 1];
    escaped = !escaped && text[at] === "\\";
  }
  return ["invalid", text.length];
}
