import type { Span } from "./diagnostic";
import type { Place } from "./net";
import type { Type, Value } from "./types";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type LogicOperator = "&&" | "||";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | LogicOperator;

/** Higher binds tighter. `.btw` and Solidity agree on these. */
export const PRECEDENCE = {
  "?": 1,
  "||": 2,
  "&&": 3,
  "==": 4,
  "!=": 4,
  "<": 5,
  "<=": 5,
  ">": 5,
  ">=": 5,
  "+": 6,
  "-": 6,
  "*": 7,
  "/": 7,
  "%": 7,
  unary: 8,
  atom: 9,
} as const;

/**
 * A checked expression. The operands of one operator agree in sign: wherever an integer changes
 * type, the checker has put a `convert`, which fails if the value does not fit.
 */
export type Expression = { type: Type; span: Span } & (
  | { kind: "literal"; value: Value }
  | { kind: "parameter"; name: string }
  | { kind: "account"; name: string }
  | { kind: "cell"; place: Place; keys: Expression[] }
  | { kind: "caller" | "now" | "epoch" }
  | { kind: "not" | "negate" | "convert"; operand: Expression }
  | { kind: "arithmetic"; operator: ArithmeticOperator; left: Expression; right: Expression }
  | { kind: "comparison"; operator: ComparisonOperator; left: Expression; right: Expression }
  | { kind: "logic"; operator: LogicOperator; left: Expression; right: Expression }
  | { kind: "min" | "max"; left: Expression; right: Expression }
  | { kind: "conditional"; condition: Expression; left: Expression; right: Expression }
);

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { kind: Kind };

export function operandsOf(expression: Expression): Expression[] {
  if (expression.kind === "cell") return expression.keys;
  if (expression.kind === "conditional") return [expression.condition, expression.left, expression.right];
  if ("operand" in expression) return [expression.operand];
  return "left" in expression ? [expression.left, expression.right] : [];
}

/** The expressions and everything inside them, each before its operands. */
export function partsOf(expressions: Expression[], found: Expression[] = []): Expression[] {
  for (const expression of expressions) {
    found.push(expression);
    partsOf(operandsOf(expression), found);
  }
  return found;
}

/** Splits `a && b && c` into its three conditions. */
export function clausesOf(condition: Expression): Expression[] {
  if (condition.kind !== "logic" || condition.operator !== "&&") return [condition];
  return [...clausesOf(condition.left), ...clausesOf(condition.right)];
}

/** The expression as it was written, without the conversions around it. */
export function unconverted(expression: Expression): Expression {
  return expression.kind === "convert" ? unconverted(expression.operand) : expression;
}
