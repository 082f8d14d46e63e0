// Many programs write a net as JSON with `places` and `transitions`. Read as one of ours, it would be another net.
import { JsonDocument, type Path, showPath } from "../language/meta/document";
import { isObject, type Json, type JsonObject, objectIn, orNothing, textIn } from "../net/json";
import { EXTENSION } from "./json-model/form";
import { Report } from "./report";

interface Item {
  id?: string;
  item: JsonObject;
  path: Path;
}

/** What a format would pass over, and what it has instead. */
interface Stray {
  path: Path;
  instead: string;
}

const TOKENS = /^(tokens?|marking|token_?count|(initial|init|num)_?(tokens|marking))$/i;
const ARC_KINDS = /^(is_?)?(inhibit(or)?|reset|read|test)(_?arc)?$|^(kind|arc_?type)$/i;
const WEIGHTS = /^(multiplicity|inscription|cardinality)$/i;
const CONNECTIONS = /^(delta|(in|out)(puts?)?(_?(arcs|places))?|(pre|post)(set)?|from|to|(consume|produce)s?)$/i;

/** Sections and fields of ours that name nodes without joining them. */
const NOT_ARCS = `places transitions views simulation access roles constraints events navigation admin id name
  label description guard bindings event event_type fields role`.split(/\s+/);

/** Whether the file keeps its arcs or tokens where `format` does not look. If so, that is reported. */
export function refuseLookalike(document: JsonDocument, format: "a JSON model" | "pflow", report: Report): boolean {
  const file = objectIn(document.value);
  if (file[EXTENSION] !== undefined) return false;
  const stray = strayArcs(file) ?? strayTokens(file) ?? strayArcField(file, format === "pflow");
  if (!stray) return false;
  report.error(
    document.keySpanAt(stray.path),
    `This JSON only resembles ${format}, which has no ${showPath(stray.path)}: ${stray.instead}. ` +
      "Rewrite it so, or export PNML from the tool that made it.",
  );
  return true;
}

function itemsIn(file: JsonObject, section: string): Item[] {
  const all = file[section];
  if (Array.isArray(all))
    return all.map((item, index) => ({ id: textIn(objectIn(item).id), item: objectIn(item), path: [section, index] }));
  return Object.entries(objectIn(all)).map(([id, item]) => ({ id, item: objectIn(item), path: [section, id] }));
}

const saysSomething = (value: Json | undefined) =>
  Array.isArray(value) || isObject(value) ? orNothing(value) !== undefined : Boolean(value);

function fieldIn(items: Item[], isStray: (key: string, value: Json | undefined) => boolean): Path | undefined {
  for (const { item, path } of items) {
    const key = Object.keys(item).find((each) => saysSomething(item[each]) && isStray(each, item[each]));
    if (key !== undefined) return [...path, key];
  }
  return undefined;
}

function mentions(value: Json | undefined, ids: Set<string | undefined>): boolean {
  if (typeof value === "string") return ids.has(value);
  if (Array.isArray(value)) return value.some((item) => mentions(item, ids));
  return Object.entries(objectIn(value)).some(([key, item]) => ids.has(key) || mentions(item, ids));
}

function strayArcs(file: JsonObject): Stray | undefined {
  if (saysSomething(file.arcs)) return undefined;
  const [places, transitions] = [itemsIn(file, "places"), itemsIn(file, "transitions")];
  const [placeIds, transitionIds] = [new Set(places.map(({ id }) => id)), new Set(transitions.map(({ id }) => id))];
  const leadsTo = (key: string, value: Json | undefined, ids: Set<string | undefined>) =>
    !NOT_ARCS.includes(key) && mentions(value, ids);
  const path =
    fieldIn(transitions, (key, value) => CONNECTIONS.test(key) || leadsTo(key, value, placeIds)) ??
    fieldIn(places, (key, value) => leadsTo(key, value, transitionIds)) ??
    fieldIn(
      [{ item: file, path: [] }],
      (key, value) =>
        /^(edges|links|flows?|connections|pre|post|incidence)$/i.test(key) ||
        (leadsTo(key, value, placeIds) && mentions(value, transitionIds)),
    );
  return path && { path, instead: 'its arcs are the list "arcs"' };
}

function strayTokens(file: JsonObject): Stray | undefined {
  const places = itemsIn(file, "places");
  if (places.some(({ item }) => item.initial !== undefined || item.kind !== undefined)) return undefined;
  const path =
    fieldIn(places, (key) => TOKENS.test(key)) ??
    fieldIn([{ item: file, path: [] }], (key) => /^(initial_?)?marking$|^m0$/i.test(key));
  return path && { path, instead: 'the tokens of a place are its "initial"' };
}

function strayArcField(file: JsonObject, isPflow: boolean): Stray | undefined {
  const arcs = itemsIn(file, "arcs");
  const weight = fieldIn(
    arcs.filter(({ item }) => item.weight === undefined),
    (key, value) => WEIGHTS.test(key) && Number(value) > 1,
  );
  if (weight) return { path: weight, instead: 'an arc has a "weight"' };
  const unmarked = arcs.filter(({ item }) => !(isPflow ? (item.inhibit ?? item.inhibitTransition) : item.type));
  const path = fieldIn(
    unmarked,
    (key, value) =>
      (ARC_KINDS.test(key) || key === "type") &&
      (value === true || /inhibit|reset|read|test/i.test(textIn(value) ?? "")),
  );
  return path && { path, instead: `a special arc has ${isPflow ? '"inhibitTransition"' : 'a "type"'}` };
}
