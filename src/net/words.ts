export const counted = (count: number | bigint, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${Number(count) === 1 ? "" : "s"}`;
