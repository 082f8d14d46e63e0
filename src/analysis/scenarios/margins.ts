import { ArithmeticFault, evaluate, evaluateAll, orFault, type Scene } from "../../net/evaluate";
import type { Expression } from "../../net/expression";
import type { Check } from "../../net/fire";
import type { Arc, Transition } from "../../net/net";
import { cellId } from "../../net/state";

/** How far the two sides of a numeric check are apart. It is zero at the boundary, and `undefined` for other checks. */
export function marginOf(check: Check, transition: Transition, scene: Scene): bigint | undefined {
  if ("anyOf" in check) return undefined;
  const margin = orFault(() => ("weight" in check ? leftOver(check, transition, scene) : difference(check, scene)));
  return margin instanceof ArithmeticFault ? undefined : margin;
}

function difference(condition: Expression, scene: Scene): bigint | undefined {
  if (condition.kind === "not") return difference(condition.operand, scene);
  if (condition.kind !== "comparison" || condition.left.type.kind !== "integer") return undefined;
  return BigInt(evaluate(condition.left, scene)) - BigInt(evaluate(condition.right, scene));
}

/** What the cell holds once this arc, and those before it, have taken. */
function leftOver(arc: Arc, { arcs }: Transition, scene: Scene): bigint | undefined {
  if (arc.kind !== "input" || arc.place.cell.kind !== "integer") return undefined;
  const keys = evaluateAll(arc.keys, scene);
  const isSameCell = (other: Arc) =>
    other.place === arc.place && cellId(other.place, evaluateAll(other.keys, scene)) === cellId(arc.place, keys);
  const takers = arcs.slice(0, arcs.indexOf(arc) + 1).filter(isSameCell);
  return takers.reduce(
    (held, taker) => held - BigInt(evaluate(taker.weight, scene)),
    BigInt(scene.read(arc.place, keys)),
  );
}

/** Grows with the size of a margin, and stays below 1. */
export const remoteness = (margin: bigint | undefined) =>
  margin === undefined ? 0 : Math.log2(1 + Math.abs(Number(margin))) / 260;
