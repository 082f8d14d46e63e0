// Place and transition invariants, by Farkas' elimination. Gauss's adds those of places with negative weights.
import { groupBy } from "../net/groups";
import { arcsOf, fixedWeight, type Net, onlyTests, type Place, type Transition } from "../net/net";
import { holdsTokens, initialTokens } from "./space/rules";
import { addTo, cheapestKey, commonDivisor, divided, Echelon, weightedSum } from "./vectors";

/** Of places: this weighted sum never changes. Of transitions: these firings together restore the marking. */
export interface Invariant {
  terms: { name: string; weight: bigint }[];
  /** The sum, for places. */
  total?: bigint;
}

export interface Invariants {
  invariants: Invariant[];
  /** False if there were too many to list. */
  complete: boolean;
}

/** A combination of nodes, and what it still changes. */
interface Row {
  weights: Map<string, bigint>;
  effect: Map<string, bigint>;
}

/** The arcs that change a place, each with its fixed effect if it has one. */
export function changesBy(transition: Transition) {
  const own = new Set(transition.arcs);
  return arcsOf(transition)
    .filter((arc) => !onlyTests(arc))
    .map((arc) => {
      const weight = own.has(arc) && arc.kind !== "set" && holdsTokens(arc.place) ? fixedWeight(arc) : undefined;
      return { transition, place: arc.place, change: weight && (arc.kind === "input" ? -weight : weight) };
    });
}

type Change = ReturnType<typeof changesBy>[number];

/** Nothing, if one of the changes is not fixed. */
function rowOf(name: string, changes: Change[], other: (change: Change) => Place | Transition): Row[] {
  const effect = new Map<string, bigint>();
  for (const change of changes) {
    if (change.change === undefined) return [];
    addTo(effect, other(change).name, change.change);
  }
  return [{ weights: new Map([[name, 1n]]), effect }];
}

export function placeInvariants(net: Net): Invariants {
  const byPlace = groupBy(net.transitions.flatMap(changesBy), ({ place }) => place);
  const places = net.places.filter(holdsTokens);
  const rows = places.flatMap((place) => rowOf(place.name, byPlace.get(place) ?? [], ({ transition }) => transition));
  const { invariants: sums, complete } = eliminate(rows);
  const others = complete ? differences(rows, sums) : { invariants: [], complete };
  const invariants = [...sums, ...others.invariants];
  const tokens = new Map(places.map((place) => [place.name, initialTokens(place)]));
  const totalOf = ({ terms }: Invariant) =>
    terms.reduce((sum, { name, weight }) => sum + weight * (tokens.get(name) ?? 0n), 0n);
  return {
    invariants: invariants.map((invariant) => ({ ...invariant, total: totalOf(invariant) })),
    complete: others.complete,
  };
}

export const transitionInvariants = (net: Net): Invariants =>
  eliminate(
    net.transitions.flatMap((transition) => rowOf(transition.name, changesBy(transition), ({ place }) => place)),
  );

/** There can be exponentially many. Rows past the limit are dropped, which loses invariants but makes no false one. */
const MOST_NEW_ROWS = 600;
const MOST_WORK = 2e7;

function eliminate(start: Row[]): Invariants {
  const order = new Map(start.flatMap(({ weights }, index) => [...weights.keys()].map((name) => [name, index])));
  let [rows, complete, work] = [start, true, 0];
  for (;;) {
    const column = cheapestKey(rows.map(({ effect }) => effect));
    if (column === undefined) break;
    const sign = (row: Row) => row.effect.get(column) ?? 0n;
    const [rising, falling] = [rows.filter((row) => sign(row) > 0n), rows.filter((row) => sign(row) < 0n)];
    const kept = rows.filter((row) => sign(row) === 0n);
    const pairs = rising.flatMap((up) => falling.map((down) => [up, down] as const));
    const made = pairs.slice(0, MOST_NEW_ROWS).map(([up, down]) => combined(up, -sign(down), down, sign(up)));
    for (const row of made.sort((a, b) => a.weights.size - b.weights.size)) {
      if (kept.length >= start.length + MOST_NEW_ROWS) complete = false;
      else if (!kept.some((other) => isWithin(other, row))) kept.push(row);
    }
    rows = kept;
    work += rows.length * (made.length + 8);
    complete &&= pairs.length <= MOST_NEW_ROWS && work <= MOST_WORK;
    if (work > MOST_WORK) break;
  }
  const position = (term: { name: string } | undefined) => order.get(term?.name ?? "") ?? 0;
  const invariants = rows
    .filter(({ effect }) => effect.size === 0)
    .map(({ weights }) => ({
      terms: [...weights].map(([name, weight]) => ({ name, weight })).sort((a, b) => position(a) - position(b)),
    }));
  return { invariants: invariants.sort((a, b) => position(a.terms[0]) - position(b.terms[0])), complete };
}

/** The invariants that need a negative weight: enough to give, with the sums, every other as a combination. */
function differences(rows: Row[], sums: Invariant[]): Invariants {
  const order = new Map(rows.flatMap(({ weights }, index) => [...weights.keys()].map((name) => [name, index])));
  const [changes, known] = [new Echelon(), new Echelon()];
  const balanced = rows.flatMap(({ effect, weights }) => changes.add(effect, weights) ?? []);
  for (const { terms } of balanced.length > 0 ? sums : [])
    known.add(new Map(terms.map(({ name, weight }) => [name, weight])));
  const invariants = balanced
    .filter((weights) => !known.add(weights) && !known.isSpent)
    .map((weights) => {
      const terms = [...weights].sort(([a], [b]) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      const sign = (terms[0]?.[1] ?? 0n) < 0n ? -1n : 1n;
      return { terms: terms.map(([name, weight]) => ({ name, weight: sign * weight })) };
    });
  return { invariants, complete: !changes.isSpent && !known.isSpent };
}

function isWithin(inner: Row, outer: Row): boolean {
  for (const name of inner.weights.keys()) if (!outer.weights.has(name)) return false;
  return true;
}

function combined(a: Row, timesA: bigint, b: Row, timesB: bigint): Row {
  const [weights, effect] = [
    weightedSum(a.weights, timesA, b.weights, timesB),
    weightedSum(a.effect, timesA, b.effect, timesB),
  ];
  const divisor = commonDivisor(weights.values());
  return { weights: divided(weights, divisor), effect: divided(effect, divisor) };
}
