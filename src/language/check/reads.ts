import type { Expression } from "../../net/expression";
import type { CallSyntax } from "../syntax/tree";
import { checkOperands } from "./expressions";
import type { Scope } from "./scope";

/** `FEED.latestAnswer()` */
export function checkRead(syntax: CallSyntax, scope: Scope): Expression | undefined {
  const [{ findings, outsiders }, { text, span }] = [scope, syntax.name];
  const dot = text.lastIndexOf(".");
  const contract = { text: text.slice(0, dot), span: { start: span.start, end: span.start + dot } };
  const name = { text: text.slice(dot + 1), span: { start: span.start + dot + 1, end: span.end } };
  findings.refer("outside", contract);
  const views = outsiders.get(contract.text)?.views;
  const view = views?.find((one) => one.name === name.text);
  if (view) findings.refer("signature", name, contract.text);
  const operands = checkOperands(syntax, view?.parameters, scope);
  if (view || !views)
    return view && operands && { kind: "outside", view, operands, type: view.result, span: syntax.span };
  const names = views.map((one) => one.name);
  return findings.unknown(
    "unknown-name",
    name,
    `${contract.text} has no view ${name.text}.`,
    names,
    " Declare it inside its braces.",
  );
}
