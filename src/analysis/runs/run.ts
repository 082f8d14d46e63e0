// A run is a list of turns. It is plain data that names things, so it can be tried again on a changed net.
import { administer, type OwnerAction } from "../../net/administer";
import type { Net, Transition } from "../../net/net";
import { initialState, type State, withGift } from "../../net/state";
import { isOfType, type Value } from "../../net/types";
import { type Cast, castFor, START_TIME } from "../search/actors";
import {
  attempt,
  callFrom,
  type Gift,
  inputsOf,
  lineage,
  type Step,
  type Trial,
  type World,
  worldAfter,
} from "../search/world";

export interface Turn {
  /** Missing if only time passes, the owner acts, or an outsider sends money. */
  firing?: { transition: string; caller: string; arguments: ReadonlyMap<string, Value> };
  now: bigint;
  preparation: OwnerAction[];
  gifts: { place: string; amount: bigint }[];
}

/** A turn that was taken. */
export interface Taken {
  turn: Turn;
  gifts: Gift[];
  trial?: Trial;
  before: World;
  after: World;
}

/** Why a turn cannot be taken. With a trial, the firing was refused. */
export interface Obstacle {
  reason: string;
  trial?: Trial;
}

export const turnOf = ({ call, preparation, gifts }: Step): Turn => ({
  firing: { transition: call.transition.name, caller: call.caller, arguments: call.arguments },
  now: call.now,
  preparation,
  gifts: gifts.map(({ place, amount }) => ({ place: place.name, amount })),
});

export const turnsTo = (world: World): Turn[] =>
  [...lineage(world)].reverse().flatMap(({ arrival }) => (arrival ? turnOf(arrival.step) : []));

export const idleTurn = (now: bigint): Turn => ({ now, preparation: [], gifts: [] });

/** Takes turns on one net. */
export class Table {
  readonly cast: Cast;
  readonly start: World;
  private readonly transitions: Map<string, Transition>;

  constructor(readonly net: Net) {
    this.cast = castFor(net);
    this.start = { state: initialState(net, this.cast.deployer, this.cast.accounts), now: START_TIME, depth: 0 };
    this.transitions = new Map(net.transitions.map((transition) => [transition.name, transition]));
  }

  transition(name: string): Transition | undefined {
    return this.transitions.get(name);
  }

  /** As far as the run goes. */
  replay(turns: Turn[]): { taken: Taken[]; world: World; obstacle?: Obstacle } {
    const taken: Taken[] = [];
    let world = this.start;
    for (const turn of turns) {
      const next = this.take(world, turn);
      if ("reason" in next) return { taken, world, obstacle: next };
      taken.push(next);
      world = next.after;
    }
    return { taken, world };
  }

  take(before: World, turn: Turn): Taken | Obstacle {
    const { now, preparation, firing } = turn;
    if (now < before.now) return { reason: "The clock cannot go back." };
    const prepared = this.prepared(before.state, turn);
    if ("reason" in prepared) return prepared;
    const { state, gifts } = prepared;
    if (!firing) return { turn, gifts, before, after: { ...before, state, now } };

    const transition = this.transition(firing.transition);
    if (!transition) return { reason: `${firing.transition} is no longer in the net.` };
    const unfit = inputsOf(transition).find(({ name, type }) => !isOfType(firing.arguments.get(name), type));
    if (unfit) return { reason: `${transition.name} now needs another value for ${unfit.name}.` };
    const choice = { ...firing, now, epoch: state.epoch, roles: [] };
    const call = callFrom(transition, choice);
    const { result, seen } = attempt(this.net, state, call);
    const trial = {
      world: before,
      choice,
      preparation,
      gifts,
      call,
      transfers: result.transfers,
      before: state,
      result,
      seen,
    };
    const after = worldAfter(trial);
    return after ? { turn, gifts, trial, before, after } : { reason: `${transition.name} cannot fire.`, trial };
  }

  private prepared(start: State, turn: Turn): { state: State; gifts: Gift[] } | Obstacle {
    const { net } = this;
    let state = start;
    for (const action of turn.preparation) {
      if ("role" in action && !net.roles.some(({ name }) => name === action.role))
        return { reason: `${action.role} is no longer a role.` };
      const after = administer(state, state.owner, action);
      if (!after) return { reason: `The owner's ${action.kind} is refused.` };
      state = after;
    }
    const gifts: Gift[] = [];
    for (const { place: name, amount } of turn.gifts) {
      const place = net.places.find((candidate) => candidate.name === name && candidate.money);
      if (!place) return { reason: `${name} is no longer a money place.` };
      gifts.push({ place, amount });
      state = withGift(state, place, amount);
    }
    return { state, gifts };
  }
}
