import { literalOf, type Expression } from "../../net/expression";
import type { Emission, NetEvent } from "../../net/net";
import { showValue } from "../../net/show";
import { emptyValue } from "../../net/types";
import type { EmissionSyntax } from "../syntax/tree";
import { asType } from "./convert";
import { checkAs, checkExpression } from "./expressions";
import type { Scope } from "./scope";

export function checkEmission(syntax: EmissionSyntax, scope: Scope): Emission | undefined {
  const { findings, events } = scope;
  const { text } = syntax.event;
  if (events.has(text)) findings.refer("event", syntax.event);
  else
    findings.unknown(
      "unknown-name",
      syntax.event,
      `The event ${text} is not declared.`,
      events.keys(),
      ` Declare it with event ${text} { … }.`,
    );

  const event = events.get(text);
  const named = checkNamedFields(syntax, event, scope);
  if (!event) return undefined;
  const values = event.fields.map((field) =>
    named.has(field.name) ? named.get(field.name) : fillField(field, syntax, scope),
  );
  return values.every((value) => value !== undefined) ? { event, values, span: syntax.span } : undefined;
}

function checkNamedFields(syntax: EmissionSyntax, event: NetEvent | undefined, scope: Scope) {
  const { findings } = scope;
  const named = new Map<string, Expression | undefined>();
  for (const { name, value } of syntax.fields) {
    const field = event?.fields.find((candidate) => candidate.name === name.text);
    if (named.has(name.text)) findings.error("duplicate", name.span, `The field ${name.text} is given twice.`);
    if (field) findings.refer("field", name, syntax.event.text);
    else if (event) {
      const names = event.fields.map((candidate) => candidate.name);
      findings.unknown("unknown-name", name, `${event.name} has no field ${name.text}.`, names);
    }
    named.set(
      name.text,
      field ? checkAs(value, field.type, titleOf(field, syntax), scope) : checkExpression(value, scope),
    );
  }
  return named;
}

type Field = NetEvent["fields"][number];

const titleOf = (field: Field, syntax: EmissionSyntax) => `The field ${field.name} of ${syntax.event.text}`;

function fillField(field: Field, syntax: EmissionSyntax, scope: Scope): Expression | undefined {
  const { parameters, locals, findings } = scope;
  const { name, type } = field;
  const { span, text: event } = syntax.event;
  if (locals.has(name)) {
    const local = locals.get(name);
    return asType(local && { ...local, span }, type, titleOf(field, syntax), findings);
  }
  if (parameters.has(name)) {
    const parameter = parameters.get(name);
    return asType(
      parameter && { kind: "parameter", name, type: parameter.type, span },
      type,
      titleOf(field, syntax),
      findings,
    );
  }
  const empty = emptyValue(type);
  const shown = type.kind === "fixedBytes" ? "zero" : showValue(empty, type);
  const message =
    `Nothing fills the field ${name} of ${event}, so it is emitted as ${shown}. Write @event ` +
    `${event}(${name}: VALUE), or add a parameter ${name}.`;
  findings.warn("unfilled-field", span, message);
  return literalOf(empty, type, span);
}
