// Settings, places and events.
import type { Declared, Net, NetEvent } from "../../net/net";
import { fits, integerOf, isCount, typeName, UINT256 } from "../../net/types";
import { ofKind, type EventSyntax, type PlaceSyntax, type SchemaSyntax, type SettingName } from "../syntax/tree";
import { asConstant } from "./constants";
import { checkAs } from "./expressions";
import type { Findings } from "./findings";
import { mayDeclare, type SchemaScope, scopeFor } from "./scope";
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
  const ownership = (["off", "twoStep"] as const).find((word) => word === values.ownership) ?? "on";
  return {
    ...values,
    version: values.version ?? "",
    sequencing: values.sequencing !== "off",
    packing: values.packing !== "off",
    ownership,
  };
}

export function declarePlace(syntax: PlaceSyntax, scope: SchemaScope): void {
  const { findings, places } = scope;
  const type = checkPlaceType(syntax.type, scope);
  if (!mayDeclare(findings, syntax.name, places)) return;
  findings.declare("place", syntax.name);
  if (!type) return void places.set(syntax.name.text, undefined);
  const observable = !!syntax.observable && type.money !== "ether";
  places.set(syntax.name.text, { observable, capacity: undefined, initial: [], ...declared(syntax), ...type });
}

/** Once the constants are known. */
export function checkCapacity({ capacity, name }: PlaceSyntax, scope: SchemaScope): void {
  const [{ findings }, place] = [scope, scope.places.get(name.text)];
  if (!capacity || !place) return;
  const { cell, money } = place;
  const fault = (reason: string) => findings.error("capacity", capacity.span, `${name.text} ${reason}.`);
  if (money) return fault("is outside the contract, so it cannot have a capacity");
  if (!isCount(cell)) return fault(`holds a value of type ${typeName(cell)}, not tokens, so it cannot have a capacity`);
  const written = checkAs(capacity.value, UINT256, "A capacity", scopeFor("deployment", scope));
  const most = asConstant(written, "A capacity", findings);
  if (most && cell.kind === "integer" && !fits(integerOf(most.value), cell))
    return fault(`holds ${typeName(cell)}, which this capacity does not fit`);
  place.capacity = most && integerOf(most.value);
}

/** A log has four topics, and the first is the event's signature. */
const MOST_INDEXED = 3;

export function declareEvent(syntax: EventSyntax, scope: SchemaScope): void {
  const { findings, events } = scope;
  const fields: NetEvent["fields"] = [];
  const names = new Set<string>();
  for (const field of syntax.body.items) {
    const type = checkValueType(field.type, scope);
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
