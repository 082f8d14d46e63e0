import { administer, type OwnerAction } from "../../net/administer";
import { type Call, fire, type Firing, type Refused } from "../../net/fire";
import type { Transfer } from "../../net/ledger";
import { attributesOf, givenTo, type Net, type Parameter, type Place, type Transition } from "../../net/net";
import type { Refusal } from "../../net/refusal";
import { holdsRole, type State, withGift } from "../../net/state";
import { isOfType, type Value } from "../../net/types";
import { answersFor } from "./answers";
import { Observations } from "./observations";
import { signed, type Signing } from "./signing";

/** Money that an outsider sends to the contract with no firing. */
export interface Gift {
  place: Place;
  /** Of a collection, a token's id. */
  amount: bigint;
}

/** A call, with what is done just before it to make it possible. */
export interface PreparedCall {
  preparation: OwnerAction[];
  gifts: Gift[];
  call: Call;
  transfers: Transfer[];
}

/** A reachable state, and the way there. */
export interface World {
  state: State;
  now: bigint;
  depth: number;
  arrival?: { from: World; prepared: PreparedCall };
  /** Set on a first world that has other `param`s than usual. */
  isOtherDeployment?: boolean;
}

/** All that a search is free to choose about the next call. */
export interface Choice {
  caller: string;
  arguments: ReadonlyMap<string, Value>;
  now: bigint;
  epoch: bigint;
  /** Roles that the caller is granted first. */
  roles: string[];
  /** Who signs each signature that the call checks, and with which keys. Without it, the arguments stay as they are. */
  signing?: Signing;
}

/** A choice, tried out. */
export interface Trial extends PreparedCall {
  world: World;
  choice: Choice;
  /** The state that the call meets, after the preparation. */
  before: State;
  result: Firing | Refused;
  seen: Observations;
}

/** Nobody in a search has more of any money than this. */
const MOST_MONEY = 10n ** 36n;

const inputs = new WeakMap<Transition, Parameter[]>();

/** What a caller fills in: the parameters and the ether, what the app would know of its user, and what other contracts answer. */
export function inputsOf(transition: Transition): Parameter[] {
  const found = inputs.get(transition) ?? [
    ...givenTo(transition),
    ...attributesOf(transition),
    ...answersFor(transition),
  ];
  inputs.set(transition, found);
  return found;
}

export const callFrom = (
  transition: Transition,
  { caller, now, arguments: given }: Omit<Choice, "epoch" | "roles">,
): Call => ({
  transition,
  caller,
  now,
  arguments: given,
  attribute(name, type) {
    const value = given.get(`user.${name}`);
    return isOfType(value, type) ? value : undefined;
  },
});

/** With `mayDonate`, an outsider first sends the contract what it lacks for the call. */
export function tryOut(net: Net, world: World, transition: Transition, choice: Choice, mayDonate = true): Trial {
  const { caller, epoch } = choice;
  const preparation: OwnerAction[] = [];
  let before = world.state;
  const prepare = (action: OwnerAction) => {
    const after = administer(net, before, before.owner, action);
    if (after) preparation.push(action);
    before = after ?? before;
  };
  for (const role of choice.roles)
    if (!holdsRole(net, before, role, caller)) prepare({ kind: "grantRole", role, account: caller });
  if (epoch > before.epoch) prepare({ kind: "advanceEpoch", by: epoch - before.epoch });
  const unsigned = callFrom(transition, choice);
  const call = choice.signing ? signed(net, before, unsigned, choice.signing) : unsigned;
  const plain = attempt(net, before, call);
  const gifts = mayDonate ? giftsFor(plain.result) : [];
  before = gifts.reduce((state, { place, amount }) => withGift(state, place, amount), before);
  const { result, seen } = gifts.length > 0 ? attempt(net, before, call) : plain;
  return { world, choice, preparation, gifts, call, transfers: result.transfers, before, result, seen };
}

export function attempt(net: Net, state: State, call: Call): Pick<Trial, "result" | "seen"> {
  const seen = new Observations(call.transition);
  const result = fire(net, state, call, seen);
  const excess = result.transfers.find(({ amount }) => amount > MOST_MONEY);
  if (!excess) return { result, seen };
  const refusal: Refusal = { kind: "unfunded", check: excess.arc };
  // The other refusals stay, or a search would take an absurd amount for a way past them.
  const refusals = [refusal, ...(result.fired ? [] : result.refusals)];
  return { result: { fired: false, refusal, refusals, transfers: [] }, seen };
}

/** What would make up for it, if all that stops a call is that the contract holds too little. */
function giftsFor(result: Firing | Refused): Gift[] {
  if (result.fired || result.refusals.some(({ kind }) => kind !== "unfunded")) return [];
  return result.transfers
    .filter(({ arc }) => arc.kind === "output")
    .map(({ arc, amount, id }) => ({ place: arc.place, amount: id ?? amount }));
}

export function worldAfter({ world, preparation, gifts, call, transfers, result }: Trial): World | undefined {
  if (!result.fired) return undefined;
  return {
    state: result.state,
    now: call.now,
    depth: world.depth + 1,
    arrival: { from: world, prepared: { preparation, gifts, call, transfers } },
  };
}

/** The world, then each one before it. */
export function* lineage(last: World): Iterable<World> {
  for (let world: World | undefined = last; world; world = world.arrival?.from) yield world;
}
