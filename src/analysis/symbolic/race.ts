// Saturates in several orders by turns, each turn longer than the last, until one is done. An order goes on where it stopped.
import type { Invariant } from "../invariants";
import type { Rules } from "../space/rules";
import { orSpent, Spent } from "./forest";
import { Levels } from "./levels";
import { Miniature } from "./miniature";
import { ordersFor } from "./order";
import { Reachable } from "./reachable";
import { Saturation } from "./saturation";

const MOST_ORDERS = 6;
/** In the forest's work, for the most promising order. */
const FIRST_TURN = 3e6;
const GROWTH = 3;
const ROUNDS = 6;
const MOST_BYTES = 800 * 2 ** 20;
/** The work goes down the levels by recursion, for which the stack must have room. */
const MOST_PLACES = 1_500;

interface Runner {
  order: number[];
  levels?: Levels;
  saturation?: Saturation;
}

export class Race {
  /** What the last order to drop out had too much of. */
  whyLost?: Spent["what"];
  private runners: Runner[] = [];
  private readonly miniature?: Miniature;
  private rounds = 0;

  constructor(
    private readonly net: Rules,
    private readonly invariants: Invariant[],
  ) {
    if (net.places.length > MOST_PLACES) this.whyLost = "places";
    this.miniature = Miniature.of(net);
  }

  /** The work of the next turn. */
  get turn(): number {
    return FIRST_TURN * GROWTH ** this.rounds;
  }

  /** Frees the memory of those that did not win. */
  end(): Race["whyLost"] {
    this.runners = [];
    return this.whyLost;
  }

  /** `report` is told how many megabytes the diagrams take. */
  round(report: (megabytes: number) => void): Reachable | undefined {
    if (this.whyLost) return undefined;
    const { turn, runners } = this;
    this.enter(turn);
    this.rounds++;
    const bytes = () => runners.reduce((sum, { levels }) => sum + (levels?.forest.bytes ?? 0), 0);
    for (let rank = 0; rank < runners.length; rank++) {
      const runner = runners[rank];
      if (!runner) break;
      const levels = (runner.levels ??= new Levels(this.net, runner.order));
      const saturation = (runner.saturation ??= new Saturation(levels));
      levels.forest.allowance = levels.forest.work + turn / (this.miniature ? (1 + rank) ** 2 : 1 + (rank >> 1));
      const all = orSpent(() => saturation.from(levels.only(this.net.initial)));
      report(Math.round(bytes() / 2 ** 20));
      if (!(all instanceof Spent)) return new Reachable(levels, saturation, all);
      if (all.what !== "work") runners.splice(rank--, 1);
      // Too many tokens or places are too many in any order.
      if (all.what === "tokens" || all.what === "places" || runners.length === 0) return void (this.whyLost = all.what);
      while (bytes() > MOST_BYTES / 2 && runners.length > 1) runners.pop();
    }
    if (this.rounds === ROUNDS) this.whyLost = "work";
    return undefined;
  }

  /** At first the most promising orders. Later a better one than the leader, if the miniature leads to one. */
  private enter(turn: number): void {
    const { runners, miniature } = this;
    if (runners[0]) {
      const order = miniature?.improved(runners[0].order, turn);
      if (order) runners.splice(0, Infinity, { order }, ...runners.slice(0, MOST_ORDERS - 1));
      return;
    }
    const orders = [...ordersFor(this.net, this.invariants)];
    runners.push(...(miniature?.ranked(orders) ?? orders).slice(0, MOST_ORDERS).map((order) => ({ order })));
  }
}
