// Conditions that nobody wrote. They are made as the checker would make them, so that they can be shown, and added to the text.
import { type ComparisonOperator, type Expression, fieldOf, literalOf, oppositeOf } from "../../net/expression";
import { groupBy } from "../../net/groups";
import type { Parameter, Place } from "../../net/net";
import { showExpression } from "../../net/show";
import { BOOL, emptyValue, type Type, typeName, UINT256 } from "../../net/types";
import { typeAt } from "../proof/measures";
import type { Tally } from "./stores";

const span = { start: 0, end: 0 };

export const number = (value: bigint) => literalOf(value, UINT256, span);

export const NOW: Expression = { kind: "now", type: UINT256, span };

export const compared = (left: Expression, operator: ComparisonOperator, right: Expression): Expression => ({
  kind: "comparison",
  operator,
  left,
  right,
  type: BOOL,
  span,
});

export const either = (left: Expression, right: Expression): Expression => ({
  kind: "logic",
  operator: "||",
  left,
  right,
  type: BOOL,
  span,
});

const calculated = (left: Expression, operator: "+" | "*", right: Expression): Expression => ({
  kind: "arithmetic",
  operator,
  left,
  right,
  type: UINT256,
  span,
});

export const scaledBy = (factor: bigint, part: Expression) =>
  factor === 1n ? part : calculated(number(factor), "*", part);

export const sumOf = ([first = number(0n), ...rest]: Expression[]) =>
  rest.reduce((sum, part) => calculated(sum, "+", part), first);

export const isEmpty = (part: Expression) =>
  part.type.kind === "bool"
    ? oppositeOf(part)
    : compared(part, "==", literalOf(emptyValue(part.type), part.type, span));

export const oneIf = (condition: Expression): Expression => ({
  kind: "conditional",
  condition,
  left: number(1n),
  right: number(0n),
  type: UINT256,
  span,
});

export const forAll = (variables: Parameter[], operand: Expression): Expression =>
  variables.length === 0 ? operand : { kind: "all", variables, operand, type: BOOL, span };

export const heldOf = (place: Place): Expression => ({ kind: "held", place, type: UINT256, span });

export const paramOf = ({ name, type }: Parameter): Expression => ({ kind: "param", name, type, span });

export const variableOf = ({ name, type }: Parameter): Expression => ({ kind: "parameter", name, type, span });

/** One for each key of a map. */
export const variablesFor = ({ keys }: Place): Parameter[] =>
  keys.map((type, index) => ({
    name: `${type.kind === "address" ? "who" : "id"}${index > 0 ? index + 1 : ""}`,
    type,
    description: "",
    span,
  }));

/** A place, or a field of its cells that is no struct. */
export interface Column {
  place: Place;
  fields: number[];
  type: Type;
}

export function columnsOf(place: Place, fields: number[] = []): Column[] {
  const type = typeAt(place.cell, fields);
  return type.kind === "struct"
    ? type.fields.flatMap((_, index) => columnsOf(place, [...fields, index]))
    : [{ place, fields, type }];
}

/** At the keys that `variablesFor` names. */
export function cellIn({ place, fields }: Pick<Column, "place" | "fields">): Expression {
  const cell: Expression = { kind: "cell", place, keys: variablesFor(place).map(variableOf), type: place.cell, span };
  return fields.reduce<Expression>((whole, index) => fieldOf(whole, index), cell);
}

export function totalOf(operator: Tally, column: Column): Expression {
  const { place, fields } = column;
  if (operator === "sum" && place.keys.length === 0) return cellIn(column);
  const subject = showExpression(cellIn({ place: { ...place, keys: [] }, fields }));
  return { kind: "aggregate", operator, places: [place], fields, subject, type: UINT256, span };
}

export const isUnsigned = ({ type }: { type: Type }) => type.kind === "integer" && !type.signed;

/** The columns of maps with the same types of keys, and those of the scalars. */
export const byKeys = (columns: Column[]) => [
  ...groupBy(columns, ({ place }) => place.keys.map(typeName).join()).values(),
];
