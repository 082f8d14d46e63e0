// A description of some JSON, from which it is checked, completed, and renamed in.
import {
  integerIn,
  isObject,
  listIn,
  numberIn,
  objectFrom,
  objectIn,
  printJson,
  textIn,
  type Json,
} from "../../net/json";
import { closest, didYouMean } from "../suggest";
import { shorten } from "../syntax/cursor";
import type { Path } from "./document";

export type Named = "place" | "transition" | "role";

export type Form = { help?: string; required?: boolean } & (
  | { kind: "any" | "boolean" | "objective" }
  | { kind: "number" | "integer"; least?: number }
  | { kind: "text"; choices?: string[]; pattern?: [RegExp, example: string] }
  /** With `isOpen`, any other text will do too. */
  | { kind: "name"; of: Named; isOpen?: boolean }
  | { kind: "list"; item: Form; length?: number }
  | { kind: "record"; fields: Record<string, Form> }
  | { kind: "map"; keys?: Named; item: Form }
);

export const textForm = (help?: string, choices?: string[]): Form => ({ kind: "text", help, choices });
export const flag = (help?: string): Form => ({ kind: "boolean", help });
export const listOf = (item: Form, help?: string): Form => ({ kind: "list", item, help });
export const record = (fields: Record<string, Form>, help?: string): Form => ({ kind: "record", fields, help });
export const required = (form: Form): Form => ({ ...form, required: true });

export function formAt(form: Form | undefined, step: string | number): Form | undefined {
  if (form?.kind === "record") return Object.hasOwn(form.fields, step) ? form.fields[step] : undefined;
  return form?.kind === "list" || form?.kind === "map" ? form.item : undefined;
}

export interface Visitor {
  fault(path: Path, problem: string): void;
  name?(path: Path, name: string, form: { of: Named; isOpen?: boolean }, isKey: boolean): void;
}

/** Reports each way in which a value departs from its form. Unknown keys and `null` are allowed. */
export function inspectJson(value: Json | undefined, form: Form, visitor: Visitor, path: Path = []): void {
  if (value === undefined || value === null) return form.required ? visitor.fault(path, "is missing.") : undefined;
  const problem = problemWith(value, form);
  if (problem) return visitor.fault(path, problem);
  if (form.kind === "name") visitor.name?.(path, textIn(value) ?? "", form, false);
  if (form.kind === "list")
    listIn(value).forEach((item, index) => inspectJson(item, required(form.item), visitor, [...path, index]));
  if (form.kind === "record") {
    for (const [key, field] of Object.entries(form.fields))
      inspectJson(objectIn(value)[key], field, visitor, [...path, key]);
  }
  if (form.kind !== "map") return undefined;
  for (const [key, item] of Object.entries(objectIn(value))) {
    if (form.keys) visitor.name?.([...path, key], key, { of: form.keys }, true);
    inspectJson(item, form.item, visitor, [...path, key]);
  }
  return undefined;
}

function problemWith(value: Json, form: Form): string | undefined {
  const unless = (isFine: boolean, wanted: string) =>
    isFine ? undefined : `must be ${wanted}, not ${briefJson(value)}.`;
  switch (form.kind) {
    case "any":
      return undefined;
    case "boolean":
      return unless(typeof value === "boolean", "true or false");
    case "number":
    case "integer": {
      const number = form.kind === "integer" ? integerIn(value) : numberIn(value);
      const least = form.least === undefined ? "" : ` of at least ${form.least}`;
      return unless(
        number !== undefined && number >= (form.least ?? -Infinity),
        `a ${form.kind === "integer" ? "whole " : ""}number${least}`,
      );
    }
    case "name":
    case "objective":
      return unless(typeof value === "string", "a string");
    case "text": {
      if (typeof value !== "string") return unless(false, "a string");
      const unknown =
        form.choices && unless(form.choices.includes(value), `one of ${form.choices.filter(Boolean).join(", ")}`);
      return unknown
        ? unknown + didYouMean(closest(value, form.choices ?? []))
        : form.pattern && unless(form.pattern[0].test(value), `like ${form.pattern[1]}`);
    }
    case "list":
      return unless(
        Array.isArray(value) && (form.length ?? value.length) === value.length,
        form.length ? `a list of ${form.length}` : "a list",
      );
    case "record":
    case "map":
      return unless(isObject(value), "an object");
  }
}

export const briefJson = (value: Json) =>
  Array.isArray(value) ? `a list of ${value.length}` : isObject(value) ? "an object" : shorten(printJson(value));

/** The value with other names for the places, transitions and roles in it. */
export function withNames(
  value: Json | undefined,
  form: Form | undefined,
  rename: (of: Named | "objective", text: string) => string,
): Json | undefined {
  if (typeof value === "string")
    return form?.kind === "name"
      ? rename(form.of, value)
      : form?.kind === "objective"
        ? rename("objective", value)
        : value;
  if (!form || typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => withNames(item, formAt(form, index), rename) ?? null);
  const keyOf = (key: string) => (form.kind === "map" && form.keys ? rename(form.keys, key) : key);
  return objectFrom(
    Object.entries(value).map(([key, item]) => [keyOf(key), withNames(item, formAt(form, key), rename)]),
  );
}
