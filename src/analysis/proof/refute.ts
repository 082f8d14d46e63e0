// Looks for a run after which a claim does not hold. The search is bounded: finding none proves nothing.
import { claimScene, holds } from "../../net/constraints";
import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import type { Transition } from "../../net/net";
import { idleTurn, type Table, type Turn, turnOf, turnsTo } from "../runs/run";
import { Explorer, fingerprintOf, seedsFor, seedsThatMatter } from "../search/explorer";
import { firesAtAll, type Goal } from "../search/goals";
import { absolute, remoteness } from "../search/observations";
import { Solver } from "../search/solver";
import { type Trial, type World, worldAfter } from "../search/world";

/** Every level is searched widely up to some depth. Past it, only the worlds nearest to a violation are followed. */
const LEVELS = { wide: 6, width: 40, deep: 300, narrowWidth: 2 };
const MOST_TRIALS = 120_000;

export interface Refutation {
  turns?: Turn[];
  /** How many worlds were looked at, and the most firings that led to one. */
  worlds: number;
  depth: number;
}

export const breaks = ({ net }: Table, claim: Expression, { state, now }: World) =>
  !holds(claim, claimScene(net, state, now));

/** The run, if the interpreter agrees that it breaks the claim, without the turns that it does not need. */
export function confirmed(table: Table, claim: Expression, turns: Turn[]): Turn[] | undefined {
  const upToBreak = (tried: Turn[]) => {
    const worlds = [table.start, ...table.replay(tried).taken.map(({ after }) => after)];
    const length = worlds.findIndex((world) => breaks(table, claim, world));
    return length < 0 ? undefined : tried.slice(0, length);
  };
  let best = upToBreak(turns);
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
    private readonly table: Table,
    private readonly claim: Expression,
  ) {
    this.solver = new Solver(table.net, (trial) => this.measure(trial));
  }

  search(): Refutation {
    const { table, claim } = this;
    const turns = breaks(table, claim, table.start) ? [] : (this.byLevels() ?? this.inNovelWorlds());
    return { turns: turns && confirmed(table, claim, turns), worlds: this.seen.size, depth: this.depth };
  }

  private byLevels(): Turn[] | undefined {
    const { net, cast, start } = this.table;
    const seeds = seedsFor(net, cast);
    let level = [start].filter((world) => this.isNew(world));
    for (let depth = 0; level.length > 0 && depth < LEVELS.deep; depth++) {
      const next: Trial[] = [];
      for (const world of level) {
        if (this.solver.trials > MOST_TRIALS) return undefined;
        const found = this.lastStepFrom(world, next);
        if (found) return found;
      }
      for (const world of depth < LEVELS.wide && this.solver.trials < MOST_TRIALS / 2 ? level : []) {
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
    const turnsTaken = new Map<Transition, number>();
    const ranked = trials.map((trial) => {
      const rank = (turnsTaken.get(trial.call.transition) ?? 0) + 1;
      turnsTaken.set(trial.call.transition, rank);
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
  private inNovelWorlds(): Turn[] | undefined {
    const budget = this.solver.trials + MOST_TRIALS / 2;
    for (const world of new Explorer(new Solver(this.table.net)).worlds()) {
      if (breaks(this.table, this.claim, world)) return turnsTo(world);
      const found = this.solver.trials < budget && this.isNew(world) ? this.lastStepFrom(world, []) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  /** The run that breaks the claim with one more turn. Failing that, the best try of each transition is added to `tries`. */
  private lastStepFrom(world: World, tries: Trial[]): Turn[] | undefined {
    const goal: Goal = (trial) =>
      trial.result.fired ? { missing: 0, flaws: this.distanceOf(trial) } : firesAtAll(trial);
    for (const transition of this.table.net.transitions) {
      const trial = this.solver.solve(world, transition, goal)?.trial;
      if (trial && this.distanceOf(trial) === 0) return [...turnsTo(world), turnOf(trial)];
      if (trial) tries.push(trial);
    }
    const idle = this.idleTurns(world).find((turn) => {
      const taken = this.table.take(world, turn);
      return "after" in taken && breaks(this.table, this.claim, taken.after);
    });
    return idle && [...turnsTo(world), idle];
  }

  /** What can change a claim with no firing, each by a little and by much. */
  private idleTurns({ now }: World): Turn[] {
    return partsOf([expanded(this.claim)]).flatMap((part) =>
      [1n, 2n ** 40n, 10n ** 30n].flatMap((amount): Turn[] => {
        if (part.kind === "held") return [{ ...idleTurn(now), gifts: [{ place: part.place.name, amount }] }];
        if (part.kind === "epoch") return [{ ...idleTurn(now), preparation: [{ kind: "advanceEpoch", by: amount }] }];
        return part.kind === "now" && amount < 2n ** 63n ? [idleTurn(now + amount)] : [];
      }),
    );
  }

  /** The claim's comparisons join the trial's own, so that the solver also tries the values at which they tip. */
  private measure(trial: Trial): void {
    const { result, seen, call } = trial;
    if (!result.fired) return;
    const first = seen.margins.length;
    const scene = { ...claimScene(this.table.net, result.state, call.now), watch: seen.value.bind(seen) };
    const isKept = holds(this.claim, scene);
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
