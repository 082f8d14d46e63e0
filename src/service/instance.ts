// One run of the net, and how a record or a snapshot leads to it.
import { attempt } from "../analysis/search/world";
import { evaluate } from "../net/evaluate";
import type { Call } from "../net/fire";
import { keccak } from "../net/hash";
import { type Json, type JsonObject, objectFrom } from "../net/json";
import { givenTo, type Net, type Transition } from "../net/net";
import {
  type Cell,
  constructorEnvironment,
  type Deployment,
  grantId,
  initialState,
  RefusedDeployment,
  type State,
  writeCell,
} from "../net/state";
import { emptyValue, partAt, type Value, ZERO_ADDRESS } from "../net/types";
import type { Endpoint } from "./endpoints";
import { Rejection } from "./rejection";
import type { ServedNet } from "./served";
import type { Recorded, Snapshot } from "./store";
import { isOwner, rolesGiven } from "./users";
import { addressOf, jsonFrom, type Names, own, required, valueFrom } from "./values";

export interface Instance {
  version: number;
  created: number;
  updated: number;
  state: State;
  names: Names;
  /** The latest value given for each field of a view that is bound to no place. */
  fields: JsonObject;
}

type Acting = Pick<Recorded, "user" | "time">;

export function newInstance({ net }: ServedNet, { user, time }: Acting): Instance {
  const names: Names = new Map();
  const accounts = new Map(net.accounts.map((name) => [name, addressOf(name, names)]));
  const everyone = new Map([...net.guests, ...net.accounts].map((name) => [name, addressOf(name, names)]));
  const [deployer, now] = [addressOf(user.id, names), BigInt(Math.floor(time / 1000))];
  const environment = constructorEnvironment({ deployer, now, accounts: everyone });
  const params = new Map(
    net.params.map(({ name, type, example }) => [name, example ? evaluate(example, environment) : emptyValue(type)]),
  );
  return {
    version: 0,
    created: time,
    updated: time,
    state: deployed(net, { deployer, now, accounts, params }),
    names,
    fields: objectFrom([]),
  };
}

function deployed(net: Net, deployment: Deployment): State {
  try {
    return initialState(net, deployment);
  } catch (thrown) {
    throw thrown instanceof RefusedDeployment
      ? new Rejection(409, `No instance can be made. ${thrown.message}`)
      : thrown;
  }
}

/** The state as one user meets it. Roles belong to users, not to instances. */
export function stateFor(served: ServedNet, state: State, user: Recorded["user"]): State {
  const caller = addressOf(user.id);
  return {
    ...state,
    owner: isOwner(served, user) ? caller : ZERO_ADDRESS,
    grants: new Set(rolesGiven(served, user).map((role) => grantId(role, caller))),
  };
}

function callBy(
  transition: Transition,
  { user, time }: Acting,
  values: ReadonlyMap<string, Value>,
  names?: Names,
): Call {
  return {
    transition,
    caller: addressOf(user.id, names),
    arguments: values,
    now: BigInt(Math.floor(time / 1000)),
    attribute: (name, type) => valueFrom(name.split(".").reduce<Json | undefined>(own, user), type),
  };
}

/** Tries a firing. Throws a `Rejection` for a bad value. `skipsAccess` is for an admin, and for what was allowed in its day. */
export function tryFiring(
  served: ServedNet,
  instance: Instance,
  { transition, inputs }: Endpoint,
  record: Acting & Pick<Recorded, "data">,
  skipsAccess: boolean,
) {
  const names = new Map(instance.names);
  const values = new Map(givenTo(transition).map(({ name, type }) => [name, emptyValue(type)]));
  for (const { id, parameter } of inputs)
    if (parameter) values.set(parameter.name, required(own(record.data, id), parameter.type, id, names));
  const call = callBy(skipsAccess ? { ...transition, access: [] } : transition, record, values, names);
  const { result, seen } = attempt(served.net, stateFor(served, instance.state, record.user), call);
  const isField = ([key]: [string, unknown]) => served.bindings.has(key) && !served.secrets.has(key);
  const fields = objectFrom([...Object.entries(instance.fields), ...Object.entries(record.data).filter(isField)]);
  const after = result.fired
    ? { ...instance, version: instance.version + 1, updated: record.time, state: result.state, names, fields }
    : undefined;
  return { call, result, seen, after };
}

const cellsOf = (served: ServedNet, { marking }: State): Snapshot["cells"] =>
  [...marking.values()].map(({ place, keys, value }) => [
    served.idOf(place),
    place.keys.map((type, index) => jsonFrom(partAt(keys, [index]), type)),
    jsonFrom(value, place.cell),
  ]);

const heldOf = ({ held }: State): Snapshot["held"] => [...held].map(([purse, amount]) => [purse, String(amount)]);

export const digestOf = (served: ServedNet, { state }: Instance) =>
  keccak(
    [...cellsOf(served, state), ...heldOf(state)]
      .map((entry) => JSON.stringify(entry))
      .sort()
      .join(),
  ).slice(2, 34);

export function snapshotOf(served: ServedNet, { version, created, updated, state, names, fields }: Instance): Snapshot {
  return {
    version,
    created,
    time: updated,
    cells: cellsOf(served, state),
    held: heldOf(state),
    names: [...names.values()],
    fields,
  };
}

/** Nothing, if the net no longer has a place of the same type for each cell. */
export function restored(
  served: ServedNet,
  { version, created, time, cells, held, names, fields }: Snapshot,
): Instance | undefined {
  const places = new Map(served.net.places.map((place) => [served.idOf(place), place]));
  const marking = new Map<string, Cell>();
  for (const [id, written, json] of cells) {
    const place = places.get(id);
    const keys = place?.keys.map((type, index) => valueFrom(written[index], type));
    const value = place && valueFrom(json, place.cell);
    if (!place || value === undefined || keys?.length !== written.length || !keys.every((key) => key !== undefined))
      return undefined;
    writeCell(marking, { place, keys, value });
  }
  const start = newInstance(served, { user: { id: ZERO_ADDRESS, roles: [] }, time: created });
  for (const name of names) addressOf(name, start.names);
  const state = { ...start.state, marking, held: new Map(held.map(([purse, amount]) => [purse, BigInt(amount)])) };
  const isAsItWas = JSON.stringify(cellsOf(served, state)) === JSON.stringify(cells);
  return isAsItWas ? { ...start, version, updated: time, state, fields } : undefined;
}
