// Finds steps that can be taken.
import { keccak } from "../../net/hash";
import type { Transition } from "../../net/net";
import { firstChoice, type Seed } from "../search/choices";
import { seedsFor, seedsThatMatter } from "../search/explorer";
import { firesAtAll, type Goal } from "../search/goals";
import { type Solution, Solver } from "../search/solver";
import { type Trial, type World, worldAfter } from "../search/world";
import { type Interpreter, type Step, stepOf } from "./run";

/** A call that fires, or else the nearest to one that was found. */
export function bestCall(
  { net }: Interpreter,
  world: World,
  transition: Transition,
  seed?: Seed,
  caller?: string,
): Solution {
  const solver = new Solver(net);
  const first = firstChoice(world, transition, solver.actors, seed);
  return solver.approach(world, transition, firesAtAll, { ...first, caller: caller ?? first.caller });
}

/** The same, but it mends what it can even of a call that cannot fire, so that only the real causes refuse it. */
export function fairestCall({ net }: Interpreter, world: World, transition: Transition): Trial {
  const solver = new Solver(net);
  const goal: Goal = (trial) => ({ ...firesAtAll(trial), hopeless: false });
  return solver.approach(world, transition, goal, firstChoice(world, transition, solver.actors)).trial;
}

/** The steps that fire these transitions from the start, if callers can be found for all of them. */
export function stepsAlong(interpreter: Interpreter, way: string[]): Step[] | undefined {
  const steps: Step[] = [];
  let world = interpreter.start;
  for (const name of way) {
    const transition = interpreter.transition(name);
    const trial = transition && bestCall(interpreter, world, transition).trial;
    const after = trial && worldAfter(trial);
    if (!after) return undefined;
    steps.push(stepOf(trial));
    world = after;
  }
  return steps;
}

/** The same seed in the same world gives the same step. Nothing, if no transition can fire. */
export function randomStep(interpreter: Interpreter, world: World, seed: number): Step | undefined {
  const { net, actors } = interpreter;
  const roll = dice(`${seed} ${world.depth}`);
  const pick = <Item>(items: Item[]) => items[roll(items.length)];
  const seeds = [
    ...seedsFor(net, actors),
    ...[1n, 10n, 100n].map((most) => ({ number: 1n + BigInt(roll(Number(most))) })),
  ];
  const waiting = [...net.transitions];
  while (waiting.length > 0) {
    const [transition] = waiting.splice(roll(waiting.length), 1);
    if (!transition) break;
    const { trial } = bestCall(
      interpreter,
      world,
      transition,
      pick(seedsThatMatter(seeds, transition)),
      pick(actors.users),
    );
    if (trial.result.fired) return stepOf(trial);
  }
  return undefined;
}

/** Gives whole numbers below its argument. */
function dice(seed: string): (sides: number) => number {
  let rolls = 0;
  return (sides) => parseInt(keccak(`${seed} ${rolls++}`).slice(2, 12), 16) % sides;
}
