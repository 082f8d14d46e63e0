// The routes of a net. The same router runs in the studio and behind `btw serve`.
import { Hono, type Context } from "hono";
import { exportNet, WRITERS } from "../formats/export";
import { listIn, objectIn, stringified, textIn, textsIn, type JsonObject } from "../net/json";
import { eventAnswer, hasRoleFor, instanceAnswer, isAdmin } from "./answers";
import { placeholdersIn, type Endpoint } from "./endpoints";
import { Instances } from "./instances";
import { rejectionFor } from "./refusals";
import { Rejection } from "./rejection";
import { bodyOf, dataIn, instanceIdIn, pageIn } from "./requests";
import type { Admin, ServedNet } from "./served";
import type { Store } from "./store";
import { hasAnyRole, type User } from "./users";

interface Scope {
  Variables: { user: User };
}

type Request = Context<Scope>;

export type Router = Hono<Scope>;

/** `userFor` gives the user whose bearer token it is. */
export function routerFor(
  served: ServedNet,
  store: Store,
  userFor: (token: string) => User | undefined,
  clock = Date.now,
): Router {
  const router = new Hono<Scope>({ strict: false });
  router.onError((error, context) => {
    if (error instanceof Rejection) return json(context, { error: error.message, ...error.details }, error.status);
    console.error(error);
    return json(context, { error: `The service failed. ${error.message}` }, 500);
  });
  router.notFound((context) =>
    json(context, { error: `There is no route ${context.req.method} ${context.req.path}.` }, 404),
  );
  router.get("/health", (context) => json(context, { status: "ok" }));
  router.use(async (context, next) => {
    const user = userFor(/^Bearer +(\S+)$/i.exec(context.req.header("authorization") ?? "")?.[1] ?? "");
    if (!user) {
      context.header("WWW-Authenticate", "Bearer");
      throw new Rejection(401, "Send a user's token, as Authorization: Bearer TOKEN.");
    }
    context.set("user", user);
    await next();
  });
  const routes = new Routes(served, new Instances(served, store, clock), router);
  routes.addDescriptions();
  if (served.admin) routes.addAdmin(served.admin);
  routes.addTransitions();
  routes.addInstances();
  return router;
}

/** `meta` may hold whole numbers that `JSON.stringify` cannot write. */
function json(context: Context, body: object, status: Rejection["status"] | 200 | 201 | 500 = 200): Response {
  return context.body(stringified(body), status, {
    "Content-Type": "application/json",
    "X-Content-Type-Options": "nosniff",
  });
}

const idIn = (request: Request) => request.req.param("id") ?? "";

class Routes {
  constructor(
    private readonly served: ServedNet,
    private readonly instances: Instances,
    private readonly router: Router,
  ) {}

  addDescriptions(): void {
    const { served, router } = this;
    const navigation = objectIn(served.sections.navigation);
    router.get("/api/navigation", (request) => {
      const items = listIn(navigation.items).filter((item) =>
        hasAnyRole(served, request.var.user, textsIn(objectIn(item).roles)),
      );
      return json(request, { brand: textIn(navigation.brand) ?? served.net.name, items });
    });
    router.get("/api/views", (request) => json(request, served.views));
    router.get("/api/schema", (request) =>
      request.body(exportNet(WRITERS.json, served.net, served.checked).text, 200, {
        "Content-Type": "application/json",
      }),
    );
  }

  /** A path with fewer placeholders goes first, so that `/orders/new` is not taken for `/orders/{id}`. */
  addTransitions(): void {
    const { served } = this;
    for (const endpoint of served.endpoints.toSorted(
      (a, b) => placeholdersIn(a.path).length - placeholdersIn(b.path).length,
    )) {
      this.router.on(
        endpoint.method,
        endpoint.path.replace(/\{(\w+)\}/g, ":$1").replace(/\/$/, ""),
        async (request) => {
          if (request.req.method === "HEAD") throw new Rejection(405, "A HEAD request fires nothing.");
          const { user } = request.var;
          const body = await bodyOf(request);
          // A transition may be called the same as the net.
          if (endpoint.method === "POST" && endpoint.path === `/api/${served.slug}` && body.aggregate_id === undefined)
            return this.create(request);
          const denied = endpoint.transition.access.find((rule) => !hasRoleFor(served, { access: [rule] }, user));
          if (denied) throw rejectionFor(endpoint, [{ kind: "access", check: denied }]);
          return this.fire(
            request,
            instanceIdIn(request, body, endpoint),
            endpoint,
            dataIn(request, body, endpoint, user),
          );
        },
      );
    }
  }

  addInstances(): void {
    const { router, instances } = this;
    const base = `/api/${this.served.slug}`;
    router.post(base, async (request) => (await bodyOf(request), this.create(request)));
    router.get(`${base}/:id`, (request) => json(request, this.shown(request, idIn(request))));
    router.get(`${base}/:id/events`, (request) => json(request, { events: this.events(idIn(request), 1, Infinity) }));
    router.get(`${base}/:id/at/:version`, (request) => {
      const version = request.req.param("version") ?? "";
      if (!/^\d{1,15}$/.test(version)) throw new Rejection(400, "The version must be a whole number from 0.");
      return json(
        request,
        instanceAnswer(this.served, idIn(request), instances.at(idIn(request), Number(version)), request.var.user),
      );
    });
  }

  addAdmin({ path, roles, features }: Admin): void {
    const { served, instances } = this;
    const add = (
      feature: string,
      method: string,
      route: string,
      answer: (request: Request) => Response | Promise<Response>,
    ) =>
      this.router.on(method, `${path}/instances${route}`, (request) => {
        if (!isAdmin(served, request.var.user))
          throw new Rejection(403, `The admin pages are for ${roles.join(" or ")}.`);
        if (!features.includes(feature)) throw new Rejection(404, `The admin feature ${feature} is not switched on.`);
        return answer(request);
      });
    add("list", "GET", "", (request) => {
      const paging = pageIn(request);
      const { ids, total } = instances.store.instances((paging.page - 1) * paging.per_page, paging.per_page);
      return json(request, { instances: ids.map((id) => this.shownOrWhyNot(request, id)), total, ...paging });
    });
    add("detail", "GET", "/:id", (request) => json(request, this.shown(request, idIn(request))));
    add("history", "GET", "/:id/events", (request) => {
      const paging = pageIn(request);
      const [first, total] = [
        Math.max(1, instances.store.firstVersionOf(idIn(request))),
        instances.versionOf(idIn(request)),
      ];
      const start = first + (paging.page - 1) * paging.per_page;
      return json(request, {
        events: this.events(idIn(request), start, start + paging.per_page - 1),
        total: total + 1 - first,
        ...paging,
      });
    });
    add("transitions", "POST", "/:id/fire/:transition", async (request) => {
      const endpoint = served.endpoints.find(({ id }) => id === request.req.param("transition"));
      if (!endpoint) throw new Rejection(404, `There is no transition ${request.req.param("transition")}.`);
      return this.fire(
        request,
        idIn(request),
        endpoint,
        dataIn(request, await bodyOf(request), endpoint, request.var.user, true),
        true,
      );
    });
  }

  private create(request: Request): Response {
    return json(request, this.shown(request, this.instances.create(request.var.user)), 201);
  }

  private fire(request: Request, id: string, endpoint: Endpoint, data: JsonObject, asAdmin = false): Response {
    const { record, result } = this.instances.fire(id, endpoint, request.var.user, data, asAdmin);
    return json(request, { ...this.shown(request, id), event: eventAnswer(this.served, id, record), result });
  }

  private shown(request: Request, id: string) {
    return instanceAnswer(this.served, id, this.instances.latest(id), request.var.user);
  }

  /** One instance of an earlier net must not hide the others. */
  private shownOrWhyNot(request: Request, id: string) {
    try {
      return this.shown(request, id);
    } catch (thrown) {
      if (thrown instanceof Rejection)
        return { aggregate_id: id, version: this.instances.versionOf(id), error: thrown.message };
      throw thrown;
    }
  }

  private events(id: string, first: number, last: number) {
    const records = this.instances.store.records(id, first, Math.min(last, this.instances.versionOf(id)));
    return records.map((record) => eventAnswer(this.served, id, record));
  }
}
