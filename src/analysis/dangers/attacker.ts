// What the stranger can do next, and the order in which her attacks are tried.
import type { Place, Transition } from "../../net/net";
import { idleStep, type Interpreter, stepOf, type Taken } from "../runs/run";
import { accountsIn } from "../search/actors";
import { type Trial, type World, worldAfter } from "../search/world";
import { type Attack, balancesOf, followedBy, gainOf } from "./attack";
import type { Calls } from "./calls";
import { moneyWatchedBy } from "./trust";

/** What she pays or asks for where nothing else decides. */
export const HER_AMOUNT = 100n;
const LONGEST_ATTACK = 6;
/** Of a payout, which may not use up what it is for. */
const MOST_REPEATS = 5;
const MOST_OTHERS = 3;

export const takenOf = (trial: Trial): Taken => ({
  step: stepOf(trial),
  gifts: trial.gifts,
  trial,
  before: trial.world,
  after: worldAfter(trial) ?? trial.world,
});

export class Attacker {
  /** How many calls she has tried, each at the end of a run, and the transitions that fired for her. */
  runs = 0;
  readonly fired = new Set<Transition>();
  /** The money of which a gift could change what a transition does. */
  private readonly watched: Place[];

  constructor(
    private readonly interpreter: Interpreter,
    private readonly calls: Calls,
  ) {
    this.watched = [...new Set(interpreter.net.transitions.flatMap(moneyWatchedBy))];
  }

  /** With its last call made again for as long as that goes, or until she has gained. */
  repeating(attack: Attack, length: number): Attack {
    const steps = attack.taken.slice(-1).flatMap(({ step }) => Array.from({ length }, () => step));
    let longer = attack;
    for (const step of steps) {
      this.calls.spent++;
      const next = this.interpreter.take(longer.end, step);
      if ("reason" in next || gainOf(longer)) break;
      longer = followedBy(longer, next);
    }
    return longer;
  }

  *nextSteps(world: World, transitions: Transition[]): Iterable<{ taken: Taken; shape: string; size: string }> {
    const { stranger, users } = this.interpreter.actors;
    const others = [...new Set([...accountsIn(world.state.marking), ...users])].filter((one) => one !== stranger);
    const caller = { address: stranger, accounts: [stranger, ...others.slice(0, MOST_OTHERS)], amount: HER_AMOUNT };
    for (const transition of transitions) {
      const before = this.calls.tried;
      const moves = this.calls.moves(world, transition, caller);
      this.runs += this.calls.tried - before;
      if (moves.length > 0) this.fired.add(transition);
      for (const { trial, shape, size } of moves) yield { taken: takenOf(trial), shape, size };
    }
    yield* this.gifts(world);
  }

  private *gifts(world: World) {
    const last = world.arrival?.prepared.call;
    for (const { name } of this.watched) {
      for (const [size, amount] of Object.entries({ usual: HER_AMOUNT, least: 1n })) {
        const step = {
          ...idleStep(world.now),
          gifts: [{ place: name, amount }],
          giver: this.interpreter.actors.stranger,
        };
        const taken = this.interpreter.take(world, step);
        if ("after" in taken) yield { taken, shape: `gift ${name} ${last?.caller} ${last?.transition.name}`, size };
      }
    }
  }
}

interface Branch {
  attack: Attack;
  /** How much she first paid in. Where amounts are rounded, the least and the most lead to different ends. */
  stake?: string;
}

/** The attacks on one world, the shortest first. Only one that does something new is carried on. */
export class AttackTree {
  /** Those that were carried on. */
  readonly harmless: Attack[] = [];
  private readonly open: Branch[];
  private readonly seen = new Set<string>();

  constructor(
    private readonly attacker: Attacker,
    start: Attack,
  ) {
    this.open = [{ attack: start }];
  }

  get isExhausted(): boolean {
    return this.open.length === 0;
  }

  /** Tries each next step of the first open attack. */
  grow(transitions: Transition[], isHarmful: (attack: Attack) => boolean): void {
    const branch = this.open.shift();
    if (!branch) return;
    for (const { taken, shape, size } of this.attacker.nextSteps(branch.attack.end, transitions)) {
      const attack = followedBy(branch.attack, taken);
      const balances = balancesOf([taken], attack.stranger);
      const pays = balances.some(({ amount }) => amount < 0n);
      if (
        isHarmful(attack) ||
        (!pays && balances.length > 0 && isHarmful(this.attacker.repeating(attack, MOST_REPEATS)))
      )
        continue;
      const stake = branch.stake ?? (pays ? size : undefined);
      const novelty = `${stake} ${size} ${shape}`;
      if (this.seen.has(novelty) || attack.taken.length >= LONGEST_ATTACK) continue;
      this.seen.add(novelty);
      this.harmless.push(attack);
      this.open.push({ attack, stake });
    }
  }
}
