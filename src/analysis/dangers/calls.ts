// Lists the different things that one account can do with a transition. It has no help: no role is granted, and no money given.
import { dependsOn } from "../../net/expand";
import type { Expression } from "../../net/expression";
import { answersIn } from "../../net/fire";
import { arcsOf, type Net, type Notice, type Transition } from "../../net/net";
import type { Check, Refusal } from "../../net/refusal";
import { highest, integerOf, itemsOf, ZERO_ADDRESS } from "../../net/types";
import type { Interpreter } from "../runs/run";
import type { Actors } from "../search/actors";
import { blockedBy } from "../search/goals";
import { needsSecret } from "../search/locks";
import { absolute, type Margin } from "../search/observations";
import { signersOf } from "../search/signing";
import { clockVariable, type Variable } from "../search/variables";
import { type Choice, lineage, type Trial, tryOut, type World } from "../search/world";
import { type Effect, effectOf } from "./effects";
import { answersMet, inputsFor, optionsFor } from "./inputs";

export interface Caller {
  address: string;
  /** Those that it may name, the likeliest first. */
  accounts: string[];
  /** What it pays or asks for where nothing else decides. */
  amount: bigint;
  /** Only the owner moves the epoch. */
  hasOwnersHelp?: boolean;
}

/** A call that fires and changes something. */
export interface Move extends Effect {
  trial: Trial;
  /** Its amounts, among the calls that have the same shape. */
  size: "usual" | "least" | "most";
}

const MOST_COMBINATIONS = 24;
const MOST_ROUNDS = 4;
const MOST_COPIES = 2;
const HUGE = 10n ** 30n;
const LONG_WAIT = 10n * 365n * 86_400n;

export class Calls {
  /** Budgets count trials, not time. A trial copies the marking, so one in a large marking counts for more. */
  spent = 0;
  tried = 0;

  private readonly net: Net;
  private readonly actors: Actors;

  constructor({ net, actors }: Interpreter) {
    [this.net, this.actors] = [net, actors];
  }

  /** Tells whether so many trials have been spent from now on. */
  budget(trials: number): () => boolean {
    const limit = this.spent + trials;
    return () => this.spent >= limit;
  }

  /** Of each shape of effect, the call with the usual amounts, and those with the largest and the smallest. */
  moves(world: World, transition: Transition, caller: Caller): Move[] {
    const byShape = new Map<string, (Effect & { trial: Trial })[]>();
    for (const choice of this.combinations(world, transition, caller)) {
      const first = this.attempt(world, transition, choice);
      for (const trial of this.firingsNear(first, caller).flatMap((one) => [one, ...this.doubled(one)])) {
        const effect = effectOf(trial);
        if (effect) byShape.set(effect.shape, [...(byShape.get(effect.shape) ?? []), { ...effect, trial }]);
      }
      if (!first.result.fired && first.result.refusals.some((refusal) => isBeyond(refusal, transition, ARGUMENTS)))
        break;
    }
    return [...byShape.values()].flatMap((alike) => {
      const bySize = alike.toSorted((a, b) => Number(a.total - b.total));
      const usual = alike.find(({ trial }) => this.isUsual(trial, caller));
      const picks = [
        ["usual", usual],
        ["most", bySize.at(-1)],
        ["least", bySize[0]],
      ] as const;
      const totals = picks.map(([, move]) => move?.total);
      return picks.flatMap(([size, move], index) =>
        move && totals.indexOf(move.total) === index ? { ...move, size } : [],
      );
    });
  }

  /** The same call as a careful caller makes it: each limit that only a guard looks at is as tight as it can be. */
  tightened(trial: Trial): Trial {
    const { world, call } = trial;
    const slack = ({ seen }: Trial) => seen.margins.reduce((sum, { amount }) => sum + absolute(amount), 0n);
    return inputsFor(call.transition)
      .numbers.filter(({ onlyGuards }) => onlyGuards)
      .reduce((best, input) => {
        const choices = this.tippingValues(input, best).flatMap((value) => input.set(best.choice, value) ?? []);
        const fired = choices
          .map((choice) => this.attempt(world, call.transition, choice))
          .filter(({ result }) => result.fired);
        return fired.reduce((tightest, next) => (slack(next) < slack(tightest) ? next : tightest), best);
      }, trial);
  }

  /** With each array twice over, since a loop may check all its rounds against the same balance. */
  private doubled({ world, call: { transition }, choice }: Trial): Trial[] {
    const arrays = transition.parameters.filter(({ type }) => type.kind === "array");
    if (arrays.length === 0) return [];
    const twice = arrays.map(({ name }) => [name, [0, 1].flatMap(() => itemsOf(choice.arguments.get(name)))] as const);
    const trial = this.attempt(world, transition, { ...choice, arguments: new Map([...choice.arguments, ...twice]) });
    return trial.result.fired ? [trial] : [];
  }

  private isUsual({ choice, call }: Trial, { amount }: Caller): boolean {
    return inputsFor(call.transition).numbers.every((input) => input.get(choice) === amount);
  }

  private attempt(world: World, transition: Transition, choice: Choice): Trial {
    this.tried++;
    this.spent += 1 + (world.state.marking.size >> 5);
    return tryOut(this.net, world, transition, choice, false);
  }

  /** Those that stray least from the likeliest options come first. */
  private combinations(world: World, transition: Transition, caller: Caller): Choice[] {
    const { state, now } = world;
    const { blank, numbers, labels } = inputsFor(transition);
    const answers = answersMet(world, transition, caller.address === this.actors.stranger);
    const signers = Array.from({ length: signersOf(transition) }, () => caller.address);
    const signing = signers.length > 0 ? { signers, keys: this.actors.keys } : undefined;
    const start: Choice = {
      caller: caller.address,
      arguments: new Map([...blank, ...answers]),
      now,
      epoch: state.epoch,
      roles: [],
      signing,
    };
    const filled = numbers.reduce((choice, input) => input.set(choice, caller.amount) ?? choice, start);
    let found = [{ choice: filled, distance: 0 }];
    for (const input of labels) {
      const accounts = input.keyOf.length > 0 ? caller.accounts : [...caller.accounts, ZERO_ADDRESS];
      const options = optionsFor(input, transition, state, accounts);
      found = found
        .flatMap(({ choice, distance }) =>
          options.map((value, index) => ({ choice: input.set(choice, value) ?? choice, distance: distance + index })),
        )
        .sort((a, b) => a.distance - b.distance)
        .slice(0, MOST_COMBINATIONS);
    }
    return [
      ...found.map(({ choice }) => choice),
      ...(needsSecret(transition) ? this.copies(world, transition, start) : []),
    ];
  }

  /** A secret or a signature that has been used is public. It is tried as it was, and with each account changed to the caller. */
  private copies(world: World, transition: Transition, start: Choice): Choice[] {
    const earlier = [...lineage(world)].flatMap(({ arrival }) =>
      arrival?.prepared.call.transition === transition ? arrival.prepared.call : [],
    );
    const accounts = inputsFor(transition).labels.filter(({ type }) => type.kind === "address");
    return earlier.slice(0, MOST_COPIES).flatMap((call) => {
      const copy = { ...start, signing: undefined, arguments: new Map([...call.arguments, ...answersIn(start)]) };
      return [copy, ...accounts.flatMap((input) => input.set(copy, start.caller) ?? [])];
    });
  }

  /** Mends one number at a time until the call fires, and then tries each number at its limits. */
  private firingsNear(first: Trial, { hasOwnersHelp }: Caller): Trial[] {
    const {
      world,
      call: { transition },
    } = first;
    const { numbers, clocks } = inputsFor(transition);
    const usable = clocks.filter((kind) => kind === "now" || hasOwnersHelp);
    const variables = [...numbers, ...usable.map((kind) => clockVariable(kind, world))];
    const found: Trial[] = [];
    for (let [trial, round] = [first, 0]; round < MOST_ROUNDS; round++) {
      const { result, choice } = trial;
      if (!result.fired && result.refusals.some((refusal) => isBeyond(refusal, transition, NUMBERS))) break;
      const others = variables.flatMap((variable, index) =>
        this.valuesFor(variable, trial, index >= numbers.length)
          .flatMap((value) => variable.set(choice, value) ?? [])
          .map((changed) => this.attempt(world, transition, changed)),
      );
      found.push(...[trial, ...others].filter((one) => one.result.fired));
      const best = others.reduce((nearest, next) => (distanceOf(next) < distanceOf(nearest) ? next : nearest), trial);
      if (result.fired || best === trial || (best.result.fired && variables.length === 1)) break;
      trial = best;
    }
    return found;
  }

  private valuesFor(variable: Variable, trial: Trial, isClock: boolean): bigint[] {
    const { type } = variable;
    const present = integerOf(variable.get(trial.choice));
    const extremes = trial.result.fired && type.kind === "integer" ? [HUGE, highest(type)] : [];
    const usual = isClock
      ? [present + 1n, present + LONG_WAIT]
      : [1n, 0n, ...inputsFor(trial.call.transition).roundedAway, ...extremes];
    return [...new Set([...this.tippingValues(variable, trial), ...usual])].filter((value) => value !== present);
  }

  /** Where each numeric check would tip, if it were linear in this variable. */
  private tippingValues(variable: Variable, { world, call, choice, seen }: Trial): bigint[] {
    const start = integerOf(variable.get(choice));
    // A wide step sees the slope through a division; a narrow one does not overflow.
    for (const probe of seen.margins.length > 0 ? [1_000_000n, 1n] : []) {
      const moved = variable.set(choice, start + probe);
      const others = moved ? this.attempt(world, call.transition, moved).seen.margins : [];
      if (others.length < seen.margins.length && probe > 1n) continue;
      return seen.margins.flatMap((margin) => {
        const slope = (others.find((other) => isSameCheck(other, margin))?.amount ?? margin.amount) - margin.amount;
        const root = slope === 0n ? undefined : start - (margin.amount * probe) / slope;
        if (root === undefined) return [];
        return "weight" in margin.check && absolute(slope) === probe ? [root] : [root, root - 1n, root + 1n];
      });
    }
    return [];
  }
}

const isSameCheck = (a: Margin, b: Margin) => a.check === b.check && a.isCapacity === b.isCapacity;

/** A firing that does nothing ranks behind one that does something, and ahead of any refusal. */
function distanceOf(trial: Trial): number {
  if (!trial.result.fired) return blockedBy(trial.result.refusals, trial).missing;
  return trial.seen.moves.filter(({ weight }) => weight === 0n).length / (1 + trial.seen.moves.length);
}

const ARGUMENTS = { verdicts: new WeakMap<object, boolean>(), counts: () => true };
const NUMBERS = {
  verdicts: new WeakMap<object, boolean>(),
  counts: (part: Expression) => part.type.kind !== "address",
};

/** Whether no choice of the clock and of the arguments that count could lift the refusal. */
function isBeyond({ kind, check }: Refusal, transition: Transition, { verdicts, counts }: typeof NUMBERS): boolean {
  if (!check || kind === "arithmetic" || kind === "unfunded" || kind === "lengths") return false;
  if (kind === "payment" || kind === "notice") return false;
  const decide = () => {
    const isFree = (part: Expression) =>
      part.kind === "now" ||
      part.kind === "epoch" ||
      ((part.kind === "parameter" || part.kind === "item") && counts(part));
    return !expressionsOf(check, transition).some((expression) => dependsOn(expression, isFree));
  };
  const verdict = verdicts.get(check) ?? decide();
  verdicts.set(check, verdict);
  return verdict;
}

function expressionsOf(check: Exclude<Check, Notice>, transition: Transition): Expression[] {
  if ("anyOf" in check) return check.anyOf.flatMap((party) => (party.kind === "address" ? party.address : []));
  if ("arcs" in check) return check.items;
  if (!("weight" in check)) return [check];
  return arcsOf(transition).flatMap((arc) => (arc.place === check.place ? [...arc.keys, arc.weight] : []));
}
