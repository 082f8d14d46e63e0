// A wrong bound would corrupt a contract that holds money. So each comes with a certificate, and this file, which does no
// searching, checks that against the net.
import { holds } from "../../net/constraints";
import { EMPTY_ENVIRONMENT } from "../../net/evaluate";
import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import {
  type Arc,
  arcsOf,
  fixedWeight,
  guardsOf,
  leavesPlace,
  type Net,
  onlyTests,
  type Place,
  type Transition,
} from "../../net/net";
import { isOverCapacity } from "../../net/state";
import { highest, integerOf, isOfType } from "../../net/types";
import { holdsTokens, initialTokens, isCounter } from "../space/rules";

/** No state that the contract can reach has more than `most` in the place. */
export interface Bound {
  place: Place;
  most: bigint;
  certificate: Certificate;
}

export type Certificate =
  /** The contract checks each write against these. A clock is checked against 64 bits. */
  | { kind: "capacity" | "type" | "clock" }
  /** No firing raises this weighted sum. */
  | { kind: "invariant"; weights: ReadonlyMap<Place, bigint> }
  /** These places start as in one of the states, and no firing leads out of them. */
  | { kind: "states"; places: Place[]; states: bigint[][] };

export const LAST_SECOND = 2n ** 64n - 1n;

/** Those of the bounds that their certificates bear out. */
export function certified(net: Net, bounds: Bound[]): Bound[] {
  const limits = new Map(
    [...new Set(bounds.map(({ certificate }) => certificate))].map((one) => [one, limitsBy(net, one)]),
  );
  return bounds.filter(
    ({ place, most, certificate }) => isCounter(place) && most >= (limits.get(certificate)?.(place) ?? most + 1n),
  );
}

/** What the certificate shows of each place. Nothing, if it is not valid. */
function limitsBy(net: Net, certificate: Certificate): ((place: Place) => bigint | undefined) | undefined {
  switch (certificate.kind) {
    case "capacity":
      return ({ capacity }) => capacity;
    case "type":
      return ({ cell }) => (cell.kind === "integer" ? highest(cell) : undefined);
    case "clock":
      return (place) => (isOnlySet(place, net) ? LAST_SECOND : undefined);
    case "invariant":
      return limitsBySum(net, certificate.weights);
    case "states":
      return limitsByStates(net, certificate.places, certificate.states);
  }
}

/** Numbers that are written out get no check, and neither do outputs. */
const isOnlySet = (place: Place, { transitions }: Net) =>
  transitions.flatMap(arcsOf).every((arc) => arc.place !== place || arc.kind !== "output") &&
  place.initial.every(({ value }) => value.kind !== "literal" || integerOf(value.value) <= LAST_SECOND);

function limitsBySum({ transitions }: Net, weights: ReadonlyMap<Place, bigint>) {
  if (![...weights].every(([place, weight]) => weight > 0n && holdsTokens(place))) return undefined;
  for (const transition of transitions) {
    const rises = arcsOf(transition).map((arc) => (weights.has(arc.place) ? mostAddedBy(arc, transition) : 0n));
    if (rises.includes(undefined)) return undefined;
    const rise = arcsOf(transition).reduce(
      (sum, { place }, index) => sum + (weights.get(place) ?? 0n) * (rises[index] ?? 0n),
      0n,
    );
    if (rise > 0n) return undefined;
  }
  const total = [...weights].reduce((sum, [place, weight]) => sum + weight * initialTokens(place), 0n);
  return (place: Place) => (weights.has(place) ? total / (weights.get(place) ?? 1n) : undefined);
}

/** In one firing. Nothing, if that has no limit. A loop may go round any number of times, or not at all. */
export function mostAddedBy(arc: Arc, { arcs }: Transition): bigint | undefined {
  const weight = arcs.includes(arc) ? fixedWeight(arc) : undefined;
  return onlyTests(arc) ? 0n : arc.kind === "input" ? -(weight ?? 0n) : weight;
}

function limitsByStates({ transitions }: Net, places: Place[], states: bigint[][]) {
  const known = new Set(states.map(String));
  const indexes = new Map(places.map((place, index) => [place, index]));
  if (!places.every((place) => canFollow(place, transitions)) || !known.has(String(places.map(initialTokens))))
    return undefined;
  for (const seen of transitions.map((transition) => seenOn(transition, indexes))) {
    for (const state of seen.arcs.length > 0 ? states : []) {
      const next = after(seen, state, indexes);
      if (next && !known.has(String(next))) return undefined;
    }
  }
  return (place: Place) => {
    const index = indexes.get(place);
    return index === undefined
      ? undefined
      : states.reduce((most, state) => ((state[index] ?? 0n) > most ? (state[index] ?? 0n) : most), 0n);
  };
}

/** Whether each firing changes the place in one known way. */
export const canFollow = (place: Place, transitions: Transition[]) =>
  holdsTokens(place) &&
  transitions.every((transition) =>
    arcsOf(transition).every(
      (arc) => arc.place !== place || (transition.arcs.includes(arc) && fixedWeight(arc) !== undefined),
    ),
  );

const OF_THE_MARKING = ["literal", "convert", "arithmetic", "comparison", "logic", "not", "min", "max", "conditional"];

/** The transition without all that involves more than these places. It can then fire wherever it could, and perhaps elsewhere. */
export function seenOn(transition: Transition, places: { has(place: Place): boolean }): Transition {
  const isSeen = (part: Expression) =>
    part.kind === "cell" ? places.has(part.place) : OF_THE_MARKING.includes(part.kind);
  const { name, description, span } = transition;
  const steps = guardsOf(transition)
    .map(expanded)
    .filter((guard) => partsOf([guard]).every(isSeen));
  return {
    name,
    description,
    span,
    steps,
    arcs: transition.arcs.filter(({ place }) => places.has(place)),
    parameters: [],
    access: [],
    emissions: [],
    loops: [],
  };
}

/** Nothing, if it is refused. */
function after(transition: Transition, state: bigint[], indexes: ReadonlyMap<Place, number>): bigint[] | undefined {
  const next = [...state];
  const read = (place: Place, counts = next) => counts[indexes.get(place) ?? -1] ?? 0n;
  for (const arc of transition.arcs) {
    const [held, weight, { kind, place, type }] = [read(arc.place), fixedWeight(arc) ?? 0n, arc];
    if (kind === "inhibit" ? held >= weight : leavesPlace(kind) && held < weight) return undefined;
    next[indexes.get(place) ?? -1] = {
      read: held,
      inhibit: held,
      input: held - weight,
      output: held + weight,
      set: weight,
    }[kind];
    if (!isOfType(read(place), type)) return undefined;
  }
  if (transition.arcs.some(({ place, checksCapacity }) => checksCapacity && isOverCapacity(place, read(place))))
    return undefined;
  const environment = { ...EMPTY_ENVIRONMENT, read: (place: Place) => read(place, state) };
  return guardsOf(transition).every((guard) => holds(guard, environment)) ? next : undefined;
}
