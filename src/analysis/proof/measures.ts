import { cellUnder, type Expression } from "../../net/expression";
import type { Place } from "../../net/net";
import { purseOf } from "../../net/state";
import { partType, type Type } from "../../net/types";

/** A number about a whole state, whose change can be read off the arcs. A scalar place is the `sum` of its one cell. */
export type Measure =
  | { kind: "sum" | "count"; place: Place; fields: number[] }
  | { kind: "held"; place: Place }
  | { kind: "param"; name: string; type: Type }
  | { kind: "now" | "epoch" };

/** The name of the unknown that stands for the measure. */
export function nameOf(measure: Measure): string {
  if (measure.kind === "param") return `param ${measure.name}`;
  if (!("place" in measure)) return measure.kind;
  if (measure.kind === "held") return `held ${purseOf(measure.place)}`;
  return `${measure.kind} ${measure.place.name} ${measure.fields.join()}`;
}

export const typeAt = (type: Type, fields: number[]) => fields.reduce(partType, type);

/** The measures that an integer expression is the sum of, if it is. */
export function measuresOf(expression: Expression): Measure[] | undefined {
  if (expression.kind === "now" || expression.kind === "epoch") return [{ kind: expression.kind }];
  if (expression.kind === "param") return [{ kind: "param", name: expression.name, type: expression.type }];
  if (expression.kind === "held") return [{ kind: "held", place: expression.place }];
  if (expression.kind === "aggregate") {
    const { operator, places, fields } = expression;
    if (operator === "minOf" || operator === "maxOf") return undefined;
    return places.map((place) => ({ kind: operator === "count" ? "count" : "sum", place, fields }));
  }
  const cell = cellUnder(expression);
  return cell?.keys.length === 0 ? [{ kind: "sum", place: cell.place, fields: cell.fields }] : undefined;
}
