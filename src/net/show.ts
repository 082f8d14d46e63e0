// Checked things, spelled as they would be in a `.btw` file.
import { type Expression, PRECEDENCE, unconverted } from "./expression";
import { type AccessRule, cellOf, conditionOf, type Place } from "./net";
import type { Refusal } from "./refusal";
import { itemsOf, partType, type Type, typeName, type Value, ZERO_ADDRESS } from "./types";

export function quote(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\t", "\\t")}"`;
}

export function showValue(value: Value, type: Type): string {
  if (type.kind === "string" || type.kind === "bytes") return quote(String(value));
  if (type.kind === "float64") return showDecimal(Number(value));
  if (type.kind === "struct" || type.kind === "array") {
    const parts = itemsOf(value).map((part, index) => showValue(part, partType(type, index)));
    return type.kind === "array" ? `[${parts.join(", ")}]` : `${type.name}(${parts.join(", ")})`;
  }
  return type.kind === "address" && value === ZERO_ADDRESS ? "address(0)" : String(value);
}

/** All the digits, since the language has no negative exponent. */
export function showDecimal(value: number): string {
  const [, sign = "", first = "", rest = "", zeros] = /^(-?)(\d)\.?(\d*)e-(\d+)$/.exec(String(value)) ?? [];
  return zeros ? `${sign}0.${"0".repeat(Number(zeros) - 1)}${first}${rest}` : String(value).replace("e+", "e");
}

export const showPlaceType = ({ keys, cell, money }: Pick<Place, "keys" | "cell" | "money">) =>
  money ?? keys.map((key) => `map[${typeName(key)}]`).join("") + typeName(cell);

export const showAccessRule = (rule: AccessRule) => rule.anyOf.map((party) => party.name).join(" or ");

export const showCell = (place: Place, keys: Expression[]) =>
  place.name + keys.map((key) => `[${showExpression(key)}]`).join("");

/** `context` is the precedence around the expression: anything looser gets parentheses. */
export function showExpression(expression: Expression, context = 0): string {
  const [text, precedence] = spell(unconverted(expression));
  return precedence < context ? `(${text})` : text;
}

export const showParameters = (parameters: { name: string; type: Type }[]) =>
  parameters.map(({ name, type }) => `${name} ${typeName(type)}`).join(", ");

const SURROUNDINGS = { self: "address(this)", chainId: "block.chainid", owner: "contractOwner()" };

const showAll = (operands: Expression[]) => operands.map((operand) => showExpression(operand)).join(", ");

const call = (name: string, operands: Expression[]): [string, number] => [
  `${name}(${showAll(operands)})`,
  PRECEDENCE.atom,
];

function spell(expression: Expression): [text: string, precedence: number] {
  switch (expression.kind) {
    case "literal":
      return [expression.spelling?.text ?? showValue(expression.value, expression.type), PRECEDENCE.atom];
    case "self":
    case "chainId":
    case "owner":
      return [SURROUNDINGS[expression.kind], PRECEDENCE.atom];
    case "builtIn": {
      const { name, operands, type } = expression;
      return name === "**"
        ? [operands.map((operand) => showExpression(operand, PRECEDENCE.atom)).join(" ** "), PRECEDENCE["**"]]
        : call(name === "cast" ? typeName(type) : name, operands);
    }
    case "outside":
      return call(`${expression.view.contract}.${expression.view.name}`, expression.operands);
    case "old":
      return call("old", [expression.operand]);
    case "check":
    case "binding":
      return spell(unconverted(expression.right));
    case "each": {
      const [names, arrays] = (["name", "array"] as const).map((key) =>
        expression.items.map((item) => item[key]).join(", "),
      );
      return [`[for ${names} in ${arrays}: ${showExpression(expression.operand)}]`, PRECEDENCE.atom];
    }
    case "all":
      return [`all ${showParameters(expression.variables)}: ${showExpression(expression.operand)}`, 0];
    case "param":
    case "parameter":
    case "local":
    case "item":
      return [expression.name, PRECEDENCE.atom];
    case "attribute":
      return [`user.${expression.name}`, PRECEDENCE.atom];
    case "hasRole":
      return [`hasRole(${quote(expression.role)})`, PRECEDENCE.atom];
    case "held":
      return [`held(${expression.place.name})`, PRECEDENCE.atom];
    case "aggregate":
      return [`${expression.operator}(${expression.subject})`, PRECEDENCE.atom];
    case "field":
      return [`${showExpression(expression.operand, PRECEDENCE.atom)}.${expression.name}`, PRECEDENCE.atom];
    case "length":
      return [`${showExpression(expression.operand)}.length`, PRECEDENCE.atom];
    case "element":
      return [`${showExpression(expression.left)}[${showExpression(expression.right)}]`, PRECEDENCE.atom];
    case "construct":
      return expression.type.kind === "array"
        ? [`[${showAll(expression.operands)}]`, PRECEDENCE.atom]
        : call(typeName(expression.type), expression.operands);
    case "view":
      return call(expression.view.name, expression.operands);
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
    case "inhibited":
      return showExpression(conditionOf(refusal.check));
    case "negative":
      return `${showExpression(refusal.check.weight)} >= 0`;
    case "overflow":
      return `${showExpression(cellOf(refusal.check))} fits ${typeName(refusal.check.type)}`;
    case "capacity":
      return `${showExpression(cellOf(refusal.check))} <= ${refusal.check.place.capacity} afterwards`;
    case "lengths":
      return refusal.check.items.map((item) => `${item.array}.length`).join(" == ");
    case "recipient":
      return `${showExpression(cellOf(refusal.check))} is neither the zero address nor the contract`;
    case "payment":
      return `the ether sent is what the arcs from ${refusal.check.place.name} take`;
    case "notice":
      return `${showExpression(refusal.check.recipient)} is neither the contract nor one of its outside addresses`;
    case "unfunded":
      if (refusal.check.place.money === "erc721")
        return `the contract ${refusal.check.kind === "input" ? "does not hold" : "holds"} the token ${showExpression(refusal.check.weight)} of ${refusal.check.place.name}`;
      return `held(${refusal.check.place.name}) >= ${showExpression(refusal.check.weight)}`;
    case "arithmetic":
      if (refusal.cause === "failed check") return showExpression(refusal.check);
      return `no ${refusal.cause} in ${showExpression(refusal.check)}`;
    case "sequence":
      return "the sequence fits 48 bits";
  }
}
