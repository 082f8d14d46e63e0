// What can be written inside a fn or a view.
import type { Transition, View } from "../../net/net";
import { typeName } from "../../net/types";
import { type Completion, type Names } from "./completion";
import { type Context } from "./context";
import { eventAround, keywords, parameterItems, placeItem, types, valuesAt, variablesOf, wordsWithout } from "./values";
import { ARC_KIND_WORDS, MODIFIERS, STATEMENT_WORDS } from "./vocabulary";

export function inView(context: Context, names: Names, name: string): Completion[] {
  const { line, open } = context;
  if (line.length === 0)
    return keywords(STATEMENT_WORDS.filter(({ label }) => ["require", "let", "return"].includes(label)));
  const view = names.views.find((one) => one.name === name);
  const start = line.lastIndexOf("for");
  if (open.length > 0 && line[start - 1] === "[" && !line.includes(":", start))
    return inLoopHeader(line.slice(start), view);
  const isInValue = open.length > 0 || line.includes("=") || line.includes("return");
  return isInValue ? valuesAt(context, names, variablesOf(view), wordsWithout("msg.value")) : [];
}

export function inTransition(context: Context, names: Names, name: string): Completion[] {
  const [checked, transition] = [names.transitions.find((candidate) => candidate.name === name), { name }];
  const { line, open } = context;
  const last = line.at(-1);
  const self: Completion = { label: transition.name, kind: "transition", help: "", detail: "this fn" };
  if (line[0] === "for") return inLoopHeader(line, checked);
  if (open.length > 0 || line[0] === "return" || line.join() === "notify" || line.includes("=") || last === ".") {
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

function inLoopHeader(line: string[], routine: Transition | View | undefined): Completion[] {
  if (line.includes("in")) return parameterItems(routine).filter(({ type }) => type?.kind === "array");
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
