import type { Span } from "./diagnostic";
import type { Binding, Constant, OutsideView, Parameter, Place, View } from "./net";
import { partType, type Type, type Value } from "./types";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type LogicOperator = "&&" | "||";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | LogicOperator;

export const AGGREGATES = ["tokens", "sum", "count", "minOf", "maxOf"] as const;

export type Aggregate = (typeof AGGREGATES)[number];

/** By the names that they have in the text. A `cast` is a conversion that is written out, as in `uint8(x)`. */
export type BuiltIn =
  | ("mulDiv" | "mulDivUp" | "sqrt" | "**" | "cast" | "bytes" | "string.concat" | "toString")
  | (
      | "abi.encode"
      | "abi.encodePacked"
      | "keccak256"
      | "sha256"
      | "merkleRoot"
      | "recover"
      | "eip712Domain"
      | "eip712Digest"
    );

/** The ether sent is a parameter like any other, with this name. */
export const SENT = "msg.value";

/** How a literal was written, if not in digits. With a `type`, Solidity does not take it for a bare number. */
export interface Spelling {
  text: string;
  type?: Type;
  constant?: Constant;
}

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
  "**": 8,
  unary: 9,
  atom: 10,
} as const;

/**
 * A checked expression. The operands of one operator agree in sign: wherever an integer changes
 * type, the checker has put a `convert`, which fails if the value does not fit.
 */
export type Expression = {
  type: Type;
  span: Span;
  /** On a guard: the name that its `require` gives to its error. */
  error?: string;
} & (
  | { kind: "literal"; value: Value; spelling?: Spelling }
  /** A value that is given at deployment. */
  | { kind: "param"; name: string }
  | { kind: "builtIn"; name: BuiltIn; operands: Expression[] }
  | { kind: "outside"; view: OutsideView; operands: Expression[] }
  /** The steps of a view, before `right`: a condition that must hold, or a value that gets a name. */
  | { kind: "check"; left: Expression; right: Expression }
  | { kind: "binding"; binding?: Binding; left: Expression; right: Expression }
  /** An array, with `operand` for each round over the arrays of `items`. */
  | { kind: "each"; items: Item[]; operand: Expression }
  | { kind: "all"; variables: Parameter[]; operand: Expression }
  | { kind: "old"; operand: Expression }
  | { kind: "self" }
  | { kind: "chainId" }
  | { kind: "owner" }
  | { kind: "parameter"; name: string }
  | { kind: "local"; name: string; binding: Binding }
  /** The element of `array` that the present round of a `for` is at. */
  | { kind: "item"; name: string; array: string }
  | { kind: "account"; name: string }
  /** `user.NAME`, which only the app knows. */
  | { kind: "attribute"; name: string }
  | { kind: "hasRole"; role: string }
  | { kind: "held"; place: Place }
  /** `fields` leads to a field in each struct of the places. `subject` is the operand as it was written. */
  | { kind: "aggregate"; operator: Aggregate; places: Place[]; fields: number[]; subject: string }
  | { kind: "field"; operand: Expression; index: number; name: string }
  | { kind: "length"; operand: Expression }
  | { kind: "element"; left: Expression; right: Expression }
  | { kind: "construct"; operands: Expression[] }
  | { kind: "view"; view: View; operands: Expression[] }
  | { kind: "cell"; place: Place; keys: Expression[] }
  | { kind: "caller" }
  | { kind: "now" }
  | { kind: "epoch" }
  | { kind: "not" | "negate" | "convert"; operand: Expression }
  | { kind: "arithmetic"; operator: ArithmeticOperator; left: Expression; right: Expression }
  | { kind: "comparison"; operator: ComparisonOperator; left: Expression; right: Expression }
  | { kind: "logic"; operator: LogicOperator; left: Expression; right: Expression }
  | { kind: "min" | "max"; left: Expression; right: Expression }
  | { kind: "conditional"; condition: Expression; left: Expression; right: Expression }
);

interface Item {
  name: string;
  array: string;
}

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { kind: Kind };

export function operandsOf(expression: Expression): Expression[] {
  if (expression.kind === "cell") return expression.keys;
  if (expression.kind === "conditional") return [expression.condition, expression.left, expression.right];
  if ("operands" in expression) return expression.operands;
  if ("operand" in expression) return [expression.operand];
  return "left" in expression ? [expression.left, expression.right] : [];
}

/** The same operation on changed operands. */
export function mapOperands(expression: Expression, change: (operand: Expression) => Expression): Expression {
  if (expression.kind === "cell") return { ...expression, keys: expression.keys.map(change) };
  if ("operands" in expression) return { ...expression, operands: expression.operands.map(change) };
  if ("operand" in expression) return { ...expression, operand: change(expression.operand) };
  if (!("left" in expression)) return expression;
  const sides = { ...expression, left: change(expression.left), right: change(expression.right) };
  return sides.kind === "conditional" ? { ...sides, condition: change(sides.condition) } : sides;
}

export const literalOf = (value: Value, type: Type, span: Span): Expression => ({ kind: "literal", value, type, span });

export function fieldOf(operand: Expression, index: number, span = operand.span): Expression {
  const name = operand.type.kind === "struct" ? (operand.type.fields[index]?.name ?? "") : "";
  return { kind: "field", operand, index, name, type: partType(operand.type, index), span };
}

/** The cell that an expression reads, if it is nothing but a cell or a field of one. */
export function cellUnder(expression: Expression): (ExpressionOf<"cell"> & { fields: number[] }) | undefined {
  if (expression.kind === "cell") return { ...expression, fields: [] };
  const whole = expression.kind === "field" ? cellUnder(expression.operand) : undefined;
  return whole && expression.kind === "field" ? { ...whole, fields: [...whole.fields, expression.index] } : undefined;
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

export const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

export function oppositeOf(condition: Expression): Expression {
  if (condition.kind === "not") return condition.operand;
  if (condition.kind === "comparison") return { ...condition, operator: OPPOSITE[condition.operator] };
  if (condition.kind !== "logic")
    return { kind: "not", operand: condition, type: condition.type, span: condition.span };
  const [left, right] = [oppositeOf(condition.left), oppositeOf(condition.right)];
  return { ...condition, operator: condition.operator === "&&" ? "||" : "&&", left, right };
}

/** The expression as it was written, without the conversions around it. */
export function unconverted(expression: Expression): Expression {
  return expression.kind === "convert" ? unconverted(expression.operand) : expression;
}

const CAN_FAIL = ["arithmetic", "convert", "negate", "element", "view", "attribute", "outside", "check", "each"];
const FAILING_BUILT_INS: BuiltIn[] = ["mulDiv", "mulDivUp", "**", "cast", "recover"];

/** Whether the operation itself may have no value, whatever its operands do. */
export const canFail = (part: Expression) =>
  part.kind === "builtIn" ? FAILING_BUILT_INS.includes(part.name) : CAN_FAIL.includes(part.kind);

const HASHES: BuiltIn[] = ["keccak256", "sha256", "merkleRoot"];

export const isHash = (part: Expression) => part.kind === "builtIn" && HASHES.includes(part.name);

export const isRecovery = (part: Expression) => part.kind === "builtIn" && part.name === "recover";

/** The parameter, and the way into it, that an expression is nothing but. */
export function argumentUnder(expression: Expression, round: number): { name: string; path: number[] } | undefined {
  if (expression.kind === "parameter") return { name: expression.name, path: [] };
  if (expression.kind === "item") return { name: expression.array, path: [round] };
  const isFixedElement = expression.kind === "element" && expression.right.kind === "literal";
  const [whole, index] = operandsOf(expression);
  const outer = whole && (expression.kind === "field" || isFixedElement) ? argumentUnder(whole, round) : undefined;
  const step = expression.kind === "field" ? expression.index : Number(index?.kind === "literal" && index.value);
  return outer && { name: outer.name, path: [...outer.path, step] };
}
