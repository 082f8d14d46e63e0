export const counted = (count: number | bigint, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${Number(count) === 1 ? "" : "s"}`;

const MOST_LISTED = 12;

export const listed = (items: string[]) =>
  items.slice(0, MOST_LISTED).join(", ") +
  (items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : "");
