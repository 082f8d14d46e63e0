// Instances and events as the service shows them.
import { actorsFor } from "../analysis/search/actors";
import { firstChoice } from "../analysis/search/choices";
import { firesAtAll } from "../analysis/search/goals";
import { tryOut } from "../analysis/search/world";
import { groupBy } from "../net/groups";
import { type Json, type JsonObject, objectFrom, objectIn, textIn, without } from "../net/json";
import type { Place, Transition } from "../net/net";
import { type Cell, heldIn, holdsRole } from "../net/state";
import { emptyValue, partAt, UINT256 } from "../net/types";
import { type Instance, stateFor } from "./instance";
import type { ServedNet } from "./served";
import type { Recorded } from "./store";
import { hasAnyRole, type User } from "./users";
import { addressOf, jsonFrom } from "./values";

export interface InstanceAnswer {
  aggregate_id: string;
  version: number;
  state: JsonObject;
  places: JsonObject;
  enabled_transitions: string[];
  /** Those of them that the user has a role for. */
  allowed_transitions: string[];
  fields: JsonObject;
  created_at: string;
  updated_at: string;
}

export const isAdmin = (served: ServedNet, user: User) =>
  served.admin !== undefined && hasAnyRole(served, user, served.admin.roles);

/** Whether the user passes the parts of `requires` that do not depend on the instance or the arguments. */
export function hasRoleFor(served: ServedNet, { access }: Pick<Transition, "access">, user: User): boolean {
  const [state, caller] = [stateFor(served, served.blank, user), addressOf(user.id)];
  return access.every(({ anyOf }) =>
    anyOf.some(
      (party) =>
        party.kind === "address" ||
        (party.kind === "owner" ? state.owner === caller : holdsRole(served.net, state, party.name, caller)),
    ),
  );
}

export function instanceAnswer(served: ServedNet, id: string, instance: Instance, user: User): InstanceAnswer {
  const { net, data } = served;
  const cells = groupBy(instance.state.marking.values(), ({ place }) => place);
  const shown = (places: Place[]) =>
    objectFrom(places.map((place) => [served.idOf(place), contentOf(place, cells.get(place) ?? [], instance)]));
  const seesAll = isAdmin(served, user);
  const [world, actors] = [
    { state: instance.state, now: BigInt(Math.floor(instance.updated / 1000)), depth: 0 },
    actorsFor(net),
  ];
  // A check that depends on the request rules nothing out.
  const enabled = served.endpoints.filter(
    ({ transition }) => !firesAtAll(tryOut(net, world, transition, firstChoice(world, transition, actors))).hopeless,
  );
  return {
    aggregate_id: id,
    version: instance.version,
    state: shown([...data].filter((place) => seesAll || served.isShown(place))),
    places: shown(net.places.filter((place) => !data.has(place))),
    enabled_transitions: enabled.map((endpoint) => endpoint.id),
    allowed_transitions: enabled
      .filter(({ transition }) => hasRoleFor(served, transition, user))
      .map((endpoint) => endpoint.id),
    fields: instance.fields,
    created_at: new Date(instance.created).toISOString(),
    updated_at: new Date(instance.updated).toISOString(),
  };
}

function contentOf(place: Place, cells: Cell[], { state, names }: Instance): Json {
  if (place.money) return jsonFrom(heldIn(state, place), UINT256);
  if (place.keys.length === 0) return jsonFrom(cells[0]?.value ?? emptyValue(place.cell), place.cell, names);
  const root = objectFrom([]);
  for (const { keys, value } of cells) {
    const path = place.keys
      .map((type, index) => jsonFrom(partAt(keys, [index]), type, names))
      .map((key) => textIn(key) ?? JSON.stringify(key));
    const last = path.pop() ?? "";
    path.reduce((outer, key) => objectIn((outer[key] ??= objectFrom([]))), root)[last] = jsonFrom(
      value,
      place.cell,
      names,
    );
  }
  return root;
}

export interface EventAnswer {
  aggregate_id: string;
  version: number;
  type?: string;
  transition?: string;
  user: string;
  timestamp: string;
  data: JsonObject;
}

export function eventAnswer(
  { secrets }: ServedNet,
  id: string,
  { version, type, transition, user, time, data }: Recorded,
): EventAnswer {
  return {
    aggregate_id: id,
    version,
    type,
    transition,
    user: user.id,
    timestamp: new Date(time).toISOString(),
    data: without(data, ...secrets),
  };
}
