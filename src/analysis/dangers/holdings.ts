// Whose a cell is. It belongs to the account that is its first address key, or else to the accounts that it holds.
import { isEmptyValue, leavesOf, ZERO_ADDRESS } from "../../net/types";
import { type Change, riseOf } from "./effects";

export const accountKeys = ({ place, keys }: Change) =>
  keys.filter((_, index) => place.keys[index]?.kind === "address").map(String);

/** The account of a balance, or the parties to a struct. */
export function holdersOf(change: Change): string[] {
  const [first] = accountKeys(change);
  const inside = () => leavesOf(change.whole, change.place.cell).filter(({ type }) => type.kind === "address");
  return (first ? [first] : inside().map(({ value }) => String(value))).filter((account) => account !== ZERO_ADDRESS);
}

/** The honest account that the change has cost something, if there is one. */
export function loserBy(change: Change, stranger: string): string | undefined {
  const { place, type, before } = change;
  const [first, second] = accountKeys(change);
  // Which of two keys is the holder differs from net to net. What she can do with such a cell shows in what follows.
  if (accountKeys(change).includes(stranger) || place.keys.length === 0) return undefined;
  const isLowered = typeof before === "bigint" ? riseOf(change) < 0n : !isEmptyValue(before, type);
  // Between two others, a higher allowance harms as much as a lower one.
  const loser = first ? (isLowered || second !== undefined) && first : type.kind === "address" && String(before);
  return loser && loser !== ZERO_ADDRESS && loser !== stranger ? loser : undefined;
}

export function isGainFor(change: Change, account: string): boolean {
  if (change.type.kind === "address") return change.value === account && change.place.keys.length > 0;
  const isRaised = riseOf(change) > 0n || change.value === true;
  return isRaised && holdersOf(change).includes(account);
}
