import type { OutsideView } from "../../net/net";
import { isVariable } from "../../net/types";
import type { Name, OutsideSyntax, SignatureSyntax } from "../syntax/tree";
import { declared } from "./declarations";
import type { Findings } from "./findings";
import { mayDeclare, type SchemaScope } from "./scope";
import { checkValueType } from "./types";

export function declareOutside(syntax: OutsideSyntax, scope: SchemaScope): void {
  const { findings, outsiders, places, fixed } = scope;
  const { name, body } = syntax;
  const names = new Set<string>();
  const views = body.items.flatMap((view) =>
    mayDeclare(findings, view.name, names) && names.add(view.name.text)
      ? (checkSignature(view, name.text, scope) ?? [])
      : [],
  );
  if (!mayDeclare(findings, name, { has: (text) => [outsiders, places, fixed].some((taken) => taken.has(text)) }))
    return;
  findings.declare("outside", name);
  for (const view of body.items) findings.declare("signature", view.name, name.text);
  outsiders.set(name.text, views.length === body.items.length ? { ...declared(syntax), views } : undefined);
}

/** The name goes into a selector, so it cannot be respelled. */
export function isOthersFunction({ text, span }: Name, findings: Findings): boolean | undefined {
  return (
    /^[a-z_]\w*$/i.test(text) ||
    findings.error(
      "call",
      span,
      `${text} cannot be another contract's function, whose name has only A to Z, digits and _.`,
    )
  );
}

function checkSignature(syntax: SignatureSyntax, contract: string, scope: SchemaScope): OutsideView | undefined {
  const parameters = syntax.parameters.flatMap((parameter) => {
    const type = checkValueType(parameter.type, scope);
    return type ? { ...declared(parameter), type } : [];
  });
  const result = checkValueType(syntax.type, scope);
  if (!result || parameters.length < syntax.parameters.length || !isOthersFunction(syntax.name, scope.findings))
    return undefined;
  if (result.kind === "array" || (result.kind === "struct" && isVariable(result)))
    return scope.findings.error(
      "type",
      syntax.type.span,
      "An outside view gives one value, or a struct of fixed size for several. It gives no array.",
    );
  return { ...declared(syntax), contract, parameters, result };
}
