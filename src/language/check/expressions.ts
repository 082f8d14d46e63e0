import type { Span } from "../../net/diagnostic";
import type { Expression } from "../../net/expression";
import type { Place } from "../../net/net";
import { showPlaceType } from "../../net/show";
import { ADDRESS, BOOL, INT256, type Type, UINT256 } from "../../net/types";
import type { ExpressionSyntax, Name, ReferenceSyntax } from "../syntax/tree";
import { asNumber, asType, converted } from "./convert";
import { replaceWith } from "./findings";
import { checkNegativeNumber, checkNumber, checkString, isAddressLiteral, literal } from "./literals";
import { binary, conditional, extreme } from "./operators";
import { CALLER_WORDS, declaredPrefix, type Scope, valueNames } from "./scope";

/**
 * Resolves and types an expression. `undefined` means that an error has been reported.
 * `expected` only tells literals what they are; the caller still checks the result.
 */
export function checkExpression(syntax: ExpressionSyntax, scope: Scope, expected?: Type): Expression | undefined {
  const { findings } = scope;
  switch (syntax.kind) {
    case "number":
      return checkNumber(syntax, expected, findings);
    case "string":
      return checkString(syntax, expected, findings);
    case "reference":
      return checkReference(syntax, scope);
    case "call":
      return checkCall(syntax, scope);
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
  const [leader, follower] = isLiteral(left) && !isLiteral(right) ? [right, left] : [left, right];
  const first = checkExpression(leader, scope, expected);
  const second = checkExpression(follower, scope, first?.type ?? expected);
  return leader === left ? [first, second] : [second, first];
}

function isLiteral(syntax: ExpressionSyntax): boolean {
  if (syntax.kind === "conditional") return syntax.operands.slice(1).every(isLiteral);
  return syntax.kind === "string" || (syntax.kind === "number" && !isAddressLiteral(syntax));
}

function checkReference(syntax: ReferenceSyntax, scope: Scope): Expression | undefined {
  const { name, span } = syntax;
  if (scope.places.has(name.text) && !scope.parameters.has(name.text)) {
    scope.findings.refer("place", name);
    const place = scope.places.get(name.text);
    const keys = checkKeys(syntax, place, scope);
    return place && keys && { kind: "cell", place, keys, type: place.cell, span };
  }
  const value = checkName(name, span, scope);
  checkKeys(syntax, undefined, scope);
  if (!value || syntax.keys.length === 0) return value;
  return scope.findings.error("key-count", span, `${name.text} is not a map, so it takes no key.`);
}

function checkName(name: Name, span: Span, scope: Scope): Expression | undefined {
  const { text } = name;
  if (scope.parameters.has(text)) {
    scope.findings.refer("parameter", name, scope.transition);
    const parameter = scope.parameters.get(text);
    return parameter && { kind: "parameter", name: text, type: parameter.type, span };
  }
  if (CALLER_WORDS.includes(text)) return { kind: "caller", type: ADDRESS, span };
  if (text === "true" || text === "false") return literal(text === "true", BOOL, span);
  if (text === "now" || text === "epoch") return { kind: text, type: UINT256, span };
  return reportUnknown(name, scope);
}

function reportUnknown(name: Name, scope: Scope): undefined {
  const { findings } = scope;
  const { text, span } = name;
  const prefix = declaredPrefix(scope, text);
  const message = `${text} is not declared.`;
  if (text === "block.timestamp")
    return findings.error("unknown-name", span, `${message} Did you mean now?`, replaceWith(span, "now"));
  if (scope.transitions.has(text)) return findings.error("unknown-name", span, `${text} is a fn, which has no value.`);
  const advice = prefix ? ` ${prefix} has no fields.` : " Declare it with var, or as a register.";
  return findings.unknown("unknown-name", name, message, valueNames(scope), advice);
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
  const operand = asNumber(checkExpression(inner, scope), "The operand of -", scope.findings);
  return operand && { kind: "negate", operand: converted(operand, INT256), type: INT256, span };
}

function checkCall(
  { name, operands, span }: ExpressionSyntax & { kind: "call" },
  scope: Scope,
): Expression | undefined {
  const { findings } = scope;
  const checked = operands.map((operand) => checkExpression(operand, scope));
  if (name.text === "min" || name.text === "max") {
    if (operands.length === 2) return extreme(name.text, checked, span, findings);
    return findings.error("call", span, `${name.text} takes two numbers, as in ${name.text}(a, b).`);
  }
  if (name.text !== "address") {
    const advice = " The functions are min(a, b), max(a, b) and address(0).";
    return findings.unknown("unknown-name", name, `${name.text} is not a function.`, ["min", "max", "address"], advice);
  }
  const [operand] = operands;
  if (operands.length === 1 && operand?.kind === "number" && operand.value < 2n ** 160n) {
    return literal(`0x${operand.value.toString(16).padStart(40, "0")}`, ADDRESS, span);
  }
  return findings.error("call", span, "address(…) takes one number written out, as in address(0).");
}
