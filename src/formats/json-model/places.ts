import type { PlaceType } from "../../language/check/types";
import { showPath } from "../../language/meta/document";
import { briefJson } from "../../language/meta/form";
import { integerIn, isObject, type Json, type JsonObject, orNothing, textIn } from "../../net/json";
import { showPlaceType } from "../../net/show";
import { isCount, UINT256 } from "../../net/types";
import { readType } from "../expressions";
import { type Entry, initialText } from "../json";
import type { SketchedNode, SketchedPlace } from "../sketch";
import { ModelContext } from "./context";
import { listedType, typeFor } from "./form";

export function readPlace(entry: Entry, context: ModelContext): { place: SketchedPlace; extras: JsonObject } {
  const { item } = entry;
  const { node, extras } = context.common(entry, "place", "kind", "exported", "capacity", "initial");
  const type = item.kind === "data" ? readDataType(entry, node, extras, context) : { keys: [], cell: UINT256 };
  if (item.kind === "data") context.dataPlaces.add(textIn(item.id) ?? "");
  context.types.set(textIn(item.id) ?? "", type);
  const place: SketchedPlace = {
    ...node,
    type: showPlaceType(type),
    observable: item.exported === true,
    initial: readInitial(entry, type, extras, context),
  };

  const capacity = integerIn(item.capacity) || undefined;
  const fitsIt = isCount(type.cell) && (type.keys.length > 0 || Number(place.initial ?? 0) <= Number(capacity));
  if (capacity === undefined || fitsIt) return { place: { ...place, capacity }, extras };
  context.report.drop(
    "capacity",
    place,
    context.spanOf(entry, "capacity"),
    `capacity ${capacity}`,
    place.name,
    ", since what the place holds does not fit it",
  );
  return { place, extras: { ...extras, capacity: item.capacity } };
}

function readDataType(entry: Entry, node: SketchedNode, extras: JsonObject, context: ModelContext): PlaceType {
  const written = textIn(entry.item.type) || "string";
  const type = typeFor(written);
  if (!readType(written))
    context.report.drop(
      "type",
      node,
      context.spanOf(entry, "type"),
      `type ${written}`,
      node.name,
      `, so it holds ${showPlaceType(type)}`,
    );
  if (listedType(type) === written) delete extras.type;
  if (showPlaceType(type) === "uint256") extras.kind = "data";
  return type;
}

const isBlank = (value: Json | undefined) => !value || (isObject(value) && !orNothing(value));

function readInitial(
  entry: Entry,
  { keys, cell }: PlaceType,
  extras: JsonObject,
  context: ModelContext,
): string | undefined {
  const { item } = entry;
  const isData = item.kind === "data";
  const field = isData && (!isBlank(item.initial_value) || isBlank(item.initial)) ? "initial_value" : "initial";
  const value = item[field];
  // What the export would not write in this field is kept as it was.
  if (isData && !isBlank(item.initial)) extras.initial = item.initial;
  if (isData && !isObject(item.initial_value) && !item.initial_value) delete extras.initial_value;
  if (value === undefined || isBlank(value)) return undefined;

  const text = initialText(value, keys, cell);
  if (text === undefined || (!isData && text.startsWith("-"))) {
    const wanted = isData ? `a value of the type ${textIn(item.type) ?? "string"}` : "a whole number of at least 0";
    const message = `${showPath([...entry.path, field])} must be ${wanted}, not ${briefJson(value)}.`;
    if (!isData || readType(textIn(item.type) ?? ""))
      return context.report.error(context.spanOf(entry, field), message);
    context.report.warn(
      "type",
      context.spanOf(entry, field),
      `${message} It is kept in meta, and the place starts empty.`,
    );
    return undefined;
  }
  if (field === "initial_value") delete extras.initial_value;
  return text;
}
