import { refusalOfText } from "../foreign";

/** Those of Tina, of LoLA and of the formats that are only named. No net in JSON begins with a brace and a bare word. */
const COMMENT = /\s+|(?:#|\/\/|--)[^\r\n]*|\/\*[^]*?\*\/|\{(?!\s*["“])[^}]*\}/y;

/** Goes by the first words. A `.btw` file begins with `schema`, so it is never taken for one of these. */
export function textFormatOf(text: string): { format?: "tina" | "lola"; refusal?: string; start: number } {
  let start = 0;
  for (COMMENT.lastIndex = 0; COMMENT.test(text);) start = COMMENT.lastIndex;
  const beginning = text.slice(start, start + 400);
  if (/^(PLACE|SORT|FUNCTION)\s/.test(beginning)) return { format: "lola", start };
  // With its brace, `net NAME {` is a slip for `schema`.
  if (/^(net|tr|pl|lb|nt|pr)[ \t]+[\w'{]/.test(beginning) && !/^net\s+\w+\s*\{/.test(beginning))
    return { format: "tina", start };
  return { refusal: refusalOfText(beginning), start };
}
