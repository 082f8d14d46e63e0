// Pieces of Solidity expressions. The language computes in 256 bits, but Solidity computes in the width of the
// operands, and in exact fractions between literals. So each piece remembers the type that solc will see.
import { type ArithmeticOperator, type ComparisonOperator, PRECEDENCE } from "../../net/expression";
import {
  BOOL,
  emptyValue,
  fits,
  includes,
  type IntegerType,
  isSigned,
  sameType,
  type Type,
  typeName,
  type Value,
  workingType,
} from "../../net/types";
import { valueLiteral } from "../print/escape";
import { isDynamic } from "../print/types";

export interface Fragment {
  text: string;
  precedence: number;
  type: Type;
  /** Set for a bare literal. If it is a number, solc gives it no type yet. */
  literal?: Value;
}

export const atom = (text: string, type: Type): Fragment => ({ text, type, precedence: PRECEDENCE.atom });

export function literal(value: Value, type: Type): Fragment {
  const precedence = typeof value === "bigint" && value < 0n ? PRECEDENCE.unary : PRECEDENCE.atom;
  return { text: valueLiteral(value, type), type, precedence, literal: value };
}

export const within = (fragment: Fragment, precedence: number) =>
  fragment.precedence < precedence ? `(${fragment.text})` : fragment.text;

export function infix(
  left: Fragment,
  operator: Exclude<keyof typeof PRECEDENCE, "unary" | "atom" | "?">,
  right: Fragment,
  type: Type,
): Fragment {
  const precedence = PRECEDENCE[operator];
  // Not needed by the grammar, but readers should not have to know that && binds tighter than ||.
  const side = (operand: Fragment, least: number) =>
    within(operand, operator === "||" && operand.precedence === PRECEDENCE["&&"] ? PRECEDENCE.atom : least);
  return { text: `${side(left, precedence)} ${operator} ${side(right, precedence + 1)}`, precedence, type };
}

export const prefix = (operator: "!" | "-", operand: Fragment): Fragment => ({
  text: operator + within(operand, PRECEDENCE.atom),
  precedence: PRECEDENCE.unary,
  type: operand.type,
});

const isNumberLiteral = (fragment: Fragment) => typeof fragment.literal === "bigint";

/** Whether solc accepts the fragment, as it stands, where `type` is wanted. */
export function isAssignable(fragment: Fragment, type: IntegerType): boolean {
  if (typeof fragment.literal === "bigint") return fits(fragment.literal, type);
  return fragment.type.kind === "integer" && fragment.type.signed === type.signed && includes(type, fragment.type);
}

/** A conversion with no check, for a value that is known to fit. Solidity changes sign and width in separate steps. */
export function cast(fragment: Fragment, type: IntegerType): Fragment {
  const wrap = (inner: Fragment, to: Type) => atom(`${typeName(to)}(${inner.text})`, to);
  if (isNumberLiteral(fragment))
    return isAssignable(fragment, type) ? wrap(fragment, type) : cast(wrap(fragment, fragment.type), type);
  if (sameType(fragment.type, type)) return fragment;
  const resized = { ...type, signed: isSigned(fragment.type) };
  return isSigned(fragment.type) === type.signed ? wrap(fragment, type) : wrap(cast(fragment, resized), type);
}

export const widened = (fragment: Fragment) => cast(fragment, workingType(fragment.type));

const isWide = (fragment: Fragment) =>
  !isNumberLiteral(fragment) && sameType(fragment.type, workingType(fragment.type));

export function calculate(left: Fragment, operator: ArithmeticOperator, right: Fragment): Fragment {
  // solc refuses a literal zero as divisor, where the language reverts.
  if (right.literal === 0n && "/%".includes(operator)) right = widened(right);
  if (!isWide(left) && !isWide(right)) {
    if (isNumberLiteral(left) && !isNumberLiteral(right)) right = widened(right);
    else left = widened(left);
  }
  return infix(left, operator, right, workingType(left.type, right.type));
}

export function compare(left: Fragment, operator: ComparisonOperator, right: Fragment): Fragment {
  if (left.type.kind === "struct") {
    const text = [left, right].map((side) => `keccak256(abi.encode(${side.text}))`).join(` ${operator} `);
    return { text, precedence: PRECEDENCE[operator], type: BOOL };
  }
  if (isDynamic(left.type)) return compareContents(left, operator, right);
  if (isNumberLiteral(left) && isNumberLiteral(right)) return infix(widened(left), operator, right, BOOL);
  const toMeet = (side: Fragment, other: Fragment) =>
    side.type.kind === "integer" && isNumberLiteral(other) && !isAssignable(other, side.type) ? widened(side) : side;
  return infix(toMeet(left, right), operator, toMeet(right, left), BOOL);
}

function compareContents(left: Fragment, operator: ComparisonOperator, right: Fragment): Fragment {
  const bytesOf = (side: Fragment) =>
    side.type.kind === "bytes" ? within(side, PRECEDENCE.atom) : `bytes(${side.text})`;
  const hashOf = (side: Fragment) => `keccak256(${side.literal === undefined ? bytesOf(side) : side.text})`;
  const isEmptinessTest = right.literal === emptyValue(right.type);
  const text = isEmptinessTest
    ? `${bytesOf(left)}.length ${operator} 0`
    : `${hashOf(left)} ${operator} ${hashOf(right)}`;
  return { text, precedence: PRECEDENCE[operator], type: BOOL };
}

/** For a value with a type of its own, which the checker has seen to fit `type`. */
export const asDeclared = (fragment: Fragment, type: Type) =>
  type.kind === "integer" && !isAssignable(fragment, type) ? cast(fragment, type) : fragment;
