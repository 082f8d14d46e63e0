export const counted = (count: number | bigint, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${Number(count) === 1 ? "" : "s"}`;

const MOST_LISTED = 12;

export const listed = (items: string[]) =>
  items.slice(0, MOST_LISTED).join(", ") +
  (items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : "");

/** To at most `digits` significant digits. */
export function rounded(value: number | null | undefined, digits: number): string {
  if (typeof value !== "number") return "none";
  const [near, size] = [Number(value.toPrecision(digits)), Math.abs(value)];
  return size >= 1e7 || (size > 0 && size < 1e-4) ? near.toExponential() : String(near);
}
