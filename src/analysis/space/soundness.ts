// Whether a workflow net, started with one token, can always end, ends with nothing left over, and has no useless step.
import { EMPTY } from "../symbolic/forest";
import type { Reachable } from "../symbolic/reachable";
import { earliest, namesOf, type Way } from "./behaviour";
import { endingsOf } from "./endings";
import { mindsMore } from "./pumps";
import type { Counts, Rule, Rules } from "./rules";
import type { Space } from "./space";
import { type Effort, Survey } from "./survey";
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

/** Ways to what is wrong. `dead` is missing while not all is known. */
interface Flaws {
  untidy?: Rule[];
  stuck?: Rule[];
  dead?: Rule[];
}

/** `own` is the survey of the net's own initial marking. */
export function soundnessOf(ends: Workflow, own: Survey, effort: Effort): Soundness {
  const [source, sink] = [own.net.places.indexOf(ends.source), own.net.places.indexOf(ends.sink)];
  const startsRight = isOnly(own.net.initial, source);
  const net = { ...own.net, initial: only(own.net, source) };
  const { space, reachable } = startsRight ? own : new Survey(net, own.invariants).begin(effort).goOn(effort);
  const { untidy, stuck, dead } =
    reachable?.attempt(() => flawsByDiagrams(reachable, sink)) ?? flawsBySearch(space, sink);
  const wayOf = (way: Rule[]) => (startsRight ? namesOf(way) : undefined);
  const faults: Soundness["faults"] = [];
  if (untidy) faults.push({ fault: `It can reach ${ends.sink.name} with other tokens left over.`, way: wayOf(untidy) });
  if (stuck) faults.push({ fault: `It can get to where it never reaches ${ends.sink.name}.`, way: wayOf(stuck) });
  if (dead?.length) faults.push({ fault: `No run of it fires ${namesOf(dead).join(", ")}.` });
  if (faults.length === 0 && space.pumps.some(({ places }) => places.every((place) => isIgnored(place, net))))
    faults.push({ fault: "Tokens can pile up without limit, and would be left over at the end." });
  return {
    source: ends.source.name,
    sink: ends.sink.name,
    sound: faults.length > 0 ? false : dead ? true : null,
    tokensInSource: own.net.initial[source] ?? 0,
    faults,
  };
}

const only = ({ initial }: Rules, place: number) => initial.map((_, index) => Number(index === place));

const isOnly = (counts: Counts, place: number) => counts.every((count, index) => count === Number(index === place));

function flawsByDiagrams(reachable: Reachable, sink: number): Flaws {
  const { levels, all, firings } = reachable;
  const { forest, net } = levels;
  const ended = levels.within(all, sink, 1, Infinity);
  const stopped = forest.difference(levels.dead(all), ended);
  return {
    untidy: reachable.routeTo(forest.difference(ended, levels.only(only(net, sink))))?.way,
    stuck: reachable.routeTo(stopped === EMPTY ? reachable.cutOffFrom(ended) : stopped)?.way,
    dead: net.rules.filter((rule) => !firings.has(rule)),
  };
}

function flawsBySearch(space: Space, sink: number): Flaws {
  const counts = space.net.initial.slice();
  const first = (isWanted: (state: number) => boolean) => {
    for (let state = 0; state < space.visited; state++) {
      space.markings.read(state, counts);
      if (isWanted(state)) return state;
    }
    return undefined;
  };
  const wayTo = (state: number | undefined) => (state === undefined ? undefined : space.wayTo(state));
  return {
    untidy: wayTo(first(() => counts[sink] !== 0 && !isOnly(counts, sink))),
    stuck: wayTo(first((state) => space.isDead(state) && counts[sink] === 0) ?? firstEndlessLoop(space, sink)),
    dead: space.isComplete ? space.net.rules.filter((rule) => !space.fired.has(rule)) : undefined,
  };
}

const isIgnored = (place: number, net: Rules) => !net.rules.some((rule) => mindsMore(rule, place, net));

function firstEndlessLoop(space: Space, sink: number): number | undefined {
  for (const ending of space.isComplete ? endingsOf(space) : []) {
    if (ending.every((state) => space.countsAt(state)[sink] === 0)) return earliest(ending);
  }
  return undefined;
}
