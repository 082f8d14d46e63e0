// Outside contracts, and the views that are read of them.
import { parseViewParameters } from "../syntax/declarations";
import { parseType } from "../syntax/types";
import { addDeclaration } from "./declarations";
import { indentUnit, insertItem, removeItems, replace } from "./items";
import { freeName, wordsIn } from "./names";
import { refuse } from "./refusal";
import { type EditSession, validated } from "./session";
import { refuseIfUsed } from "./uses";

export function addOutside(session: EditSession): void {
  const { file } = session;
  const lines = [
    `outside ${freeName("FEED", wordsIn(file.text))} {`,
    `${indentUnit(file)}view latestAnswer() int256`,
    "}",
  ];
  session.apply(addDeclaration(file, "outside", lines));
}

export function addSignature(session: EditSession, contract: string): void {
  const { body } = session.get("outside", contract);
  const name = freeName("value", new Set(body.items.map((view) => view.name.text)));
  session.apply(insertItem(session.file, body, body.items.at(-1), [`view ${name}() uint256`]));
}

const signatureIn = (session: EditSession, contract: string, name: string) =>
  session.get("outside", contract).body.items.find((view) => view.name.text === name) ??
  refuse(`${contract} no longer has a view ${name}.`);

export function setSignature(
  session: EditSession,
  contract: string,
  name: string,
  part: "parameters" | "type",
  typed: string,
): void {
  const { parameterList, type } = signatureIn(session, contract, name);
  session.apply([
    part === "type"
      ? replace(type.span, validated(typed, parseType))
      : replace(parameterList, validated(typed, parseViewParameters)),
  ]);
}

export function removeSignature(session: EditSession, contract: string, name: string): void {
  refuseIfUsed(session, { kind: "signature", name, within: contract });
  session.apply(removeItems(session.file, [signatureIn(session, contract, name)]));
}
