// Whether a workflow net, started with one token, can always end, ends with nothing left over, and has no useless step.
import { groupBy } from "../../net/groups";
import { leavesPlace, type Net, onlyTests, type Place } from "../../net/net";
import { earliest, namesOf, type Way } from "./behaviour";
import { endingsOf } from "./endings";
import { mindsMore } from "./pumps";
import type { Counts, Rules } from "./rules";
import { Space } from "./space";

export interface Soundness {
  source: string;
  sink: string;
  sound: boolean | null;
  /** A way is given only if the net's own initial marking is the one token in the source. */
  faults: { fault: string; way?: Way }[];
}

/** One place where all starts, one where all ends, and every node on a path between them. */
function endsOf({ places, transitions }: Net): { source: Place; sink: Place } | undefined {
  const links = transitions.flatMap((transition) =>
    transition.arcs
      .filter((arc) => !onlyTests(arc) && arc.kind !== "set")
      .map(({ kind, place }): [object, object] => (leavesPlace(kind) ? [place, transition] : [transition, place])),
  );
  const [onward, back] = [groupBy(links, ([from]) => from), groupBy(links, ([, to]) => to)];
  const [[source, ...otherSources], [sink, ...otherSinks]] = [
    places.filter((place) => !back.has(place)),
    places.filter((place) => !onward.has(place)),
  ];
  if (!source || !sink || source === sink || otherSources.length + otherSinks.length > 0) return undefined;
  const reachesAll = (start: object, next: typeof onward) => {
    const found = new Set([start]);
    for (const node of found) for (const end of next.get(node)?.flat() ?? []) found.add(end);
    return found.size === places.length + transitions.length;
  };
  return reachesAll(source, onward) && reachesAll(sink, back) ? { source, sink } : undefined;
}

/** Nothing, for a net of another shape, or with tokens outside its source. `own` is the space of the net's own initial marking. */
export function soundnessOf(net: Net, own: Space, limit: number): Soundness | undefined {
  const ends = endsOf(net);
  if (!ends) return undefined;
  const [source, sink] = [net.places.indexOf(ends.source), net.places.indexOf(ends.sink)];
  if (own.net.initial.some((count, place) => count > 0 && place !== source)) return undefined;
  const isOnly = (counts: Counts, place: number) => counts.every((count, index) => count === Number(index === place));
  const startsRight = isOnly(own.net.initial, source);
  const initial = own.net.initial.map((_, index) => Number(index === source));
  const space = startsRight ? own : new Space({ ...own.net, initial }).explore(limit);
  const faults = faultsIn(space, sink, (counts) => isOnly(counts, sink)).map(({ fault, state }) => ({
    fault,
    way: startsRight && state !== undefined ? namesOf(space.wayTo(state)) : undefined,
  }));
  const sound = faults.length > 0 ? false : space.isComplete || null;
  return { source: ends.source.name, sink: ends.sink.name, sound, faults };
}

function faultsIn(space: Space, sink: number, isFinal: (counts: Counts) => boolean) {
  const { net } = space;
  const end = net.places[sink]?.name;
  const counts = net.initial.slice();
  const first = (isWanted: (state: number) => boolean) => {
    for (let state = 0; state < space.visited; state++) {
      space.markings.read(state, counts);
      if (isWanted(state)) return state;
    }
    return undefined;
  };
  const faults: { fault: string; state?: number }[] = [];
  const untidy = first(() => counts[sink] !== 0 && !isFinal(counts));
  if (untidy !== undefined) faults.push({ fault: `It can reach ${end} with other tokens left over.`, state: untidy });

  const isDead = (state: number) => space.firstEdges.at(state) === space.firstEdges.at(state + 1);
  const stuck = first((state) => isDead(state) && counts[sink] === 0) ?? firstEndlessLoop(space, sink);
  if (stuck !== undefined) faults.push({ fault: `It can get to where it never reaches ${end}.`, state: stuck });

  const dead = space.isComplete ? namesOf(net.rules.filter((rule) => !space.fired.has(rule))) : [];
  if (dead.length > 0) faults.push({ fault: `${dead.join(", ")} can never fire.` });
  if (faults.length === 0 && space.pumps.some(({ places }) => places.every((place) => isIgnored(place, net))))
    faults.push({ fault: "Tokens can pile up without limit, and would be left over at the end." });
  return faults;
}

const isIgnored = (place: number, net: Rules) => !net.rules.some((rule) => mindsMore(rule, place, net));

function firstEndlessLoop(space: Space, sink: number): number | undefined {
  for (const ending of space.isComplete ? endingsOf(space) : []) {
    if (ending.every((state) => space.countsAt(state)[sink] === 0)) return earliest(ending);
  }
  return undefined;
}
