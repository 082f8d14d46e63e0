import type { Ids } from "../formats/json-model/ids";
import { bindingsOf } from "../formats/json-model/parameters";
import { titleCase } from "../formats/names";
import type { Checked } from "../language/check/check";
import { extrasOf, HTTP_METHODS } from "../language/meta/sections";
import { ofKind, statementsOf, type TransitionSyntax } from "../language/syntax/tree";
import { type Diagnostic, touches } from "../net/diagnostic";
import { dependsOn } from "../net/expand";
import type { Expression } from "../net/expression";
import { numberIn, textIn } from "../net/json";
import { givenTo, type Net, type Parameter, parametersUsedBy, type Transition } from "../net/net";

/** Something that a request gives. */
export interface Input {
  id: string;
  /** With `body`, `key` may lead into objects, as `customer.name` does. */
  source: "body" | "path" | "query" | "user";
  key: string;
  /** Missing if the net does not look at it. It is then optional, and only recorded. */
  parameter?: Parameter;
}

export interface Endpoint {
  id: string;
  transition: Transition;
  method: string;
  path: string;
  eventType: string;
  inputs: Input[];
  /** Whether failing this guard means that the user may not, rather than that the state does not allow it. */
  isAccessGuard(guard: Expression): boolean;
}

export const placeholdersIn = (path: string) => Array.from(path.matchAll(/\{(\w+)\}/g), ([, name = ""]) => name);

export function endpointsOf(net: Net, { file }: Checked, ids: Ids): Endpoint[] {
  const declarations = new Map(ofKind(file.schema?.body, "transition").map((syntax) => [syntax.name.text, syntax]));
  return net.transitions.map((transition) => {
    const extras = extrasOf(net, "transitions", transition.name);
    const id = ids.of("transition", transition.name);
    const method = textIn(extras.http_method)?.toUpperCase() ?? "POST";
    const path = textIn(extras.http_path) ?? `/api/${id}`;
    return {
      id,
      transition,
      method,
      path,
      eventType: textIn(extras.event_type) ?? titleCase(id),
      inputs: inputsOf(transition, bindingsOf(extras.bindings), ids, (name) =>
        placeholdersIn(path).includes(name) ? "path" : method === "GET" ? "query" : "body",
      ),
      isAccessGuard: accessGuards(declarations.get(transition.name), numberIn(extras.own_guards)),
    };
  });
}

function inputsOf(
  transition: Transition,
  bindings: Map<string, string | undefined>,
  ids: Ids,
  usualSource: (id: string) => Input["source"],
): Input[] {
  const used = parametersUsedBy(transition);
  const parameters = new Map(
    givenTo(transition).map((parameter) => [
      parameter === transition.sent ? "msg_value" : ids.ofParameter(transition.name, parameter.name),
      parameter,
    ]),
  );
  return [...new Set([...parameters.keys(), ...bindings.keys()])].map((id) => {
    const [, said, key = id] = /^(body|path|query|user)\.(.+)$/.exec(bindings.get(id) ?? "") ?? [];
    // A GET has no body.
    const source =
      said === undefined || (said === "body" && usualSource("") === "query")
        ? usualSource(key)
        : (said as Input["source"]);
    const parameter = parameters.get(id);
    return { id, source, key, parameter: parameter && used.has(parameter.name) ? parameter : undefined };
  });
}

/** A guard about the user is one, unless `meta` says how many of the first `require`s are the transition's own. */
function accessGuards(syntax: TransitionSyntax | undefined, ownCount: number | undefined): Endpoint["isAccessGuard"] {
  if (ownCount === undefined)
    return (guard) => dependsOn(guard, ({ kind }) => kind === "attribute" || kind === "hasRole");
  const spans = (syntax ? statementsOf(syntax, "guard") : []).slice(ownCount).map(({ span }) => span);
  return (guard) => spans.some((span) => touches(span, guard.span.start));
}

const RESERVED = ["GET /health", "GET /api/navigation", "GET /api/views", "GET /api/schema"];

export const isPlainPath = (path: string) => /^(\/([\w.~-]+|\{\w+\}))+\/?$/.test(path);

/** Why some of the endpoints could not be served. */
export function routingFaults(endpoints: Endpoint[]): Diagnostic[] {
  const owners = new Map<string, string>(RESERVED.map((route) => [route, "the service"]));
  return endpoints.flatMap(({ transition: { name, span }, method, path }): Diagnostic[] => {
    const route = `${method} ${path.replace(/\{\w+\}/g, "{}").replace(/\/$/, "")}`;
    const fault = !HTTP_METHODS.includes(method)
      ? `has the http_method ${method}, which is none of ${HTTP_METHODS.join(", ")}`
      : !isPlainPath(path)
        ? `has the http_path ${path}, which is not like /orders/{id}`
        : owners.has(route) && `is at ${method} ${path}, and so is ${owners.get(route)}. Give it another http_path`;
    owners.set(route, name);
    return fault ? [{ severity: "error", code: "route", message: `${name} ${fault}.`, span }] : [];
  });
}
