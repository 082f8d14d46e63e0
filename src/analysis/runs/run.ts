// A run is a list of steps. It is plain data that names things, so it can be tried again on a changed net.
import { administer, type OwnerAction } from "../../net/administer";
import { isAnswerKey } from "../../net/fire";
import { hasEpoch, type Net, type Transition } from "../../net/net";
import { RefusedDeployment, type State, withGift } from "../../net/state";
import { isOfType, type Value } from "../../net/types";
import { type Actors, actorsFor, START_TIME } from "../search/actors";
import { deployedOrRefused, startOf } from "../search/deployment";
import {
  attempt,
  callFrom,
  type Gift,
  inputsOf,
  lineage,
  type PreparedCall,
  type Trial,
  type World,
  worldAfter,
} from "../search/world";

export interface Step {
  /** Missing if only time passes, the owner acts, or an outsider sends money. */
  firing?: { transition: string; caller: string; arguments: ReadonlyMap<string, Value> };
  now: bigint;
  preparation: OwnerAction[];
  gifts: { place: string; amount: bigint }[];
  /** Who sends the gifts, if that matters. */
  giver?: string;
  /** Only on a first step, which does nothing else: the `param`s that the run is deployed with, where they are not the usual ones. */
  deployment?: ReadonlyMap<string, Value>;
}

/** A step that was taken. */
export interface Taken {
  step: Step;
  gifts: Gift[];
  trial?: Trial;
  before: World;
  after: World;
}

/** Why a step cannot be taken. With a trial, the firing was refused. */
export interface Blocked {
  reason: string;
  trial?: Trial;
}

export const stepOf = ({ call, preparation, gifts }: PreparedCall): Step => ({
  firing: { transition: call.transition.name, caller: call.caller, arguments: call.arguments },
  now: call.now,
  preparation,
  gifts: gifts.map(({ place, amount }) => ({ place: place.name, amount })),
});

export const stepsTo = (world: World): Step[] =>
  [...lineage(world)]
    .reverse()
    .flatMap(({ arrival, isOtherDeployment, state }) =>
      arrival ? stepOf(arrival.prepared) : isOtherDeployment ? deploymentStep(state.params) : [],
    );

export const deploymentStep = (deployment: ReadonlyMap<string, Value>): Step => ({
  ...idleStep(START_TIME),
  deployment,
});

/** The deployment is no step of a run, as people count them. */
export const withoutDeployment = (steps: Step[]) => steps.filter(({ deployment }) => !deployment);

export const idleStep = (now: bigint): Step => ({ now, preparation: [], gifts: [] });

/** Takes steps on one net. */
export class Interpreter {
  readonly actors: Actors;
  readonly start: World;
  private readonly transitions: Map<string, Transition>;

  constructor(readonly net: Net) {
    this.actors = actorsFor(net);
    this.start = startOf(net);
    this.transitions = new Map(net.transitions.map((transition) => [transition.name, transition]));
  }

  transition(name: string): Transition | undefined {
    return this.transitions.get(name);
  }

  /** As far as the run goes. */
  replay(steps: Step[]): { taken: Taken[]; world: World; obstacle?: Blocked } {
    const taken: Taken[] = [];
    let world = this.start;
    for (const step of steps) {
      const next = this.take(world, step);
      if ("reason" in next) return { taken, world, obstacle: next };
      taken.push(next);
      world = next.after;
    }
    return { taken, world };
  }

  /** Takes those of the steps that still go, none sooner than the world's own time. */
  takeWhatGoes(start: World, steps: Step[]): { world: World; taken: Taken[]; refused: Step[] } {
    const [taken, refused]: [Taken[], Step[]] = [[], []];
    for (const step of steps) {
      const world = taken.at(-1)?.after ?? start;
      const next = this.take(world, { ...step, now: step.now > world.now ? step.now : world.now });
      if ("reason" in next) refused.push(step);
      else taken.push(next);
    }
    return { world: taken.at(-1)?.after ?? start, taken, refused };
  }

  take(before: World, step: Step): Taken | Blocked {
    const { now, preparation, firing } = step;
    if (step.deployment) return this.deploy(before, step);
    if (now < before.now) return { reason: "The clock cannot go back." };
    const prepared = this.prepared(before.state, step);
    if ("reason" in prepared) return prepared;
    const { state, gifts } = prepared;
    if (!firing) return { step, gifts, before, after: { ...before, state: { ...state, before: undefined }, now } };

    const transition = this.transition(firing.transition);
    if (!transition) return { reason: `${firing.transition} is no longer in the net.` };
    const isNeeded = (name: string) => firing.arguments.has(name) || !isAnswerKey(name);
    const unfit = inputsOf(transition).find(
      ({ name, type }) => isNeeded(name) && !isOfType(firing.arguments.get(name), type),
    );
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
    return after ? { step, gifts, trial, before, after } : { reason: `${transition.name} cannot fire.`, trial };
  }

  /** A `param` that the step does not know of has its usual value. */
  private deploy(before: World, step: Step): Taken | Blocked {
    const params = new Map(this.start.state.params);
    for (const { name, type } of this.net.params) {
      const value = step.deployment?.get(name);
      if (isOfType(value, type)) params.set(name, value);
    }
    const world = deployedOrRefused(this.net, this.actors, params);
    return world instanceof RefusedDeployment
      ? { reason: world.message }
      : { step, gifts: [], before, after: { ...world, isOtherDeployment: true } };
  }

  private prepared(start: State, step: Step): { state: State; gifts: Gift[] } | Blocked {
    const { net } = this;
    let state = start;
    for (const action of step.preparation) {
      if ("role" in action && !net.roles.some(({ name }) => name === action.role))
        return { reason: `${action.role} is no longer a role.` };
      if (action.kind === "advanceEpoch" && !hasEpoch(net)) return { reason: "The contract has no epoch to advance." };
      const after = administer(net, state, action.caller ?? state.owner, action);
      if (!after) return { reason: `The owner's ${action.kind} is refused.` };
      state = after;
    }
    const gifts: Gift[] = [];
    for (const { place: name, amount } of step.gifts) {
      const place = net.places.find((candidate) => candidate.name === name && candidate.money);
      if (!place) return { reason: `${name} is no longer a money place.` };
      gifts.push({ place, amount });
      state = withGift(state, place, amount);
    }
    return { state, gifts };
  }
}
