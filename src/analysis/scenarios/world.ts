import { administer, type OwnerAction } from "../../net/administer";
import { type Call, fire, type Firing, type Refused } from "../../net/fire";
import type { Net, Transition } from "../../net/net";
import { holdsRole, type State } from "../../net/state";
import type { Value } from "../../net/types";

/** A call, with what the owner does just before it to make it possible. */
export interface Step {
  preparation: OwnerAction[];
  call: Call;
}

/** A reachable state, and the way there. */
export interface World {
  state: State;
  now: bigint;
  depth: number;
  arrival?: { from: World; step: Step };
}

/** All that a search is free to choose about the next call. */
export interface Choice {
  caller: string;
  arguments: ReadonlyMap<string, Value>;
  now: bigint;
  epoch: bigint;
  /** Roles that the caller is granted first. */
  roles: string[];
}

/** A choice, tried out. */
export interface Trial extends Step {
  world: World;
  choice: Choice;
  /** The state that the call meets, after the preparation. */
  before: State;
  result: Firing | Refused;
}

export function tryOut(net: Net, world: World, transition: Transition, choice: Choice): Trial {
  const { caller, now, epoch } = choice;
  const preparation: OwnerAction[] = [];
  let before = world.state;
  const prepare = (action: OwnerAction) => {
    const after = administer(before, before.owner, action);
    if (after) preparation.push(action);
    before = after ?? before;
  };
  for (const role of choice.roles)
    if (!holdsRole(net, before, role, caller)) prepare({ kind: "grantRole", role, account: caller });
  if (epoch > before.epoch) prepare({ kind: "advanceEpoch", by: epoch - before.epoch });
  const call = { transition, caller, now, arguments: choice.arguments };
  return { world, choice, preparation, call, before, result: fire(net, before, call) };
}

export function worldAfter({ world, preparation, call, result }: Trial): World | undefined {
  if (!result.fired) return undefined;
  return {
    state: result.state,
    now: call.now,
    depth: world.depth + 1,
    arrival: { from: world, step: { preparation, call } },
  };
}

/** The world, then each one before it. */
export function* lineage(last: World): Iterable<World> {
  for (let world: World | undefined = last; world; world = world.arrival?.from) yield world;
}
