import { type Expression, literalOf } from "../../net/expression";
import type { Place } from "../../net/net";
import { showPlaceType } from "../../net/show";
import { ADDRESS, BOOL, FLOAT, INT256, type Type } from "../../net/types";
import type { CallSyntax, ExpressionSyntax, ReferenceSyntax } from "../syntax/tree";
import { checkLimit, checkPower } from "./builtins";
import { checkCall } from "./calls";
import { asNumber, asType, converted } from "./convert";
import { checkNegativeNumber, checkNumber, checkString, isAddressLiteral } from "./literals";
import { binary, conditional } from "./operators";
import { checkFields, checkReference, isAttribute, isGuest } from "./references";
import type { Scope } from "./scope";

/**
 * Resolves and types an expression. `undefined` means that an error has been reported.
 * `expected` only tells literals what they are; the caller still checks the result.
 */
export function checkExpression(syntax: ExpressionSyntax, scope: Scope, expected?: Type): Expression | undefined {
  const { findings } = scope;
  switch (syntax.kind) {
    case "number":
      return checkNumber(syntax, expected, findings);
    case "decimal":
      return literalOf(syntax.value, FLOAT, syntax.span);
    case "string":
      return checkString(syntax, expected, findings);
    case "reference":
      return checkReference(syntax, scope, expected);
    case "power":
      return checkPower(syntax, scope);
    case "list":
      return checkList(syntax, scope, expected);
    case "each":
      return findings.error("array", syntax.span, "[for …] stands only as all that a view returns.");
    case "all":
      return findings.error("claim", syntax.span, "all stands only at the start of a constraint.");
    case "call":
      if (syntax.name.text === "type" && !scope.allViews.has("type") && !scope.structs.has("type"))
        return checkLimit(syntax, scope);
      return checkFields(checkCall(syntax, scope), syntax.field, scope);
    case "unary":
      return checkUnary(syntax, scope);
    case "binary":
      return binary(syntax.operator, checkPair(syntax.operands, scope), syntax.span, findings);
    case "conditional": {
      const [condition, ...branches] = syntax.operands;
      const checked = checkAs(condition, BOOL, "The condition before ?", scope);
      return conditional(checked, checkPair(branches, scope, expected), syntax.span, findings);
    }
  }
}

export const checkAs = (syntax: ExpressionSyntax, type: Type, what: string, scope: Scope) =>
  asType(checkExpression(syntax, scope, type), type, what, scope.findings);

function checkList(
  { operands, span }: ExpressionSyntax & { kind: "list" },
  scope: Scope,
  type?: Type,
): Expression | undefined {
  if (scope.context !== "scenario" || type?.kind !== "array")
    return scope.findings.error(
      "array",
      span,
      "An array is written out only in a scenario, as an argument. In a view, [for x in xs: VALUE] makes one.",
    );
  const items = operands.map((operand) => checkAs(operand, type.element, "Each element", scope));
  return items.every((item) => item !== undefined) ? { kind: "construct", operands: items, type, span } : undefined;
}

/** The keys that pick one cell of `place`. */
export function checkKeys(
  { name, keys, span }: ReferenceSyntax,
  place: Place | undefined,
  scope: Scope,
): Expression[] | undefined {
  const checked = keys.map((key, index) => {
    const type = place?.keys[index];
    return type ? checkAs(key, type, keyTitle(place, index), scope) : checkExpression(key, scope);
  });
  if (!place) return undefined;
  if (keys.length === place.keys.length) return checked.every((key) => key !== undefined) ? checked : undefined;
  const given = keys.length === 0 ? "none is" : keys.length === 1 ? "1 is" : `${keys.length} are`;
  const needs = `${place.keys.length || "no"} ${place.keys.length > 1 ? "keys" : "key"}`;
  return scope.findings.error(
    "key-count",
    span,
    `${name.text} is ${showPlaceType(place)} and takes ${needs}, but ${given} given.`,
  );
}

export const keyTitle = (place: Place, index: number) =>
  place.keys.length === 1 ? `The key of ${place.name}` : `Key ${index + 1} of ${place.name}`;

/** Checks first the operand that has a type of its own, so that a literal can follow it. */
function checkPair([left, right]: ExpressionSyntax[], scope: Scope, expected?: Type): (Expression | undefined)[] {
  if (!left || !right) return [];
  const firmness = (side: ExpressionSyntax) =>
    isAttribute(side, scope) ? 0 : isLiteral(side) || isGuest(side, scope, ADDRESS) ? 1 : 2;
  const [leader, follower] = firmness(left) < firmness(right) ? [right, left] : [left, right];
  const first = checkExpression(leader, scope, expected);
  const second = checkExpression(follower, scope, first?.type ?? expected);
  return leader === left ? [first, second] : [second, first];
}

function isLiteral(syntax: ExpressionSyntax): boolean {
  if (syntax.kind === "conditional") return syntax.operands.slice(1).every(isLiteral);
  return syntax.kind === "string" || (syntax.kind === "number" && !isAddressLiteral(syntax));
}

function checkUnary(
  { operator, operands: [inner], span }: ExpressionSyntax & { kind: "unary" },
  scope: Scope,
): Expression | undefined {
  if (operator === "!") {
    const operand = checkAs(inner, BOOL, "The operand of !", scope);
    return operand && { kind: "not", operand, type: BOOL, span };
  }
  if (inner.kind === "number" && !isAddressLiteral(inner)) return checkNegativeNumber(inner, span, scope.findings);
  if (inner.kind === "decimal") return literalOf(-inner.value, FLOAT, span);
  const operand = asNumber(checkExpression(inner, scope), "The operand of -", scope.findings);
  const type = operand?.type.kind === "float64" ? FLOAT : INT256;
  return operand && { kind: "negate", operand: converted(operand, type), type, span };
}

export function checkOperands(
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
