// Looks for a run after which a claim does not hold. The search is bounded: finding none proves nothing.
import { claimEnvironment, holds } from "../../net/constraints";
import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import type { Transition } from "../../net/net";
import { idleStep, type Interpreter, type Step, stepOf, stepsTo } from "../runs/run";
import { otherStarts } from "../search/deployment";
import { Explorer, fingerprintOf, seedsFor, seedsThatMatter } from "../search/explorer";
import { firesAtAll, type Goal } from "../search/goals";
import { absolute, remoteness } from "../search/observations";
import { Solver } from "../search/solver";
import { type Trial, type World, worldAfter } from "../search/world";

/** Every level is searched widely up to some depth. Past it, only the worlds nearest to a violation are followed. */
const LEVELS = { wide: 6, width: 40, deep: 300, narrowWidth: 2 };
const MOST_TRIALS = 120_000;

export interface Refutation {
  steps?: Step[];
  /** How many worlds were looked at, and the most firings that led to one. */
  worlds: number;
  depth: number;
}

export const breaks = ({ net }: Interpreter, claim: Expression, { state, now }: World) =>
  !holds(claim, claimEnvironment(net, state, now));

/** The run, if the interpreter agrees that it breaks the claim, without the steps that it does not need. */
export function confirmed(interpreter: Interpreter, claim: Expression, steps: Step[]): Step[] | undefined {
  const upToBreak = (tried: Step[]) => {
    const worlds = [interpreter.start, ...interpreter.replay(tried).taken.map(({ after }) => after)];
    const length = worlds.findIndex((world) => breaks(interpreter, claim, world));
    return length < 0 ? undefined : tried.slice(0, length);
  };
  let best = upToBreak(steps);
  for (let index = (best?.length ?? 0) - 1; best && index >= 0; index--)
    best = upToBreak(best.toSpliced(index, 1)) ?? best;
  return best;
}

export class Refuter {
  private readonly solver: Solver;
  /** For a trial that fired: 0 if it broke the claim, and otherwise above 1, by how far it was from that. */
  private readonly distances = new WeakMap<Trial, number>();
  private readonly seen = new Set<string>();
  private depth = 0;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly claim: Expression,
  ) {
    this.solver = new Solver(interpreter.net, (trial) => this.measure(trial));
  }

  search(): Refutation {
    const { interpreter, claim } = this;
    const { net, actors, start } = interpreter;
    const numbers = partsOf([claim, ...net.requirements]).flatMap((part) =>
      part.kind === "literal" && typeof part.value === "bigint" ? part.value : [],
    );
    const others = otherStarts(net, actors, numbers);
    const broken = [start, ...others].find((world) => breaks(interpreter, claim, world));
    const steps = broken ? stepsTo(broken) : (this.byLevels([start]) ?? this.inNovelWorlds() ?? this.byLevels(others));
    return { steps: steps && confirmed(interpreter, claim, steps), worlds: this.seen.size, depth: this.depth };
  }

  private byLevels(starts: World[]): Step[] | undefined {
    const { net, actors } = this.interpreter;
    const before = this.solver.trials;
    const seeds = seedsFor(net, actors);
    let level = starts.filter((world) => this.isNew(world));
    for (let depth = 0; level.length > 0 && depth < LEVELS.deep; depth++) {
      const next: Trial[] = [];
      for (const world of level) {
        if (this.solver.trials - before > MOST_TRIALS) return undefined;
        const found = this.lastStepFrom(world, next);
        if (found) return found;
      }
      for (const world of depth < LEVELS.wide && this.solver.trials - before < MOST_TRIALS / 2 ? level : []) {
        for (const transition of net.transitions) {
          const varied = seedsThatMatter(seeds, transition).map((seed) =>
            this.solver.solve(world, transition, firesAtAll, seed),
          );
          next.push(...varied.flatMap((solution) => solution?.trial ?? []));
        }
      }
      level = this.pick(next, depth < LEVELS.wide ? LEVELS.width : LEVELS.narrowWidth);
    }
    return undefined;
  }

  /** Half of them are the nearest to a violation. The others take the transitions in turn, for variety. */
  private pick(trials: Trial[], width: number): World[] {
    const nearest = trials.toSorted((a, b) => this.distanceOf(a) - this.distanceOf(b));
    const timesTaken = new Map<Transition, number>();
    const ranked = trials.map((trial) => {
      const rank = (timesTaken.get(trial.call.transition) ?? 0) + 1;
      timesTaken.set(trial.call.transition, rank);
      return { trial, rank };
    });
    const varied = ranked.sort((a, b) => a.rank - b.rank).map(({ trial }) => trial);
    const picked: World[] = [];
    for (const [candidates, room] of [
      [nearest, width / 2],
      [varied, width],
    ] as const) {
      for (const world of candidates.map(worldAfter))
        if (world && picked.length < room && this.isNew(world)) picked.push(world);
    }
    return picked;
  }

  /** A violation deep in a workflow shows no nearness on the way, so these worlds are reached by novelty instead. */
  private inNovelWorlds(): Step[] | undefined {
    const budget = this.solver.trials + MOST_TRIALS / 2;
    for (const world of new Explorer(new Solver(this.interpreter.net)).worlds()) {
      if (breaks(this.interpreter, this.claim, world)) return stepsTo(world);
      const found = this.solver.trials < budget && this.isNew(world) ? this.lastStepFrom(world, []) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  /** The run that breaks the claim with one more step. Failing that, the best try of each transition is added to `tries`. */
  private lastStepFrom(world: World, tries: Trial[]): Step[] | undefined {
    const goal: Goal = (trial) =>
      trial.result.fired ? { missing: 0, flaws: this.distanceOf(trial) } : firesAtAll(trial);
    for (const transition of this.interpreter.net.transitions) {
      const trial = this.solver.solve(world, transition, goal)?.trial;
      if (trial && this.distanceOf(trial) === 0) return [...stepsTo(world), stepOf(trial)];
      if (trial) tries.push(trial);
    }
    const idle = this.idleSteps(world).find((step) => {
      const taken = this.interpreter.take(world, step);
      return "after" in taken && breaks(this.interpreter, this.claim, taken.after);
    });
    return idle && [...stepsTo(world), idle];
  }

  /** What can change a claim with no firing, each by a little and by much. */
  private idleSteps({ now }: World): Step[] {
    return partsOf([expanded(this.claim)]).flatMap((part) =>
      [1n, 2n ** 40n, 10n ** 30n].flatMap((amount): Step[] => {
        if (part.kind === "held") return [{ ...idleStep(now), gifts: [{ place: part.place.name, amount }] }];
        if (part.kind === "epoch") return [{ ...idleStep(now), preparation: [{ kind: "advanceEpoch", by: amount }] }];
        return part.kind === "now" && amount < 2n ** 63n ? [idleStep(now + amount)] : [];
      }),
    );
  }

  /** The claim's comparisons join the trial's own, so that the solver also tries the values at which they tip. */
  private measure(trial: Trial): void {
    const { result, seen, call } = trial;
    if (!result.fired) return;
    const first = seen.margins.length;
    const environment = {
      ...claimEnvironment(this.interpreter.net, result.state, call.now),
      watch: seen.value.bind(seen),
    };
    const isKept = holds(this.claim, environment);
    const margins = seen.margins.slice(first).map(({ amount }) => remoteness(absolute(amount)));
    this.distances.set(trial, isKept ? 1 + margins.reduce((sum, margin) => sum + margin, 0) : 0);
  }

  private distanceOf(trial: Trial): number {
    return this.distances.get(trial) ?? Infinity;
  }

  private isNew(world: World): boolean {
    const { size } = this.seen;
    this.depth = Math.max(this.depth, world.depth);
    return this.seen.add(fingerprintOf(world)).size > size;
  }
}
