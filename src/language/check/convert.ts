import { type Expression, literalOf } from "../../net/expression";
import { showExpression } from "../../net/show";
import { fits, integerOf, isCount, sameType, type Type, typeName } from "../../net/types";
import { shorten } from "../syntax/cursor";
import { type Findings, replaceWith } from "./findings";

/** An integer expression as another integer type. A literal that fits simply takes the type. */
export function converted(expression: Expression, type: Type): Expression {
  if (sameType(expression.type, type)) return expression;
  if (literalFits(expression, type)) return { ...expression, type };
  if (expression.kind === "literal" && type.kind === "float64")
    return literalOf(Number(expression.value), type, expression.span);
  return { kind: "convert", operand: expression, type, span: expression.span };
}

export function literalFits(expression: Expression, type: Type): boolean | undefined {
  const isInteger = expression.kind === "literal" && typeof expression.value === "bigint" && type.kind === "integer";
  return isInteger ? fits(integerOf(expression.value), type) : undefined;
}

/** Whether a value of one type may stand where the other is wanted, perhaps after a conversion. */
export const suits = (given: Type, wanted: Type) =>
  given.kind === "integer" ? isCount(wanted) : sameType(given, wanted);

/** The expression as a value of `type`. `what` names the thing that it must be, as in "The key of HELD". */
export function asType(
  expression: Expression | undefined,
  type: Type,
  what: string,
  findings: Findings,
): Expression | undefined {
  if (!expression) return undefined;
  if (!suits(expression.type, type)) return mismatch(expression, typeName(type), what, findings);
  if (literalFits(expression, type) !== false) return converted(expression, type);
  return findings.error(
    "out-of-range",
    expression.span,
    `${what} must be ${typeName(type)}, and ${brief(expression)} does not fit.`,
  );
}

export function asNumber(expression: Expression | undefined, what: string, findings: Findings): Expression | undefined {
  return !expression || isCount(expression.type) ? expression : mismatch(expression, "a number", what, findings);
}

export const brief = (expression: Expression) => shorten(showExpression(expression));

const MEANT = new Map([
  ["address 0", "address(0)"],
  ["bool 0", "false"],
  ["bool 1", "true"],
]);

function mismatch(expression: Expression, wanted: string, what: string, findings: Findings): undefined {
  const { span, type } = expression;
  const message = `${what} must be ${wanted}, but ${brief(expression)} is ${typeName(type)}.`;
  if (expression.kind === "literal" && type.kind === "float64" && wanted.includes("int")) {
    return findings.error(
      "number",
      span,
      `${brief(expression)} is not a whole number. Count in smaller units, as in 15e17.`,
    );
  }
  const meant = MEANT.get(`${wanted} ${brief(expression)}`);
  if (!meant) return findings.error("type", span, message);
  return findings.error("type", span, `${message} Did you mean ${meant}?`, replaceWith(span, meant));
}
