// What a state space says of its net. Whatever the visited states do not decide is `null`.
import type { Net } from "../../net/net";
import type { Invariant } from "../invariants";
import { endingsOf } from "./endings";
import { isEnabled, limitOfType, type Rule } from "./rules";
import type { Space } from "./space";
import { endlessLoopIn, stopsIn } from "./stops";
import { isAmong, properEndsOf, statedEndsOf } from "./workflow";

/** Transitions by name, in the order in which they fire from the initial marking. */
export type Way = string[];

export const namesOf = (way: Rule[]): Way => way.map(({ transition }) => transition.name);

/** A search of the states one by one, decision diagrams, random runs, or the state equation. */
export type Method = "search" | "diagrams" | "walks" | "equation";

export interface Behaviour {
  complete: boolean;
  /** How each of these was decided, if it was. */
  methods: Partial<Record<"states" | "deadlock" | "deadTransitions" | "live", Method>>;
  /** What the decision diagrams had too much of, if they were tried in vain. */
  whyNoDiagrams?: "work" | "memory" | "tokens" | "places";
  /** How many states were visited. */
  explored: number;
  states: bigint | null;
  edges: bigint | null;
  bounded: boolean | null;
  /** `most` is `null` if it is not known, or if there is none. */
  bounds: { place: string; most: number | null; seen: number; unbounded: boolean }[];
  pumps: { prefix: Way; cycle: Way; places: string[] }[];
  /** The search stopped at a count that it cannot hold. */
  hasOverflowed: boolean;
  /** Whether it can come to where nothing fires, be that a proper end or not. */
  deadlock: boolean | null;
  /** The same without the proper ends, and how many such states there are. */
  stuck: boolean | null;
  stuckStates: bigint | null;
  toStuck?: Way;
  /** Whether no shorter way leads to such a state. */
  isShortest: boolean;
  toProperEnd?: Way;
  /** After this it runs for ever, and never reaches one of the final markings that `meta` states. */
  toEndlessLoop?: Way;
  deadTransitions: string[] | null;
  live: boolean | null;
  /** A state from which these can never fire again. */
  notLive?: { way: Way; transitions: string[] };
  /** The owner and the roles that transitions require. Nothing makes them fire what they can. */
  restsOn: string[];
  graph?: ReachabilityGraph;
}

export interface ReachabilityGraph {
  states: { tokens: [place: string, count: number][]; way: Way; isStuck: boolean }[];
  edges: { from: number; to: number; transition: string }[];
}

const MOST_STATES_IN_GRAPH = 60;

export function behaviourOf(net: Net, space: Space, invariants: Invariant[]): Behaviour {
  const { isComplete, firstDeadlock } = space;
  const { rules } = space.net;
  const properEnds = properEndsOf(net);
  const stops = stopsIn(space, net, properEnds);
  const loop = isComplete && statedEndsOf(net).length > 0 ? endlessLoopIn(space, properEnds) : undefined;
  const wayTo = (state: number | undefined) => (state === undefined ? undefined : namesOf(space.wayTo(state)));
  const ifComplete = <Fact>(fact: Fact) => (isComplete ? fact : null);
  const placeName = (index: number) => net.places[index]?.name ?? "";
  const pumped = new Set(space.pumps.flatMap(({ places }) => places));
  const unfired = rules.filter((rule) => !space.fired.has(rule));
  const notLive = isComplete ? firstNotLive(space) : undefined;
  return {
    complete: isComplete,
    methods: {
      ...(isComplete && { states: "search" }),
      ...((isComplete || firstDeadlock !== undefined) && { deadlock: "search", live: "search" }),
      ...((isComplete || unfired.length === 0) && { deadTransitions: "search" }),
    },
    explored: space.visited,
    states: ifComplete(BigInt(space.visited)),
    edges: ifComplete(BigInt(space.targets.length)),
    bounded: pumped.size > 0 ? false : isComplete || isBoundedByStructure(net, invariants) || null,
    bounds: Array.from(space.bounds, (seen, index) => ({
      place: placeName(index),
      most: ifComplete(seen),
      seen,
      unbounded: pumped.has(index),
    })),
    pumps: space.pumps.map(({ prefix, cycle, places }) => ({
      prefix: namesOf(prefix),
      cycle: namesOf(cycle),
      places: places.map(placeName),
    })),
    hasOverflowed: space.markings.hasOverflowed,
    deadlock: firstDeadlock !== undefined || ifComplete(false),
    stuck: stops.stuck !== undefined || ifComplete(false),
    stuckStates: ifComplete(BigInt(stops.stuckCount)),
    toStuck: wayTo(stops.stuck),
    isShortest: true,
    toProperEnd: wayTo(stops.properEnd),
    toEndlessLoop: wayTo(loop && earliest(loop)),
    deadTransitions: unfired.length === 0 ? [] : ifComplete(namesOf(unfired)),
    live: firstDeadlock !== undefined && rules.length > 0 ? false : ifComplete(!notLive),
    notLive,
    restsOn: privilegedIn(net),
    graph: isComplete && space.visited <= MOST_STATES_IN_GRAPH ? graphOf(space, properEnds) : undefined,
  };
}

/** A sum with a negative weight in it bounds nothing. */
function isBoundedByStructure({ places }: Net, invariants: Invariant[]): boolean {
  const sums = invariants.filter(({ terms }) => terms.every(({ weight }) => weight > 0n));
  const covered = new Set(sums.flatMap(({ terms }) => terms.map(({ name }) => name)));
  return places.every((place) => (place.capacity ?? limitOfType(place)) !== undefined || covered.has(place.name));
}

/** In a plain net an address in `requires` is a parameter, which anybody can fill with their own. */
export function privilegedIn({ transitions }: Net): string[] {
  const rules = transitions.flatMap(({ access }) => access);
  const closed = rules.filter(({ anyOf }) => anyOf.every(({ kind }) => kind !== "address"));
  return [...new Set(closed.flatMap(({ anyOf }) => anyOf.map(({ name }) => name)))];
}

/** A net is live if every transition can fire in every ending. */
function firstNotLive(space: Space): Behaviour["notLive"] {
  const { rules, initial } = space.net;
  const found = (state: number, stuck: Rule[]) => ({ way: namesOf(space.wayTo(state)), transitions: namesOf(stuck) });
  if (rules.length === 0) return undefined;
  if (space.firstDeadlock !== undefined) return found(space.firstDeadlock, rules);
  const counts = initial.slice();
  for (const ending of endingsOf(space)) {
    let stuck = rules;
    for (const state of ending) {
      space.markings.read(state, counts);
      stuck = stuck.filter((rule) => !isEnabled(rule, counts));
      if (stuck.length === 0) break;
    }
    if (stuck.length > 0) return found(earliest(ending), stuck);
  }
  return undefined;
}

export const earliest = (states: Int32Array) => states.reduce((first, state) => Math.min(first, state));

function graphOf(space: Space, properEnds: number[][]): ReachabilityGraph {
  const { places, rules } = space.net;
  const all = Array.from({ length: space.visited }, (_, state) => ({ state, counts: space.countsAt(state) }));
  return {
    states: all.map(({ state, counts }) => ({
      tokens: places.flatMap(({ name }, index) => (counts[index] ? [[name, counts[index]]] : [])),
      way: namesOf(space.wayTo(state)),
      isStuck: space.isDead(state) && !isAmong(properEnds, counts),
    })),
    edges: all.flatMap(({ state, counts }) =>
      namesOf(rules.filter((rule) => isEnabled(rule, counts))).map((transition, index) => ({
        from: state,
        to: space.targets.at(space.firstEdges.at(state) + index),
        transition,
      })),
    ),
  };
}
