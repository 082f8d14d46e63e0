// Structs, views and constraints.
import { sameIdentity } from "../check/findings";
import { Lines } from "../lines";
import { parseViewParameters } from "../syntax/declarations";
import { parseExpression } from "../syntax/expressions";
import { parseType } from "../syntax/types";
import { addDeclaration } from "./declarations";
import { indentUnit, removeItems, replace } from "./items";
import { freeName, wordsIn } from "./names";
import { refuse } from "./refusal";
import { EditSession, validated } from "./session";

const newName = (session: EditSession, wanted: string) => freeName(wanted, wordsIn(session.file.text));

export function addStruct(session: EditSession): void {
  const { file } = session;
  session.apply(
    addDeclaration(file, "struct", [
      `struct ${newName(session, "Record")} {`,
      `${indentUnit(file)}amount: uint256`,
      "}",
    ]),
  );
}

export function addView(session: EditSession): void {
  session.apply(addDeclaration(session.file, "view", [`view ${newName(session, "figure")}() uint256 = 0`]));
}

export function setView(
  session: EditSession,
  name: string,
  part: "parameters" | "type" | "value",
  typed: string,
): void {
  const { parameterList, type, value, span } = session.get("view", name);
  if (part === "parameters") return session.apply([replace(parameterList, validated(typed, parseViewParameters))]);
  if (part === "type") return session.apply([replace(type.span, validated(typed, parseType))]);
  const text = validated(typed, parseExpression);
  session.apply([value ? replace(value.span, text) : replace({ start: type.span.end, end: span.end }, ` = ${text}`)]);
}

export function addConstraint(session: EditSession, condition: string, wanted = "claim"): void {
  const text = validated(condition, parseExpression);
  session.apply(addDeclaration(session.file, "constraint", [`constraint ${newName(session, wanted)}: ${text}`]));
}

export function setConstraint(session: EditSession, name: string, condition: string): void {
  session.apply([replace(session.get("constraint", name).condition.span, validated(condition, parseExpression))]);
}

/** What is still in use stays. */
export function removeDefinition(session: EditSession, kind: "struct" | "view" | "constraint", name: string): void {
  const use = session.checked.references.find(
    ({ identity, declares }) => !declares && sameIdentity(identity, { kind, name }),
  );
  if (use)
    refuse(
      `${name} is still used, on line ${new Lines(session.file.text).locate(use.span.start).line}. Change that first.`,
    );
  session.apply(removeItems(session.file, [session.get(kind, name)]));
}
