import { abiEncode } from "./abi";
import { applyBuiltIn, type Failure } from "./builtins";
import { valuesWorthTrying } from "./every";
import type { ArithmeticOperator, ComparisonOperator, Expression, ExpressionOf } from "./expression";
import type { OutsideView, Place } from "./net";
import {
  emptyValue,
  fits,
  integerOf,
  isOfType,
  itemsOf,
  partAt,
  sameValue,
  UINT256,
  ZERO_ADDRESS,
  type Type,
  type Value,
} from "./types";

/** All that an expression can see. */
export interface Environment {
  caller: string;
  now: bigint;
  epoch: bigint;
  self: string;
  chainId: bigint;
  owner: string;
  params: ReadonlyMap<string, Value>;
  /** Parameters, `let`s and the items of a `for`. */
  arguments: ReadonlyMap<string, Value>;
  accounts: ReadonlyMap<string, string>;
  read(place: Place, keys: Value[]): Value;
  /** The values of the place's cells that are not empty. */
  contents(place: Place): Value[];
  /** The cells themselves. */
  cells?(): Iterable<{ place: Place; keys: Value[]; value: Value }>;
  held(place: Place): bigint;
  /** What an outside contract answers, by `answerKey`. With no answer set, it gives the empty value. */
  answer?(key: string): Value | undefined;
  /** For `old`: what was to be seen before the firing that led here. */
  before?: Environment;
  hasRole(role: string): boolean;
  attribute?(name: string, type: Type): Value | undefined;
  /** Integers have no limits, as in a constraint. */
  exact?: boolean;
  /** Is told each value that is computed, operands first. */
  watch?(expression: Expression, value: Value): void;
}

/** For expressions that look at nothing. */
export const EMPTY_ENVIRONMENT: Environment = {
  caller: ZERO_ADDRESS,
  now: 0n,
  epoch: 0n,
  self: ZERO_ADDRESS,
  chainId: 0n,
  owner: ZERO_ADDRESS,
  params: new Map(),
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
    readonly cause:
      Failure["cause"] | "overflow" | "index out of range" | "missing attribute" | "failed check" | "unequal lengths",
  ) {}
}

/** Throws an `EvaluationFault` where the contract would revert. */
export function evaluate(expression: Expression, environment: Environment): Value {
  const value = compute(expression, environment);
  environment.watch?.(expression, value);
  return value;
}

function compute(expression: Expression, environment: Environment): Value {
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "parameter":
    case "local":
    case "item":
      return given(environment.arguments, expression.name);
    case "account":
      return given(environment.accounts, expression.name);
    case "attribute":
      return environment.attribute?.(expression.name, expression.type) ?? fail(expression, "missing attribute");
    case "cell":
      return environment.read(expression.place, evaluateAll(expression.keys, environment));
    case "caller":
    case "now":
    case "epoch":
    case "self":
    case "chainId":
    case "owner":
      return environment[expression.kind];
    case "param":
      return given(environment.params, expression.name);
    case "builtIn":
      return builtIn(expression, environment);
    case "outside": {
      const keys = [
        answerKey(expression.view, evaluateAll(expression.operands, environment)),
        answerKey(expression.view),
      ];
      return (
        keys.map((key) => environment.answer?.(key)).find((value) => isOfType(value, expression.type)) ??
        emptyValue(expression.type)
      );
    }
    case "check":
      return evaluate(expression.left, environment)
        ? evaluate(expression.right, environment)
        : fail(expression.left, "failed check");
    case "binding": {
      const [{ binding, right }, value] = [expression, evaluate(expression.left, environment)];
      return evaluate(right, binding ? naming(environment, [[binding.name, value]]) : environment);
    }
    case "each":
      return each(expression, environment);
    case "all":
      return valuesWorthTrying(expression, environment).every((names) =>
        evaluate(expression.operand, naming(environment, names)),
      );
    case "old":
      return evaluate(expression.operand, { ...environment, ...environment.before, arguments: environment.arguments });
    case "hasRole":
      return environment.hasRole(expression.role);
    case "held":
      return environment.held(expression.place);
    case "aggregate":
      return aggregate(expression, environment);
    case "field":
      return partAt(evaluate(expression.operand, environment), [expression.index]);
    case "length":
      return BigInt(itemsOf(evaluate(expression.operand, environment)).length);
    case "element": {
      const items = itemsOf(evaluate(expression.left, environment));
      return items[Number(evaluate(expression.right, environment))] ?? fail(expression, "index out of range");
    }
    case "construct":
      return evaluateAll(expression.operands, environment);
    case "view": {
      const { parameters, value } = expression.view;
      const values = evaluateAll(expression.operands, environment);
      const inner = new Map(parameters.map(({ name }, index) => [name, partAt(values, [index])]));
      return evaluate(value, { ...environment, arguments: inner });
    }
    case "not":
      return !evaluate(expression.operand, environment);
    case "negate":
      return calculate(
        expression,
        "-",
        emptyValue(expression.type),
        evaluate(expression.operand, environment),
        environment,
      );
    case "convert": {
      const value = integerOf(evaluate(expression.operand, environment));
      return expression.type.kind === "float64" ? Number(value) : fitted(value, expression, environment);
    }
    case "arithmetic": {
      const [left, right] = [evaluate(expression.left, environment), evaluate(expression.right, environment)];
      return calculate(expression, expression.operator, left, right, environment);
    }
    case "comparison":
      return COMPARISON[expression.operator](
        evaluate(expression.left, environment),
        evaluate(expression.right, environment),
      );
    case "logic": {
      const left = evaluate(expression.left, environment);
      return left === (expression.operator === "||") ? left : evaluate(expression.right, environment);
    }
    case "min":
    case "max": {
      const [left, right] = [evaluate(expression.left, environment), evaluate(expression.right, environment)];
      return left < right === (expression.kind === "min") ? left : right;
    }
    case "conditional":
      return evaluate(evaluate(expression.condition, environment) ? expression.left : expression.right, environment);
  }
}

const naming = (environment: Environment, names: [string, Value][]): Environment => ({
  ...environment,
  arguments: new Map([...environment.arguments, ...names]),
});

/** With no values, it stands for the answer to any. */
export function answerKey({ contract, name, parameters }: OutsideView, values: Value[] = []): string {
  const typed = values.map((value, index) => ({ value, type: parameters[index]?.type ?? UINT256 }));
  return `${contract}.${name}(${values.length > 0 ? abiEncode(typed) : ""})`;
}

function builtIn(expression: ExpressionOf<"builtIn">, environment: Environment): Value {
  const { name, type } = expression;
  const operands = expression.operands.map((operand) => ({
    value: evaluate(operand, environment),
    type: operand.type,
  }));
  // A claim computes without limits, but these functions have them.
  if (environment.exact && name !== "**" && name !== "cast" && !operands.every((one) => isOfType(one.value, one.type)))
    fail(expression, "overflow");
  const result = applyBuiltIn(name, operands, environment);
  if (typeof result === "object" && "cause" in result) return fail(expression, result.cause);
  const isLimited = type.kind === "integer" && (name === "cast" || !environment.exact);
  return isLimited && !fits(integerOf(result), type) ? fail(expression, "overflow") : result;
}

function each(expression: ExpressionOf<"each">, environment: Environment): Value {
  const arrays = expression.items.map(({ array }) => itemsOf(environment.arguments.get(array)));
  const [first = []] = arrays;
  if (arrays.some(({ length }) => length !== first.length)) fail(expression, "unequal lengths");
  return first.map((_, round) => {
    const names = expression.items.map(({ name }, index): [string, Value] => [name, partAt(arrays, [index, round])]);
    return evaluate(expression.operand, naming(environment, names));
  });
}

export const evaluateAll = (expressions: Expression[], environment: Environment) =>
  expressions.map((expression) => evaluate(expression, environment));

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
  environment: Environment,
): Value {
  if ((right === 0n || right === 0) && "/%".includes(operator)) fail(expression, "division by zero");
  if (typeof left === "bigint") return fitted(ON_INTEGERS[operator](left, integerOf(right)), expression, environment);
  const result = ON_DECIMALS[operator](Number(left), Number(right));
  return Number.isFinite(result) ? result : fail(expression, "overflow");
}

/** A scalar place always takes part. Of a map, only the cells that are not empty do, since the others are endless. */
function aggregate(expression: ExpressionOf<"aggregate">, environment: Environment): Value {
  const { operator, places, fields, type } = expression;
  const values = places.flatMap((place) => {
    const cells = place.keys.length === 0 ? [environment.read(place, [])] : environment.contents(place);
    const empty = partAt(emptyValue(place.cell), fields);
    const parts = cells.map((cell) => partAt(cell, fields));
    return operator === "count" ? parts.filter((part) => !sameValue(part, empty)) : parts;
  });
  if (operator === "count") return BigInt(values.length);
  const [first = emptyValue(type), ...rest] = type.kind === "float64" ? values.map(Number) : values;
  return rest.reduce<Value>((result, value) => {
    if (operator === "minOf" || operator === "maxOf") return value < result === (operator === "minOf") ? value : result;
    return calculate(expression, "+", result, value, environment);
  }, first);
}

function fitted(value: bigint, expression: Expression, { exact }: Environment): bigint {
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
