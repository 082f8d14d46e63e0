// What can stand in an expression, narrowed to the type that is wanted at the caret.
import { bodiesOf, type Declared, type Place, type Transition, type View } from "../../net/net";
import { showPlaceType } from "../../net/show";
import { type Type, typeName, UINT256 } from "../../net/types";
import type { Completion, Names } from "./completion";
import type { Context } from "./context";
import { CLAIM_WORDS, VALUE_WORDS, type Word } from "./vocabulary";

export const keywords = (words: Word[]) => words.map((word): Completion => ({ ...word, kind: "keyword" }));

const slots = (count: number) => Array.from({ length: count }, (_, index) => `$${index + 1}`);

export function placeItem(place: Place): Completion {
  const snippet =
    place.name +
    slots(place.keys.length)
      .map((slot) => `[${slot}]`)
      .join("");
  return {
    label: place.name,
    kind: "place",
    help: place.description,
    detail: showPlaceType(place),
    snippet,
    type: place.cell,
  };
}

const variableItem = (kind: Completion["kind"], label: string, type: Type, help = ""): Completion => ({
  label,
  kind,
  help,
  detail: typeName(type),
  type,
});

export const parameterItems = (routine: Pick<View, "parameters"> | undefined) =>
  routine?.parameters.map(({ name, type, description }) => variableItem("parameter", name, type, description)) ?? [];

export function variablesOf(transition: Transition | undefined): Completion[] {
  const lets = transition
    ? bodiesOf(transition).flatMap(({ steps }) => steps.filter((step) => step.kind === "let"))
    : [];
  const items = transition?.loops.flatMap((loop) => loop.items) ?? [];
  return [
    ...parameterItems(transition),
    ...lets.map(({ name, value, description }) => variableItem("local", name, value.type, description)),
    ...items.map(({ name, type }) => variableItem("local", name, type)),
  ];
}

const callItem = (
  kind: "view" | "struct",
  { name, description }: Declared,
  operands: { name: string }[],
  type: Type,
): Completion => ({
  ...variableItem(kind, name, type, description),
  detail: `(${operands.map((operand) => operand.name).join(", ")}) ${typeName(type)}`,
  snippet: `${name}(${slots(operands.length).join(", ")})`,
});

function fieldsOf(type: Type | undefined, prefix = ""): Completion[] {
  if (type?.kind === "array") return [variableItem("member", `${prefix}length`, UINT256)];
  return type?.kind === "struct"
    ? type.fields.map((field) => variableItem("member", prefix + field.name, field.type))
    : [];
}

export function valuesAt(context: Context, names: Names, variables: Completion[], words = VALUE_WORDS): Completion[] {
  const { line } = context;
  const places = names.places.filter(({ money }) => !money);
  const named = [
    ...variables,
    ...places.map(placeItem),
    ...names.views.map((view) => callItem("view", view, view.parameters, view.result)),
  ];
  if (line.at(-1) === ".") {
    const type = named.find(({ label }) => label === referenceBefore(line, line.length - 1).name)?.type;
    return fieldsOf(type?.kind === "array" ? type.element : type);
  }
  const wholes = [...variables, ...places.filter(({ keys }) => keys.length === 0).map(placeItem)];
  const all = [
    ...named,
    ...wholes.flatMap(({ label, type }) => fieldsOf(type, `${label}.`)),
    ...names.structs.map((struct) => callItem("struct", struct, struct.fields, struct)),
    ...keywords(words),
  ];
  const wanted = expectedType(context, names, all);
  // A field or an element may be what is wanted, even if the whole is not.
  const mayHold = ({ type, kind }: Completion) =>
    kind !== "struct" && (type?.kind === "struct" || type?.kind === "array");
  return wanted ? all.filter((item) => item.type?.kind === wanted || mayHold(item)) : all;
}

export function claimValuesAt(context: Context, names: Names): Completion[] {
  const [caller, last] = context.line.slice(-2);
  if (last !== "(" || !CLAIM_WORDS.some(({ label }) => label === caller)) {
    return valuesAt(
      context,
      names,
      [],
      [...CLAIM_WORDS, ...VALUE_WORDS.filter(({ label }) => label !== "caller" && label !== "hasRole")],
    );
  }
  const places = names.places.filter(({ money }) => (caller === "held") === (money !== undefined));
  return places.flatMap((place) => [
    { ...placeItem(place), snippet: undefined },
    ...fieldsOf(place.cell, `${place.name}.`),
  ]);
}

/** The event whose parentheses the caret is directly inside. */
export function eventAround({ line, open }: Context, { events }: Names) {
  const at = open.at(-1) ?? 0;
  return line[at - 2] === "event" ? events.find(({ name }) => name === line[at - 1]) : undefined;
}

function expectedType(context: Context, names: Names, known: Completion[]): Type["kind"] | undefined {
  const { line, rest } = context;
  const placeNamed = (name: string | undefined) => names.places.find((place) => place.name === name);
  const last = line.length - 1;
  const { name, keyCount } = referenceBefore(line, last);
  if (line[last] === "[") return placeNamed(name)?.keys[keyCount]?.kind;
  if (line[last] === "-|") {
    const kind = (placeNamed(name) ?? placeNamed(rest[rest.indexOf("|>") + 1]))?.cell.kind;
    return kind === "struct" ? undefined : kind;
  }
  if (line[last] === ":") return eventAround(context, names)?.fields.find((field) => field.name === name)?.type.kind;
  if (/^[-+*/%]$/.test(line[last] ?? "")) return "integer";
  return /^([=!<>]=|[<>])$/.test(line[last] ?? "") ? known.find(({ label }) => label === name)?.type?.kind : undefined;
}

/** The name before `line[end]`, looking past the keys or operands that follow it. */
function referenceBefore(line: string[], end: number): { name: string | undefined; keyCount: number } {
  let [at, depth, keyCount] = [end - 1, 0, 0];
  for (; at >= 0 && (depth > 0 || line[at] === "]" || line[at] === ")"); at--) {
    if (line[at] === "]" || line[at] === ")") depth++;
    if ((line[at] === "[" || line[at] === "(") && --depth === 0) keyCount++;
  }
  return { name: line[at], keyCount };
}
