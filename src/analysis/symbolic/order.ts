// The order of the places decides whether a diagram has a thousand nodes or a billion. No rule is best for every net, so
// this makes several orders, and puts those first that promise most.
import type { Invariant } from "../invariants";
import type { Rules } from "../space/rules";
import { quickDice } from "../space/walks";
import { Echelon } from "../vectors";
import { placesIn, testsOf } from "./conditions";

/** Places, by their indexes, that should lie near each other. */
type Group = number[];

const STARTS = 6;
const MOST_MOVES = 100_000;

/** Each has the index of every place, from the lowest level up. */
export function* ordersFor(net: Rules, invariants: Invariant[]): Iterable<number[]> {
  const indexes = new Map(net.places.map(({ name }, index) => [name, index]));
  const byName = (named: { name: string }[]) => named.map(({ name }) => indexes.get(name) ?? 0);
  const firings = net.rules.map(({ tests, changes, transition }) => [
    ...new Set([...[...tests, ...changes].map(({ place }) => place), ...byName(testsOf(transition).flatMap(placesIn))]),
  ]);
  const sums = invariants
    .map(({ terms }) => byName(terms))
    .sort((a, b) => a.length - b.length)
    .slice(0, net.places.length);
  const declared = net.places.map((_, index) => index);
  const roll = quickDice();
  const made = [declared];
  for (let start = 0; start < STARTS; start++) {
    const groups = [...firings, ...(start % 2 === 0 ? sums : [])].filter(({ length }) => length > 1);
    const first = start < 2 ? declared : walked(declared.length, groups, roll(declared.length));
    made.push(tightened(pulled(first, groups), groups, roll));
  }
  const ranked = [...new Map(made.map((order) => [String(order), order])).values()]
    .map((order) => ({ order, width: widthOf(order, net, firings) }))
    .sort((a, b) => a.width - b.width);
  for (const { order } of ranked) {
    // Saturation does best where firings begin low.
    const both = [order, order.toReversed()];
    yield* both.sort((a, b) => heightOf(a, firings) - heightOf(b, firings));
  }
}

function positionsIn(order: number[]): number[] {
  const positions = order.map(() => 0);
  order.forEach((place, position) => (positions[place] = position));
  return positions;
}

function heightOf(order: number[], firings: Group[]): number {
  const positions = positionsIn(order);
  return firings.reduce((sum, group) => sum + Math.max(0, ...group.map((place) => positions[place] ?? 0)), 0);
}

function groupsByPlace(places: number, groups: Group[]): number[][] {
  const byPlace = Array.from({ length: places }, (): number[] => []);
  groups.forEach((group, index) => group.forEach((place) => byPlace[place]?.push(index)));
  return byPlace;
}

/** Breadth first through the groups, from the place that is furthest from `start`. */
function walked(places: number, groups: Group[], start: number): number[] {
  const byPlace = groupsByPlace(places, groups);
  const from = (first: number) => {
    const found = new Set<number>();
    for (let offset = 0; offset < places; offset++) {
      const waiting = found.has((first + offset) % places) ? [] : [(first + offset) % places];
      for (const place of waiting) {
        found.add(place);
        for (const other of (byPlace[place] ?? []).flatMap((index) => groups[index] ?? []))
          if (!found.has(other) && found.add(other)) waiting.push(other);
      }
    }
    return [...found];
  };
  return from(from(start).at(-1) ?? 0);
}

const PULLS = 60;

/** FORCE: each place moves to the mean of the centres of its groups, again and again. */
function pulled(start: number[], groups: Group[]): number[] {
  const byPlace = groupsByPlace(start.length, groups);
  const mean = (indexes: number[], values: number[]) =>
    indexes.reduce((sum, index) => sum + (values[index] ?? 0), 0) / indexes.length;
  let [order, best, least] = [start, start, Infinity];
  for (let round = 0; round < PULLS; round++) {
    const positions = positionsIn(order);
    const length = groups.reduce((sum, group) => sum + spanOf(group, positions), 0);
    if (length < least) [best, least] = [order, length];
    const centres = groups.map((group) => mean(group, positions));
    const wishes = byPlace.map((own, place) => (own.length > 0 ? mean(own, centres) : (positions[place] ?? 0)));
    order = order.toSorted((a, b) => (wishes[a] ?? 0) - (wishes[b] ?? 0));
  }
  return best;
}

function spanOf(group: Group, positions: number[]): number {
  let low = Infinity;
  let high = 0;
  for (const place of group) {
    low = Math.min(low, positions[place] ?? 0);
    high = Math.max(high, positions[place] ?? 0);
  }
  return high - low;
}

/** Swaps places to shorten the groups. At first it also takes swaps that lengthen them a little, to get out of ruts. */
function tightened(start: number[], groups: Group[], roll: (sides: number) => number): number[] {
  const [order, positions, byPlace] = [[...start], positionsIn(start), groupsByPlace(start.length, groups)];
  const lengthAt = (place: number) =>
    (byPlace[place] ?? []).reduce((sum, index) => sum + spanOf(groups[index] ?? [], positions), 0);
  const swap = (a: number, b: number) => {
    const [first = 0, second = 0] = [positions[a], positions[b]];
    [positions[a], positions[b], order[first], order[second]] = [second, first, b, a];
  };
  const cost = groups.reduce((sum, { length }) => sum + length * length, 1) / (order.length + 1);
  const moves = Math.min(20 * order.length ** 2, (10 * MOST_MOVES) / (10 + cost));
  for (let move = 0; move < moves; move++) {
    const from = roll(order.length);
    const [a, b] = [order[from], order[from + 1 + roll(1 + roll(12))]];
    if (a === undefined || b === undefined) continue;
    const before = lengthAt(a) + lengthAt(b);
    swap(a, b);
    if (lengthAt(a) + lengthAt(b) - before > roll(1 + Math.floor(6 * (1 - move / moves)))) swap(a, b);
  }
  return order;
}

/**
 * A guess at the nodes of a diagram. Each independent way in which tokens cross a level multiplies the nodes there, and
 * each firing that spans it adds work.
 */
function widthOf(order: number[], net: Rules, firings: Group[]): number {
  const rows = net.places.map(() => new Map<string, bigint>());
  net.rules.forEach(({ changes }, index) =>
    changes.forEach(({ place, amount }) => amount !== 0 && rows[place]?.set(String(index), BigInt(amount))),
  );
  const ranks = (places: number[]) => {
    const echelon = new Echelon();
    let rank = 0;
    return places.map((place) => (rank += Number(!echelon.add(rows[place] ?? new Map()))));
  };
  const [below, above] = [ranks(order), ranks(order.toReversed()).reverse()];
  const base = 1 + Math.sqrt(net.initial.reduce((most, count) => Math.max(most, count), 1));
  const positions = positionsIn(order);
  const spanning = order.map(() => 1);
  for (const group of firings) {
    const own = group.map((place) => positions[place] ?? 0);
    for (let position = Math.min(...own); position < Math.max(...own); position++)
      spanning[position] = (spanning[position] ?? 0) + 1;
  }
  const crossing = (position: number) => (below[position] ?? 0) + (above[position + 1] ?? 0) - (below.at(-1) ?? 0);
  return spanning.reduce((sum, count, position) => sum + count * base ** crossing(position), 0);
}
