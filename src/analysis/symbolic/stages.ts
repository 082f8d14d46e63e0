// A firing or a test as it goes down a diagram. The top level is the number of places, and level 0 is below the last.
import type { Place } from "../../net/net";
import type { Effect } from "../space/rules";
import { placesIn, type Test } from "./conditions";
import type { Forest } from "./forest";

/** What is left to do, from a level down. */
export class Stage {
  /** Where it depends on running totals: the stage that follows each count that has been met. */
  private readonly onward?: Map<number, Stage | undefined>;

  constructor(
    /** Its own numbers in the memo are this one and the next few. */
    readonly id: number,
    readonly level: number,
    readonly effect: Effect,
    private readonly rest: Stage | ((count: number) => Stage | undefined) | undefined,
  ) {
    this.onward = typeof rest === "function" ? new Map() : undefined;
  }

  /** Nothing, if a marking with this count at its level is refused. */
  after(count: number): Stage | undefined {
    const { effect, rest, onward } = this;
    if (count < effect.least || count > effect.most) return undefined;
    if (typeof rest !== "function") return rest;
    if (!onward?.has(count)) onward?.set(count, rest(count));
    return onward?.get(count);
  }

  /** What the place holds afterwards. */
  leaves(count: number): number {
    return this.effect.sets ? this.effect.amount : count + this.effect.amount;
  }
}

/** What a stage's number in the memo is raised by, for each thing that is done with it. */
export const USE = { saturated: 0, image: 1, backward: 2, passing: 3, failing: 4 };

const NO_EFFECT: Effect = { place: -1, least: 0, most: Infinity, amount: 0, sets: false };

export const DONE = new Stage(0, 0, NO_EFFECT, undefined);

/** What making a stage costs, beside looking at a branch. It is as much dearer in memory. */
const WORK_PER_TOTALS = 200;
const MOST_STAGES = 1_000_000;

/** Makes each stage once, so that firings which end alike share their results. */
export class Stages {
  private readonly known = new Map<string, Stage>();
  private readonly indexes: Map<Place, number>;
  private readers = 0;

  /** `levels` has the level of each place. */
  constructor(
    private readonly forest: Forest,
    private readonly places: Place[],
    private readonly levels: number[],
  ) {
    this.indexes = new Map(places.map((place, index) => [place, index]));
  }

  /** Nothing, if every marking is refused. */
  first(effects: Effect[], tests: Test[]): Stage | undefined {
    if (tests.some((test) => placesIn(test).length === 0 && !test.passes(test.totals.map(({ start }) => start))))
      return undefined;
    const byPlace = new Map(tests.flatMap(placesIn).map((place) => [this.indexes.get(place) ?? -1, NO_EFFECT]));
    const isReading = byPlace.size > 0;
    for (const effect of effects) byPlace.set(effect.place, effect);
    const path = [...byPlace]
      .map(([index, effect]) => ({ place: this.places[index], level: this.levels[index] ?? 0, effect }))
      .sort((a, b) => b.level - a.level);
    if (isReading) return this.reader(path, tests);
    return path.reduceRight((rest, { level, effect }) => {
      const { least, most, amount, sets } = effect;
      return this.once([level, least, most, amount, sets, rest.id].join(), level, effect, rest);
    }, DONE);
  }

  private reader(path: { place?: Place; level: number; effect: Effect }[], tests: Test[]): Stage | undefined {
    const name = `reader ${this.readers++}`;
    const ends = tests
      .map((test) => new Set(placesIn(test)))
      .map((read) => path.findLastIndex(({ place }) => place && read.has(place)));
    const stageAt = (position: number, values: bigint[][]): Stage => {
      const { place, level, effect } = path[position] ?? {};
      if (!place || !level || !effect) return DONE;
      return this.once(`${name} ${position} ${values.join(";")}`, level, effect, (count) => {
        this.forest.spend(WORK_PER_TOTALS);
        const next = tests.map(({ totals }, test) =>
          (values[test] ?? []).map((value, index) => totals[index]?.parts.get(place)?.(value, BigInt(count)) ?? value),
        );
        if (tests.some((test, index) => ends[index] === position && !test.passes(next[index] ?? []))) return undefined;
        return stageAt(
          position + 1,
          next.map((own, index) => (ends[index] === position ? [] : own)),
        );
      });
    };
    return stageAt(
      0,
      tests.map(({ totals }) => totals.map(({ start }) => start)),
    );
  }

  private once(key: string, level: number, effect: Effect, rest: ConstructorParameters<typeof Stage>[3]): Stage {
    if (this.known.size > MOST_STAGES) this.forest.giveUp("memory");
    const stage =
      this.known.get(key) ?? new Stage(this.forest.newOperations(Object.keys(USE).length), level, effect, rest);
    this.known.set(key, stage);
    return stage;
  }
}
