import { type Cursor, shorten, spanOf, SyntaxFault } from "./cursor";
import type { ExpressionSyntax } from "./tree";

/** Far past 256 bits, and small enough to be computed at once. */
const MOST_DIGITS = 1_000;

const HEX = /^0[xX][\da-fA-F]+(?:_[\da-fA-F]+)*$/;
const DECIMAL = /^(\d+(?:_\d+)*)(?:\.(\d+))?(?:[eE](\d+))?$/;

export const UNITS = new Map([
  ["seconds", 1n],
  ["minutes", 60n],
  ["hours", 3_600n],
  ["days", 86_400n],
  ["weeks", 604_800n],
  ["wei", 1n],
  ["gwei", 10n ** 9n],
  ["ether", 10n ** 18n],
]);

/** With the unit after it. Before these symbols such a word is a name, unless the `:` is that of an open `?`. */
export function parseQuantity(cursor: Cursor, isInChoice: boolean): ExpressionSyntax {
  const token = cursor.peek();
  const number = parseNumber(cursor);
  const [unit, size] = [cursor.peek().text, UNITS.get(cursor.peek().text)];
  const isName = ["-|", "[", ".", ...(isInChoice ? [] : [":"])].some((symbol) => cursor.at(symbol, 1));
  const [, whole, fraction = "", exponent = "0"] = DECIMAL.exec(token.text) ?? [];
  if (!size || isName || whole === undefined) return number;
  cursor.take();
  const scaled = BigInt(whole.replaceAll("_", "") + fraction) * 10n ** BigInt(exponent) * size;
  const [divisor, span] = [10n ** BigInt(fraction.length), cursor.since(token)];
  if (scaled % divisor !== 0n)
    throw new SyntaxFault(`${shorten(token.text)} ${unit} is not a whole number.`, span, "number");
  return { kind: "number", value: scaled / divisor, digits: `${token.text.replace("E", "e")} ${unit}`, unit, span };
}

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
