// Structs, views and constraints.
import { parseClaim, parseViewParameters } from "../syntax/declarations";
import { parseExpression } from "../syntax/expressions";
import { ofKind } from "../syntax/tree";
import { parseType } from "../syntax/types";
import { addDeclaration } from "./declarations";
import { indentUnit, removeItems, replace } from "./items";
import { freeName, wordsIn } from "./names";
import { type EditSession, validated } from "./session";
import { addStatement } from "./statements";
import { refuseIfUsed } from "./uses";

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
  const { parameterList, type, body, span, value: bare } = session.get("view", name);
  const value = bare ?? ofKind(body, "return")[0]?.value;
  if (part === "parameters") return session.apply([replace(parameterList, validated(typed, parseViewParameters))]);
  if (part === "type") return session.apply([replace(type.span, validated(typed, parseType))]);
  const text = validated(typed, parseExpression);
  if (value) session.apply([replace(value.span, text)]);
  else if (body) session.apply(addStatement(session.file, { body }, "return", `return ${text}`));
  else session.apply([replace({ start: type.span.end, end: span.end }, ` = ${text}`)]);
}

export function addConstraint(session: EditSession, condition: string, wanted = "claim"): void {
  const text = validated(condition, parseClaim);
  session.apply(addDeclaration(session.file, "constraint", [`constraint ${newName(session, wanted)}: ${text}`]));
}

export function setConstraint(session: EditSession, name: string, condition: string): void {
  session.apply([replace(session.get("constraint", name).condition.span, validated(condition, parseClaim))]);
}

export type DefinitionKind = "struct" | "view" | "constraint" | "const" | "param" | "outside" | "scenario";

/** What is still in use stays. */
export function removeDefinition(session: EditSession, kind: DefinitionKind, name: string): void {
  refuseIfUsed(session, { kind, name });
  session.apply(removeItems(session.file, [session.get(kind, name)]));
}
