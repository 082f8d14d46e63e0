// A diagram is read one place at a time. So a condition is cut into running totals, and what is left to compute from them.
import { EMPTY_ENVIRONMENT, evaluate, EvaluationFault, orFault } from "../../net/evaluate";
import { expanded } from "../../net/expand";
import { canFail, type Expression, type ExpressionOf, literalOf, mapOperands, partsOf } from "../../net/expression";
import { guardsOf, type Place, type Transition } from "../../net/net";
import { integerOf, isSigned } from "../../net/types";
import { sideValues } from "../space/rules";
import { weightedSum } from "../vectors";
import { MOST_TOKENS } from "./forest";

/** A number that some places add to, in any order. */
export interface Total {
  start: bigint;
  parts: Map<Place, (total: bigint, count: bigint) => bigint>;
}

export interface Test {
  totals: Total[];
  passes(totals: bigint[]): boolean;
}

/** `accepts` is given the value of the expression, or its fault. It must see only the marking. */
export function testOf(written: Expression, exact: boolean, accepts: (value: unknown) => boolean): Test {
  const totals: Total[] = [];
  const hole = (total: Total, { type, span }: Expression): Expression => ({
    kind: "parameter",
    name: String(totals.push(total) - 1),
    type,
    span,
  });
  const cut = (part: Expression): Expression => {
    const total = part.kind === "literal" ? undefined : (sumIn(part, exact) ?? extremeIn(part));
    if (total) return hole(total, part);
    if (part.kind === "aggregate") return spelledOut(part, cut);
    if (part.kind !== "comparison") return mapOperands(part, cut);
    // One total for both sides has far fewer values than two.
    const [left, right] = [formOf(part.left, exact), formOf(part.right, exact)];
    if (!left || !right) return mapOperands(part, cut);
    return {
      ...part,
      left: hole(totalOf(weightedSum(left, 1n, right, -1n)), part.left),
      right: literalOf(0n, part.left.type, part.span),
    };
  };
  const rest = cut(expanded(written));
  return {
    totals,
    passes(values) {
      const given = new Map(values.map((value, index) => [String(index), value]));
      return accepts(orFault(() => evaluate(rest, { ...EMPTY_ENVIRONMENT, arguments: given, exact })));
    },
  };
}

/** A sum of multiples of places, and of 1. */
type Form = Map<Place | 1, bigint>;

/** With counts below 2^31, a sum of such multiples is far from overflowing 256 bits. */
const LARGEST_FACTOR = 2n ** 128n;

/** Nothing, if it is not linear, or if computing it could fail. */
function formOf(part: Expression, exact: boolean): Form | undefined {
  if (part.type.kind !== "integer") return undefined;
  if (part.kind === "literal") return new Map([[1, integerOf(part.value)]]);
  if (part.kind === "cell") return new Map([[part.place, 1n]]);
  if (!exact && part.type.bits < 256) return undefined;
  if (part.kind === "aggregate" && (part.operator === "sum" || part.operator === "tokens"))
    return part.places.reduce<Form>((sum, place) => weightedSum(sum, 1n, new Map([[place, 1n]]), 1n), new Map());
  if (part.kind === "convert" && (exact || !(part.type.signed || isSigned(part.operand.type))))
    return formOf(part.operand, exact);
  if (part.kind !== "arithmetic" || !(exact ? "+-*" : "+*").includes(part.operator)) return undefined;
  const [left, right] = [formOf(part.left, exact), formOf(part.right, exact)];
  const form =
    left &&
    right &&
    (part.operator === "*" ? product(left, right) : weightedSum(left, 1n, right, part.operator === "+" ? 1n : -1n));
  return exact || [...(form?.values() ?? [])].every((factor) => factor >= 0n && factor < LARGEST_FACTOR)
    ? form
    : undefined;
}

function product(left: Form, right: Form): Form | undefined {
  const isNumber = (form: Form) => [...form.keys()].every((key) => key === 1);
  if (isNumber(left)) return weightedSum(right, left.get(1) ?? 0n, left, 0n);
  return isNumber(right) ? weightedSum(left, right.get(1) ?? 0n, right, 0n) : undefined;
}

function totalOf(form: Form): Total {
  const parts: Total["parts"] = new Map();
  for (const [place, factor] of form) if (place !== 1) parts.set(place, (total, count) => total + factor * count);
  return { start: form.get(1) ?? 0n, parts };
}

function sumIn(part: Expression, exact: boolean): Total | undefined {
  const form = formOf(part, exact);
  return form && totalOf(form);
}

const FOLDS = {
  count: { start: 0n, add: (total: bigint, count: bigint) => total + BigInt(count > 0n) },
  maxOf: { start: 0n, add: (total: bigint, count: bigint) => (count > total ? count : total) },
  minOf: { start: BigInt(MOST_TOKENS), add: (total: bigint, count: bigint) => (count < total ? count : total) },
};

function extremeIn(part: Expression): Total | undefined {
  if (part.kind !== "aggregate" || part.operator === "sum" || part.operator === "tokens" || part.places.length === 0)
    return undefined;
  const { start, add } = FOLDS[part.operator];
  return { start, parts: new Map(part.places.map((place) => [place, add])) };
}

/** A sum that could overflow, as additions that each may. */
function spelledOut(
  { places, type, span }: ExpressionOf<"aggregate">,
  cut: (part: Expression) => Expression,
): Expression {
  return places.reduce<Expression>(
    (left, place) => ({
      kind: "arithmetic",
      operator: "+",
      left,
      right: cut({ kind: "cell", place, keys: [], type: place.cell, span }),
      type,
      span,
    }),
    literalOf(0n, type, span),
  );
}

/** All that a transition of a plain net computes. It fires only if its guards are true and nothing fails. */
export function testsOf(transition: Transition): Test[] {
  const hasValue = (value: unknown) => !(value instanceof EvaluationFault);
  const values = [
    ...transition.steps.flatMap((step) => (step.kind === "let" ? step.value : [])),
    ...sideValues(transition),
  ];
  return [
    ...guardsOf(transition).map((guard) => testOf(guard, false, (value) => value === true)),
    ...values
      .filter((value) => partsOf([expanded(value)]).some(canFail))
      .map((value) => testOf(value, false, hasValue)),
  ];
}

export const placesIn = ({ totals }: Test) => totals.flatMap(({ parts }) => [...parts.keys()]);
