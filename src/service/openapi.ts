// The routes of `router.ts`, as OpenAPI 3.1.
import { groupBy } from "../net/groups";
import { type JsonObject, objectFrom, objectIn, orNothing, printJson } from "../net/json";
import { highest, lowest, type Type } from "../net/types";
import { type Endpoint, type Input, placeholdersIn } from "./endpoints";
import { instancePlaceholder } from "./requests";
import type { Admin, ServedNet } from "./served";

const [TEXT, WHOLE, ANY_OBJECT] = [{ type: "string" }, { type: "integer" }, { type: "object" }];
const TIME = { type: "string", format: "date-time" };

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const listOf = (items: JsonObject) => ({ type: "array", items });
const objectOf = (properties: JsonObject, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  required: orNothing(required),
});
const asJson = (schema: JsonObject) => ({ "application/json": { schema } });
const inPath = (name: string, schema: JsonObject = TEXT) => ({ name, in: "path", required: true, schema });

const ERRORS = {
  400: "The input is missing or has the wrong type.",
  401: "There is no token, or it is nobody's.",
  403: "The user has no role for this, or fails an access guard.",
  404: "There is no such instance or version.",
  409: "A guard, an arc or a constraint refuses it, or the instance is of an earlier model.",
  410: "The events are past their retention.",
  413: "The body is larger than 1 MB.",
};

function schemaOf(type: Type): JsonObject {
  switch (type.kind) {
    case "integer":
      if (type.bits <= 48) return { type: "integer", minimum: lowest(type), maximum: highest(type) };
      return {
        type: ["integer", "string"],
        pattern: type.signed ? "^-?[0-9]+$" : "^[0-9]+$",
        minimum: type.signed ? undefined : 0,
      };
    case "struct":
      return objectOf(objectFrom(type.fields.map((field) => [field.name, schemaOf(field.type)])));
    case "array":
      return listOf(schemaOf(type.element));
    default:
      return { type: type.kind === "bool" ? "boolean" : type.kind === "float64" ? "number" : "string" };
  }
}

const schemaFor = ({ parameter }: Input) => (parameter ? schemaOf(parameter.type) : {});

function operation(
  summary: string,
  answer: JsonObject,
  errors: (keyof typeof ERRORS)[],
  rest: JsonObject = {},
  status = 200,
): JsonObject {
  const failures = [401 as const, ...errors].map(
    (code) => [String(code), { description: ERRORS[code], content: asJson(ref("Error")) }] as const,
  );
  return {
    summary,
    ...rest,
    responses: objectFrom([[String(status), { description: summary, content: asJson(answer) }], ...failures]),
  };
}

/** `customer.name` is the key `name` of the object `customer`. */
function dataSchema(inputs: { path: string[]; input: Input }[]): JsonObject {
  const groups = [...groupBy(inputs, ({ path }) => path[0] ?? "")];
  const inner = (group: typeof inputs) =>
    group[0]?.path.length === 1
      ? schemaFor(group[0].input)
      : dataSchema(group.map(({ path, input }) => ({ path: path.slice(1), input })));
  const needed = groups.filter(([, group]) => group.some(({ input }) => input.parameter)).map(([key]) => key);
  return objectOf(objectFrom(groups.map(([key, group]) => [key, inner(group)])), needed);
}

function firing(endpoint: Endpoint, makesInstances: boolean): JsonObject {
  const { id, transition, method, path, inputs } = endpoint;
  const from = (source: Input["source"]) => inputs.filter((input) => input.source === source);
  const needsId = instancePlaceholder(endpoint) === undefined;
  const data = dataSchema(from("body").map((input) => ({ path: input.key.split("."), input })));
  const body = objectOf(
    { aggregate_id: TEXT, data },
    makesInstances ? [] : [...(needsId ? ["aggregate_id"] : []), ...(data.required ? ["data"] : [])],
  );
  const parameters = [
    ...[...new Set(placeholdersIn(path))].map((name) =>
      inPath(
        name,
        from("path")
          .filter(({ key }) => key === name)
          .map(schemaFor)[0],
      ),
    ),
    ...(method === "GET" && needsId ? [{ name: "aggregate_id", in: "query", required: true, schema: TEXT }] : []),
    ...from("query").map((input) => ({
      name: input.key,
      in: "query",
      required: input.parameter !== undefined,
      schema: schemaFor(input),
    })),
  ];
  return operation(transition.description.split("\n")[0] || `Fires ${id}.`, ref("Firing"), [400, 403, 404, 409, 413], {
    operationId: `fire_${id}`,
    description: makesInstances
      ? "With no aggregate_id, this makes an instance instead, and answers 201."
      : transition.description || undefined,
    parameters: orNothing(parameters),
    requestBody: method === "GET" ? undefined : { required: true, content: asJson(body) },
  });
}

type Route = [method: string, path: string, operation: JsonObject];

const ID = { parameters: [inPath("id")] };
const PAGING = ["page", "per_page"].map((name) => ({ name, in: "query", schema: { type: "integer", minimum: 1 } }));
const paged = (key: string, item: JsonObject) =>
  objectOf({ [key]: listOf(item), total: WHOLE, page: WHOLE, per_page: WHOLE });

function adminRoutes({ path, features }: Admin, { endpoints }: ServedNet): Route[] {
  const base = `${path}/instances`;
  const unreadable = objectOf({ aggregate_id: TEXT, version: WHOLE, error: TEXT });
  const fire = {
    parameters: [
      inPath("id"),
      inPath("transition", { type: "string", enum: orNothing(endpoints.map(({ id }) => id)) }),
    ],
    requestBody: { content: asJson(objectOf({ data: ANY_OBJECT }, [])) },
  };
  const routes: Record<string, Route> = {
    list: [
      "get",
      base,
      operation("All instances.", paged("instances", { anyOf: [ref("Instance"), unreadable] }), [400, 403], {
        parameters: PAGING,
      }),
    ],
    detail: [
      "get",
      `${base}/{id}`,
      operation("An instance, with all its places.", ref("Instance"), [403, 404, 409], ID),
    ],
    history: [
      "get",
      `${base}/{id}/events`,
      operation("The events of an instance.", paged("events", ref("Event")), [400, 403, 404], {
        parameters: [inPath("id"), ...PAGING],
      }),
    ],
    transitions: [
      "post",
      `${base}/{id}/fire/{transition}`,
      operation("Fires a transition, whatever roles it requires.", ref("Firing"), [400, 403, 404, 409, 413], fire),
    ],
  };
  return Object.entries(routes).flatMap(([feature, route]) => (features.includes(feature) ? [route] : []));
}

function schemas(served: ServedNet): JsonObject {
  const contents = (isData: boolean) =>
    objectFrom(
      served.net.places
        .filter((place) => served.data.has(place) === isData)
        .map((place) => [
          served.idOf(place),
          (place.money ? [] : place.keys).reduce(
            (inner) => ({ type: "object", additionalProperties: inner }),
            schemaOf(place.cell),
          ),
        ]),
    );
  return {
    Instance: objectOf({
      aggregate_id: TEXT,
      version: WHOLE,
      state: objectOf(contents(true), []),
      places: objectOf(contents(false)),
      enabled_transitions: listOf(TEXT),
      allowed_transitions: listOf(TEXT),
      fields: ANY_OBJECT,
      created_at: TIME,
      updated_at: TIME,
    }),
    Event: objectOf({
      aggregate_id: TEXT,
      version: WHOLE,
      type: TEXT,
      transition: TEXT,
      user: TEXT,
      timestamp: TIME,
      data: ANY_OBJECT,
    }),
    Firing: { allOf: [ref("Instance"), objectOf({ event: ref("Event"), result: {} }, ["event"])] },
    Error: objectOf({ error: TEXT, failed: { enum: ["access", "guard", "arc", "constraint", "model"] }, check: TEXT }, [
      "error",
    ]),
  };
}

export function writeOpenApi(served: ServedNet): string {
  const { net, admin } = served;
  const base = `/api/${served.slug}`;
  const routes: Route[] = [
    [
      "get",
      "/health",
      { summary: "Whether the service runs.", security: [], responses: { 200: { description: "It does." } } },
    ],
    [
      "get",
      "/api/navigation",
      operation("The menu of this user.", objectOf({ brand: TEXT, items: listOf(ANY_OBJECT) }), []),
    ],
    ["get", "/api/views", operation("The views.", listOf(ANY_OBJECT), [])],
    ["get", "/api/schema", operation("The JSON model.", ANY_OBJECT, [])],
    ["post", base, operation("Makes an instance.", ref("Instance"), [400, 413], {}, 201)],
    ["get", `${base}/{id}`, operation("The present state.", ref("Instance"), [404, 409], ID)],
    ["get", `${base}/{id}/events`, operation("The history.", objectOf({ events: listOf(ref("Event")) }), [404], ID)],
    [
      "get",
      `${base}/{id}/at/{version}`,
      operation("An earlier state.", ref("Instance"), [400, 404, 409, 410], {
        parameters: [inPath("id"), inPath("version", WHOLE)],
      }),
    ],
    ...served.endpoints.map((endpoint): Route => [
      endpoint.method.toLowerCase(),
      endpoint.path,
      firing(endpoint, endpoint.method === "POST" && endpoint.path === base),
    ]),
    ...(admin ? adminRoutes(admin, served) : []),
  ];
  const paths = objectFrom([]);
  for (const [method, path, described] of routes) objectIn((paths[path] ??= objectFrom([])))[method] = described;
  return `${printJson({
    openapi: "3.1.0",
    info: { title: served.ids.name, version: net.version || "0.0.0", description: net.description || undefined },
    security: [{ token: [] }],
    paths,
    components: { securitySchemes: { token: { type: "http", scheme: "bearer" } }, schemas: schemas(served) },
  })}\n`;
}
