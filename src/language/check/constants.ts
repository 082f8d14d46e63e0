import { EMPTY_ENVIRONMENT, evaluate, EvaluationFault, orFault } from "../../net/evaluate";
import { type Expression, operandsOf } from "../../net/expression";
import { brief } from "./convert";
import type { Findings } from "./findings";

/** Warns of arithmetic that fails whatever the call, such as `1 - 2` or `x / 0`. */
export function warnOfFailingArithmetic(expressions: Expression[], findings: Findings): void {
  const values = new Map<Expression, Expression>();
  // Operands come after their operator, so going backwards meets them first.
  for (const expression of expressions.toReversed()) {
    if (expression.kind === "literal") values.set(expression, expression);
    if (expression.kind !== "arithmetic") continue;
    const [left, right] = operandsOf(expression).map((operand) => values.get(operand));
    const dividesByZero = "/%".includes(expression.operator) && right?.kind === "literal" && right.value === 0n;
    if (!right || (!left && !dividesByZero)) continue;
    const value = orFault(() => evaluate({ ...expression, left: left ?? right, right }, EMPTY_ENVIRONMENT));
    if (value instanceof EvaluationFault) {
      const hint =
        expression.operator === "-" && value.cause === "overflow" ? " Unsigned numbers cannot go below zero." : "";
      findings.warn(
        "always-reverts",
        expression.span,
        `${brief(expression)} always reverts, by ${value.cause}.${hint}`,
      );
    } else values.set(expression, { kind: "literal", value, type: expression.type, span: expression.span });
  }
}
