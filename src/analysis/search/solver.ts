import type { Net, Transition } from "../../net/net";
import { type Actors, actorsFor } from "./actors";
import { firstChoice, neighbours, type Seed } from "./choices";
import { type Goal, isBetter, type Score } from "./goals";
import { type Choice, type Trial, tryOut, type World } from "./world";

export interface Solution {
  trial: Trial;
  score: Score;
}

const MOST_MOVES = 12;

/** Looks for a call that meets a goal in one world, by always taking the best small change. */
export class Solver {
  /** Budgets count trials, not time, so that the same net always gives the same result. */
  trials = 0;

  /** `inspect` may add observations of its own to each trial, for the search to steer by. */
  constructor(
    readonly net: Net,
    private readonly inspect?: (trial: Trial) => void,
    readonly actors: Actors = actorsFor(net),
  ) {}

  solve(world: World, transition: Transition, goal: Goal, seed?: Seed): Solution | undefined {
    const from = (start?: Seed) =>
      this.approach(world, transition, goal, firstChoice(world, transition, this.actors, start));
    const first = from(seed);
    // Numbers that limit each other can stall a search that changes one at a time. All of them at 1 often do.
    const isStalled =
      first.score.missing > 0 && !first.score.hopeless && seed?.number === undefined && numbersIn(first.trial) > 1;
    const best = isStalled ? from({ ...seed, number: 1n }) : first;
    return best.score.missing === 0 ? best : undefined;
  }

  /** The call that comes nearest to the goal. */
  approach(world: World, transition: Transition, goal: Goal, first: Choice): Solution {
    const tried = (choice: Choice): Trial => {
      this.trials++;
      const trial = tryOut(this.net, world, transition, choice);
      this.inspect?.(trial);
      return trial;
    };
    const attempt = (choice: Choice): Solution => {
      const trial = tried(choice);
      return { trial, score: goal(trial) };
    };
    let best = attempt(first);
    for (let moves = 0; moves < MOST_MOVES && !best.score.hopeless && !isPerfect(best.score); moves++) {
      const current = best;
      for (const choice of neighbours(current.trial, this.actors, tried)) {
        const next = choice && attempt(choice);
        if (next && isBetter(next.score, best.score)) best = next;
        if (isPerfect(best.score)) break;
      }
      if (best === current) break;
    }
    return best;
  }
}

const numbersIn = ({ call }: Trial) =>
  [...call.arguments.values()].flat().filter((value) => typeof value === "bigint").length;

export const isPerfect = ({ missing, flaws }: Score) => missing === 0 && flaws === 0;
