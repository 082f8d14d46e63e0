export const LIMITS = {
  textBytes: 10 * 1024 * 1024,
  nodes: 20_000,
  nesting: 200,
  /** Operators in one expression. Every later stage walks an expression recursively. */
  operators: 1_000,
  /** Operations that one call of a view may take, and how deep they may lie, counting the views that it calls. */
  viewSize: 100_000,
  viewDepth: 1_200,
  /** Past this many, a file is not a `.btw` file with mistakes but something else. */
  syntaxErrors: 500,
} as const;

export const TOO_MUCH_TEXT = "The text is over the limit of 10 MB.";

export const TOO_DEEP = `The nesting here is deeper than the limit of ${LIMITS.nesting}.`;

export function isTooMuchText(text: string): boolean {
  // A UTF-16 unit is one to three bytes, so most texts need no encoding to tell.
  if (text.length * 3 <= LIMITS.textBytes) return false;
  return text.length > LIMITS.textBytes || new TextEncoder().encode(text).length > LIMITS.textBytes;
}
