// What can stand in an expression, narrowed to the type that is wanted at the caret.
import { type Declared, type Place, type Transition, type View } from "../../net/net";
import { showPlaceType } from "../../net/show";
import { type StructType, type Type, typeName, TYPES, UINT256 } from "../../net/types";
import type { Completion, Names, Word } from "./completion";
import type { Context } from "./context";
import { CLAIM_WORDS, VALUE_WORDS } from "./value-words";
import { UNIT_WORDS } from "./vocabulary";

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

export const variableItem = (kind: Completion["kind"], label: string, type: Type, help = ""): Completion => ({
  label,
  kind,
  help,
  detail: typeName(type),
  type,
});

export const parameterItems = (routine: Pick<View, "parameters"> | undefined) =>
  routine?.parameters.map(({ name, type, description }) => variableItem("parameter", name, type, description)) ?? [];

export function variablesOf(routine: Transition | View | undefined): Completion[] {
  const loops = routine && "loops" in routine ? routine.loops : [];
  const lets = [...(routine ? [routine] : []), ...loops].flatMap(({ steps }) =>
    steps.filter((step) => step.kind === "let"),
  );
  const items = loops.flatMap((loop) => loop.items);
  return [
    ...parameterItems(routine),
    ...lets.map(({ name, value, description }) => variableItem("local", name, value.type, description)),
    ...items.map(({ name, type }) => variableItem("local", name, type)),
  ];
}

const callItem = (
  kind: Completion["kind"],
  { name, description }: Pick<Declared, "name" | "description">,
  operands: { name: string }[],
  type: Type,
): Completion => ({
  ...variableItem(kind, name, type, description),
  detail: `(${operands.map((operand) => operand.name).join(", ")}) ${typeName(type)}`,
  snippet: `${name}(${slots(operands.length).join(", ")})`,
});

export const termItems = ({ constants, params }: Names) => [
  ...constants.map(({ name, value, description }) => variableItem("const", name, value.type, description)),
  ...params.map(({ name, type, description }) => variableItem("param", name, type, description)),
];

export const outsideItems = ({ outsiders }: Names) =>
  outsiders
    .flatMap(({ views }) => views)
    .map((view) =>
      callItem("signature", { ...view, name: `${view.contract}.${view.name}` }, view.parameters, view.result),
    );

export const transitionCall = (
  transition: Pick<Transition, "name" | "description"> & { parameters: { name: string }[] },
): Completion => ({
  label: transition.name,
  kind: "transition",
  help: transition.description,
  detail: `(${transition.parameters.map(({ name }) => name).join(", ")})`,
  snippet: `${transition.name}(${transition.parameters.map(({ name }, index) => `\${${index + 1}:${name}}`).join(", ")})`,
});

function fieldsOf(type: Type | undefined, prefix = ""): Completion[] {
  if (type?.kind === "array") return [variableItem("member", `${prefix}length`, UINT256)];
  return type?.kind === "struct"
    ? type.fields.map((field) => variableItem("member", prefix + field.name, field.type))
    : [];
}

export function valuesAt(context: Context, names: Names, variables: Completion[], words = VALUE_WORDS): Completion[] {
  const { line, open } = context;
  const [last = "", opener] = [line.at(-1), line[(open.at(-1) ?? 0) - 1]];
  if (/^\d/.test(last)) return keywords(UNIT_WORDS);
  if (last === "," && opener === "require") return errorItems(names);
  if (last === "(" && opener && (opener === "held" || CLAIM_WORDS.some(({ label }) => label === opener)))
    return subjectsOf(opener, names);
  const places = names.places.filter(({ money }) => !money);
  const named = [
    ...variables,
    ...places.map(placeItem),
    ...termItems(names),
    ...outsideItems(names),
    ...names.views.map((view) => callItem("view", view, view.parameters, view.result)),
  ];
  if (last === ".") {
    const type = named.find(({ label }) => label === referenceBefore(line, line.length - 1).name)?.type;
    return fieldsOf(type?.kind === "array" ? type.element : type);
  }
  const wholes = [...variables, ...places.filter(({ keys }) => keys.length === 0).map(placeItem), ...termItems(names)];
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
  return wanted ? all.filter((item) => !item.type || item.type.kind === wanted || mayHold(item)) : all;
}

/** The words that have no value where there is no call. */
const OF_A_CALL = ["caller", "hasRole", "msg.value"];

export const wordsWithout = (...labels: string[]) => VALUE_WORDS.filter(({ label }) => !labels.includes(label));

export function claimValuesAt(
  context: Context,
  names: Names,
  variables: Completion[],
  more: Word[] = [],
): Completion[] {
  const words = [...more, ...CLAIM_WORDS, ...wordsWithout(...OF_A_CALL)];
  return valuesAt(context, { ...names, outsiders: [] }, variables, words);
}

/** Before the contract is there, no place, view or other contract can be read. A const sees less still. */
export function deploymentValuesAt(context: Context, names: Names, isConstant = false): Completion[] {
  const unknown = isConstant ? ["caller", "now", "address(this)", "block.chainid", "eip712Domain"] : [];
  const words = wordsWithout("epoch", "hasRole", "msg.value", "held", "contractOwner", ...unknown);
  const known = { ...names, places: [], views: [], outsiders: [], params: isConstant ? [] : names.params };
  return valuesAt(context, known, [], words);
}

/** The whole places that `sum(` or `held(` can take. */
function subjectsOf(operator: string, { places }: Names): Completion[] {
  return places
    .filter(({ money }) => (operator === "held") === (money !== undefined))
    .flatMap((place) => [{ ...placeItem(place), snippet: undefined }, ...fieldsOf(place.cell, `${place.name}.`)]);
}

export const errorItems = ({ errors }: Names) =>
  errors.map((label): Completion => ({ label, kind: "error", help: "", detail: "error" }));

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
  if (/^(\*\*|[-+*/%])$/.test(line[last] ?? "")) return "integer";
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

export const types = ({ structs }: Names): Completion[] => [
  ...[...TYPES.keys()]
    .map((label): Completion => ({ label, kind: "type", help: "" }))
    .toSpliced(5, 0, ...structs.map(structItem)),
];

const structItem = ({ name, description }: StructType): Completion => ({
  label: name,
  kind: "struct",
  help: description,
  detail: "struct",
});
