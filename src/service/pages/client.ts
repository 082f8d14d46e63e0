// Makes the requests that any client of the service would, to a router that is in the same worker.
import { objectFrom, objectIn, textIn, type Json, type JsonObject } from "../../net/json";
import { randomId } from "../../net/random";
import type { Endpoint } from "../endpoints";
import { instancePlaceholder } from "../requests";
import { routerFor, type Router } from "../router";
import type { ServedNet } from "../served";
import type { Store } from "../store";
import type { User } from "../users";

export interface Exchange {
  /** Such as `POST /api/orders`. */
  request: string;
  status: number;
  body: Json;
  error?: string;
}

export class Client {
  private readonly router: Router;
  private readonly users = new Map<string, User>();

  constructor(
    readonly served: ServedNet,
    readonly store: Store,
  ) {
    this.router = routerFor(served, store, (token) => this.users.get(token));
  }

  async send(user: User, method: string, path: string, body?: JsonObject): Promise<Exchange> {
    const token = randomId();
    this.users.set(token, user);
    const headers = { Authorization: `Bearer ${token}` };
    const response = await this.router.request(path, { method, headers, body: body && JSON.stringify(body) });
    this.users.delete(token);
    const answer = (await response.json()) as Json;
    const error = response.ok ? undefined : textIn(objectIn(answer).error);
    return { request: `${method} ${path}`, status: response.status, body: answer, error };
  }

  /** Puts each value where the endpoint's bindings look for it. */
  fire(user: User, instance: string, endpoint: Endpoint, values: JsonObject): Promise<Exchange> {
    const { method, inputs } = endpoint;
    const [data, query] = [objectFrom([]), new URLSearchParams()];
    let path = endpoint.path.replace(`{${instancePlaceholder(endpoint)}}`, instance);
    for (const [id, value] of Object.entries(values)) {
      const { source, key } = inputs.find((input) => input.id === id) ?? { source: "body", key: id };
      const text = textIn(value) ?? JSON.stringify(value);
      if (source === "path") path = path.replace(`{${key}}`, encodeURIComponent(text));
      else if (source === "query" || method === "GET") query.set(key, text);
      else data[key] = value;
    }
    if (method === "GET") query.set("aggregate_id", instance);
    const address = query.size > 0 ? `${path}?${query}` : path;
    return this.send(user, method, address, method === "GET" ? undefined : { aggregate_id: instance, data });
  }
}
