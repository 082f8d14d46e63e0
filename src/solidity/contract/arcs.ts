import { unconverted } from "../../net/expression";
import type { Arc } from "../../net/net";
import { showCell, showExpression } from "../../net/show";
import { type IntegerType, isSigned } from "../../net/types";
import { type Code, traced } from "../print/code";
import { pascalCase } from "../print/namespace";
import { indexed } from "../print/types";
import { convert } from "./arithmetic";
import type { ContractBuilder } from "./builder";
import type { Checks } from "./checks";
import { lackingError, negativeError } from "./errors";
import { atom, calculate, cast, compare, type Fragment, isAssignable, literal } from "./fragments";
import type { Snapshot } from "./snapshot";

export function arcStatements(
  arc: Arc,
  snapshot: Snapshot,
  checks: Checks,
  builder: ContractBuilder,
  takesAll: boolean,
): Code {
  const { place } = arc;
  const subject = pascalCase(place.name);
  const keys = arc.keys.map((key) => snapshot.valueOf(key, `${subject}Key`).text);
  const cell = atom(indexed(builder.names.of(place), keys), place.cell);
  if (takesAll) return traced(arc.span, `delete ${cell.text};`);
  const given = snapshot.valueOf(arc.weight, arc.kind === "input" ? `from${subject}` : `to${subject}`);
  const lacks = (condition: Fragment) => checks.revertIf(condition, { kind: "lacking", check: arc }, lackingError(arc));

  if (place.cell.kind !== "integer") {
    const statements =
      arc.kind === "input"
        ? [lacks(compare(cell, "!=", given)), `delete ${cell.text};`]
        : `${cell.text} = ${given.text};`;
    return traced(arc.span, statements);
  }
  const isNegative = compare(given, "<", literal(0n, given.type));
  const signCheck = mayBeNegative(arc)
    ? checks.revertIf(isNegative, { kind: "negative", check: arc }, negativeError(arc))
    : [];
  const weight = withSignOf(place.cell, given);
  if (arc.kind === "output") return traced(arc.span, [signCheck, add(cell, place.cell, weight, builder)]);
  // The check before it shows that the weight fits the cell.
  const taken = isAssignable(weight, place.cell) ? weight : cast(weight, place.cell);
  return traced(arc.span, [signCheck, lacks(compare(cell, "<", weight)), `${cell.text} -= ${taken.text};`]);
}

/** Whether the arc's weight is its own cell, which no arc before it can have touched. It then cannot fail. */
export function takesAll(arc: Arc, all: Arc[]): boolean {
  const isFirst = all.find(({ place }) => place === arc.place) === arc;
  return (
    arc.kind === "input" &&
    isFirst &&
    !isSigned(arc.place.cell) &&
    showExpression(arc.weight) === showCell(arc.place, arc.keys)
  );
}

function mayBeNegative({ weight }: Arc): boolean {
  const written = unconverted(weight);
  return written.kind === "literal" ? BigInt(written.value) < 0n : isSigned(written.type);
}

/** For a weight that is known not to be negative. */
function withSignOf(cell: IntegerType, weight: Fragment): Fragment {
  if (weight.type.kind !== "integer" || weight.type.signed === cell.signed) return weight;
  return cast(weight, { ...weight.type, signed: cell.signed });
}

function add(cell: Fragment, type: IntegerType, weight: Fragment, builder: ContractBuilder): Code {
  if (isAssignable(weight, type)) return `${cell.text} += ${weight.text};`;
  return `${cell.text} = ${convert(calculate(cell, "+", weight), type, builder).text};`;
}
