import type { Transition } from "../../net/net";
import { type StructType, typeName, TYPES } from "../../net/types";
import type { Checked } from "../check/check";
import { completeMeta } from "../meta/complete";
import { ofKind } from "../syntax/tree";
import type { Completion, Names } from "./completion";
import { type Context, contextAt } from "./context";
import { claimValuesAt, eventAround, keywords, parameterItems, placeItem, valuesAt, variablesOf } from "./values";
import {
  ARC_KIND_WORDS,
  DECLARATION_WORDS,
  MODIFIERS,
  MONEY_WORDS,
  PARTY_WORDS,
  SCHEMA,
  STATEMENT_WORDS,
  VALUE_WORDS,
} from "./vocabulary";

/** What can be written at `offset`, the likeliest first. */
export function complete({ file, draft }: Checked, offset: number): Completion[] {
  const context = contextAt(file.text, offset);
  const names: Names = draft ?? { places: [], transitions: [], events: [], roles: [], structs: [], views: [] };
  const meta = ofKind(file.schema?.body, "meta").find(({ json }) => json.start < offset && offset < json.end);
  if (meta) return completeMeta(file.text, meta.json.start, offset, names);
  switch (context?.block.kind) {
    case undefined:
    case "meta":
      return [];
    case "file":
      return context.line.length === 0 && !file.schema ? keywords([SCHEMA]) : [];
    case "schema":
      return inSchema(context, names);
    case "struct":
      return context.line.at(-1) === ":" ? types(names) : [];
    case "event":
      return context.line.at(-1) === ":"
        ? types(names)
        : context.line.at(-2) === ":"
          ? keywords([MODIFIERS.indexed])
          : [];
    case "initial":
    case "entries":
      return inInitialState(context, names);
    case "transition":
      return inTransition(context, names, context.block.name);
  }
}

const types = ({ structs }: Names): Completion[] => [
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

const roles = ({ roles: all }: Names) =>
  all.map(({ name }): Completion => ({ label: name, kind: "role", help: "", detail: "role" }));

function inSchema(context: Context, names: Names): Completion[] {
  const { line } = context;
  const last = line.at(-1);
  switch (line[0]) {
    case undefined:
      return keywords(DECLARATION_WORDS);
    case "register":
      return inRegister(line, names);
    case "view": {
      if (line.includes("="))
        return valuesAt(context, names, parameterItems(names.views.find(({ name }) => name === line[1])));
      return last === ")" || ["(", ","].includes(line.at(-2) ?? "") ? types(names) : [];
    }
    case "constraint":
      return line.includes(":") ? claimValuesAt(context, names) : [];
    case "role":
      if (line.length === 2) return keywords([MODIFIERS.inherits]);
      return last === "inherits" || last === "," ? roles(names).filter(({ label }) => label !== line[1]) : [];
    case "fn":
      return line.includes(")") ? inHeader(line, names) : [];
    default:
      return [];
  }
}

function inRegister(line: string[], names: Names): Completion[] {
  const last = line.at(-1) ?? "";
  if (line.length === 1 || last === "capacity") return [];
  if (last === "[" || last === ",") return types({ ...names, structs: [] });
  if (last === "]") return types(names);
  if (line.length === 2) return types(names).toSpliced(3, 0, ...keywords([MODIFIERS.map, ...MONEY_WORDS]));
  return keywords([MODIFIERS.observable, MODIFIERS.capacity].filter(({ label }) => !line.includes(label)));
}

function inHeader(line: string[], names: Names): Completion[] {
  if (line.at(-1) === ")") return keywords([MODIFIERS.requires]);
  if (!["requires", "or", ","].includes(line.at(-1) ?? "")) return keywords([MODIFIERS.or]);
  const transition = names.transitions.find(({ name }) => name === line[2]);
  const accounts = [
    ...parameterItems(transition),
    ...names.places.filter(({ keys }) => keys.length === 0).map(placeItem),
  ];
  return [...accounts.filter(({ type }) => type?.kind === "address"), ...keywords(PARTY_WORDS), ...roles(names)];
}

function inInitialState({ block, line }: Context, { places }: Names): Completion[] {
  if (block.kind === "initial" && line.at(-1) !== ":") {
    return places.map((place) => ({
      ...placeItem(place),
      snippet: `${place.name}: ${place.keys.length > 0 ? "{ $0 }" : "$0"}`,
    }));
  }
  const cell = block.kind === "initial" ? places.find(({ name }) => name === line.at(-2))?.cell : undefined;
  return keywords(
    VALUE_WORDS.filter(
      ({ label, type }) => label !== "hasRole" && type?.kind !== "integer" && (!cell || type?.kind === cell.kind),
    ),
  );
}

function inTransition(context: Context, names: Names, name: string): Completion[] {
  const [checked, transition] = [names.transitions.find((candidate) => candidate.name === name), { name }];
  const { line, open } = context;
  const last = line.at(-1);
  const self: Completion = { label: transition.name, kind: "transition", help: "", detail: "this fn" };
  if (line[0] === "for") return inLoopHeader(line, checked);
  if (open.length > 0 || line[0] === "return" || line.includes("=") || last === ".") {
    const kinds = last === "-|" ? ARC_KIND_WORDS.filter(({ label }) => (label === "set") === (line[0] === name)) : [];
    return eventFields(context, names) ?? [...valuesAt(context, names, variablesOf(checked)), ...keywords(kinds)];
  }
  if (last === "var") return [];
  if (line.at(-2) === "var") return types(names);
  if (last === "@") return keywords([{ label: "event", help: "", snippet: "event $0" }]);
  if (last === "event" && line.at(-2) === "@") {
    return names.events.map(({ name, description, fields }) => ({
      label: name,
      kind: "event",
      help: description,
      detail: fields.map((field) => field.name).join(", "),
    }));
  }
  if (last === "|>") return line[line.lastIndexOf("-|") - 1] === transition.name ? names.places.map(placeItem) : [self];
  const arcs: Completion[] = [
    {
      label: "input arc",
      kind: "snippet",
      help: "Takes from a place.",
      snippet: `\${1:PLACE} -|\${2:1}|> ${transition.name}`,
    },
    {
      label: "output arc",
      kind: "snippet",
      help: "Puts into a place.",
      snippet: `${transition.name} -|\${1:1}|> \${2:PLACE}`,
    },
  ];
  return line.length === 0 ? [...keywords(STATEMENT_WORDS), self, ...names.places.map(placeItem), ...arcs] : [];
}

function inLoopHeader(line: string[], transition: Transition | undefined): Completion[] {
  if (line.includes("in")) return parameterItems(transition).filter(({ type }) => type?.kind === "array");
  return line.length > 1 && line.at(-1) !== "," ? keywords([MODIFIERS.in]) : [];
}

function eventFields(context: Context, names: Names): Completion[] | undefined {
  const { line } = context;
  const fields = ["(", ","].includes(line.at(-1) ?? "") ? eventAround(context, names)?.fields : undefined;
  const unnamed = fields?.filter(({ name }) => !line.some((word, index) => word === name && line[index + 1] === ":"));
  return unnamed?.map(({ name, type }) => ({
    label: name,
    kind: "field",
    help: "",
    detail: typeName(type),
    snippet: `${name}: $0`,
  }));
}
