// The declarations that hold no expression: settings, places and events.
import type { Declared, Net, NetEvent } from "../../net/net";
import { type EventSyntax, ofKind, type PlaceSyntax, type SchemaSyntax, type SettingName } from "../syntax/tree";
import type { Findings } from "./findings";
import { mayDeclare, type SchemaScope } from "./scope";
import { checkPlaceType, checkValueType } from "./types";

export const declared = ({ name, description }: Pick<PlaceSyntax, "name" | "description">): Declared => ({
  name: name.text,
  description: description?.text ?? "",
  span: name.span,
});

export function checkSettings(schema: SchemaSyntax, findings: Findings): Pick<Net, SettingName> {
  const values: Partial<Record<SettingName, string>> = {};
  for (const { setting, value, span } of ofKind(schema.body, "setting")) {
    if (setting in values) findings.error("duplicate", span, `${setting} is given twice. Remove one of the two.`);
    values[setting] = value.text;
  }
  return { ...values, version: values.version ?? "", sequencing: values.sequencing !== "off" };
}

export function declarePlace(syntax: PlaceSyntax, scope: SchemaScope): void {
  const { findings, places } = scope;
  const type = checkPlaceType(syntax.type, findings);
  if (!mayDeclare(findings, syntax.name, places)) return;
  findings.declare("place", syntax.name);
  places.set(syntax.name.text, type && { ...declared(syntax), ...type, observable: !!syntax.observable, initial: [] });
}

/** A log has four topics, and the first is the event's signature. */
const MOST_INDEXED = 3;

export function declareEvent(syntax: EventSyntax, scope: SchemaScope): void {
  const { findings, events } = scope;
  const fields: NetEvent["fields"] = [];
  const names = new Set<string>();
  for (const field of syntax.body.items) {
    const type = checkValueType(field.type, findings);
    if (names.has(field.name.text)) {
      findings.error("duplicate", field.name.span, `${syntax.name.text} has two fields called ${field.name.text}.`);
    } else if (type) fields.push({ name: field.name.text, type, indexed: !!field.indexed });
    names.add(field.name.text);
    findings.declare("field", field.name, syntax.name.text);
  }
  const indexed = syntax.body.items.flatMap((field) => field.indexed ?? []);
  const surplus = indexed[MOST_INDEXED];
  if (surplus) {
    findings.error(
      "indexed",
      surplus,
      `${syntax.name.text} has ${indexed.length} indexed fields, and an event can have ${MOST_INDEXED}.`,
    );
  }
  if (!mayDeclare(findings, syntax.name, events)) return;
  findings.declare("event", syntax.name);
  events.set(
    syntax.name.text,
    fields.length === syntax.body.items.length ? { ...declared(syntax), fields } : undefined,
  );
}
