// The sections of a JSON model that become the net. The others go into `meta`, and are checked there.
import type { PlaceType } from "../../language/check/types";
import { flag, type Form, listOf, record, required, textForm } from "../../language/meta/form";
import { extrasOf } from "../../language/meta/sections";
import { lex } from "../../language/syntax/lex";
import { partsOf } from "../../net/expression";
import { arcsOf, type Constraint, fixedWeight, type Net, type Place } from "../../net/net";
import { showPlaceType } from "../../net/show";
import { STRING } from "../../net/types";
import { readType } from "../expressions";

const TEXTS = listOf(textForm());
const COUNT: Form = { kind: "integer", least: 0 };
const NODE = {
  id: required(textForm()),
  description: textForm(),
  x: { kind: "number" },
  y: { kind: "number" },
} satisfies Record<string, Form>;

export const MODEL = record({
  name: textForm(),
  description: textForm(),
  places: required(
    listOf(
      record({
        ...NODE,
        initial: { kind: "any" },
        capacity: COUNT,
        kind: textForm(undefined, ["token", "data", ""]),
        type: textForm(),
        exported: flag(),
      }),
    ),
  ),
  transitions: required(listOf(record({ ...NODE, guard: textForm() }))),
  arcs: listOf(
    record({
      from: required(textForm()),
      to: required(textForm()),
      weight: COUNT,
      keys: TEXTS,
      value: { kind: "any" },
      type: textForm(undefined, ["normal", "inhibitor", "read", ""]),
    }),
  ),
  constraints: listOf(record({ id: required(textForm()), expr: required(textForm()), description: textForm() })),
  roles: listOf(record({ id: required(textForm()), description: textForm(), inherits: TEXTS })),
  access: listOf(record({ transition: required(textForm()), roles: TEXTS, guard: textForm() })),
});

/** Holds what the format cannot say. */
export const EXTENSION = "x-btw";

/** Keys of `meta` that are no section of the model. */
export const PER_ITEM = ["places", "transitions", "roles", "constraints"];

/** The nearest of the types that the format lists. */
export function listedType({ keys, cell }: PlaceType): string {
  const value =
    cell.kind === "integer" ? "int64" : cell.kind === "bool" || cell.kind === "float64" ? cell.kind : "string";
  return "map[string]".repeat(keys.length) + value;
}

/** A type that is not known is held as text. */
export const typeFor = (written: string): PlaceType => {
  const type = readType(written);
  return type && !type.money ? type : { keys: Array.from(written.matchAll(/map\[/g), () => STRING), cell: STRING };
};

/** A guard about the user goes into an access rule. */
export const isAboutUser = (condition: string) =>
  lex(condition).some(({ kind, text: word }) => kind === "name" && /^(user\.|hasRole$)/.test(word));

/** The format has no way to say `all` or `old`. */
export const isAboutOneState = ({ condition }: Constraint) =>
  partsOf([condition]).every(({ kind }) => kind !== "all" && kind !== "old");

/** The places that the format's tokens cannot stand for. */
export function dataPlaces(net: Net): Set<Place> {
  const varied = net.transitions
    .flatMap(arcsOf)
    .filter((arc) => !fixedWeight(arc) && arc.kind !== "set")
    .map((arc) => arc.place);
  return new Set([
    ...varied,
    ...net.places.filter(
      (place) => showPlaceType(place) !== "uint256" || extrasOf(net, "places", place.name).kind === "data",
    ),
  ]);
}
