import type { ArithmeticOperator, ComparisonOperator, Expression } from "./expression";
import type { Place } from "./net";
import { fits, type Value } from "./types";

/** All that an expression can see. */
export interface Scene {
  caller: string;
  now: bigint;
  epoch: bigint;
  arguments: ReadonlyMap<string, Value>;
  accounts: ReadonlyMap<string, string>;
  read(place: Place, keys: Value[]): Value;
}

/** Overflow, division by zero, or a value that does not fit. Not an `Error`: searches throw many, and need no stack. */
export class ArithmeticFault {
  constructor(
    readonly expression: Expression,
    readonly cause: "overflow" | "division by zero",
  ) {}
}

/** Throws an `ArithmeticFault` where the contract would revert. */
export function evaluate(expression: Expression, scene: Scene): Value {
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "parameter":
      return given(scene.arguments, expression.name);
    case "account":
      return given(scene.accounts, expression.name);
    case "cell":
      return scene.read(expression.place, evaluateAll(expression.keys, scene));
    case "caller":
    case "now":
    case "epoch":
      return scene[expression.kind];
    case "not":
      return !evaluate(expression.operand, scene);
    case "negate":
      return fitted(-integer(expression.operand, scene), expression);
    case "convert":
      return fitted(integer(expression.operand, scene), expression);
    case "arithmetic": {
      const [left, right] = [integer(expression.left, scene), integer(expression.right, scene)];
      if (right === 0n && "/%".includes(expression.operator)) throw new ArithmeticFault(expression, "division by zero");
      return fitted(ARITHMETIC[expression.operator](left, right), expression);
    }
    case "comparison":
      return COMPARISON[expression.operator](evaluate(expression.left, scene), evaluate(expression.right, scene));
    case "logic": {
      const left = evaluate(expression.left, scene);
      return left === (expression.operator === "||") ? left : evaluate(expression.right, scene);
    }
    case "min":
    case "max": {
      const [left, right] = [integer(expression.left, scene), integer(expression.right, scene)];
      return left < right === (expression.kind === "min") ? left : right;
    }
    case "conditional":
      return evaluate(evaluate(expression.condition, scene) ? expression.left : expression.right, scene);
  }
}

export const evaluateAll = (expressions: Expression[], scene: Scene) =>
  expressions.map((expression) => evaluate(expression, scene));

/** Runs `work`, and returns its arithmetic fault instead of throwing it. */
export function orFault<Result>(work: () => Result): Result | ArithmeticFault {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof ArithmeticFault) return thrown;
    throw thrown;
  }
}

const ARITHMETIC: Record<ArithmeticOperator, (left: bigint, right: bigint) => bigint> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

// Addresses and bytes32 are hex of one length and case, so their order as text is their order as numbers.
const COMPARISON: Record<ComparisonOperator, (left: Value, right: Value) => boolean> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

const integer = (expression: Expression, scene: Scene) => BigInt(evaluate(expression, scene));

function fitted(value: bigint, expression: Expression): bigint {
  if (expression.type.kind === "integer" && fits(value, expression.type)) return value;
  throw new ArithmeticFault(expression, "overflow");
}

function given<Found>(values: ReadonlyMap<string, Found>, name: string): Found {
  const value = values.get(name);
  if (value === undefined) throw new Error(`No value was given for ${name}.`);
  return value;
}
