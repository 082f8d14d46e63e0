import type { Net, Place, Transition } from "../../net/net";
import { showPlaceType } from "../../net/show";
import { type Type, typeName, TYPES } from "../../net/types";
import type { Checked } from "../check/check";
import type { Identity } from "../check/findings";
import { type Context, contextAt } from "./context";
import {
  DECLARATION_WORDS,
  MODIFIERS,
  PARTY_WORDS,
  SCHEMA,
  STATEMENT_WORDS,
  VALUE_WORDS,
  type Word,
} from "./vocabulary";

export interface Completion extends Word {
  kind: Identity["kind"] | "keyword" | "type" | "snippet";
  detail?: string;
}

type Names = Pick<Net, "places" | "transitions" | "events" | "roles">;

/** What can be written at `offset`, the likeliest first. */
export function complete({ file, draft }: Checked, offset: number): Completion[] {
  const context = contextAt(file.text, offset);
  const names: Names = draft ?? { places: [], transitions: [], events: [], roles: [] };
  switch (context?.block.kind) {
    case undefined:
      return [];
    case "file":
      return context.line.length === 0 && !file.schema ? keywords([SCHEMA]) : [];
    case "schema":
      return inSchema(context.line, names);
    case "event":
      return context.line.at(-1) === ":" ? types() : context.line.at(-2) === ":" ? keywords([MODIFIERS.indexed]) : [];
    case "initial":
    case "entries":
      return inInitialState(context, names);
    case "transition": {
      const { name } = context.block;
      return inTransition(
        context,
        names,
        names.transitions.find((transition) => transition.name === name) ?? { name, parameters: [] },
      );
    }
  }
}

const keywords = (words: Word[]) => words.map((word): Completion => ({ ...word, kind: "keyword" }));

const types = () => [...TYPES.keys()].map((label): Completion => ({ label, kind: "type", help: "" }));

const roles = ({ roles: all }: Names) =>
  all.map(({ name }): Completion => ({ label: name, kind: "role", help: "", detail: "role" }));

function placeItem(place: Place): Completion {
  const snippet = place.name + place.keys.map((_, index) => `[$${index + 1}]`).join("");
  return {
    label: place.name,
    kind: "place",
    help: place.description,
    detail: showPlaceType(place),
    snippet,
    type: place.cell,
  };
}

type Enclosing = Pick<Transition, "name" | "parameters">;

const parameterItems = ({ parameters }: Enclosing) =>
  parameters.map(({ name, type, description }): Completion => ({
    label: name,
    kind: "parameter",
    help: description,
    detail: typeName(type),
    type,
  }));

function inSchema(line: string[], names: Names): Completion[] {
  const last = line.at(-1);
  switch (line[0]) {
    case undefined:
      return keywords(DECLARATION_WORDS);
    case "register":
      if (line.length === 1 || last === "observable") return [];
      if (line.length > 2 && TYPES.has(last ?? "")) return keywords([MODIFIERS.observable]);
      return last === "[" || last === "," ? types() : types().toSpliced(3, 0, ...keywords([MODIFIERS.map]));
    case "role":
      if (line.length === 2) return keywords([MODIFIERS.inherits]);
      return last === "inherits" || last === "," ? roles(names).filter(({ label }) => label !== line[1]) : [];
    case "fn":
      return line.includes(")") ? inHeader(line, names) : [];
    default:
      return [];
  }
}

function inHeader(line: string[], names: Names): Completion[] {
  if (line.at(-1) === ")") return keywords([MODIFIERS.requires]);
  if (!["requires", "or", ","].includes(line.at(-1) ?? "")) return keywords([MODIFIERS.or]);
  const transition = names.transitions.find(({ name }) => name === line[2]);
  const accounts = [
    ...(transition ? parameterItems(transition) : []),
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
  return keywords(VALUE_WORDS.filter(({ type }) => type?.kind !== "integer" && (!cell || type?.kind === cell.kind)));
}

function inTransition(context: Context, names: Names, transition: Enclosing): Completion[] {
  const { line, open } = context;
  const last = line.at(-1);
  const self: Completion = { label: transition.name, kind: "transition", help: "", detail: "this fn" };
  if (open.length > 0) return eventFields(context, names) ?? values(context, names, transition);
  if (last === "var") return [];
  if (line.at(-2) === "var") return types();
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

/** The event whose parentheses the caret is directly inside. */
function eventAround({ line, open }: Context, { events }: Names) {
  const at = open.at(-1) ?? 0;
  return line[at - 2] === "event" ? events.find(({ name }) => name === line[at - 1]) : undefined;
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

function values(context: Context, names: Names, transition: Enclosing): Completion[] {
  const all = [...parameterItems(transition), ...names.places.map(placeItem), ...keywords(VALUE_WORDS)];
  const wanted = expectedType(context, names, all);
  return wanted ? all.filter(({ type }) => type?.kind === wanted) : all;
}

function expectedType(context: Context, names: Names, known: Completion[]): Type["kind"] | undefined {
  const { line, rest } = context;
  const placeNamed = (name: string | undefined) => names.places.find((place) => place.name === name);
  const last = line.length - 1;
  const { name, keyCount } = referenceBefore(line, last);
  if (line[last] === "[") return placeNamed(name)?.keys[keyCount]?.kind;
  if (line[last] === "-|") return (placeNamed(name) ?? placeNamed(rest[rest.indexOf("|>") + 1]))?.cell.kind;
  if (line[last] === ":") return eventAround(context, names)?.fields.find((field) => field.name === name)?.type.kind;
  if (/^[-+*/%]$/.test(line[last] ?? "")) return "integer";
  return /^([=!<>]=|[<>])$/.test(line[last] ?? "") ? known.find(({ label }) => label === name)?.type?.kind : undefined;
}

/** The name before `line[end]`, looking past the keys that follow it. */
function referenceBefore(line: string[], end: number): { name: string | undefined; keyCount: number } {
  let [at, depth, keyCount] = [end - 1, 0, 0];
  for (; at >= 0 && (depth > 0 || line[at] === "]"); at--) {
    if (line[at] === "]") depth++;
    if (line[at] === "[" && --depth === 0) keyCount++;
  }
  return { name: line[at], keyCount };
}
