// What the diagram of all reachable markings says of its net. A question that outgrows the limits is left as it was.
import { type Behaviour, namesOf } from "../space/behaviour";
import { properEndsOf, sinksOf, statedEndsOf } from "../space/workflow";
import { Census } from "./census";
import { EMPTY, MOST_TOKENS, type Node } from "./forest";
import type { Reachable } from "./reachable";

export function byDiagrams(reachable: Reachable, searched: Behaviour): Behaviour {
  const { census, firings, levels } = reachable;
  const bounds = census.bounds();
  const counted: Behaviour = {
    ...searched,
    complete: true,
    methods: { ...searched.methods, states: "diagrams", deadTransitions: "diagrams" },
    states: census.markings,
    edges: [...firings.values()].reduce((sum, count) => sum + count, 0n),
    bounded: true,
    bounds: searched.bounds.map((bound, index) => ({ ...bound, most: bounds[index] ?? 0, seen: bounds[index] ?? 0 })),
    hasOverflowed: false,
    deadTransitions: namesOf(levels.net.rules.filter((rule) => !firings.has(rule))),
  };
  return [withStops, withLiveness, withEndlessLoop].reduce(
    (known, more) => reachable.attempt(() => more(reachable, known)) ?? known,
    counted,
  );
}

function properEndsIn({ levels, all }: Reachable): Node {
  const ends = properEndsOf(levels.net.source).filter((end) => end.every((count) => count <= MOST_TOKENS));
  return ends.reduce((set, end) => levels.forest.union(set, levels.forest.intersection(all, levels.only(end))), EMPTY);
}

function withStops(reachable: Reachable, known: Behaviour): Behaviour {
  const { levels, all } = reachable;
  const { forest, net } = levels;
  const [dead, proper, sinks] = [levels.dead(all), properEndsIn(reachable), new Set(sinksOf(net.source))];
  const stuck = forest.difference(dead, proper);
  const finished = net.places.reduce(
    (set, place, index) => (sinks.has(place) ? set : levels.within(set, index, 0, 0)),
    stuck,
  );
  const toStuck = reachable.routeTo(finished === stuck ? stuck : forest.difference(stuck, finished));
  const toProperEnd = reachable.routeTo(forest.intersection(dead, proper));
  const isSearchBetter = known.toStuck !== undefined && !toStuck?.isShortest;
  return {
    ...known,
    methods: { ...known.methods, deadlock: "diagrams" },
    deadlock: dead !== EMPTY,
    stuck: stuck !== EMPTY,
    stuckStates: new Census(levels, stuck).markings,
    ...(toStuck && !isSearchBetter && { toStuck: namesOf(toStuck.way), isShortest: toStuck.isShortest }),
    toProperEnd: known.toProperEnd ?? (toProperEnd ? namesOf(toProperEnd.way) : undefined),
  };
}

function withLiveness(reachable: Reachable, known: Behaviour): Behaviour {
  const methods = { ...known.methods, live: "diagrams" } as const;
  if (known.deadlock) return { ...known, methods, live: false };
  const found = reachable.notLive();
  return {
    ...known,
    methods,
    live: !found,
    notLive: found ? { way: namesOf(found.way), transitions: namesOf(found.rules) } : undefined,
  };
}

function withEndlessLoop(reachable: Reachable, known: Behaviour): Behaviour {
  const { levels, all } = reachable;
  if (statedEndsOf(levels.net.source).length === 0) return known;
  const route = reachable.routeTo(reachable.cutOffFrom(levels.forest.union(levels.dead(all), properEndsIn(reachable))));
  return { ...known, toEndlessLoop: route ? namesOf(route.way) : undefined };
}
