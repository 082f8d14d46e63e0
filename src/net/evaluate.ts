import type { ArithmeticOperator, ComparisonOperator, Expression, ExpressionOf } from "./expression";
import type { Place } from "./net";
import { emptyValue, fits, integerOf, itemsOf, partAt, sameValue, ZERO_ADDRESS, type Type, type Value } from "./types";

/** All that an expression can see. */
export interface Scene {
  caller: string;
  now: bigint;
  epoch: bigint;
  /** Parameters, `let`s and the items of a `for`. */
  arguments: ReadonlyMap<string, Value>;
  accounts: ReadonlyMap<string, string>;
  read(place: Place, keys: Value[]): Value;
  /** The values of the place's cells that are not empty. */
  contents(place: Place): Value[];
  held(place: Place): bigint;
  hasRole(role: string): boolean;
  attribute?(name: string, type: Type): Value | undefined;
  /** Integers have no limits, as in a constraint. */
  exact?: boolean;
  /** Is told each value that is computed, operands first. */
  watch?(expression: Expression, value: Value): void;
}

/** For expressions that look at nothing. */
export const EMPTY_SCENE: Scene = {
  caller: ZERO_ADDRESS,
  now: 0n,
  epoch: 0n,
  arguments: new Map(),
  accounts: new Map(),
  read: (place) => emptyValue(place.cell),
  contents: () => [],
  held: () => 0n,
  hasRole: () => false,
};

/** An expression has no value. Not an `Error`: searches throw many, and need no stack. */
export class EvaluationFault {
  constructor(
    readonly expression: Expression,
    readonly cause: "overflow" | "division by zero" | "index out of range" | "missing attribute",
  ) {}
}

/** Throws an `EvaluationFault` where the contract would revert. */
export function evaluate(expression: Expression, scene: Scene): Value {
  const value = compute(expression, scene);
  scene.watch?.(expression, value);
  return value;
}

function compute(expression: Expression, scene: Scene): Value {
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "parameter":
    case "local":
    case "item":
      return given(scene.arguments, expression.name);
    case "account":
      return given(scene.accounts, expression.name);
    case "attribute":
      return scene.attribute?.(expression.name, expression.type) ?? fail(expression, "missing attribute");
    case "cell":
      return scene.read(expression.place, evaluateAll(expression.keys, scene));
    case "caller":
    case "now":
    case "epoch":
      return scene[expression.kind];
    case "hasRole":
      return scene.hasRole(expression.role);
    case "held":
      return scene.held(expression.place);
    case "aggregate":
      return aggregate(expression, scene);
    case "field":
      return partAt(evaluate(expression.operand, scene), [expression.index]);
    case "length":
      return BigInt(itemsOf(evaluate(expression.operand, scene)).length);
    case "element": {
      const items = itemsOf(evaluate(expression.left, scene));
      return items[Number(evaluate(expression.right, scene))] ?? fail(expression, "index out of range");
    }
    case "construct":
      return evaluateAll(expression.operands, scene);
    case "view": {
      const { parameters, value } = expression.view;
      const values = evaluateAll(expression.operands, scene);
      const inner = new Map(parameters.map(({ name }, index) => [name, partAt(values, [index])]));
      return evaluate(value, { ...scene, arguments: inner });
    }
    case "not":
      return !evaluate(expression.operand, scene);
    case "negate":
      return calculate(expression, "-", emptyValue(expression.type), evaluate(expression.operand, scene), scene);
    case "convert": {
      const value = integerOf(evaluate(expression.operand, scene));
      return expression.type.kind === "float64" ? Number(value) : fitted(value, expression, scene);
    }
    case "arithmetic": {
      const [left, right] = [evaluate(expression.left, scene), evaluate(expression.right, scene)];
      return calculate(expression, expression.operator, left, right, scene);
    }
    case "comparison":
      return COMPARISON[expression.operator](evaluate(expression.left, scene), evaluate(expression.right, scene));
    case "logic": {
      const left = evaluate(expression.left, scene);
      return left === (expression.operator === "||") ? left : evaluate(expression.right, scene);
    }
    case "min":
    case "max": {
      const [left, right] = [evaluate(expression.left, scene), evaluate(expression.right, scene)];
      return left < right === (expression.kind === "min") ? left : right;
    }
    case "conditional":
      return evaluate(evaluate(expression.condition, scene) ? expression.left : expression.right, scene);
  }
}

export const evaluateAll = (expressions: Expression[], scene: Scene) =>
  expressions.map((expression) => evaluate(expression, scene));

/** Runs `work`, and returns its fault instead of throwing it. */
export function orFault<Result>(work: () => Result): Result | EvaluationFault {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof EvaluationFault) return thrown;
    throw thrown;
  }
}

const ON_INTEGERS: Record<ArithmeticOperator, (left: bigint, right: bigint) => bigint> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

const ON_DECIMALS: Record<ArithmeticOperator, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

// Addresses and bytes32 are hex of one length and case, so their order as text is their order as numbers.
const COMPARISON: Record<ComparisonOperator, (left: Value, right: Value) => boolean> = {
  "==": (left, right) => sameValue(left, right),
  "!=": (left, right) => !sameValue(left, right),
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

function calculate(
  expression: Expression,
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
  scene: Scene,
): Value {
  if ((right === 0n || right === 0) && "/%".includes(operator)) fail(expression, "division by zero");
  if (typeof left === "bigint") return fitted(ON_INTEGERS[operator](left, integerOf(right)), expression, scene);
  const result = ON_DECIMALS[operator](Number(left), Number(right));
  return Number.isFinite(result) ? result : fail(expression, "overflow");
}

/** A scalar place always takes part. Of a map, only the cells that are not empty do, since the others are endless. */
function aggregate(expression: ExpressionOf<"aggregate">, scene: Scene): Value {
  const { operator, places, fields, type } = expression;
  const values = places.flatMap((place) => {
    const cells = place.keys.length === 0 ? [scene.read(place, [])] : scene.contents(place);
    const empty = partAt(emptyValue(place.cell), fields);
    const parts = cells.map((cell) => partAt(cell, fields));
    return operator === "count" ? parts.filter((part) => !sameValue(part, empty)) : parts;
  });
  if (operator === "count") return BigInt(values.length);
  const [first = emptyValue(type), ...rest] = type.kind === "float64" ? values.map(Number) : values;
  return rest.reduce<Value>((result, value) => {
    if (operator === "minOf" || operator === "maxOf") return value < result === (operator === "minOf") ? value : result;
    return calculate(expression, "+", result, value, scene);
  }, first);
}

function fitted(value: bigint, expression: Expression, { exact }: Scene): bigint {
  const { type } = expression;
  return exact || (type.kind === "integer" && fits(value, type)) ? value : fail(expression, "overflow");
}

function fail(expression: Expression, cause: EvaluationFault["cause"]): never {
  throw new EvaluationFault(expression, cause);
}

function given<Found>(values: ReadonlyMap<string, Found>, name: string): Found {
  const value = values.get(name);
  if (value === undefined) throw new Error(`No value was given for ${name}.`);
  return value;
}
