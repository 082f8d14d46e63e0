// The compiled schema, in the shape that `bitwrap -compile` prints and users' scripts read.
import { expanded } from "../net/expand";
import { type Expression, PRECEDENCE } from "../net/expression";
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

export function toSchema(net: Net) {
  return {
    name: net.name,
    version: net.version,
    states: net.places.map(stateOf),
    actions: net.transitions.map(actionOf),
    arcs: net.transitions.flatMap((transition) => arcsOf(transition).map((arc) => arcOf(arc, transition))),
    events: orNothing(net.events.map(eventOf)),
  };
}

const orNothing = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);

const stateOf = (place: Place) => ({
  id: place.name,
  kind: place.keys.length > 0 ? "data" : "token",
  initial: initialOf(place),
  type: showPlaceType(place),
  exported: place.observable || undefined,
  capacity: place.capacity?.toString(),
});

type Json = string | number | boolean | { [key: string]: Json };

function initialOf({ initial }: Place): Json | undefined {
  // Objects without a prototype, so that a key such as "__proto__" is a key like any other.
  const root = Object.create(null) as Record<string, Json>;
  for (const { keys, value } of initial) {
    const path = ["initial", ...keys.map((key) => String(jsonOf(key)))];
    const last = path.pop() ?? "";
    const holder = path.reduce(
      (outer, key) => (outer[key] ??= Object.create(null) as Json) as Record<string, Json>,
      root,
    );
    holder[last] = jsonOf(value);
  }
  return root.initial;
}

function jsonOf(expression: Expression): string | number | boolean {
  if (expression.kind === "account") return expression.name;
  if (expression.kind !== "literal") return showExpression(expression);
  const { value } = expression;
  if (Array.isArray(value)) return showExpression(expression);
  return typeof value !== "bigint" ? value : Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function actionOf(transition: Transition) {
  const { name, emissions, access } = transition;
  const guards = guardsOf(transition).map(expanded);
  return {
    id: name,
    guard: orNothing(guards)
      ?.map((guard) => showExpression(guard, guards.length > 1 ? PRECEDENCE["&&"] : 0))
      .join(" && "),
    event_id: emissions[0]?.event.name,
    roles: orNothing(access.map(showAccessRule)),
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
