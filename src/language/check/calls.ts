import { AGGREGATES, type Expression, literalOf } from "../../net/expression";
import { ADDRESS, BOOL, type Type, UINT256 } from "../../net/types";
import { isName } from "../syntax/lex";
import type { ExpressionSyntax } from "../syntax/tree";
import { checkAggregate, checkHeld, nameInQuotes } from "./aggregates";
import { checkAs, checkExpression } from "./expressions";
import { extreme } from "./operators";
import { NOT_ROLES, useRole } from "./roles";
import type { Scope } from "./scope";

export type CallSyntax = ExpressionSyntax & { kind: "call" };

const BUILT_IN = new Map<string, (syntax: CallSyntax, scope: Scope) => Expression | undefined>([
  ["min", (syntax, scope) => checkExtreme("min", syntax, scope)],
  ["max", (syntax, scope) => checkExtreme("max", syntax, scope)],
  ["address", checkAddress],
  ["hasRole", checkHasRole],
  ["held", (syntax, scope) => checkHeld(syntax, scope)],
  ...AGGREGATES.map(
    (operator) => [operator, (syntax: CallSyntax, scope: Scope) => checkAggregate(operator, syntax, scope)] as const,
  ),
]);

export function checkCall(syntax: CallSyntax, scope: Scope): Expression | undefined {
  const { findings, views, structs } = scope;
  const { name, span } = syntax;
  if (views.has(name.text)) {
    findings.refer("view", name);
    const view = views.get(name.text);
    const operands = checkOperands(syntax, view?.parameters, scope);
    return view && operands && { kind: "view", view, operands, type: view.result, span };
  }
  if (structs.has(name.text)) {
    findings.refer("struct", name);
    const type = structs.get(name.text);
    const operands = checkOperands(syntax, type?.fields, scope);
    return type && operands && { kind: "construct", operands, type, span };
  }
  const builtIn = BUILT_IN.get(name.text);
  if (builtIn) return builtIn(syntax, scope);
  checkOperands(syntax, undefined, scope);
  const advice = " Declare it as a view, or use min(a, b), max(a, b) or address(0).";
  const names = [...views.keys(), ...structs.keys(), ...BUILT_IN.keys()];
  return findings.unknown("unknown-name", name, `${name.text} is not a function.`, names, advice);
}

function checkOperands(
  { name, operands, span }: CallSyntax,
  wanted: { name: string; type: Type }[] | undefined,
  scope: Scope,
): Expression[] | undefined {
  const checked = operands.map((operand, index) => {
    const slot = wanted?.[index];
    return slot ? checkAs(operand, slot.type, `${slot.name} of ${name.text}`, scope) : checkExpression(operand, scope);
  });
  if (!wanted) return undefined;
  if (operands.length === wanted.length) return checked.every((operand) => operand !== undefined) ? checked : undefined;
  const form = `${name.text}(${wanted.map((slot) => slot.name).join(", ")})`;
  return scope.findings.error(
    "call",
    span,
    `${form} takes ${wanted.length} ${wanted.length === 1 ? "value" : "values"}, not ${operands.length}.`,
  );
}

function checkExtreme(kind: "min" | "max", { operands, span }: CallSyntax, scope: Scope): Expression | undefined {
  const checked = operands.map((operand) => checkExpression(operand, scope, UINT256));
  if (operands.length === 2) return extreme(kind, checked, span, scope.findings);
  return scope.findings.error("call", span, `${kind} takes two numbers, as in ${kind}(a, b).`);
}

function checkAddress({ operands, span }: CallSyntax, { findings }: Scope): Expression | undefined {
  const [operand] = operands;
  if (operands.length === 1 && operand?.kind === "number" && operand.value < 2n ** 160n) {
    return literalOf(`0x${operand.value.toString(16).padStart(40, "0")}`, ADDRESS, span);
  }
  return findings.error("call", span, "address(…) takes one number written out, as in address(0).");
}

function checkHasRole({ operands, span }: CallSyntax, scope: Scope): Expression | undefined {
  const [operand] = operands;
  if (operands.length !== 1 || operand?.kind !== "string" || !isName(operand.value)) {
    return scope.findings.error("call", span, "hasRole takes the name of one role in quotes, as in hasRole('admin').");
  }
  if (NOT_ROLES.includes(operand.value)) {
    return scope.findings.error(
      "reserved-name",
      operand.span,
      `${operand.value} is not a role. Write requires ${operand.value}.`,
    );
  }
  useRole(nameInQuotes(operand), scope);
  return { kind: "hasRole", role: operand.value, type: BOOL, span };
}
