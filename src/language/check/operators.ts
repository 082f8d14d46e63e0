// Types an operator whose operands are already checked. An operand is `undefined` if it had an error.
import type { Span } from "../../net/diagnostic";
import type { ArithmeticOperator, BinaryOperator, ComparisonOperator, Expression } from "../../net/expression";
import { BOOL, FLOAT, isCount, typeName, workingType } from "../../net/types";
import { asNumber, asType, brief, converted, suits } from "./convert";
import type { Findings } from "./findings";

type Operands = (Expression | undefined)[];

export function binary(
  operator: BinaryOperator,
  operands: Operands,
  span: Span,
  findings: Findings,
): Expression | undefined {
  switch (operator) {
    case "&&":
    case "||": {
      const [left, right] = operands.map((operand) => asType(operand, BOOL, `Each side of ${operator}`, findings));
      return left && right && { kind: "logic", operator, left, right, type: BOOL, span };
    }
    case "+":
    case "-":
    case "*":
    case "/":
    case "%":
      return arithmetic(operator, operands, span, findings);
    default:
      return comparison(operator, operands, span, findings);
  }
}

export function extreme(
  kind: "min" | "max",
  operands: Operands,
  span: Span,
  findings: Findings,
): Expression | undefined {
  const [left, right] = operands.map((operand) => asNumber(operand, `Each operand of ${kind}`, findings));
  return left && right && { kind, ...unified(left, right), span };
}

export function conditional(
  condition: Expression | undefined,
  [left, right]: Operands,
  span: Span,
  findings: Findings,
): Expression | undefined {
  if (!left || !right) return undefined;
  if (left.type.kind === "array") return findings.error("type", span, "? : cannot choose between arrays.");
  if (areAlike(left, right)) return condition && { kind: "conditional", condition, ...unified(left, right), span };
  return findings.error("type", span, `Both cases of ? : must have one type, but ${typed(left)} and ${typed(right)}.`);
}

function arithmetic(
  operator: ArithmeticOperator,
  operands: Operands,
  span: Span,
  findings: Findings,
): Expression | undefined {
  const [left, right] = operands.map((operand) => asNumber(operand, `Each side of ${operator}`, findings));
  return left && right && { kind: "arithmetic", operator, ...unified(left, right), span };
}

const areAlike = (a: Expression, b: Expression) => suits(a.type, b.type) || suits(b.type, a.type);

const ORDERED = ["integer", "float64", "address", "fixedBytes"];

function comparison(
  operator: ComparisonOperator,
  [left, right]: Operands,
  span: Span,
  findings: Findings,
): Expression | undefined {
  if (!left || !right) return undefined;
  if (left.type.kind === "array") return findings.error("type", span, `${typed(left)}, and arrays cannot be compared.`);
  if (!areAlike(left, right)) {
    if (right.kind === "literal") return asType(right, left.type, `What ${brief(left)} is compared with`, findings);
    return findings.error(
      "type",
      span,
      `${operator} compares values of one type, but ${typed(left)} and ${typed(right)}.`,
    );
  }
  if (operator !== "==" && operator !== "!=" && !ORDERED.includes(left.type.kind)) {
    return findings.error("type", span, `${typed(left)}, which has no order. Use == or !=.`);
  }
  return { kind: "comparison", operator, ...unified(left, right), type: BOOL, span };
}

const typed = (expression: Expression) => `${brief(expression)} is ${typeName(expression.type)}`;

/** Two operands that are alike, as one type. */
function unified(left: Expression, right: Expression) {
  const areIntegers = left.type.kind === "integer" && right.type.kind === "integer";
  const type = areIntegers ? workingType(left.type, right.type) : isCount(left.type) ? FLOAT : left.type;
  return { left: converted(left, type), right: converted(right, type), type };
}
