import { isObject, type Json, type JsonObject, textIn, textsIn } from "../net/json";
import { type Net, rolesThatPass } from "../net/net";
import type { ServedNet } from "./served";

/** Its other keys are its attributes, which guards read as `user.NAME`. */
export interface User extends JsonObject {
  id: string;
  /** By their ids in the JSON model. */
  roles: string[];
}

/** By bearer token. */
export type Users = ReadonlyMap<string, User>;

/** The users of a `--users` file, or what is wrong with it. */
export function readUsers(json: Json | undefined): Users | string {
  if (!isObject(json)) return 'It must be an object such as {"TOKEN": {"id": "ann", "roles": ["clerk"]}}.';
  const users = new Map<string, User>();
  for (const [index, [token, entry]] of Object.entries(json).entries()) {
    const which = `Entry ${index + 1}`;
    if (!/^[\x21-\x7e]+$/.test(token))
      return `${which} has a token that is empty, or has a space or a letter outside ASCII.`;
    const id = isObject(entry) ? textIn(entry.id) : undefined;
    if (!isObject(entry) || !id) return `${which} needs an "id", as a string.`;
    const roles = entry.roles ?? [];
    if (!Array.isArray(roles) || textsIn(roles).length < roles.length)
      return `${which} needs its "roles" as a list of strings.`;
    users.set(token, { ...entry, id, roles: textsIn(roles) });
  }
  return users;
}

/** The names in the net of the roles that a user was given. */
export const rolesGiven = ({ net, ids }: ServedNet, { roles }: Pick<User, "roles">) =>
  net.roles.map(({ name }) => name).filter((name) => roles.includes(ids.of("role", name)));

/** Stands for the contract's owner, who passes every check for a role, unless the net has a role of its own by that id. */
export const isOwner = ({ net, ids }: ServedNet, { roles }: Pick<User, "roles">) =>
  roles.includes("owner") && !net.roles.some(({ name }) => ids.of("role", name) === "owner") && usesOwner(net);

const usesOwner = (net: Net) =>
  net.transitions.some(({ access }) => access.some(({ anyOf }) => anyOf.some(({ kind }) => kind === "owner")));

/** Whether the user has one of these role ids, or inherits it. An empty list admits everyone. */
export function hasAnyRole(served: ServedNet, user: User, wanted: string[]): boolean {
  const given = rolesGiven(served, user);
  const inherited = rolesGiven(served, { roles: wanted }).some((role) =>
    rolesThatPass(served.net, role).some((heir) => given.includes(heir)),
  );
  return wanted.length === 0 || inherited || wanted.some((role) => user.roles.includes(role));
}

/** Somebody for each role and each named account, and somebody with neither. */
export function usualUsers({ net, ids, admin }: ServedNet): User[] {
  const roles = new Set([
    ...net.roles.map(({ name }) => ids.of("role", name)),
    ...(admin?.roles ?? []),
    ...(usesOwner(net) ? ["owner"] : []),
  ]);
  const others = new Set([...net.accounts, "guest"].filter((id) => !roles.has(id)));
  return [...[...roles].map((id) => ({ id, roles: [id] })), ...[...others].map((id) => ({ id, roles: [] }))];
}
