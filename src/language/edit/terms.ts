// Constants, `param`s and what the constructor checks.
import { parseExpression } from "../syntax/expressions";
import { parseCheck } from "../syntax/statements";
import { insideOf, ofKind, type ValueSyntax } from "../syntax/tree";
import { parseType } from "../syntax/types";
import { addDeclaration } from "./declarations";
import { insertAt, removeItems, replace } from "./items";
import { freeName, wordsIn } from "./names";
import { refuse } from "./refusal";
import { type EditSession, validated } from "./session";

type Kind = ValueSyntax["kind"];

const valueNamed = (session: EditSession, name: string) => session.find("const", name) ?? session.get("param", name);

/** Where `= VALUE` would start. */
const endOfHead = ({ name, type, observable }: ValueSyntax) => (observable ?? (type ?? name).span).end;

export function addValue(session: EditSession, kind: Kind): void {
  const name = freeName(kind === "const" ? "FACTOR" : "LIMIT", wordsIn(session.file.text));
  const line = `${kind} ${name} uint256${kind === "const" ? " = 1" : " observable"}`;
  session.apply(addDeclaration(session.file, kind, [line]));
}

/** A const's value becomes the param's example, and the other way round. */
export function setValueKind(session: EditSession, name: string, kind: Kind): void {
  const { kind: old, span, value } = valueNamed(session, name);
  if (kind === old) return;
  if (!value) refuse(`A const needs a value. Give ${name} an example first.`);
  const scenario = ofKind(session.schema.body, "scenario").find(({ params }) =>
    params.some((one) => one.name.text === name),
  );
  if (scenario) refuse(`The scenario ${scenario.name.text} gives ${name} a value of its own. Change that first.`);
  setValueObservable(session, name, false);
  session.apply([replace({ start: span.start, end: span.start + old.length }, kind)]);
}

export function setValueType(session: EditSession, name: string, type: string): void {
  const [syntax, text] = [valueNamed(session, name), validated(type, parseType)];
  session.apply([syntax.type ? replace(syntax.type.span, text) : insertAt(syntax.name.span.end, ` ${text}`)]);
}

/** An empty value removes a param's example. */
export function setValue(session: EditSession, name: string, value: string): void {
  const syntax = valueNamed(session, name);
  const definition = { start: endOfHead(syntax), end: syntax.span.end };
  if (syntax.kind === "param" && value.trim() === "") return session.apply([replace(definition, "")]);
  const text = validated(value, parseExpression);
  session.apply([syntax.value ? replace(syntax.value.span, text) : replace(definition, ` = ${text}`)]);
}

export function setValueObservable(session: EditSession, name: string, on: boolean): void {
  const syntax = valueNamed(session, name);
  if (on && !syntax.observable) session.apply([insertAt(endOfHead(syntax), " observable")]);
  if (!on && syntax.observable) session.apply(removeItems(session.file, [{ span: syntax.observable }]));
}

/** `check` is what is between the parentheses. With no index, adds one. An empty one is removed. */
export function setRequirement(session: EditSession, index: number | undefined, check: string): void {
  const { file } = session;
  if (index === undefined)
    return session.apply(addDeclaration(file, "guard", [`require(${validated(check, parseCheck)})`]));
  const old = ofKind(session.schema.body, "guard")[index] ?? refuse("That check is no longer in the text.");
  session.apply(
    check.trim() === "" ? removeItems(file, [old]) : [replace(insideOf(old), validated(check, parseCheck))],
  );
}
