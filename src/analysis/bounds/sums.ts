import { groupBy } from "../../net/groups";
import { arcsOf, type Net, type Place } from "../../net/net";
import { placeInvariants } from "../invariants";
import { holdsTokens } from "../space/rules";
import { mostAddedBy } from "./certificate";

type Weights = Map<Place, bigint>;

/** Weighted sums of places that no firing raises. A workflow that ends has these, though it conserves nothing. */
export class Sums {
  /** For each transition, the most that it adds to each place that can be part of a sum. */
  private readonly changes: Weights[];
  private readonly feeders: Map<Place, { change: Weights }[]>;
  private readonly usable: Set<Place>;

  constructor(private readonly net: Net) {
    const arcs = net.transitions.map((transition) =>
      arcsOf(transition).map((arc) => ({ place: arc.place, most: mostAddedBy(arc, transition) })),
    );
    const unlimited = new Set(arcs.flat().flatMap(({ place, most }) => (most === undefined ? place : [])));
    this.usable = new Set(net.places.filter((place) => holdsTokens(place) && !unlimited.has(place)));
    this.changes = arcs.map((own) =>
      own
        .filter(({ place }) => this.usable.has(place))
        .reduce<Weights>(
          (change, { place, most = 0n }) => change.set(place, (change.get(place) ?? 0n) + most),
          new Map(),
        ),
    );
    const feeds = this.changes.flatMap((change) =>
      [...change].flatMap(([place, most]) => (most > 0n ? { place, change } : [])),
    );
    this.feeders = groupBy(feeds, ({ place }) => place);
  }

  conserved(): Weights[] {
    const places = new Map(this.net.places.map((place) => [place.name, place]));
    return placeInvariants(this.net)
      .invariants.filter(({ terms }) => terms.every(({ weight }) => weight > 0n))
      .map(
        ({ terms }) =>
          new Map(
            terms.flatMap(({ name, weight }) =>
              [places.get(name) ?? []].flat().map((place) => [place, weight] as const),
            ),
          ),
      );
  }

  /** At a join, either input may pay for what the transition adds. The first is tried throughout, and then the last. */
  over(place: Place): Weights[] {
    return this.usable.has(place) ? [0, -1].flatMap((pick) => this.upstream(place, pick) ?? []) : [];
  }

  /** Gives weight to an input of each transition that would raise the sum, until none does. */
  private upstream(first: Place, pick: number): Weights | undefined {
    const [weights, raised]: [Weights, Place[]] = [new Map([[first, 1n]]), [first]];
    for (const place of raised) {
      if (raised.length > 4 * this.usable.size) return undefined;
      for (const { change } of this.feeders.get(place) ?? []) {
        const rise = [...change].reduce((sum, [other, most]) => sum + most * (weights.get(other) ?? 0n), 0n);
        if (rise <= 0n) continue;
        const [input, most = 0n] = [...change].filter(([, added]) => added < 0n).at(pick) ?? [];
        if (!input) return undefined;
        weights.set(input, (weights.get(input) ?? 0n) + (rise - most - 1n) / -most);
        raised.push(input);
      }
    }
    return weights;
  }
}
