import { parseScenarioParams, parseStep } from "../syntax/scenarios";
import { ofKind } from "../syntax/tree";
import { addDeclaration } from "./declarations";
import { indentUnit } from "./items";
import { freeName, validName } from "./names";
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
