import { EMPTY_ENVIRONMENT, evaluate, EvaluationFault, orFault } from "../../net/evaluate";
import { type Expression, literalOf, operandsOf, partsOf } from "../../net/expression";
import { brief } from "./convert";
import type { Findings } from "./findings";

const OPERATIONS = [
  "literal",
  "builtIn",
  "field",
  "construct",
  "not",
  "negate",
  "convert",
  "arithmetic",
  "comparison",
  "logic",
  "min",
  "max",
  "conditional",
];

/** Whether the operation's value follows from its operands alone. */
export const isPure = (part: Expression) =>
  OPERATIONS.includes(part.kind) && !(part.kind === "builtIn" && part.name === "eip712Domain");

/** The expression as a literal, if it is made of constants and has a value. */
export function folded(expression: Expression): Expression | undefined {
  if (expression.kind === "literal" || !partsOf([expression]).every(isPure))
    return expression.kind === "literal" ? expression : undefined;
  const value = orFault(() => evaluate(expression, EMPTY_ENVIRONMENT));
  return value instanceof EvaluationFault ? undefined : literalOf(value, expression.type, expression.span);
}

/** The same, or else an error. */
export function asConstant(expression: Expression | undefined, what: string, findings: Findings) {
  const result = expression && folded(expression);
  if (!expression || result?.kind === "literal") return result?.kind === "literal" ? result : undefined;
  const culprit = partsOf([expression]).find((part) => !isPure(part));
  return culprit
    ? findings.error(
        "constant",
        culprit.span,
        `${what} is made of literals and constants, and ${brief(culprit)} is neither.`,
      )
    : findings.error(
        "constant",
        expression.span,
        `${what} has no value: ${brief(expression)} overflows, or divides by zero.`,
      );
}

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
