// petri-pilot's loader has moved on from its published schema, and refuses a file whose fields have other types.
import { integerIn, type Json, type JsonObject, listIn, numberIn, objectIn, textIn, without } from "../../net/json";
import type { Net, Transition } from "../../net/net";
import { typeName } from "../../net/types";
import { Report } from "../report";
import { listedType } from "./form";
import { Ids } from "./ids";

/** `model` lists the transitions in the order of the net. */
export function forPilot(model: JsonObject, net: Net): JsonObject {
  const ids = new Ids(net);
  const places = listIn(model.places).map(objectIn);
  const placeIds = new Set(places.map(({ id }) => id));
  const transitions = listIn(model.transitions).map(objectIn);
  return {
    ...model,
    places: places.map((place) => onGrid(withCountAsInitial(place))),
    transitions: net.transitions.map((transition, index) => {
      const item = objectIn(transitions[index]);
      return onGrid({ ...item, bindings: bindingList(item.bindings, transition, ids) });
    }),
    arcs: listIn(model.arcs).map((arc) => plainlyTyped(objectIn(arc), placeIds)),
  };
}

function onGrid(node: JsonObject): JsonObject {
  const [x, y] = [numberIn(node.x), numberIn(node.y)].map((value) => value && Math.round(value));
  return { ...node, x, y };
}

const withCountAsInitial = (place: JsonObject): JsonObject =>
  place.initial === undefined || typeof place.initial === "number" || typeof place.initial === "bigint"
    ? place
    : { ...without(place, "initial"), initial_value: place.initial_value ?? place.initial };

function bindingList(bindings: Json | undefined, { name, parameters }: Transition, ids: Ids): Json | undefined {
  if (bindings === undefined) return undefined;
  const types = new Map(
    parameters.map(({ name: parameter, type }) => [
      ids.ofParameter(name, parameter),
      type.kind === "array" ? typeName(type) : listedType({ keys: [], cell: type }),
    ]),
  );
  const binding = (id: string) => ({ name: id, type: types.get(id) ?? "string" });
  if (!Array.isArray(bindings)) return Object.keys(objectIn(bindings)).map(binding);
  return bindings.map((given) => (typeof given === "string" ? binding(given) : given));
}

/** An ordinary arc has no type there, and a test runs from its place. */
function plainlyTyped(arc: JsonObject, places: Set<Json | undefined>): JsonObject {
  if (arc.type !== "read" && arc.type !== "inhibitor") return without(arc, "type");
  return places.has(arc.from) ? arc : { ...arc, from: arc.to, to: arc.from, type: "read" };
}

const LARGEST = 2n ** 63n - 1n;

export function warnOfLargeNumbers(model: JsonObject, net: Net, report: Report): void {
  for (const item of [...listIn(model.places), ...listIn(model.arcs)].map(objectIn)) {
    if (![item.initial, item.capacity, item.weight].some((count) => (integerIn(count) ?? 0n) > LARGEST)) continue;
    const what = textIn(item.id) ?? `the arc from ${textIn(item.from)} to ${textIn(item.to)}`;
    report.warn("number", net.span, `A number of ${what} is past 64 bits, so petri-pilot will refuse this file.`);
  }
}
