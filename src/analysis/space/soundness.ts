// Whether a workflow net, started with one token, can always end, ends with nothing left over, and has no useless step.
import { earliest, namesOf, type Way } from "./behaviour";
import { endingsOf } from "./endings";
import { mindsMore } from "./pumps";
import type { Counts, Rules } from "./rules";
import { Space } from "./space";
import type { Workflow } from "./workflow";

export interface Soundness {
  source: string;
  sink: string;
  sound: boolean | null;
  /** Soundness is about one token, whatever this is. */
  tokensInSource: number;
  /** A way is given only if the net's own initial marking is the one token in the source. */
  faults: { fault: string; way?: Way }[];
}

/** `own` is the space of the net's own initial marking. */
export function soundnessOf(ends: Workflow, own: Space, limit: number): Soundness {
  const [source, sink] = [own.net.places.indexOf(ends.source), own.net.places.indexOf(ends.sink)];
  const isOnly = (counts: Counts, place: number) => counts.every((count, index) => count === Number(index === place));
  const startsRight = isOnly(own.net.initial, source);
  const initial = own.net.initial.map((_, index) => Number(index === source));
  const space = startsRight ? own : new Space({ ...own.net, initial }).explore(limit);
  const faults = faultsIn(space, sink, (counts) => isOnly(counts, sink)).map(({ fault, state }) => ({
    fault,
    way: startsRight && state !== undefined ? namesOf(space.wayTo(state)) : undefined,
  }));
  const sound = faults.length > 0 ? false : space.isComplete || null;
  return {
    source: ends.source.name,
    sink: ends.sink.name,
    sound,
    tokensInSource: own.net.initial[source] ?? 0,
    faults,
  };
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

  const stuck = first((state) => space.isDead(state) && counts[sink] === 0) ?? firstEndlessLoop(space, sink);
  if (stuck !== undefined) faults.push({ fault: `It can get to where it never reaches ${end}.`, state: stuck });

  const dead = space.isComplete ? namesOf(net.rules.filter((rule) => !space.fired.has(rule))) : [];
  if (dead.length > 0) faults.push({ fault: `No run of it fires ${dead.join(", ")}.` });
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
