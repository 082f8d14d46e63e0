// A cursor over the words of a net in another tool's text format.
import { shorten } from "../../language/syntax/cursor";
import type { Span } from "../../net/diagnostic";
import { Report } from "../report";

export interface Word {
  text: string;
  span: Span;
}

class Mistake extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export class Words {
  private readonly words: Word[] = [];
  private readonly end: Word;
  private index = 0;

  /** `pattern` is global, and captures each word. What it matches without capturing is a comment. */
  constructor(text: string, pattern: RegExp) {
    for (const { 1: word, index: start } of text.matchAll(pattern))
      if (word !== undefined) this.words.push({ text: word, span: { start, end: start + word.length } });
    const last = text.trimEnd().length;
    this.end = { text: "", span: { start: last, end: last } };
  }

  get next(): Word {
    return this.words[this.index] ?? this.end;
  }

  get isDone(): boolean {
    return this.next === this.end;
  }

  at(wanted: string | RegExp): boolean {
    return !this.isDone && (typeof wanted === "string" ? this.next.text === wanted : wanted.test(this.next.text));
  }

  accept(wanted: string | RegExp): Word | undefined {
    return this.at(wanted) ? this.words[this.index++] : undefined;
  }

  expect(wanted: string | RegExp, what = `"${String(wanted)}"`): Word {
    const found = this.isDone ? "the end of the file" : `"${shorten(this.next.text)}"`;
    return this.accept(wanted) ?? refuse(this.next, `Expected ${what}, not ${found}.`);
  }
}

/** Ends the reading. */
export function refuse({ span }: Word, message: string): never {
  throw new Mistake(message, span);
}

export function untilRefused<Result>(format: string, report: Report, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    return report.error(thrown.span, `This ${format} net cannot be read. ${thrown.message}`);
  }
}
