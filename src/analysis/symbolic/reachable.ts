// All the markings that a plain net can reach, as one diagram, and what follows from it.
import { confirm } from "../space/confirm";
import type { Rule } from "../space/rules";
import { endOf, fireOn, quickDice, walk, withoutLoops } from "../space/walks";
import { Backward } from "./backward";
import { Census } from "./census";
import { EMPTY, type Node, orSpent, Spent } from "./forest";
import { Layers } from "./layers";
import type { Levels } from "./levels";
import type { Saturation } from "./saturation";

/** A way to a marking, which the interpreter has yet to confirm. */
export interface Route {
  way: Rule[];
  isShortest: boolean;
}

/** In the forest's work: for each question, for trying to find the shortest way of all, and at least for a short cut to liveness. */
const EFFORT = { question: 6e8, shortest: 2e7, settling: 5e6 };
const SETTLING_WALK = 2_000;

export class Reachable {
  readonly census: Census;
  readonly firings: Map<Rule, bigint>;
  private readonly start: Node;
  private readonly backward: Backward;
  private readonly layers: Layers;
  private readonly settlingEffort: number;

  constructor(
    readonly levels: Levels,
    private readonly saturation: Saturation,
    readonly all: Node,
  ) {
    levels.forest.allowance = Infinity;
    this.settlingEffort = EFFORT.settling + 1.5 * levels.forest.work;
    this.start = levels.only(levels.net.initial);
    this.backward = new Backward(levels);
    this.layers = new Layers(levels, this.start);
    this.census = new Census(levels, all);
    this.firings = this.census.firings();
  }

  /** Runs work on the diagrams. Nothing, if that outgrows the limits. */
  attempt<Result>(work: () => Result, effort = EFFORT.question): Result | undefined {
    const { forest } = this.levels;
    const before = forest.allowance;
    forest.allowance = Math.min(before, forest.work + effort);
    const result = orSpent(work);
    forest.allowance = before;
    return result instanceof Spent ? undefined : result;
  }

  /** `null` if the set is empty. */
  routeTo(set: Node): Route | null {
    if (set === EMPTY) return null;
    const { levels, layers } = this;
    const shortest = this.attempt(() => layers.wayTo(set), EFFORT.shortest);
    const end = shortest ? endOf(levels.net, shortest) : levels.anyIn(set);
    const way = shortest ?? this.upTo(set, withoutLoops(levels.net, this.saturation.wayTo(this.start, end)));
    confirm(levels.net, way);
    if (!levels.has(set, endOf(levels.net, way)))
      throw new Error("A run of the decision diagrams ends elsewhere than they say.");
    return { way, isShortest: shortest !== undefined };
  }

  /** The markings from which none of the goal can be reached. */
  cutOffFrom(goal: Node): Node {
    return this.levels.forest.difference(this.all, this.backward.to(goal, this.all));
  }

  /** For a net with no deadlock: a way after which some rules can never fire again. `null` if it is live. */
  notLive(): { way: Rule[]; rules: Rule[] } | null {
    const { levels, all } = this;
    const dead = levels.net.rules.filter((rule) => !this.firings.has(rule));
    if (dead.length > 0) return { way: [], rules: dead };
    // A long run most likely ends in a part that it cannot leave. What never fires there is not live.
    const settled = levels.only(
      endOf(
        levels.net,
        [...walk(levels.net, SETTLING_WALK, quickDice())].map(([rule]) => rule),
      ),
    );
    const ending = this.attempt(() => this.saturation.from(settled), this.settlingEffort);
    const firing = ending === undefined || ending === all ? this.firings : new Census(levels, ending).firings();
    const events = levels.events.flat().sort((a, b) => Number(firing.has(a.rule)) - Number(firing.has(b.rule)));
    // If every marking leads there, that part tells the whole story. But that can be far harder to show than each rule alone.
    if (
      ending !== undefined &&
      firing.size === events.length &&
      this.attempt(() => this.cutOffFrom(settled), this.settlingEffort) === EMPTY
    )
      return null;
    for (const { stage } of events) {
      const route = this.routeTo(this.cutOffFrom(levels.passing(stage, all)));
      if (!route) continue;
      const still = new Census(levels, this.saturation.from(levels.only(endOf(levels.net, route.way)))).firings();
      return { way: route.way, rules: levels.net.rules.filter((rule) => !still.has(rule)) };
    }
    return null;
  }

  /** The way, as far as its first marking in the set. */
  private upTo(set: Node, way: Rule[]): Rule[] {
    const counts = this.levels.net.initial.slice();
    return this.levels.has(set, counts)
      ? []
      : way.slice(0, 1 + way.findIndex((rule) => this.levels.has(set, fireOn(counts, rule))));
  }
}
