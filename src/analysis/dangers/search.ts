// Looks for a short run in which a stranger takes, or locks in, what belongs to others. Finding none proves nothing.
import { acceptanceOf, arcsOf, contractExpressions, leavesPlace, type Net, type Place } from "../../net/net";
import { heldIn, purseOf } from "../../net/state";
import { emptyValue, leavesOf } from "../../net/types";
import { Describer, oneLine } from "../runs/describe";
import { idleStep, Interpreter, type Step, stepOf, stepsTo, type Taken } from "../runs/run";
import { accountsIn, newcomer } from "../search/actors";
import { type Trial, type World, worldAfter } from "../search/world";
import { type Attack, balancesOf, followedBy, gainOf, type Harm, isBy } from "./attack";
import { basesOf } from "./bases";
import { type Blame, blameFor, rightfulCallerOf } from "./blame";
import { Calls } from "./calls";
import type { Danger, DangerKind, Dangers } from "./danger";
import { pursesPaidBy } from "./exits";
import { Harms } from "./harms";
import { storyOf } from "./story";

/** In trials: for attacks on what is there, and then for those on a call that is still to come. */
const BUDGET = { after: 90_000, ahead: 130_000 };
const LONGEST_ATTACK = 6;
/** Her victim pays half as much again as she does, so that one share is at stake where shares are rounded down. */
const AMOUNT = { stranger: 100n, victim: 150n };
const MOST_BASES_AHEAD = 5;
const KINDS: DangerKind[] = ["theft", "takeover", "overwrite", "freeze"];

/** The attacks on one world. Only one that does something new is carried on. */
interface Tree {
  open: Branch[];
  seen: Set<string>;
  /** Those that did no harm. */
  harmless: Attack[];
}

interface Branch {
  attack: Attack;
  /** How much she first paid in. Where amounts are rounded, the least and the most lead to different ends. */
  stake?: string;
}

const treeFrom = (attack: Attack): Tree => ({ open: [{ attack }], seen: new Set(), harmless: [] });

export function findDangers(net: Net): Dangers {
  let dangers: Dangers = { found: [], unreached: [] };
  for (dangers of searchForDangers(net));
  return dangers;
}

/** Gives what it has so far after each piece of work. The last is the result. */
export function* searchForDangers(net: Net): Generator<Dangers, void> {
  if (net.places.some(canBeOwned)) yield* new DangerSearch(new Interpreter(net)).run();
  else yield { found: [], unreached: [] };
}

const canBeOwned = ({ money, keys, cell }: Place) =>
  money !== undefined ||
  [...keys, ...leavesOf(emptyValue(cell), cell).map(({ type }) => type)].some(({ kind }) => kind === "address");

/** The harm that a run from deployment does, judged afresh. */
export function harmOfRun(
  interpreter: Interpreter,
  kind: DangerKind,
  steps: Step[],
  harms = new Harms(interpreter, new Calls(interpreter.net)),
) {
  const { stranger } = interpreter.actors;
  const { taken, world: end, obstacle } = interpreter.replay(steps);
  const first = steps.findIndex((step) => isBy(step, stranger));
  const base = taken[first]?.before;
  if (obstacle || !base) return undefined;
  const attack = { stranger, base, taken: taken.slice(first), end };
  const harm = harms.of(kind, attack);
  return harm && { harm, attack, before: taken.slice(0, first) };
}

class DangerSearch {
  private readonly net: Net;
  private readonly stranger: string;
  private readonly calls: Calls;
  private readonly harms: Harms;
  /** The money that the net looks at. Only there can a gift change what happens. */
  private readonly watched: Place[];
  private readonly found = new Map<string, Danger>();
  private fired = new Set<string>();
  private runs = 0;

  constructor(private readonly interpreter: Interpreter) {
    const net = (this.net = interpreter.net);
    this.stranger = interpreter.actors.stranger;
    this.calls = new Calls(net);
    this.harms = new Harms(interpreter, this.calls);
    this.watched = [...new Set(contractExpressions(net).flatMap((part) => (part.kind === "held" ? part.place : [])))];
  }

  *run(): Generator<Dangers, void> {
    const { bases, fired } = basesOf(this.interpreter);
    this.fired = fired;
    const trees = bases.map((base) => treeFrom({ stranger: this.stranger, base, taken: [], end: base }));
    // The trees take turns, so that each has its short attacks tried before any has its long ones.
    for (let round = 0; trees.some(({ open }) => open.length > 0) && this.calls.spent < BUDGET.after; round++) {
      for (const tree of trees) {
        if (round > 0 && this.calls.spent >= BUDGET.after) break;
        this.grow(tree, KINDS);
        yield this.report();
      }
    }
    const limit = this.calls.spent + BUDGET.ahead - BUDGET.after;
    for (const { harmless } of trees.slice(0, MOST_BASES_AHEAD)) {
      for (const attack of harmless.filter(({ taken }) => taken.length <= 2)) {
        if (this.calls.spent < limit) this.getAhead(attack);
        yield this.report();
      }
    }
    yield this.report();
  }

  private report(): Dangers {
    const { transitions } = this.net;
    return {
      found: transitions.flatMap(({ name }) => this.found.get(name) ?? []),
      runs: this.runs,
      unreached: transitions.map(({ name }) => name).filter((name) => !this.fired.has(name)),
    };
  }

  /** Tries each next step of the tree's first open attack. */
  private grow(tree: Tree, kinds: DangerKind[]): void {
    const branch = tree.open.shift();
    if (!branch) return;
    for (const { taken, shape, size } of this.nextSteps(branch.attack.end)) {
      const attack = followedBy(branch.attack, taken);
      this.runs++;
      if (kinds.some((kind) => this.isHarmful(kind, attack))) continue;
      const pays = balancesOf([taken], this.stranger).some(({ amount }) => amount < 0n);
      const stake = branch.stake ?? (pays ? size : undefined);
      const novelty = `${stake} ${size} ${shape}`;
      if (tree.seen.has(novelty) || attack.taken.length >= LONGEST_ATTACK) continue;
      tree.seen.add(novelty);
      tree.harmless.push(attack);
      tree.open.push({ attack, stake });
    }
  }

  private *nextSteps(world: World): Iterable<{ taken: Taken; shape: string; size: string }> {
    const { actors } = this.interpreter;
    const others = [...new Set([...accountsIn(world.state.marking), ...actors.users])].filter(
      (one) => one !== this.stranger,
    );
    const caller = {
      address: this.stranger,
      accounts: [this.stranger, ...others.slice(0, 3)],
      amount: AMOUNT.stranger,
    };
    for (const transition of this.net.transitions) {
      for (const { trial, shape, size } of this.calls.moves(world, transition, caller)) {
        this.fired.add(transition.name);
        yield { taken: takenOf(trial), shape, size };
      }
    }
    for (const place of this.watched) {
      const taken = this.gift(
        world,
        place,
        heldIn(world.state, place) > AMOUNT.stranger ? heldIn(world.state, place) : AMOUNT.stranger,
      );
      if (taken) yield { taken, shape: `gift ${place.name}`, size: "usual" };
    }
  }

  private gift(world: World, place: Place, amount: bigint): Taken | undefined {
    const gifts = [{ place: place.name, amount, from: this.stranger }];
    const taken = this.interpreter.take(world, { ...idleStep(world.now), gifts });
    return "after" in taken ? taken : undefined;
  }

  private isHarmful(kind: DangerKind, attack: Attack): boolean {
    // To find no way out is costly, and would tell nothing new of a transition that is already blamed.
    if (kind === "freeze" && this.found.has(attack.taken.at(-1)?.step.firing?.transition ?? "")) return false;
    if (this.harms.of(kind, attack)) return this.record(kind, attack);
    if (kind !== "takeover" || !attack.taken.some(({ trial }) => trial)) return false;
    const paidOut = this.harms.withUsualExit(attack);
    return paidOut.end !== attack.end && this.harms.of(kind, paidOut) !== undefined && this.record(kind, paidOut);
  }

  /** She has gone first. Now a newcomer pays in, and she takes what she can. */
  private getAhead(prelude: Attack): void {
    const hasSeat = this.harms.isNamedForFree(prelude);
    for (const payment of this.payments(hasSeat ? prelude.end : prelude.base)) {
      const [paid] = payment.transfers;
      const isWatched = paid && this.watched.some((place) => purseOf(place) === purseOf(paid.arc.place));
      const gift = isWatched && this.gift(prelude.end, paid.arc.place, (paid.amount * AMOUNT.stranger) / AMOUNT.victim);
      for (const start of gift ? [prelude, followedBy(prelude, gift)] : [prelude]) {
        const [taken] = this.harms.exits.retrace(start.end, [stepOf(payment)]).taken;
        if (taken && (hasSeat || this.isDisturbed(payment, taken))) this.cashOut(followedBy(start, taken));
      }
    }
  }

  private readonly paymentsByWorld = new WeakMap<World, Trial[]>();
  private readonly refunds = new WeakMap<Trial, Step[]>();

  /** One careful call of each transition that takes money. */
  private payments(world: World): Trial[] {
    const address = newcomer(this.interpreter.actors, world.state.marking);
    const others = accountsIn(world.state.marking).filter((account) => account !== this.stranger);
    const caller = { address, accounts: [address, ...others], amount: AMOUNT.victim };
    const found =
      this.paymentsByWorld.get(world) ??
      this.net.transitions
        .filter((transition) => arcsOf(transition).some(({ kind, place }) => place.money && leavesPlace(kind)))
        .flatMap((transition) => {
          const paying = this.calls
            .moves(world, transition, caller)
            .filter(({ trial }) => pursesPaidBy(trial).length > 0);
          const move = paying.find(({ size }) => size === "usual") ?? paying[0];
          return move ? this.calls.tightened(move.trial) : [];
        });
    this.paymentsByWorld.set(world, found);
    return found;
  }

  /** Whether the payer's usual way to get the money back no longer does. */
  private isDisturbed(usual: Trial, { after }: Taken): boolean {
    const { caller } = usual.call;
    const alone = takenOf(usual).after;
    const steps =
      this.refunds.get(usual) ??
      this.harms.exits.find(alone, { caller, purses: pursesPaidBy(usual), patience: 2_500 }).steps;
    this.refunds.set(usual, steps);
    const refundIn = (world: World) =>
      balancesOf(this.harms.exits.retrace(world, steps).taken, caller).reduce((sum, { amount }) => sum + amount, 0n);
    return refundIn(after) < refundIn(alone);
  }

  private cashOut(attack: Attack): void {
    const kinds: DangerKind[] = ["theft", "takeover"];
    this.runs++;
    if (gainOf(attack) && kinds.some((kind) => this.isHarmful(kind, attack))) return;
    const tree = treeFrom(attack);
    for (let grown = 0; grown < 3; grown++) this.grow(tree, kinds);
  }

  /** Confirms the run from deployment, without the steps that it does not need. */
  private record(kind: DangerKind, { base, taken }: Attack): boolean {
    const { interpreter, harms } = this;
    const judge = (steps: Step[]) => {
      const judged = harmOfRun(interpreter, kind, steps, harms);
      const blame = judged && blameFor(judged.harm, judged.attack, harms.trust, interpreter);
      return judged && blame && { ...judged, ...blame, steps };
    };
    let best = judge([...stepsTo(base), ...taken.map(({ step }) => step)]);
    if (!best || this.found.has(best.transition.name)) return best !== undefined;
    for (let index = best.steps.length - 1; index >= 0; index--) best = judge(best.steps.toSpliced(index, 1)) ?? best;
    if (!this.found.has(best.transition.name)) this.found.set(best.transition.name, this.dangerOf(best));
    return true;
  }

  private dangerOf({ harm, attack, before, transition, span, steps }: Confirmed): Danger {
    const describer = new Describer(this.interpreter);
    return {
      kind: harm.kind,
      transition: transition.name,
      span,
      message: storyOf(harm, before, attack, describer),
      accepted: acceptanceOf(transition),
      rightfulCaller: rightfulCallerOf(transition, attack),
      steps,
      lines: [...before, ...attack.taken].map((one) => oneLine(describer.step(one))),
    };
  }
}

interface Confirmed extends Blame {
  harm: Harm;
  attack: Attack;
  before: Taken[];
  steps: Step[];
}

const takenOf = (trial: Trial): Taken => ({
  step: stepOf(trial),
  gifts: trial.gifts,
  trial,
  before: trial.world,
  after: worldAfter(trial) ?? trial.world,
});
