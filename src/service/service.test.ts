import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { EXAMPLE_NAMES, example, ORDER_MODEL, sample } from "../../test/support/examples";
import { opened } from "../../test/support/formats";
import { check } from "../language/check/check";
import { writeOpenApi } from "./openapi";
import { routerFor } from "./router";
import { ServedNet } from "./served";
import { MemoryStore } from "./store";

function servedOf(content) {
  const checked = check(opened(content).text);
  return new ServedNet(checked.net, checked);
}

const orders = (change = () => {}) => {
  const json = JSON.parse(ORDER_MODEL);
  change(json);
  return JSON.stringify(json);
};

const USERS = {
  ...Object.fromEntries(["customer", "clerk", "courier", "manager", "owner"].map((id) => [id, { id, roles: [id] }])),
  treasurer: { id: "treasurer", roles: ["clerk"], department: "finance" },
};

function serve(content = ORDER_MODEL, store = new MemoryStore(), clock = undefined) {
  const served = servedOf(content);
  const router = routerFor(served, store, (token) => USERS[token], clock);
  const send = async (user, route, body = undefined) => {
    const [method, path] = route.split(" ");
    const headers = { authorization: `Bearer ${user}` };
    const text = typeof body === "object" ? JSON.stringify(body) : body;
    const response = await router.request(path, { method, headers, body: text });
    return { status: response.status, ...{ body: await response.json() } };
  };
  const create = async () => (await send("customer", `POST /api/${served.slug}`)).body.aggregate_id;
  const fire = (user, name, id, data = {}) => send(user, `POST /api/${name}`, { aggregate_id: id, data });
  const placed = async (quantity = 2) => {
    const id = await create();
    await fire("customer", "place", id, { product: "tea", quantity });
    return id;
  };
  return { send, create, fire, placed, store };
}

test("an order goes from start to end, and each earlier state can be read", async () => {
  const { send, fire } = serve();
  const made = await send("customer", "POST /api/orders");
  expect(made).toMatchObject({
    status: 201,
    body: { version: 0, places: { draft: 1 }, enabled_transitions: ["place"] },
  });
  const id = made.body.aggregate_id;
  await fire("customer", "place", id, { product: "tea", quantity: 2 });
  await fire("manager", "approve", id);
  expect((await send("courier", "PUT /api/deliveries/A%20B", { aggregate_id: id })).body).toMatchObject({
    version: 3,
    state: { item: "tea", total: 2, signed_by: "A B" },
    places: { delivered: 1 },
    enabled_transitions: [],
  });
  const { events } = (await send("clerk", `GET /api/orders/${id}/events`)).body;
  expect(events.map(({ type, user }) => `${type} ${user}`)).toEqual([
    "OrderPlaced customer",
    "Approve manager",
    "Deliver courier",
  ]);
  for (const [version, place] of ["draft", "placed", "approved", "delivered"].entries())
    expect((await send("clerk", `GET /api/orders/${id}/at/${version}`)).body.places[place]).toBe(1);
});

test.each(
  [
    ["nobody", "POST /api/approve", {}, 401, "Bearer"],
    ["nobody", "GET /api/schema", undefined, 401, "Bearer"],
    ["customer", "POST /api/approve", {}, 403, "clerk"],
    ["clerk", "POST /api/approve", {}, 409, "total <= 100"],
    ["customer", "POST /api/place", { data: { product: "x", quantity: 1 } }, 409, "draft"],
    ["customer", "POST /api/place", { data: { product: "x", quantity: 1.5 } }, 400, "quantity must be a whole number"],
    ["customer", "POST /api/place", { data: { quantity: 1 } }, 400, "product is missing"],
    ["customer", "POST /api/place", { data: [] }, 400, "data must be an object"],
    ["clerk", "POST /api/decline", "{", 400, "not JSON"],
    ["clerk", "POST /api/decline", { aggregate_id: 5 }, 400, "aggregate_id"],
    ["clerk", "POST /api/decline", { aggregate_id: "x" }, 404, "no instance x"],
    ["clerk", "POST /api/decline", { data: { filler: "x".repeat(2 ** 20) } }, 413, "1 MB"],
    ["clerk", "GET /admin/instances", undefined, 403, "manager"],
    ["manager", "GET /admin/instances?page=0", undefined, 400, "page"],
  ].map((row) => [row[0], row[1], row[3], row[4], row[2]]),
)("%s: %s is refused with %i (%s), and nothing is recorded", async (user, route, status, words, body) => {
  const { send, placed, store } = serve();
  const id = await placed(101);
  const answer = await send(user, route, typeof body === "object" ? { aggregate_id: id, ...body } : body);
  expect([answer.status, answer.body.error, store.versionOf(id)]).toEqual([status, expect.stringContaining(words), 1]);
});

test("an access guard reads the user's attributes", async () => {
  const rule = { transition: "approve", roles: ["clerk"], guard: "user.department == 'finance'" };
  const { fire, placed } = serve(orders((json) => json.access.push(rule)));
  const id = await placed();
  expect([(await fire("clerk", "approve", id)).status, (await fire("treasurer", "approve", id)).status]).toEqual([
    403, 200,
  ]);
});

test("a firing that would break a constraint is not recorded", async () => {
  const { fire, placed, store } = serve(orders((json) => json.constraints.push({ id: "kind", expr: "declined == 0" })));
  const id = await placed();
  expect(await fire("clerk", "decline", id)).toMatchObject({ status: 409, body: { failed: "constraint" } });
  expect(store.versionOf(id)).toBe(1);
});

test("a GET takes its data from the query", async () => {
  const { send, create } = serve(orders((json) => (json.transitions[0].http_method = "GET")));
  const { body } = await send("customer", `GET /api/place?aggregate_id=${await create()}&product=tea&quantity=7`);
  expect(body.state).toMatchObject({ item: "tea", total: 7 });
});

test("the menu and the state show what the user may see", async () => {
  const { send, placed } = serve(orders((json) => (json.views = [])));
  const labels = async (user) => (await send(user, "GET /api/navigation")).body.items.map(({ label }) => label);
  expect(await labels("clerk")).toEqual(["Orders", "Summary"]);
  expect(await labels("manager")).toEqual(["Orders", "Parcel", "Summary", "Admin"]);
  const id = await placed();
  const seen = async (user) => Object.keys((await send(user, `GET /api/orders/${id}`)).body.state);
  expect([await seen("clerk"), await seen("manager")]).toEqual([
    ["item", "total"],
    ["item", "total", "signed_by"],
  ]);
});

test("admins page through instances, and fire without the role but not past a guard", async () => {
  const { send, create, placed } = serve();
  const ids = [await create(), await placed(101), await create()];
  expect((await send("manager", "GET /admin/instances?page=2&per_page=2")).body).toMatchObject({
    total: 3,
    instances: [{ aggregate_id: ids[2] }],
  });
  const data = { product: "tea", quantity: 1 };
  expect((await send("manager", `POST /admin/instances/${ids[0]}/fire/place`, { data })).status).toBe(200);
  expect((await send("manager", `POST /admin/instances/${ids[1]}/fire/approve`)).status).toBe(409);
  const listOnly = serve(orders((json) => (json.admin.features = ["list"])));
  expect((await listOnly.send("manager", `GET /admin/instances/${await listOnly.create()}`)).status).toBe(404);
});

test("a changed model goes on with the events that mean the same, and refuses the others", async () => {
  const { placed, store } = serve();
  const id = await placed();
  const read = (change, tail = "") => serve(orders(change), store).send("clerk", `GET /api/orders/${id}${tail}`);
  expect((await read((json) => json.places.push({ id: "lost" }))).body.places).toMatchObject({ placed: 1, lost: 0 });
  const rerouted = (json) => (json.arcs[1].to = "approved");
  expect(await read(rerouted)).toMatchObject({ status: 409, body: { failed: "model" } });
  expect((await read(rerouted, "/events")).body.events).toHaveLength(1);
});

test("retention removes only what a snapshot covers", async () => {
  const { placed, fire, store } = serve();
  const [young, old] = [await placed(), await placed()];
  await fire("clerk", "approve", old);
  const { send } = serve(ORDER_MODEL, store, () => Date.now() + 400 * 86_400_000);
  const read = (path) => send("clerk", `GET /api/orders/${path}`);
  expect((await read(young)).body).toMatchObject({ places: { placed: 1 }, state: { item: "tea" } });
  expect((await read(old)).body).toMatchObject({ places: { approved: 1 }, state: { item: "tea" } });
  expect([(await read(`${old}/events`)).body.events, (await read(`${old}/at/1`)).status]).toEqual([[], 410]);
});

test("a .btw net is served with users as its accounts, and large numbers as text", async () => {
  const { create, fire } = serve(sample("erc20"));
  const id = await create();
  await fire("owner", "mint", id, { to: "clerk", value: String(10n ** 30n) });
  const { body } = await fire("clerk", "transfer", id, { to: "courier", value: 5 });
  expect(body).toMatchObject({ result: true, state: { balances: { clerk: String(10n ** 30n - 5n), courier: 5 } } });
});

test("two transitions at one route are a fault of the model", () => {
  const { faults } = servedOf(orders((json) => (json.transitions[1].http_path = "/api/place")));
  expect(faults.map(({ message }) => message)).toEqual([expect.stringContaining("and so is place")]);
});

test.each([["order", ORDER_MODEL], ...EXAMPLE_NAMES.map((name) => [name, example(name)])])(
  "the routes of %s are described in valid OpenAPI 3.1",
  async (_, content) => {
    const served = servedOf(content);
    const [description, validator] = [JSON.parse(writeOpenApi(served)), new Validator()];
    expect([await validator.validate(description), validator.version]).toEqual([{ valid: true }, "3.1"]);
    for (const { path, method } of served.endpoints)
      expect(description.paths[path]).toHaveProperty(method.toLowerCase());
  },
);
