// All that the App panel asks. Its events are kept in memory, for as long as one document is open.
import { check } from "../../language/check/check";
import { listIn, objectFrom, objectIn, textIn, type JsonObject } from "../../net/json";
import { attributesOf } from "../../net/net";
import { isAdmin } from "../answers";
import { ServedNet } from "../served";
import { MemoryStore } from "../store";
import { usualUsers, type User } from "../users";
import { Client, type Exchange } from "./client";
import { valuesFrom, type Entries, type Field } from "./fields";
import { menuOf } from "./menu";
import { Pages, type AdminPage, type ViewPage } from "./pages";

/** Who is looking at what. */
export interface Visit {
  /** Visits with the same one share their instances. */
  session: string;
  user?: string;
  /** By the id of the user, and then by the name after `user.`. */
  attributes: ReadonlyMap<string, Entries>;
  item?: string;
  instance?: string;
  page: number;
}

export interface Screen {
  brand: string;
  users: string[];
  user: string;
  /** Those that the net reads. */
  attributes: string[];
  menu: { id: string; label: string }[];
  item?: string;
  /** The item that shows one instance best. */
  detailItem?: string;
  instances: string[];
  content?: ViewPage | AdminPage;
}

export interface Deed {
  action: string;
  /** With none, one is made first. */
  instance?: string;
  fields: Field[];
  entries: Entries;
  asAdmin: boolean;
}

let latest: { session: string; text: string; client: Client } | undefined;

function clientFor(text: string, { session }: Visit): Client {
  if (latest?.session === session && latest.text === text) return latest.client;
  const checked = check(text);
  if (!checked.net) throw new Error("The app runs once the text has no errors.");
  const served = new ServedNet(checked.net, checked);
  if (served.faults.length > 0) throw new Error(served.faults.map(({ message }) => message).join(" "));
  const client = new Client(served, latest?.session === session ? latest.client.store : new MemoryStore());
  latest = { session, text, client };
  return client;
}

function userOf({ served }: Client, visit: Visit): User {
  const users = usualUsers(served);
  const user = users.find(({ id }) => id === visit.user) ?? users[0] ?? { id: "guest", roles: [] };
  const attributes = objectFrom([]);
  for (const [name, value] of visit.attributes.get(user.id) ?? []) {
    const path = name.split(".");
    const last = path.pop() ?? "";
    path.reduce((outer, key) => (outer[key] = objectIn(outer[key])), attributes)[last] = value;
  }
  return { ...attributes, ...user };
}

function attributesIn({ endpoints }: ServedNet): string[] {
  const names = endpoints.flatMap(({ transition, inputs }) => [
    ...attributesOf(transition).map(({ name }) => name.replace(/^user\./, "")),
    ...inputs.flatMap(({ source, key }) => (source === "user" ? key : [])),
  ]);
  return [...new Set(names)].filter((name) => name !== "id" && name !== "roles");
}

async function create(text: string, visit: Visit): Promise<Exchange & { instance?: string }> {
  const client = clientFor(text, visit);
  const exchange = await client.send(userOf(client, visit), "POST", `/api/${client.served.slug}`, {});
  return { ...exchange, instance: textIn(objectIn(exchange.body).aggregate_id) };
}

export const app = {
  create,

  async screen(text: string, visit: Visit): Promise<Screen> {
    const client = clientFor(text, visit);
    const [{ served, store }, user] = [client, userOf(client, visit)];
    const get = async (path: string) => (await client.send(user, "GET", path)).body;
    const [navigation, views] = [objectIn(await get("/api/navigation")), listIn(await get("/api/views"))];
    const menu = menuOf(served, views.map(objectIn), listIn(navigation.items).map(objectIn), isAdmin(served, user));
    const { id: item, page } = menu.find(({ id }) => id === visit.item) ?? menu[0] ?? {};
    const itemOfKind = (kind: string) => menu.find((other) => other.page !== "admin" && other.page.kind === kind)?.id;
    const { ids } = store.instances(0, Infinity);
    const [pages, instance] = [new Pages(client, user, ids), ids.find((id) => id === visit.instance)];
    return {
      brand: textIn(navigation.brand) ?? "",
      users: usualUsers(served).map(({ id }) => id),
      user: user.id,
      attributes: attributesIn(served),
      menu: menu.map(({ id, label }) => ({ id, label })),
      item,
      detailItem: itemOfKind("detail") ?? itemOfKind("card"),
      instances: ids,
      content: await (page === "admin"
        ? served.admin && pages.admin(served.admin, instance, visit.page)
        : page && pages.view(page, instance, visit.page)),
    };
  },

  async act(text: string, visit: Visit, deed: Deed): Promise<Exchange & { instance?: string }> {
    const client = clientFor(text, visit);
    const [{ served }, user] = [client, userOf(client, visit)];
    const endpoint = served.endpoints.find(({ id }) => id === deed.action);
    if (!endpoint) throw new Error(`There is no transition ${deed.action} any more.`);
    const instance = deed.instance ?? (await create(text, visit)).instance ?? "";
    const data: JsonObject = valuesFrom(deed.fields, deed.entries, endpoint);
    const adminPath = `${served.admin?.path}/instances/${instance}/fire/${encodeURIComponent(endpoint.id)}`;
    const exchange = await (deed.asAdmin
      ? client.send(user, "POST", adminPath, { data })
      : client.fire(user, instance, endpoint, data));
    return { ...exchange, instance };
  },
};
