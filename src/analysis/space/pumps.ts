import { dependsOn } from "../../net/expand";
import { rootsOf } from "../../net/net";
import type { Counts, Rule, Rules } from "./rules";

/** After `prefix`, `cycle` can be repeated for ever, and adds tokens to `places` each time. */
export interface Pump {
  prefix: Rule[];
  cycle: Rule[];
  places: number[];
}

/** The tree of shortest ways that a search has built so far. */
interface Tree {
  net: Rules;
  markings: { read(state: number, counts: Counts): Counts };
  parentOf(state: number): number;
  wayTo(state: number, start?: number): Rule[];
}

/** Looking at each of the first states finds the shortest pumps. Later, only a new highest count is looked at. */
const EARLY_STATES = 500;
/** Counts that may be compared, at first and for each state, so that looking never costs much more than the search. */
const EFFORT = { first: 2e7, perState: 20 };

export class PumpFinder {
  readonly pumps: Pump[] = [];
  private readonly pumped = new Set<number>();
  private spent = 0;

  constructor(private readonly tree: Tree) {}

  consider(state: number, counts: Counts, isRecord: boolean): void {
    if ((!isRecord && state > EARLY_STATES) || this.spent > EFFORT.first + EFFORT.perState * state) return;
    const { tree } = this;
    const earlier = counts.slice();
    for (let start = tree.parentOf(state); start >= 0; start = tree.parentOf(start)) {
      this.spent += counts.length + 10;
      tree.markings.read(start, earlier);
      if (earlier.some((count, place) => count > (counts[place] ?? 0))) continue;
      const places = [...counts.keys()].filter((place) => counts[place] !== earlier[place]);
      if (places.every((place) => this.pumped.has(place))) continue;
      const cycle = tree.wayTo(state, start);
      this.spent += 10 * cycle.length;
      if (cycle.some((rule) => places.some((place) => mindsMore(rule, place, tree.net)))) continue;
      for (const place of places) this.pumped.add(place);
      return void this.pumps.push({ prefix: tree.wayTo(start), cycle, places });
    }
  }
}

/** Whether more tokens in the place could stop the rule, or change what it does. */
export function mindsMore({ tests, changes, passes, transition }: Rule, place: number, { places }: Rules): boolean {
  const wanted = places[place];
  const roots = () => [...rootsOf(transition), ...(transition.result ? [transition.result] : [])];
  const isRead = () =>
    roots().some((root) =>
      dependsOn(root, (part) =>
        part.kind === "aggregate"
          ? part.places.some((one) => one === wanted)
          : "place" in part && part.place === wanted,
      ),
    );
  return (
    tests.some((test) => test.place === place && test.most < Infinity) ||
    changes.some((change) => change.place === place && change.sets) ||
    (passes !== undefined && isRead())
  );
}
