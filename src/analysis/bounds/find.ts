// Looks for the tightest bound of each count. Nothing here is trusted: `certificate.ts` checks what it finds.
import { expanded } from "../../net/expand";
import { type Expression, partsOf, unconverted } from "../../net/expression";
import { groupBy } from "../../net/groups";
import { type Arc, arcsOf, leavesPlace, type Net, type Place } from "../../net/net";
import { highest, integerOf } from "../../net/types";
import { initialTokens, isCounter, rulesOf, whyNotPlain } from "../space/rules";
import { Space } from "../space/space";
import { type Bound, canFollow, LAST_SECOND, seenOn } from "./certificate";
import { Sums } from "./sums";

/** A larger net is far beyond the size limit of a contract. */
const MOST_NODES = 800;
const MOST_STATES = 2_000;
const MOST_EXPLORATIONS = 4;

export function findBounds(net: Net): Bound[] {
  const best = new Map<Place, Bound>();
  const offer = (bounds: Bound[]) => {
    for (const bound of bounds)
      if (bound.most < (best.get(bound.place)?.most ?? bound.most + 1n)) best.set(bound.place, bound);
  };
  const counters = net.places.filter(isCounter);
  const arcs = groupBy(net.transitions.flatMap(arcsOf), ({ place }) => place);
  offer(counters.flatMap((place) => declaredBounds(place, arcs.get(place) ?? [])));
  if (net.places.length + net.transitions.length > MOST_NODES) return [...best.values()];

  const isLoose = (place: Place) => (best.get(place)?.most ?? 2n) > 1n;
  const sums = new Sums(net);
  for (const weights of sums.conserved()) offer(boundsBySum(weights));
  // The sum for a late place bounds those before it too.
  for (const place of counters.toReversed())
    for (const weights of isLoose(place) ? sums.over(place) : []) offer(boundsBySum(weights));
  const followed = counters.filter((place) => canFollow(place, net.transitions));
  if (followed.some(isLoose)) offer(boundsByStates(net, followed, MOST_EXPLORATIONS));
  return [...best.values()];
}

function declaredBounds(place: Place, arcs: Arc[]): Bound[] {
  const { capacity, cell, initial } = place;
  const written = [
    ...arcs.flatMap(({ kind, weight }) => (leavesPlace(kind) ? [] : weight)),
    ...initial.map(({ value }) => value),
  ].map(expanded);
  const isClock =
    arcs.every(({ kind }) => kind !== "output") &&
    written.every(isMoment) &&
    partsOf(written).some(({ kind }) => kind === "now");
  const limits = {
    type: cell.kind === "integer" ? highest(cell) : undefined,
    capacity,
    clock: isClock ? LAST_SECOND : undefined,
  };
  return (["type", "capacity", "clock"] as const).flatMap((kind) => {
    const most = limits[kind];
    return most === undefined ? [] : { place, most, certificate: { kind } };
  });
}

const LONGEST_WAIT = 2n ** 56n;

/** `now`, a span of time that surely is short, or their sum. So its check fails only in some billions of years. */
function isMoment(written: Expression): boolean {
  const value = unconverted(written);
  const isShort = (span: Expression) => (mostOf(span) ?? LONGEST_WAIT) < LONGEST_WAIT;
  if (value.kind !== "arithmetic" || value.operator !== "+") return value.kind === "now" || isShort(value);
  return (isMoment(value.left) && isShort(value.right)) || (isShort(value.left) && isMoment(value.right));
}

function mostOf(written: Expression): bigint | undefined {
  const value = unconverted(written);
  if (value.type.kind !== "integer" || value.type.signed) return undefined;
  if (value.kind === "literal") return integerOf(value.value);
  if (value.kind !== "arithmetic" || !"+*".includes(value.operator)) return highest(value.type);
  const [left, right] = [mostOf(value.left), mostOf(value.right)];
  return left === undefined || right === undefined ? undefined : value.operator === "+" ? left + right : left * right;
}

function boundsBySum(weights: ReadonlyMap<Place, bigint>): Bound[] {
  const total = [...weights].reduce((sum, [place, weight]) => sum + weight * initialTokens(place), 0n);
  const certificate = { kind: "invariant", weights } as const;
  return [...weights].map(([place, weight]) => ({ place, most: total / weight, certificate }));
}

/** If there are too many states, the place that grew most is left out of them. */
function boundsByStates(net: Net, places: Place[], tries: number): Bound[] {
  const seen = new Set(places);
  const part = { ...net, places, transitions: net.transitions.map((transition) => seenOn(transition, seen)) };
  if (tries === 0 || places.length === 0 || whyNotPlain(part)) return [];
  const space = new Space(rulesOf(part)).explore(MOST_STATES);
  const growth = places.map((place, index) => (space.bounds[index] ?? 0) - Number(initialTokens(place)));
  if (!space.isComplete)
    return boundsByStates(
      net,
      places.filter((_, index) => (growth[index] ?? 0) < Math.max(...growth)),
      tries - 1,
    );
  const states = Array.from({ length: space.visited }, (_, state) => Array.from(space.countsAt(state), BigInt));
  const certificate = { kind: "states", places, states } as const;
  return places.map((place, index) => ({ place, most: BigInt(space.bounds[index] ?? 0), certificate }));
}
