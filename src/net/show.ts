// Checked things, spelled as they would be in a `.btw` file.
import { type Expression, PRECEDENCE, unconverted } from "./expression";
import type { Refusal } from "./fire";
import { type AccessRule, conditionOf, type Place } from "./net";
import { type Type, typeName, type Value, ZERO_ADDRESS } from "./types";

export function quote(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\t", "\\t")}"`;
}

export function showValue(value: Value, type: Type): string {
  if (type.kind === "string" || type.kind === "bytes") return quote(String(value));
  return type.kind === "address" && value === ZERO_ADDRESS ? "address(0)" : String(value);
}

export const showPlaceType = ({ keys, cell }: Pick<Place, "keys" | "cell">) =>
  keys.map((key) => `map[${typeName(key)}]`).join("") + typeName(cell);

export const showAccessRule = (rule: AccessRule) => rule.anyOf.map((party) => party.name).join(" or ");

export const showCell = (place: Place, keys: Expression[]) =>
  place.name + keys.map((key) => `[${showExpression(key)}]`).join("");

/** `context` is the precedence around the expression: anything looser gets parentheses. */
export function showExpression(expression: Expression, context = 0): string {
  const [text, precedence] = spell(unconverted(expression));
  return precedence < context ? `(${text})` : text;
}

function spell(expression: Expression): [text: string, precedence: number] {
  switch (expression.kind) {
    case "literal":
      return [showValue(expression.value, expression.type), PRECEDENCE.atom];
    case "parameter":
      return [expression.name, PRECEDENCE.atom];
    case "account":
      return [quote(expression.name), PRECEDENCE.atom];
    case "cell":
      return [showCell(expression.place, expression.keys), PRECEDENCE.atom];
    case "caller":
    case "now":
    case "epoch":
      return [expression.kind, PRECEDENCE.atom];
    case "convert":
      return spell(expression.operand);
    case "not":
    case "negate":
      return [
        (expression.kind === "not" ? "!" : "-") + showExpression(expression.operand, PRECEDENCE.unary),
        PRECEDENCE.unary,
      ];
    case "min":
    case "max":
      return [
        `${expression.kind}(${showExpression(expression.left)}, ${showExpression(expression.right)})`,
        PRECEDENCE.atom,
      ];
    case "conditional": {
      const condition = showExpression(expression.condition, PRECEDENCE["||"]);
      return [
        `${condition} ? ${showExpression(expression.left)} : ${showExpression(expression.right)}`,
        PRECEDENCE["?"],
      ];
    }
    case "arithmetic":
    case "comparison":
    case "logic": {
      const { left, operator, right } = expression;
      const precedence = PRECEDENCE[operator];
      return [`${showExpression(left, precedence)} ${operator} ${showExpression(right, precedence + 1)}`, precedence];
    }
  }
}

/** What a call must satisfy in order not to be refused in this way. */
export function showCheck(refusal: Refusal): string {
  switch (refusal.kind) {
    case "access":
      return `requires ${showAccessRule(refusal.check)}`;
    case "guard":
      return showExpression(refusal.check);
    case "lacking":
      return showExpression(conditionOf(refusal.check));
    case "negative":
      return `${showExpression(refusal.check.weight)} >= 0`;
    case "overflow":
      return `${showCell(refusal.check.place, refusal.check.keys)} fits ${typeName(refusal.check.place.cell)}`;
    case "arithmetic":
      return `no ${refusal.cause} in ${showExpression(refusal.check)}`;
    case "sequence":
      return "the sequence fits 48 bits";
  }
}
