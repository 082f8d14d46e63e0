import { type Expression, mapOperands, operandsOf, partsOf } from "./expression";
import type { View } from "./net";

const expansions = new WeakMap<Expression, Expression>();
const sizes = new WeakMap<Expression, number>();

/** Each `let` may use the one before it twice, so a short text could expand beyond any memory. */
const LARGEST_INLINED = 2_000;

/** The expression with its `let`s and views written out, for analyses that look at its shape. */
export function expanded(expression: Expression): Expression {
  const result = expansions.get(expression) ?? expand(expression);
  expansions.set(expression, result);
  return result;
}

function expand(expression: Expression): Expression {
  const own = mapOperands(expression, expanded);
  const inlined =
    own.kind === "local" ? expanded(own.binding.value) : own.kind === "view" ? called(own.view, own.operands) : own;
  return sizeOf(inlined) <= LARGEST_INLINED ? inlined : own;
}

function called({ parameters, value }: View, operands: Expression[]): Expression {
  const substitute = (part: Expression): Expression =>
    (part.kind === "parameter" ? operands[parameters.findIndex(({ name }) => name === part.name)] : undefined) ??
    mapOperands(part, substitute);
  return substitute(expanded(value));
}

function sizeOf(expression: Expression): number {
  const size = sizes.get(expression) ?? operandsOf(expression).reduce((sum, operand) => sum + sizeOf(operand), 1);
  sizes.set(expression, size);
  return size;
}

/** Whether the value can depend on one of the parts that `isWanted` picks, through any `let` or view. */
export function dependsOn(expression: Expression, isWanted: (part: Expression) => boolean): boolean {
  return partsOf([expanded(expression)]).some(
    (part) => isWanted(part) || part.kind === "local" || part.kind === "view",
  );
}
