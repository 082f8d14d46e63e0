import { getLocation } from "jsonc-parser";
import type { Completion, Names } from "../assist/completion";
import { startOfLine } from "../lines";
import { type Form, formAt, type Named } from "./form";
import { META } from "./sections";

/** What can be written at `offset` in the JSON that starts at `start`. */
export function completeMeta(text: string, start: number, offset: number, names: Names): Completion[] {
  const { path, isAtPropertyKey } = getLocation(text.slice(start), offset - start);
  const form = (isAtPropertyKey ? path.slice(0, -1) : path).reduce(formAt, META);
  const isInQuotes = (text.slice(startOfLine(text, offset), offset).match(/(?<!\\)"/g)?.length ?? 0) % 2 === 1;
  const offered = isAtPropertyKey ? keysOf(form, names) : valuesOf(form, names);
  const quoted = (item: Completion) => ({ ...item, snippet: `"${item.label}"${isAtPropertyKey ? ": $0" : ""}` });
  return isInQuotes || form?.kind === "boolean" ? offered : offered.map(quoted);
}

const namesOf = (of: Named, names: Names): Completion[] =>
  ({ place: names.places, transition: names.transitions, role: names.roles })[of].map(({ name }) => ({
    label: name,
    kind: of,
    help: "",
  }));

function keysOf(form: Form | undefined, names: Names): Completion[] {
  if (form?.kind === "map") return form.keys ? namesOf(form.keys, names) : [];
  return form?.kind === "record"
    ? Object.entries(form.fields).map(([label, { help = "" }]) => ({ label, kind: "field", help }))
    : [];
}

function valuesOf(form: Form | undefined, names: Names): Completion[] {
  if (form?.kind === "name" || form?.kind === "objective")
    return namesOf(form.kind === "name" ? form.of : "place", names);
  const choices = form?.kind === "boolean" ? ["true", "false"] : form?.kind === "text" ? (form.choices ?? []) : [];
  return choices.map((label) => ({ label, kind: "keyword", help: "" }));
}
