import { canFail, type Expression, type ExpressionOf, mapOperands, operandsOf, partsOf } from "./expression";
import type { View } from "./net";

const expansions = new WeakMap<Expression, Expression>();
const sizes = new WeakMap<Expression, number>();

/** Each `let` may use the one before it twice, so a short text could expand beyond any memory. */
const LARGEST_INLINED = 2_000;

/** The expression with its `let`s and views written out, as far as that keeps its meaning, for analyses that look at its shape. */
export function expanded(expression: Expression): Expression {
  const result = expansions.get(expression) ?? expand(expression);
  expansions.set(expression, result);
  return result;
}

function expand(expression: Expression): Expression {
  if (expression.kind === "literal" && expression.spelling) return { ...expression, spelling: undefined };
  const own = mapOperands(expression, expanded);
  if (expression.kind === "view" && (hasNamesOfItsOwn(expression.view) || wouldLoseOperand(expression))) return own;
  if (own.kind === "binding" && !partsOf([own.right]).some(({ kind }) => kind === "local"))
    return partsOf([own.left]).some(canFail) ? { ...own, binding: undefined } : own.right;
  const inlined =
    own.kind === "local" ? expanded(own.binding.value) : own.kind === "view" ? called(own.view, own.operands) : own;
  return sizeOf(inlined) <= LARGEST_INLINED ? inlined : own;
}

/** Written out, they could meet those of the place where it is called. */
const hasNamesOfItsOwn = ({ value }: View) =>
  partsOf([expanded(value)]).some(({ kind }) => kind === "local" || kind === "each");

const NEED_A_VALUE = ["parameter", "item", "local", "account"];

/** A call computes every operand. Written out, it might no longer fail with one, or no longer be seen to need one. */
function wouldLoseOperand({ view, operands }: ExpressionOf<"view">): boolean {
  const value = expanded(view.value);
  return view.parameters.some(({ name }, index) => {
    const isIt = (part: Expression) => part.kind === "parameter" && part.name === name;
    const parts = partsOf(operands.slice(index, index + 1));
    if (parts.some(canFail)) return !alwaysComputes(value, isIt);
    return parts.some(({ kind }) => NEED_A_VALUE.includes(kind)) && !partsOf([value]).some(isIt);
  });
}

function alwaysComputes(expression: Expression, isWanted: (part: Expression) => boolean): boolean {
  const within = (operand: Expression) => alwaysComputes(operand, isWanted);
  if (expression.kind === "logic") return within(expression.left);
  if (expression.kind === "conditional")
    return within(expression.condition) || (within(expression.left) && within(expression.right));
  return isWanted(expression) || operandsOf(expression).some(within);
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

/** The expressions, all that is inside them, and all that is inside the views that they call. */
export function partsThroughViews(expressions: Expression[]): Expression[] {
  const [found, views] = [partsOf(expressions), new Set<View>()];
  for (const part of found)
    if (part.kind === "view" && !views.has(part.view) && views.add(part.view)) partsOf([part.view.value], found);
  return found;
}
