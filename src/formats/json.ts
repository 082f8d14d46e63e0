import { JsonDocument, type Path, showPath } from "../language/meta/document";
import { type Form, inspectJson } from "../language/meta/form";
import type { Span } from "../net/diagnostic";
import { expanded } from "../net/expand";
import type { Expression } from "../net/expression";
import {
  integerIn,
  isObject,
  type Json,
  type JsonObject,
  listIn,
  numberIn,
  objectFrom,
  objectIn,
  printJson,
  textIn,
} from "../net/json";
import type { Place } from "../net/net";
import { showDecimal, showExpression } from "../net/show";
import type { Type } from "../net/types";
import { Report } from "./report";
import { stringText } from "./sketch";
import { isWrittenOut } from "./terms";

/** One item of a list at the top of a document. */
export interface Entry {
  item: JsonObject;
  path: Path;
  origin: Span;
}

export const entriesIn = (document: JsonDocument, section: string): Entry[] =>
  listIn(objectIn(document.value)[section]).map((item, index) => ({
    item: objectIn(item),
    path: [section, index],
    origin: document.spanAt([section, index]),
  }));

/** Reports each way in which a document departs from its form, as an error. */
export function hasForm(document: JsonDocument, form: Form, report: Report): boolean {
  inspectJson(document.value, form, {
    fault: (path, problem) => report.error(document.spanAt(path), `${showPath(path)} ${problem}`),
  });
  return !report.hasErrors;
}

/** A value as it is written in `initial_state`, or `undefined` if it does not have the shape of the type. */
export function initialText(value: Json, keys: Type[], cell: Type): string | undefined {
  const [key, ...rest] = keys;
  if (!key) return literalText(value, cell);
  const entries = Object.entries(objectIn(value)).map(([name, inner]) => [
    literalText(name, key),
    initialText(inner ?? null, rest, cell),
  ]);
  const isWhole = isObject(value) && entries.every((entry) => !entry.includes(undefined));
  return isWhole ? `{ ${entries.map((entry) => entry.join(": ")).join("  ")} }` : undefined;
}

function literalText(value: Json, type: Type): string | undefined {
  if (type.kind === "integer") return integerIn(value)?.toString();
  if (type.kind === "float64") return numberIn(value) === undefined ? undefined : showDecimal(Number(value));
  if (type.kind === "bool")
    return [true, false, "true", "false"].includes(value as boolean) ? printJson(value).replaceAll('"', "") : undefined;
  if (typeof value !== "string") return undefined;
  return type.kind === "address" && value === "caller" ? value : stringText(value);
}

/** A place's initial cells that are written out, nested by key. `number` says how to write an integer. */
export function initialJson({ initial }: Place, number: (value: bigint) => Json): Json | undefined {
  const root = objectFrom([]);
  for (const { keys, value } of initial.filter(isWrittenOut)) {
    const path = ["initial", ...keys.map((key) => plainValue(key, String)).map((key) => textIn(key) ?? printJson(key))];
    const last = path.pop() ?? "";
    path.reduce((outer, key) => objectIn((outer[key] ??= objectFrom([]))), root)[last] = plainValue(value, number);
  }
  return root.initial;
}

function plainValue(expression: Expression, number: (value: bigint) => Json): Json {
  if (expression.kind === "account") return expression.name;
  if (expression.kind !== "literal" || Array.isArray(expression.value)) return showExpression(expanded(expression));
  return typeof expression.value === "bigint" ? number(expression.value) : expression.value;
}
