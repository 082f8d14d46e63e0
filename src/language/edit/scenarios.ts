import { parseScenarioParams, parseStep } from "../syntax/scenarios";
import { ofKind } from "../syntax/tree";
import { addDeclaration } from "./declarations";
import { indentUnit, insertItem, removeItems, replace } from "./items";
import { freeName, validName } from "./names";
import { refuse } from "./refusal";
import { type EditSession, validated } from "./session";

/** `params` is what stands between the parentheses, and each of `steps` is one line. A name that is taken gets a number. */
export function addScenario(session: EditSession, name: string, params: string, steps: string[]): void {
  const { file } = session;
  const taken = new Set(ofKind(session.schema.body, "scenario").map((scenario) => scenario.name.text));
  const given = validated(params, parseScenarioParams);
  const header = `scenario ${freeName(validName(name), taken)}${given && `(${given})`} {`;
  const lines = steps.map((step) => indentUnit(file) + validated(step, parseStep));
  session.apply(addDeclaration(file, "scenario", [header, ...lines, "}"]));
}

export function setScenarioParams(session: EditSession, scenario: string, params: string): void {
  const [{ name, header }, given] = [session.get("scenario", scenario), validated(params, parseScenarioParams)];
  session.apply([replace({ start: name.span.end, end: header.end }, given && `(${given})`)]);
}

/** With no index, adds a step at the end. An empty one is removed. */
export function setStep(session: EditSession, scenario: string, index: number | undefined, step: string): void {
  const [{ file }, { body }] = [session, session.get("scenario", scenario)];
  if (index === undefined)
    return session.apply(insertItem(file, body, body.items.at(-1), [validated(step, parseStep)]));
  const old = body.items[index] ?? refuse("That step is no longer in the text.");
  session.apply(step.trim() === "" ? removeItems(file, [old]) : [replace(old.span, validated(step, parseStep))]);
}
