import type { Net, Transition } from "../../net/net";
import { type Actors, actorsFor } from "./actors";
import { firstChoice, neighbours, type Seed } from "./choices";
import { firesAtAll, type Goal, isBetter, type Score } from "./goals";
import { callsInScenarios, hashIn, keyholeOf, type Lock, locksOf, needsSecret } from "./locks";
import { type Choice, lineage, type Trial, tryOut, type World, worldAfter } from "./world";

export interface Solution {
  trial: Trial;
  score: Score;
}

const MOST_MOVES = 12;
const MOST_OPENINGS = 3;

/** Looks for a call that meets a goal in one world, by always taking the best small change. */
export class Solver {
  /** Budgets count trials, not time, so that the same net always gives the same result. */
  trials = 0;
  private readonly opened = new WeakMap<World, Map<Transition, Trial>>();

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
    let best = this.climb(world, transition, goal, first);
    for (const choice of needsSecret(transition) && !best.score.hopeless
      ? this.openings(world, transition, first)
      : []) {
      const next = best.score.missing > 0 ? this.climb(world, transition, goal, choice) : best;
      if (isBetter(next.score, best.score)) best = next;
    }
    return this.sealed(best, goal);
  }

  /** The best call of a lock's opener, as if its hash were right. It depends on the world alone, so it can be found again. */
  opening({ opener }: Lock, world: World): Trial {
    const known = this.opened.get(world) ?? new Map<Transition, Trial>();
    const first = firstChoice(world, opener, this.actors);
    const caller = world.arrival?.prepared.call.caller ?? first.caller;
    const goal: Goal = (trial) => ({ ...firesAtAll(trial), flaws: 0, hopeless: false });
    const trial = known.get(opener) ?? this.climb(world, opener, goal, { ...first, caller }).trial;
    this.opened.set(world, known.set(opener, trial));
    return trial;
  }

  /** Calls that may know the secret: those for which an earlier step or the deployment stored a hash, and the author's own. */
  private *openings(world: World, transition: Transition, first: Choice): Iterable<Choice> {
    const locks = locksOf(this.net).filter(({ opener }) => opener === transition);
    const sealings = [...lineage(world)].flatMap((earlier) => {
      const setter = earlier.arrival?.prepared.call.transition;
      const lock = locks.find((one) => (setter ? keyholeOf(one, setter) : typeof one.holder === "string"));
      return lock ? { lock, earlier } : [];
    });
    for (const { lock, earlier } of sealings.slice(0, MOST_OPENINGS)) {
      const { caller, arguments: given } = this.opening(lock, earlier).choice;
      yield { ...first, caller, arguments: given };
    }
    for (const { caller, given } of callsInScenarios(this.net, this.actors, world, transition).slice(0, MOST_OPENINGS))
      yield { ...first, caller, arguments: new Map([...first.arguments, ...given]) };
  }

  /** If the call stores a hash, that becomes one which a later call can meet. */
  private sealed(solution: Solution, goal: Goal): Solution {
    const { world, call, choice } = solution.trial;
    for (const lock of locksOf(this.net)) {
      const name = keyholeOf(lock, call.transition);
      const after = name === undefined ? undefined : worldAfter(solution.trial);
      const hash = after && hashIn(lock, this.opening(lock, after));
      if (name === undefined || hash === undefined) continue;
      const trial = this.tried(world, call.transition, {
        ...choice,
        arguments: new Map(choice.arguments).set(name, hash),
      });
      if (trial.result.fired) return { trial, score: goal(trial) };
    }
    return solution;
  }

  private tried(world: World, transition: Transition, choice: Choice): Trial {
    this.trials++;
    const trial = tryOut(this.net, world, transition, choice);
    this.inspect?.(trial);
    return trial;
  }

  private climb(world: World, transition: Transition, goal: Goal, first: Choice): Solution {
    const tried = (choice: Choice) => this.tried(world, transition, choice);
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
