// A net with many tokens behaves like the same net with few, whose diagram takes next to no time. So orders can be tried there.
import type { Rules } from "../space/rules";
import { quickDice } from "../space/walks";
import { orSpent, Spent } from "./forest";
import { Levels } from "./levels";
import { Saturation } from "./saturation";

const FEW_TOKENS = 4;
/** In the forest's work. */
const MOST_PER_TRIAL = 4e5;
const WORK_PER_RULE = 200;

export class Miniature {
  private spent = 0;
  private readonly roll = quickDice();

  private constructor(private readonly net: Rules) {}

  /** Nothing, if the net has few tokens already. */
  static of(net: Rules): Miniature | undefined {
    const needed = net.initial.map(() => FEW_TOKENS);
    for (const { place, least } of net.rules.flatMap(({ tests }) => tests))
      needed[place] = Math.max(needed[place] ?? 0, least);
    const initial = net.initial.map((count, place) => Math.min(count, needed[place] ?? 0));
    return net.initial.some((count, place) => count > 1.5 * (initial[place] ?? 0))
      ? new Miniature({ ...net, initial })
      : undefined;
  }

  /** The cheapest first. */
  ranked(orders: number[][]): number[][] {
    let least = MOST_PER_TRIAL;
    const tried = orders.map((order) => {
      const cost = this.costOf(order, Math.min(MOST_PER_TRIAL, 2 * least));
      least = Math.min(least, cost);
      return { order, cost: Math.min(cost, MOST_PER_TRIAL) };
    });
    return tried.sort((a, b) => a.cost - b.cost).map(({ order }) => order);
  }

  /** Moves one place at a time, and keeps what helps. Nothing, unless that saves a good part of the work. */
  improved(start: number[], work: number): number[] | undefined {
    const first = this.costOf(start, MOST_PER_TRIAL);
    let [best, least] = [start, first];
    for (const end = this.spent + work; this.spent < end && first < Infinity;) {
      const from = this.roll(best.length);
      const to = Math.max(0, from + (this.roll(2) === 0 ? -1 : 1) * (1 + this.roll(1 + this.roll(best.length))));
      const order = best.toSpliced(from, 1).toSpliced(to, 0, ...best.slice(from, from + 1));
      const cost = this.costOf(order, least);
      if (cost <= least) [best, least] = [order, cost];
    }
    return least < 0.8 * first ? best : undefined;
  }

  private costOf(order: number[], most: number): number {
    const levels = new Levels(this.net, order);
    levels.forest.allowance = most;
    const all = orSpent(() => new Saturation(levels).from(levels.only(this.net.initial)));
    this.spent += levels.forest.work + WORK_PER_RULE * this.net.rules.length;
    return all instanceof Spent ? Infinity : levels.forest.work;
  }
}
