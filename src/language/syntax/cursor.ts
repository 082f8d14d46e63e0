import type { Diagnostic, Span } from "../../net/diagnostic";
import { TYPES } from "../../net/types";
import { LIMITS, TOO_DEEP } from "../limits";
import type { Token } from "./lex";
import type { Description, Name } from "./tree";

/** Abandons the declaration or statement being read. The block around it reports it and carries on. */
export class SyntaxFault {
  constructor(
    readonly message: string,
    readonly span: Span,
    readonly code = "syntax",
  ) {}
}

/** Abandons the whole text. */
export class LimitFault {
  constructor(
    readonly message: string,
    readonly span: Span,
  ) {}
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

/** A position in the tokens, with the small steps that every part of the parser takes. */
export class Cursor {
  index = 0;
  readonly diagnostics: Diagnostic[] = [];
  private readonly tokens: Token[];
  private readonly commentOnLine = new Map<number, Token>();
  private readonly structs = new Set<string>();
  private depth = 0;

  constructor(all: Token[]) {
    this.tokens = all.filter((token) => token.kind !== "comment");
    this.tokens.forEach((token, index) => {
      if (token.text === "struct" && this.at("{", index + 2)) this.structs.add(this.peek(index + 1).text);
    });
    for (const token of all) {
      const describes = token.kind === "comment" && token.startsLine && !/^(#|\/\/)\s*@layout\b|^\/\*/.test(token.text);
      if (describes) this.commentOnLine.set(token.line, token);
    }
  }

  peek(ahead = 0): Token {
    const token = this.tokens[Math.max(0, Math.min(this.index + ahead, this.tokens.length - 1))];
    if (!token) throw new Error("The lexer always gives an end token.");
    return token;
  }

  /** Strings keep their quotes in `text`, so no string is mistaken for a word or a symbol. */
  at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  atName(ahead = 0): boolean {
    return this.peek(ahead).kind === "name";
  }

  atType(ahead = 0): boolean {
    const { text } = this.peek(ahead);
    return isBuiltInType(text) || this.structs.has(text);
  }

  atEnd(): boolean {
    return this.peek().kind === "end";
  }

  take(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.index++;
    return token;
  }

  accept(text: string): Token | undefined {
    return this.at(text) ? this.take() : undefined;
  }

  expect(text: string, what = text): Token {
    if (!this.at(text)) throw this.expected(what);
    return this.take();
  }

  name(what: string): Name {
    if (!this.atName()) throw this.expected(what);
    const token = this.take();
    return { text: token.text, span: spanOf(token) };
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: Span): Span {
    return { start: first.start, end: this.peek(-1).end };
  }

  /** What is missing at the end of a line is reported there, not on the innocent line after it. */
  expected(what: string): SyntaxFault {
    const [last, next] = [this.peek(-1), this.peek()];
    if (next.kind === "invalid") return invalidToken(next);
    if (this.index > 0 && (next.startsLine || next.kind === "end")) {
      return new SyntaxFault(`Expected ${what} after ${shorten(last.text)}.`, spanOf(last));
    }
    return this.unexpected(what);
  }

  unexpected(what: string): SyntaxFault {
    const next = this.peek();
    if (next.kind === "invalid") return invalidToken(next);
    const found = next.kind === "end" ? "the end of the text" : shorten(next.text);
    return new SyntaxFault(`Expected ${what}, but found ${found}.`, spanOf(next));
  }

  /** Reads `open`, what `inside` reads, and `close`. A missing `close` is reported at `open`. */
  enclosed<Result>(open: string, close: string, inside: () => Result): Result {
    const opening = this.expect(open);
    const result = this.nested(inside);
    if (this.accept(close)) return result;
    const next = this.peek();
    if ((next.kind === "invalid" && next.text !== "|") || next.text === "=") throw invalidToken(next);
    const before = next.startsLine || next.kind === "end" ? "" : ` before ${shorten(next.text)}`;
    throw new SyntaxFault(`This ${open} is not closed. Expected ${close}${before}.`, spanOf(opening), "unclosed");
  }

  nested<Result>(inside: () => Result): Result {
    if (this.depth >= LIMITS.nesting) {
      throw new LimitFault(TOO_DEEP, spanOf(this.peek()));
    }
    this.depth++;
    try {
      return inside();
    } finally {
      this.depth--;
    }
  }

  separated<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  report({ message, span, code }: SyntaxFault): void {
    if (this.diagnostics.length >= LIMITS.syntaxErrors) {
      throw new LimitFault(`Reading stopped here, at the limit of ${LIMITS.syntaxErrors} syntax errors.`, span);
    }
    if (this.diagnostics.at(-1)?.span.start === span.start) return;
    this.diagnostics.push({ severity: "error", code, message, span });
  }

  descriptionAbove(first: Token): Description | undefined {
    const comments: Token[] = [];
    for (let line = first.line - 1; first.startsLine; line--) {
      const comment = this.commentOnLine.get(line);
      if (!comment) break;
      comments.push(comment);
    }
    const [bottom, top] = [comments[0], comments.at(-1)];
    if (!top || !bottom) return undefined;
    const lines = comments.reverse().map((comment) => comment.text.replace(/^(#+|\/\/+) ?/, "").trimEnd());
    return { text: lines.join("\n"), span: { start: top.start, end: bottom.end } };
  }
}

export const shorten = (text: string) => (text.length > 40 ? `${text.slice(0, 39)}…` : text);

export const MONEY_TYPES = ["ether", "erc20", "erc721"] as const;

export const isBuiltInType = (word: string) => TYPES.has(word) || ["map", ...MONEY_TYPES].includes(word);

const HINTS: [RegExp, string][] = [
  [/^=$/, " Write == to compare. A cell changes only through an arc."],
  [/^;/, " Statements need no semicolon."],
  [/^\^$/, " There are no bit operators. A power is written 10 ** 18."],
  [/^&$/, " Write && for “and”."],
  [/^\|$/, " Write || for “or”, or |> to end a weight."],
  [/^[“”„‘’]/, " Strings take straight quotes: \" or '."],
];

function invalidToken(token: Token): SyntaxFault {
  if (token.text.startsWith("/*"))
    return new SyntaxFault(
      "This comment is not closed. Expected */.",
      { start: token.start, end: token.start + 2 },
      "unclosed",
    );
  if (/^["']/.test(token.text)) {
    return new SyntaxFault(
      `This string is not closed. Expected ${token.text[0]} on the same line.`,
      spanOf(token),
      "unclosed",
    );
  }
  const visible = shorten(token.text).replace(/\p{C}/gu, (hidden) => {
    return `U+${(hidden.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  });
  const hint = HINTS.find(([pattern]) => pattern.test(token.text))?.[1] ?? "";
  return new SyntaxFault(`Unexpected ${visible} here.${hint}`, spanOf(token));
}
