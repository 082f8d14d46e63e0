// Transitions that can never fire, as far as the structure shows. It is quick enough for every keystroke.
import { groupBy } from "../net/groups";
import {
  type Arc,
  arcsOf,
  fixedWeight,
  guardsOf,
  leavesPlace,
  type Net,
  type Place,
  type Transition,
} from "../net/net";
import { Effects } from "./proof/effects";
import { contradict } from "./solver/linear";
import { holdsTokens, initialTokens } from "./space/rules";

export interface Obstacle {
  transition: Transition;
  /** A place that never gets what the transition needs. With none, its own checks contradict each other. */
  shortage?: { place: Place; needed: bigint };
}

/** Only first causes: a transition that merely waits for one of these is left out. */
export function obstaclesIn(net: Net): Obstacle[] {
  const obstacles: Obstacle[] = net.transitions.filter(contradictsItself).map((transition) => ({ transition }));
  const shortages = new Map(net.transitions.map((transition) => [transition, shortagesOf(transition)]));
  const waiting = groupBy(
    [...shortages].flatMap(([transition, all]) => [...all.keys()].map((place) => ({ place, transition }))),
    ({ place }) => place,
  );
  const fed = new Set(net.transitions.flatMap(fills));
  const release = (first: Transition) => {
    const ready = [first];
    for (const transition of ready) {
      shortages.delete(transition);
      for (const place of fills(transition)) {
        for (const other of waiting.get(place) ?? []) {
          const left = shortages.get(other.transition);
          if (left?.delete(place) && left.size === 0) ready.push(other.transition);
        }
        waiting.delete(place);
      }
    }
  };
  for (const [transition, left] of shortages) if (left.size === 0) release(transition);
  // First those that wait for a place that nothing fills, then one in each circle that has no token.
  for (const isCause of [(place: Place) => !fed.has(place), () => true]) {
    for (const [transition, left] of shortages) {
      const [place, needed] = [...left].find(([one]) => isCause(one)) ?? [];
      if (!place || !needed) continue;
      obstacles.push({ transition, shortage: { place, needed } });
      release(transition);
    }
  }
  return obstacles;
}

const fills = (transition: Transition) =>
  arcsOf(transition).flatMap(({ kind, place }) => (leavesPlace(kind) ? [] : place));

/** The places that do not start with what the transition needs of them. */
function shortagesOf({ arcs }: Transition): Map<Place, bigint> {
  const needs = (arc: Arc) => (arc.kind === "input" || arc.kind === "read" ? (fixedWeight(arc) ?? 0n) : 0n);
  const isShort = (arc: Arc) =>
    holdsTokens(arc.place)
      ? needs(arc) > initialTokens(arc.place)
      : !arc.place.money && arc.place.initial.length === 0 && needs(arc) > 0n;
  return new Map(arcs.filter(isShort).map((arc) => [arc.place, needs(arc)]));
}

function contradictsItself(transition: Transition): boolean {
  const mayClash =
    guardsOf(transition).length > 0 ||
    transition.arcs.some(({ kind, place }) => kind === "inhibit" || place.capacity !== undefined);
  if (!mayClash) return false;
  const effects = new Effects(transition, transition);
  for (const { place } of transition.arcs) if (holdsTokens(place)) effects.changeOf({ kind: "sum", place, fields: [] });
  return contradict(effects.knowledge.facts);
}
