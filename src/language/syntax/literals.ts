import { type Cursor, shorten, spanOf, SyntaxFault } from "./cursor";
import type { ExpressionSyntax } from "./tree";

/** Far past 256 bits, and small enough to be computed at once. */
const MOST_DIGITS = 1_000;

const HEX = /^0[xX][\da-fA-F]+(?:_[\da-fA-F]+)*$/;
const DECIMAL = /^(\d+(?:_\d+)*)(?:\.(\d+))?(?:[eE](\d+))?$/;

export function parseNumber(cursor: Cursor): ExpressionSyntax & { kind: "number" | "decimal" } {
  const token = cursor.take();
  const span = spanOf(token);
  const fault = (reason: string) => new SyntaxFault(`${shorten(token.text)} ${reason}`, span, "number");
  const digits = token.text.replaceAll("_", "");
  if (digits.length > MOST_DIGITS) throw fault("does not fit in 256 bits.");
  if (HEX.test(token.text)) return { kind: "number", value: BigInt(digits), digits, span };

  const [, whole, fraction = "", exponent] = DECIMAL.exec(token.text) ?? [];
  if (whole === undefined) throw fault("is not a number. Numbers look like 1_000, 1e18 or 0xff.");
  const zeros = Number(exponent ?? 0) - fraction.length;
  if (zeros < 0) return { kind: "decimal", value: Number(digits), span };
  if (zeros > MOST_DIGITS) throw fault("does not fit in 256 bits.");
  return { kind: "number", value: BigInt(whole.replaceAll("_", "") + fraction) * 10n ** BigInt(zeros), digits, span };
}

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", "\\": "\\", '"': '"', "'": "'" };

export function parseString(cursor: Cursor): ExpressionSyntax & { kind: "string" } {
  const token = cursor.take();
  const value = token.text.slice(1, -1).replace(/\\(.)/gsu, (escape, letter: string, at: number) => {
    const start = token.start + 1 + at;
    const message = `${escape} is not an escape. A string knows \\n, \\t, \\\\, \\" and \\'.`;
    if (!ESCAPES[letter]) cursor.report(new SyntaxFault(message, { start, end: start + escape.length }));
    return ESCAPES[letter] ?? letter;
  });
  // Half a surrogate pair has no UTF-8 form, so the contract would hold the replacement character.
  return { kind: "string", value: value.replace(/\p{Cs}/gu, "\ufffd"), span: spanOf(token) };
}
