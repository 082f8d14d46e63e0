import { IntegerList } from "./list";
import type { Space, Watch } from "./space";

/**
 * The nearest state from which no state that `isWanted` can be reached. While the space is not complete, one that leads to a
 * state that was not visited may still get there.
 */
export function firstCutOff(space: Space, isWanted: Watch): number | undefined {
  const { targets, firstEdges, visited, markings } = space;
  const firstSources = new Int32Array(markings.count + 2);
  for (let edge = 0; edge < targets.length; edge++)
    firstSources[targets.at(edge) + 2] = (firstSources[targets.at(edge) + 2] ?? 0) + 1;
  firstSources.forEach((count, state) => (firstSources[state] = count + (firstSources[state - 1] ?? 0)));
  // Each state's sources are filled in from the next one's start, which that moves to its right place.
  const sources = new Int32Array(targets.length);
  for (let state = 0; state < visited; state++) {
    for (let edge = firstEdges.at(state); edge < firstEdges.at(state + 1); edge++) {
      const slot = firstSources[targets.at(edge) + 1] ?? 0;
      [sources[slot], firstSources[targets.at(edge) + 1]] = [state, slot + 1];
    }
  }

  const [leadsThere, waiting, counts] = [new Uint8Array(markings.count), new IntegerList(), space.net.initial.slice()];
  const reach = (state: number) => {
    if (!leadsThere[state]) waiting.push(state);
    leadsThere[state] = 1;
  };
  for (let state = 0; state < markings.count; state++)
    if (state >= visited || isWanted(markings.read(state, counts))) reach(state);
  for (let next = 0; next < waiting.length; next++)
    sources.subarray(firstSources[waiting.at(next)], firstSources[waiting.at(next) + 1]).forEach(reach);
  const first = leadsThere.indexOf(0);
  return first < 0 ? undefined : first;
}
