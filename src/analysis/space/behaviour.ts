// What a state space says of its net. Whatever the visited states do not decide is `null`.
import type { Invariant } from "../invariants";
import { endingsOf } from "./endings";
import { isEnabled, type Rule } from "./rules";
import type { Space } from "./space";

/** Transitions by name, in the order in which they fire from the initial marking. */
export type Way = string[];

export const namesOf = (way: Rule[]): Way => way.map(({ transition }) => transition.name);

export interface Behaviour {
  complete: boolean;
  /** How many states were visited. */
  explored: number;
  states: number | null;
  edges: number | null;
  bounded: boolean | null;
  /** `most` is `null` if it is not known, or if there is none. */
  bounds: { place: string; most: number | null; seen: number; unbounded: boolean }[];
  pumps: { prefix: Way; cycle: Way; places: string[] }[];
  deadlock: boolean | null;
  deadlocks: number | null;
  toDeadlock?: Way;
  deadTransitions: string[] | null;
  live: boolean | null;
  /** A state from which these can never fire again. */
  notLive?: { way: Way; transitions: string[] };
  graph?: ReachabilityGraph;
}

export interface ReachabilityGraph {
  states: { tokens: [place: string, count: number][]; way: Way }[];
  edges: { from: number; to: number; transition: string }[];
}

const MOST_STATES_IN_GRAPH = 60;

export function behaviourOf(space: Space, invariants: Invariant[]): Behaviour {
  const { isComplete, net, firstDeadlock } = space;
  const ifComplete = <Fact>(fact: Fact) => (isComplete ? fact : null);
  const placeName = (index: number) => net.places[index]?.name ?? "";
  const pumped = new Set(space.pumps.flatMap(({ places }) => places));
  const unfired = net.rules.filter((rule) => !space.fired.has(rule));
  const notLive = isComplete ? firstNotLive(space) : undefined;
  const isCovered = () => {
    const covered = new Set(invariants.flatMap(({ terms }) => terms.map(({ name }) => name)));
    return net.places.every(({ name, capacity }) => capacity !== undefined || covered.has(name));
  };
  return {
    complete: isComplete,
    explored: space.visited,
    states: ifComplete(space.visited),
    edges: ifComplete(space.targets.length),
    bounded: pumped.size > 0 ? false : isComplete || isCovered() || null,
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
    deadlock: firstDeadlock !== undefined || ifComplete(false),
    deadlocks: ifComplete(space.deadlocks),
    toDeadlock: firstDeadlock === undefined ? undefined : namesOf(space.wayTo(firstDeadlock)),
    deadTransitions: unfired.length === 0 ? [] : ifComplete(namesOf(unfired)),
    live: firstDeadlock !== undefined && net.rules.length > 0 ? false : ifComplete(!notLive),
    notLive,
    graph: isComplete && space.visited <= MOST_STATES_IN_GRAPH ? graphOf(space) : undefined,
  };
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

function graphOf(space: Space): ReachabilityGraph {
  const { places, rules } = space.net;
  const all = Array.from({ length: space.visited }, (_, state) => ({ state, counts: space.countsAt(state) }));
  return {
    states: all.map(({ state, counts }) => ({
      tokens: places.flatMap(({ name }, index) => (counts[index] ? [[name, counts[index]]] : [])),
      way: namesOf(space.wayTo(state)),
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
