import { evaluate, EvaluationFault, orFault } from "../../net/evaluate";
import { dependsOn, expanded } from "../../net/expand";
import { type Expression, literalOf, mapOperands, operandsOf, partsOf } from "../../net/expression";
import { environmentOf } from "../../net/fire";
import {
  type Arc,
  endingOf,
  givenTo,
  guardsOf,
  type Net,
  onlyTests,
  type Parameter,
  type Place,
  rootsOf,
  type Transition,
} from "../../net/net";
import { cellId, purseOf } from "../../net/state";
import { highest, type Value, workingType } from "../../net/types";
import { absolute } from "./observations";
import { attempt, type Trial } from "./world";

/** A firing with one number left open: it fires for every value from `low` to `high`. */
export interface Sweep {
  parameter: Parameter;
  low: bigint;
  high: bigint;
  /** What each count that depends on the number ends up as. These expressions name nothing but the parameter. */
  outcomes: { arc: Arc; keys: Value[]; value: Expression }[];
  /** What the caller pays into each money place. */
  payments: { place: Place; amount: Expression }[];
}

/** How far values are tried one by one, where nothing shows that those between two that fire do too. */
const MOST_TRIED = 250n;

export function sweepOf(net: Net, trial: Trial): Sweep | undefined {
  const { transition } = trial.call;
  const roots = [...rootsOf(transition), ...endingOf(transition)].map(expanded);
  const parts = partsOf(roots);
  if (transition.loops.length > 0 || parts.some(({ kind }) => ["local", "view", "check", "binding"].includes(kind)))
    return undefined;
  if (transition.arcs.some(({ place }) => place.money === "erc721")) return undefined;
  const keys = [...transition.arcs, ...parts].flatMap((holder) => ("keys" in holder ? holder.keys : []));

  for (const parameter of givenTo(transition).toReversed()) {
    const varies = (expression: Expression) =>
      dependsOn(expression, (part) => part.kind === "parameter" && part.name === parameter.name);
    const start = trial.call.arguments.get(parameter.name);
    if (typeof start !== "bigint" || start < 0n || keys.some(varies)) continue;
    const formulas = orFault(() => formulasOf(net, trial, varies));
    if (formulas instanceof EvaluationFault || formulas.outcomes.length === 0) continue;
    const [low, high] = rangeOf(
      net,
      trial,
      parameter,
      start,
      roots.every((root) => isConvex(root, varies, transition)),
    );
    if (low < high) return { parameter, low, high, ...formulas };
  }
  return undefined;
}

type Varies = (expression: Expression) => boolean;

/** Checks that compare linear terms each hold on one interval, and so do all of them together. */
function isConvex(root: Expression, varies: Varies, transition: Transition): boolean {
  const isLinear = (term: Expression): boolean => {
    if (!varies(term) || term.kind === "parameter") return true;
    const operands = operandsOf(term);
    const isScaled = term.kind === "arithmetic" && term.operator === "*" && !operands.every(varies);
    const isSum = term.kind === "arithmetic" && "+-".includes(term.operator);
    return (isScaled || isSum || term.kind === "convert" || term.kind === "negate") && operands.every(isLinear);
  };
  const isGuard = guardsOf(transition).some((guard) => expanded(guard) === root);
  return isGuard && root.kind === "comparison" && root.operator !== "!="
    ? operandsOf(root).every(isLinear)
    : isLinear(root);
}

function rangeOf(
  net: Net,
  { before, call }: Trial,
  { name, type }: Parameter,
  start: bigint,
  convex: boolean,
): [bigint, bigint] {
  const fires = (value: bigint) =>
    attempt(net, before, { ...call, arguments: new Map(call.arguments).set(name, value) }).result.fired;
  const farthest = (limit: bigint) => {
    const step = limit < start ? -1n : 1n;
    let [good, bad] = [start, limit + step];
    while (absolute(bad - good) > 1n && (convex || absolute(good - start) < MOST_TRIED)) {
      const next = convex ? (good + bad) / 2n : good + step;
      [good, bad] = fires(next) ? [next, bad] : [good, next];
    }
    return good;
  };
  return [start === 0n ? 0n : farthest(0n), farthest(type.kind === "integer" ? highest(type) : start)];
}

function formulasOf(net: Net, { before, call, seen }: Trial, varies: Varies): Pick<Sweep, "outcomes" | "payments"> {
  const environment = environmentOf(net, before, call);
  const open = (expression: Expression): Expression => {
    if (!varies(expression)) return literalOf(evaluate(expression, environment), expression.type, expression.span);
    const isDecided = expression.kind === "conditional" && !varies(expression.condition);
    return isDecided
      ? open(evaluate(expression.condition, environment) ? expression.left : expression.right)
      : mapOperands(expression, open);
  };
  const cells = new Map<string, Sweep["outcomes"][number]>();
  const payments = new Map<string, Sweep["payments"][number]>();
  const overwritten = new Set(seen.moves.filter(({ arc }) => arc.type.kind === "struct").map(({ arc }) => arc.place));

  for (const { arc, keys, held } of seen.moves.filter(
    (move) => move.arc.type.kind === "integer" && !onlyTests(move.arc),
  )) {
    const { place, kind, span } = arc;
    const type = workingType(arc.type);
    const weight = open({ kind: "convert", operand: expanded(arc.weight), type, span });
    if (place.money && kind === "input") {
      const earlier = payments.get(purseOf(place))?.amount;
      payments.set(purseOf(place), { place, amount: earlier ? combined(earlier, "+", weight) : weight });
    }
    if (overwritten.has(place)) continue;
    const id = place.money ? `money ${purseOf(place)}` : cellId(place, keys) + arc.fields.join();
    const sofar = cells.get(id)?.value ?? literalOf(held, type, span);
    const adds = (kind === "input") === (place.money !== undefined);
    cells.set(id, { arc, keys, value: kind === "set" ? weight : combined(sofar, adds ? "+" : "-", weight) });
  }
  return { outcomes: [...cells.values()].filter(({ value }) => varies(value)), payments: [...payments.values()] };
}

function combined(left: Expression, operator: "+" | "-", right: Expression): Expression {
  if (operator === "+" && left.kind === "literal" && left.value === 0n) return right;
  return { kind: "arithmetic", operator, left, right, type: left.type, span: right.span };
}
