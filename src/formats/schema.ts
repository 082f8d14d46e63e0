// The compiled schema, in the shape that `bitwrap -compile` prints and users' scripts read.
import { OWNER_ONLY } from "../language/check/access";
import type { Checked } from "../language/check/check";
import type { Span } from "../net/diagnostic";
import { expanded } from "../net/expand";
import { PRECEDENCE } from "../net/expression";
import { orNothing } from "../net/json";
import {
  type Arc,
  arcsOf,
  guardsOf,
  leavesPlace,
  type Net,
  type NetEvent,
  type Place,
  type Transition,
} from "../net/net";
import { showAccessRule, showExpression, showPlaceType } from "../net/show";
import { typeName } from "../net/types";
import { drawnParts } from "./drawn";
import { initialJson } from "./json";
import { Report } from "./report";
import { lossesOfTerms, withParamsAsPlaces } from "./terms";

export function toSchema(net: Net) {
  return {
    name: net.name,
    version: net.version,
    states: withParamsAsPlaces(net).places.map(stateOf),
    actions: net.transitions.map(actionOf),
    arcs: net.transitions.flatMap((transition) => arcsOf(transition).map((arc) => arcOf(arc, transition))),
    events: orNothing(net.events.map(eventOf)),
  };
}

export function writeSchema(net: Net, { file }: Checked, report: Report): string {
  const lose = (code: string, span: Span, what: string) =>
    report.warn(code, span, `The schema format cannot hold ${what}.`);
  for (const { name, span } of net.structs) lose("struct", span, `the fields of the struct ${name}`);
  for (const { name, loops } of net.transitions) {
    for (const { span } of loops)
      lose("loop", span, `the loop of ${name}: its arcs are listed once, and its guards not at all`);
  }
  for (const [kind, items] of Object.entries({ constraint: net.constraints, view: net.views })) {
    for (const { name, span } of items) lose(kind, span, `the ${kind} ${name}`);
  }
  for (const { kind, span, place } of net.transitions.flatMap(arcsOf)) {
    if (kind === "input" || kind === "output") continue;
    const mistaken = leavesPlace(kind) ? "an input" : "an output";
    report.warn(
      "arc",
      span,
      `bitwrap's schema has no kind of arc, so its readers take this ${kind} arc on ${place.name} for ${mistaken}.`,
    );
  }
  for (const { code, span, what, there } of lossesOfTerms(net, true))
    report.warn(code, span, `The schema format cannot hold ${what}. ${there}`);
  const drawn = drawnParts(file);
  if (drawn) lose("drawing", drawn.span, `the ${drawn.words}`);
  return `${JSON.stringify(toSchema(net), null, 2)}\n`;
}

const stateOf = (place: Place) => ({
  id: place.name,
  kind: place.keys.length > 0 ? "data" : "token",
  initial: initialJson(place, (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value))),
  type: showPlaceType(place),
  exported: place.observable || undefined,
  capacity: place.capacity?.toString(),
});

function actionOf(transition: Transition) {
  const { name, emissions, access } = transition;
  const guards = guardsOf(transition).map(expanded);
  return {
    id: name,
    guard:
      guards.map((guard) => showExpression(guard, guards.length > 1 ? PRECEDENCE["&&"] : 0)).join(" && ") || undefined,
    event_id: emissions[0]?.event.name,
    roles: orNothing(access.map(showAccessRule)) ?? (OWNER_ONLY.includes(name) ? ["anyone"] : undefined),
  };
}

const arcOf = ({ kind, place, keys, weight }: Arc, transition: Transition) => ({
  source: leavesPlace(kind) ? place.name : transition.name,
  target: leavesPlace(kind) ? transition.name : place.name,
  keys: orNothing(keys.map((key) => showExpression(expanded(key)))),
  value: showExpression(expanded(weight)),
  kind: kind === "input" || kind === "output" ? undefined : kind,
});

const eventOf = ({ name, fields }: NetEvent) => ({
  id: name,
  signature: `${name}(${fields.map(({ type }) => typeName(type)).join(",")})`,
  parameters: fields.map((field) => ({
    name: field.name,
    type: typeName(field.type),
    indexed: field.indexed || undefined,
  })),
});
