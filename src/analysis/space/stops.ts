// Tells the states in which a net has ended from those in which it is stuck.
import type { Net } from "../../net/net";
import { endingsOf } from "./endings";
import type { Space } from "./space";
import { isAmong, sinksOf } from "./workflow";

/** States by their numbers. Each is the nearest of its kind. */
export interface Stops {
  properEnd?: number;
  stuck?: number;
  stuckCount: number;
}

/** Of the states that are no proper end, one with work left undone says more than one that may be just another end. */
export function stopsIn(space: Space, net: Net, properEnds: number[][]): Stops {
  const sinks = new Set(sinksOf(net));
  const isWork = net.places.map((place) => !sinks.has(place));
  const counts = space.net.initial.slice();
  const stops: Stops = { stuckCount: 0 };
  let unfinished: number | undefined;
  for (let state = space.firstDeadlock ?? space.visited; state < space.visited; state++) {
    if (!space.isDead(state)) continue;
    if (isAmong(properEnds, space.markings.read(state, counts))) {
      stops.properEnd ??= state;
      continue;
    }
    stops.stuckCount++;
    stops.stuck ??= state;
    if (counts.some((count, place) => count > 0 && isWork[place])) unfinished ??= state;
  }
  return { ...stops, stuck: unfinished ?? stops.stuck };
}

/** A set of states that runs circle in for ever, with no proper end among them. The space must be complete. */
export function endlessLoopIn(space: Space, properEnds: number[][]): Int32Array | undefined {
  for (const ending of endingsOf(space)) {
    if (ending.every((state) => !space.isDead(state) && !isAmong(properEnds, space.countsAt(state)))) return ending;
  }
  return undefined;
}
