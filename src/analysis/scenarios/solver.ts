import type { Net, Transition } from "../../net/net";
import { type Cast, castFor } from "./cast";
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
  readonly cast: Cast;
  /** Budgets count trials, not time, so that the same net always gives the same result. */
  trials = 0;

  constructor(readonly net: Net) {
    this.cast = castFor(net);
  }

  solve(world: World, transition: Transition, goal: Goal, seed?: Seed): Solution | undefined {
    const tried = (choice: Choice): Trial => {
      this.trials++;
      return tryOut(this.net, world, transition, choice);
    };
    const attempt = (choice: Choice): Solution => {
      const trial = tried(choice);
      return { trial, score: goal(trial) };
    };
    let best = attempt(firstChoice(world, transition, this.cast, seed));
    for (let moves = 0; moves < MOST_MOVES && !best.score.hopeless && !isPerfect(best.score); moves++) {
      const current = best;
      for (const choice of neighbours(current.trial, this.cast, tried)) {
        const next = choice && attempt(choice);
        if (next && isBetter(next.score, best.score)) best = next;
        if (isPerfect(best.score)) break;
      }
      if (best === current) break;
    }
    return best.score.missing === 0 ? best : undefined;
  }
}

export const isPerfect = ({ missing, flaws }: Score) => missing === 0 && flaws === 0;
