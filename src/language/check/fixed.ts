// What is settled before the first firing: constants, `param`s, and the constructor's checks.
import { type Expression, partsOf } from "../../net/expression";
import type { Constant, Param } from "../../net/net";
import type { Type } from "../../net/types";
import { type ExpressionSyntax, type GuardSyntax, type Name, splitName, type ValueSyntax } from "../syntax/tree";
import { checkGuard } from "./bodies";
import { asConstant, isPure } from "./constants";
import { brief } from "./convert";
import { declared } from "./declarations";
import { checkAs } from "./expressions";
import { inDependencyOrder } from "./order";
import { mayDeclare, type SchemaScope, type Scope, scopeFor } from "./scope";
import { checkValueType } from "./types";

export function declareFixed(
  declarations: ValueSyntax[],
  outer: SchemaScope,
): { constants: Constant[]; params: Param[] } {
  const scope = scopeFor("deployment", outer);
  const { findings, fixed } = scope;
  const isTaken = (text: string) =>
    [fixed, scope.places, scope.transitions, scope.allViews, scope.structs].some((names) => names.has(text));
  const typed = new Map<string, { syntax: ValueSyntax; type: Type }>();
  for (const syntax of declarations) {
    const { kind, name } = syntax;
    const type = checkType(syntax, scope);
    if (!mayDeclare(findings, name, { has: isTaken })) continue;
    findings.declare(kind, name);
    fixed.set(name.text, type && kind === "param" ? { kind, name: name.text, type, span: name.span } : undefined);
    if (type) typed.set(name.text, { syntax, type });
  }
  const ofKind = (kind: string) => [...typed.values()].filter(({ syntax }) => syntax.kind === kind);
  const uses = new Map(
    ofKind("const").map(({ syntax: { name, value } }) => [name.text, value ? namesIn(value, scope) : []]),
  );
  const order = inDependencyOrder(uses, (name, use) =>
    findings.error("constant", use.span, `${name} is defined by itself.`),
  );
  return {
    constants: order.flatMap((name) => {
      const entry = uses.has(name) ? typed.get(name) : undefined;
      return (entry && defineConstant(entry.syntax, entry.type, scope)) ?? [];
    }),
    params: ofKind("param").map(({ syntax, type }) => ({
      ...declared(syntax),
      type,
      observable: !!syntax.observable,
      example: syntax.value && checkExample(syntax.value, type, `The example of ${syntax.name.text}`, scope),
    })),
  };
}

function checkType({ kind, name, type: written, observable }: ValueSyntax, scope: Scope): Type | undefined {
  const type = checkValueType(written, scope);
  if (kind === "const" && observable)
    scope.findings.error("constant", observable, `A const has no getter. Write a view that gives ${name.text}.`);
  if (type?.kind !== "array") return type;
  return scope.findings.error(
    "array",
    written?.span ?? name.span,
    `A ${kind} cannot be an array. Declare one for each element, or fill a map with a fn.`,
  );
}

function namesIn(syntax: ExpressionSyntax, scope: Scope): Name[] {
  if (syntax.kind === "reference") return [splitName(syntax.name, (text) => scope.fixed.has(text)).head];
  return "operands" in syntax ? syntax.operands.flatMap((operand) => namesIn(operand, scope)) : [];
}

function defineConstant(syntax: ValueSyntax, type: Type, scope: Scope): Constant | undefined {
  const { text } = syntax.name;
  const definition = syntax.value && checkAs(syntax.value, type, `The value of ${text}`, scope);
  const value = asConstant(definition, `The const ${text}`, scope.findings);
  if (!definition || !value) return undefined;
  const constant = { ...declared(syntax), value, definition };
  scope.fixed.set(text, { ...value, spelling: { text, type, constant } });
  return constant;
}

const AT_DEPLOYMENT = ["param", "account", "caller", "now", "self", "chainId"];

/** The expression, unless it looks at something that is not there yet. */
export function asOfDeployment(
  expression: Expression | undefined,
  what: string,
  { findings }: Scope,
  allowed = AT_DEPLOYMENT,
) {
  const culprit =
    expression &&
    partsOf([expression]).find((part) => part.kind !== "builtIn" && !isPure(part) && !allowed.includes(part.kind));
  if (!culprit) return expression;
  const params = allowed.includes("param") ? "params, " : "";
  return findings.error(
    "initial",
    culprit.span,
    `${what} can use constants, ${params}caller and now, but not ${brief(culprit)}.`,
  );
}

/** A value for a `param`, which is no part of the contract. */
export function checkExample(syntax: ExpressionSyntax, type: Type, what: string, scope: Scope): Expression | undefined {
  const example = scope.findings.aside(() => checkAs(syntax, type, what, scope));
  return asOfDeployment(example, what, scope, AT_DEPLOYMENT.slice(1));
}

export function checkRequirements(guards: GuardSyntax[], outer: SchemaScope): Expression[] {
  const scope = scopeFor("deployment", outer);
  return guards
    .flatMap((guard) => checkGuard(guard, scope))
    .flatMap((clause) => asOfDeployment(clause, "A require outside any fn", scope) ?? []);
}
