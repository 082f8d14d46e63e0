// What a firing or a run has changed, value by value.
import type { Place } from "../../net/net";
import { type Cell, readCell, type State } from "../../net/state";
import { type Leaf, leavesOf, partAt, type Value } from "../../net/types";
import { absolute } from "../search/observations";
import type { Trial } from "../search/world";

/** One plain value of a cell that is not what it was. `value` is the new one. */
export interface Change extends Leaf {
  place: Place;
  keys: Value[];
  before: Value;
  /** All of the cell as it was. */
  whole: Value;
}

function changesOf({ place, keys, value }: Cell, { marking }: State): Change[] {
  const whole = readCell(marking, place, keys);
  const changes: Change[] = [];
  for (const { path, type, suffix, value: now } of leavesOf(value, place.cell)) {
    const before = partAt(whole, path);
    if (before !== now) changes.push({ path, type, suffix, value: now, place, keys, before, whole });
  }
  return changes;
}

export function changesBy({ result, before }: Trial): Change[] {
  const changes: Change[] = [];
  for (const cell of result.fired ? result.cells : []) changes.push(...changesOf(cell, before));
  return changes;
}

export function changesBetween(before: State, after: State): Change[] {
  return [...new Map([...before.marking, ...after.marking])].flatMap(([id, { place, keys }]) =>
    before.marking.get(id) === after.marking.get(id)
      ? []
      : changesOf({ place, keys, value: readCell(after.marking, place, keys) }, before),
  );
}

/** By how much a count has changed. Any other value gives 0. */
export const riseOf = ({ before, value }: Change) =>
  typeof before === "bigint" && typeof value === "bigint" ? value - before : 0n;

export interface Effect {
  /** The same for firings that differ only in their amounts. */
  shape: string;
  /** All its amounts together. */
  total: bigint;
}

/** Nothing, for a call that changes nothing. */
export function effectOf(trial: Trial): Effect | undefined {
  const changes = changesBy(trial);
  const transfers = trial.transfers.filter(({ amount }) => amount > 0n);
  if (changes.length + transfers.length === 0) return undefined;
  const way = (change: Change) => (typeof change.value === "bigint" ? riseOf(change) > 0n : change.value);
  const parts = [
    trial.call.transition.name,
    trial.call.now > trial.world.now,
    ...changes.map((change) => `${change.place.name}[${change.keys.join()}]${change.suffix} ${String(way(change))}`),
    ...transfers.map(({ arc, account }) => `${arc.kind} ${arc.place.name} ${account}`),
  ];
  const amounts = [...changes.map((change) => absolute(riseOf(change))), ...transfers.map(({ amount }) => amount)];
  return { shape: parts.join(), total: amounts.reduce((sum, amount) => sum + amount, 0n) };
}
