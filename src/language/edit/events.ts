import { typeName } from "../../net/types";
import type { ArcAddress } from "../outline";
import { parseExpression } from "../syntax/expressions";
import { ofKind, statementsOf } from "../syntax/tree";
import { parseType } from "../syntax/types";
import { addDeclaration } from "./declarations";
import { indentUnit, insertAt, insertItem, removeItems, replace } from "./items";
import { freeName, wordsIn } from "./names";
import { refuse } from "./refusal";
import { type EditSession, validated } from "./session";
import { addStatement } from "./statements";

export function addEvent(session: EditSession, wanted = "Happened", fields: string[] = []): string {
  const { file } = session;
  const name = freeName(wanted, wordsIn(file.text));
  session.apply(
    addDeclaration(file, "event", [`event ${name} {`, ...fields.map((field) => indentUnit(file) + field), "}"]),
  );
  return name;
}

/** Takes every `@event` of it along. */
export function removeEvent(session: EditSession, name: string): void {
  const emissions = ofKind(session.schema.body, "transition").flatMap((transition) =>
    statementsOf(transition, "emission"),
  );
  session.apply(
    removeItems(session.file, [session.get("event", name), ...emissions.filter(({ event }) => event.text === name)]),
  );
}

/** Events and structs are both lists of fields. */
type Holder = "event" | "struct";

export function addField(session: EditSession, event: string, kind: Holder = "event"): void {
  const { body } = session.get(kind, event);
  const name = freeName("value", new Set(body.items.map((field) => field.name.text)));
  session.apply(insertItem(session.file, body, body.items.at(-1), [`${name}: uint256`]));
}

const fieldIn = (session: EditSession, kind: Holder, event: string, name: string) =>
  session.get(kind, event).body.items.find((field) => field.name.text === name) ??
  refuse(`${event} no longer has a field ${name}.`);

export function setField(
  session: EditSession,
  event: string,
  name: string,
  type: string,
  indexed: boolean,
  kind: Holder = "event",
): void {
  const field = fieldIn(session, kind, event, name);
  session.apply([
    replace(
      { start: field.type.span.start, end: field.span.end },
      validated(type, parseType) + (indexed ? " indexed" : ""),
    ),
  ]);
}

export function removeField(session: EditSession, event: string, name: string, kind: Holder = "event"): void {
  for (const { name: transition, body } of kind === "event" ? ofKind(session.schema.body, "transition") : []) {
    statementsOf({ body }, "emission").forEach((emission, index) => {
      if (emission.event.text === event) setEmissionField(session, { transition: transition.text, index }, name, "");
    });
  }
  session.apply(removeItems(session.file, [fieldIn(session, kind, event, name)]));
}

/** With no event given, declares one that records the transition's parameters. */
export function addEmission(session: EditSession, transition: string, event?: string): void {
  const parameters = session.checked.draft?.transitions.find(({ name }) => name === transition)?.parameters ?? [];
  const wanted = `${transition.charAt(0).toUpperCase()}${transition.slice(1)}Done`;
  const name =
    event ??
    addEvent(
      session,
      wanted,
      parameters.map((parameter) => `${parameter.name}: ${typeName(parameter.type)}`),
    );
  session.apply(addStatement(session.file, session.get("transition", transition), "emission", `@event ${name}`));
}

/** An empty value leaves the field to the parameter of its name. */
export function setEmissionField(session: EditSession, address: ArcAddress, name: string, value: string): void {
  const { event, fields, span } = session.statement("emission", address);
  const position = fields.findIndex((field) => field.name.text === name);
  const [field, previous, next, last] = [fields[position], fields[position - 1], fields[position + 1], fields.at(-1)];
  const parentheses = { start: event.span.end, end: span.end };
  if (value.trim() !== "") {
    const text = validated(value, parseExpression);
    if (field) session.apply([replace(field.value.span, text)]);
    else
      session.apply([
        last ? insertAt(last.value.span.end, `, ${name}: ${text}`) : replace(parentheses, `(${name}: ${text})`),
      ]);
  } else if (field) {
    const extent = next
      ? { start: field.name.span.start, end: next.name.span.start }
      : previous
        ? { start: previous.value.span.end, end: field.value.span.end }
        : parentheses;
    session.apply([replace(extent, "")]);
  }
}
