// The fields of a view: what each shows, and what is sent for what was typed in it.
import { isObject, listIn, objectFrom, objectIn, textIn, type Json, type JsonObject } from "../../net/json";
import { typeName } from "../../net/types";
import type { InstanceAnswer } from "../answers";
import type { Endpoint, Input } from "../endpoints";
import { own } from "../values";

export interface Field {
  binding: string;
  label: string;
  type: string;
  isRequired: boolean;
  isEditable: boolean;
  placeholder?: string;
  options: { value: string; label: string }[];
}

/** What has been typed, by binding. A tick is `"true"`. */
export type Entries = ReadonlyMap<string, string>;

export const shownAs = (value: Json | undefined): string =>
  isObject(value)
    ? Object.entries(value)
        .map(([key, part]) => `${key}: ${isObject(part) ? `{${shownAs(part)}}` : shownAs(part)}`)
        .join(", ")
    : Array.isArray(value)
      ? JSON.stringify(value)
      : String(value ?? "");

/** `isOpen` says whether something could be done with a value typed for a binding. */
export function fieldOf(written: JsonObject, isOpen: (binding: string) => boolean): Field {
  const binding = textIn(written.binding) ?? "";
  return {
    binding,
    label: textIn(written.label) ?? binding,
    type: textIn(written.type) ?? "text",
    isRequired: written.required === true,
    isEditable: written.readonly !== true && isOpen(binding),
    placeholder: textIn(written.placeholder),
    options: listIn(written.options).map((option) => {
      const value = shownAs(isObject(option) ? (option.value ?? option.id) : option);
      return { value, label: textIn(objectIn(option).label) ?? value };
    }),
  };
}

/** The inputs that a request cannot do without. */
export const neededBy = ({ inputs }: Endpoint) =>
  inputs.filter(({ source, parameter }) => source === "path" || (source !== "user" && parameter));

/** For an input that the view has no field for. */
export function fieldFor({ id, source, parameter }: Input): Field {
  const kind = parameter?.type.kind ?? "string";
  return {
    binding: id,
    label: id,
    type: kind === "bool" ? "checkbox" : kind === "integer" || kind === "float64" ? "number" : "text",
    isRequired: source === "path" || (kind !== "bool" && kind !== "string"),
    isEditable: true,
    placeholder: kind === "address" ? "a user, or 0x…" : parameter && typeName(parameter.type),
    options: [],
  };
}

export function statusOf({ places }: InstanceAnswer): string {
  return Object.entries(places)
    .filter(([, count]) => shownAs(count) !== "0")
    .map(([place, count]) => (count === 1 ? place : `${place} (${shownAs(count)})`))
    .join(", ");
}

/** A binding means a place, or else a field that was filled in, or else a fact about the instance. */
export function valueFor(binding: string, answer: InstanceAnswer): string {
  const { state, places, fields, aggregate_id, version, created_at, updated_at } = answer;
  const facts = { status: statusOf(answer), id: aggregate_id, aggregate_id, version, created_at, updated_at };
  return shownAs(own(state, binding) ?? own(places, binding) ?? own(fields, binding) ?? own(facts, binding));
}

export function valuesFrom(fields: Field[], entries: Entries, { inputs }: Endpoint): JsonObject {
  const valueOf = ({ binding, type }: Field): Json | undefined => {
    const text = entries.get(binding) ?? "";
    const kind = inputs.find(({ id }) => id === binding)?.parameter?.type.kind;
    if (kind === "string") return text;
    if (type === "checkbox") return text === "true";
    if (text === "") return undefined;
    if (kind === "array" || kind === "struct") return parsedOrAsIs(text);
    // A number that JSON would round goes as text.
    const isExact = String(Number(text)) === text && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER;
    return type === "number" && kind !== "address" && isExact ? Number(text) : text;
  };
  return objectFrom(fields.map((field) => [field.binding, valueOf(field)]));
}

/** The service says what is wrong with it. */
function parsedOrAsIs(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return text;
  }
}
