// A net as differential equations. A transition's flow is its rate times the product of its input places' levels.
import { unconverted } from "../../net/expression";
import { listIn, numberIn, objectIn } from "../../net/json";
import { type Arc, bodiesOf, guardsOf, type Net, onlyTests, type Place, type Transition } from "../../net/net";
import { isCount } from "../../net/types";
import type { Derivative } from "./solver";

export interface Settings {
  span: [number, number];
  firstStep: number;
  /** By the name of the transition. */
  rates: ReadonlyMap<string, number>;
}

export function settingsOf({ meta, transitions }: Net): Settings {
  const solver = objectIn(objectIn(meta.simulation).solver);
  const [start = 0, end = 10] = listIn(solver.tspan).map(numberIn);
  const rateOf = (name: string) =>
    numberIn(objectIn(solver.rates)[name]) ?? numberIn(objectIn(objectIn(meta.transitions)[name]).rate) ?? 1;
  return {
    span: [start, end],
    firstStep: Math.max(0, numberIn(solver.dt) ?? 0) || 0.01,
    rates: new Map(transitions.map(({ name }) => [name, rateOf(name)])),
  };
}

export const hasLevel = ({ keys, cell, money }: Place) => keys.length === 0 && !money && isCount(cell);

/** The weight of an arc that takes part. */
function weightOf({ kind, place, weight }: Arc): number | undefined {
  const written = unconverted(weight);
  return hasLevel(place) && kind !== "set" && kind !== "inhibit" && written.kind === "literal"
    ? Number(written.value)
    : undefined;
}

export function derivativeOf(net: Net, rates: Settings["rates"]): Derivative {
  const indexes = new Map(net.places.filter(hasLevel).map((place, index) => [place, index]));
  const reactions = net.transitions.map(({ name, arcs }) => {
    const parts = arcs.flatMap((arc) => {
      const weight = weightOf(arc);
      return weight ? { arc, weight, index: indexes.get(arc.place) ?? 0 } : [];
    });
    return {
      rate: rates.get(name) ?? 1,
      factors: [...new Set(parts.filter(({ arc }) => arc.kind !== "output").map(({ index }) => index))],
      moves: parts
        .filter(({ arc }) => !onlyTests(arc))
        .map(({ arc, weight, index }) => ({ index, amount: arc.kind === "input" ? -weight : weight })),
    };
  });
  return (levels, slopes) => {
    slopes.fill(0);
    for (const { rate, factors, moves } of reactions) {
      let flow = rate;
      for (const index of factors) flow *= Math.max(0, levels[index] ?? 0);
      for (const { index, amount } of moves) slopes[index] = (slopes[index] ?? 0) + amount * flow;
    }
  };
}

/** What has no continuous meaning, and so is left out. */
export function omissionsOf(net: Net): { what: string; names: string[] }[] {
  const where = (isIn: (transition: Transition) => boolean) => net.transitions.filter(isIn).map(({ name }) => name);
  const withArc = (isWanted: (arc: Arc) => boolean) =>
    where(({ arcs }) => arcs.some((arc) => hasLevel(arc.place) && isWanted(arc)));
  const places = (isWanted: (place: Place) => boolean) => net.places.filter(isWanted).map(({ name }) => name);
  return [
    { what: "the guards of", names: where((transition) => bodiesOf(transition).flatMap(guardsOf).length > 0) },
    { what: "the inhibitor arcs of", names: withArc(({ kind }) => kind === "inhibit") },
    { what: "the set arcs of", names: withArc(({ kind }) => kind === "set") },
    {
      what: "the arcs with computed weights of",
      names: withArc((arc) => !["set", "inhibit"].includes(arc.kind) && weightOf(arc) === undefined),
    },
    { what: "the loops of", names: where(({ loops }) => loops.length > 0) },
    { what: "the capacities of", names: places((place) => hasLevel(place) && place.capacity !== undefined) },
    { what: "the arcs of these places, which hold no single number:", names: places((place) => !hasLevel(place)) },
  ].filter(({ names }) => names.length > 0);
}
