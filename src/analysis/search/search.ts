import type { Net, Transition } from "../../net/net";
import type { Actors } from "./actors";
import { Explorer } from "./explorer";
import { type Goal, isBetter } from "./goals";
import { isPerfect, type Solution, Solver } from "./solver";
import { lineage, type Trial, type World, worldAfter } from "./world";

const TRIALS_TO_FIND = 12_000;
const TRIALS_TO_IMPROVE = 2_500;
const WORLDS_TO_IMPROVE = 100;
const WORLDS_NEARBY = 6;
/** For a whole net. Past it, each goal is tried only in the worlds nearest to hand. */
const TRIALS_IN_ALL = 600_000;

/** Finds short sequences of firings that end in a wanted call. The search is bounded, so finding none proves nothing. */
export class CallSearch {
  readonly actors: Actors;
  readonly start: World;
  private readonly solver: Solver;
  private readonly explorer: Explorer;

  /** `known` are worlds that the author's scenarios reach. */
  constructor(net: Net, known: World[] = []) {
    this.solver = new Solver(net);
    this.explorer = new Explorer(this.solver, undefined, known);
    this.actors = this.solver.actors;
    this.start = this.explorer.start;
  }

  /** `near` is a trial of the same transition: the worlds around it are tried first. */
  find(transition: Transition, goal: Goal, near?: Trial): Trial | undefined {
    const { solver } = this;
    let best: Solution | undefined;
    let budget = TRIALS_TO_FIND;
    for (const world of this.worlds(near)) {
      const before = solver.trials;
      const solution = solver.solve(world, transition, goal);
      budget -= solver.trials - before;
      if (solution && !best) budget = TRIALS_TO_IMPROVE;
      if (solution && (!best || isBetter(solution.score, best.score))) best = solution;
      // A world that is ruled out at a glance still costs its exploration.
      if (best) budget -= TRIALS_TO_IMPROVE / WORLDS_TO_IMPROVE;
      if (budget <= 0 || (best && isPerfect(best.score))) break;
    }
    return best?.trial;
  }

  private *worlds(near: Trial | undefined): Iterable<World> {
    const after = near && worldAfter(near);
    const nearby = after ? [...lineage(after)].reverse().slice(-WORLDS_NEARBY) : [this.start];
    yield* nearby;
    for (const world of this.solver.trials < TRIALS_IN_ALL ? this.explorer.worlds() : []) {
      if (!nearby.includes(world)) yield world;
    }
  }
}
