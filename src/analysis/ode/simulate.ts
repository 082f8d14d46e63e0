import { claimEnvironment } from "../../net/constraints";
import { evaluate, orFault } from "../../net/evaluate";
import { expanded } from "../../net/expand";
import { type Expression, mapOperands } from "../../net/expression";
import type { Net } from "../../net/net";
import { readCell } from "../../net/state";
import { FLOAT } from "../../net/types";
import type { World } from "../search/world";
import { solve } from "./solver";
import { derivativeOf, hasLevel, type Settings } from "./system";

export interface Simulation {
  time: number[];
  series: Map<string, number[]>;
  /** At each time, if the net has one. `null` where it cannot be computed. */
  objective?: (number | null)[];
  /** Why the run stopped short, if it did. */
  fault?: string;
}

const INTERVALS = 200;

const FAULTS = {
  stiff:
    "The equations are too stiff to follow: some rates are far faster than others. Bring the rates closer, or shorten tspan.",
  explodes: "A level grows beyond all bounds. Lower the rates that feed it, or shorten tspan.",
};

/** Runs the equations from the marking of a world. */
export function simulate(
  net: Net,
  world: World,
  { span, firstStep, rates }: Settings,
  intervals = INTERVALS,
): Simulation {
  const places = net.places.filter(hasLevel);
  const negative = [...rates].find(([, rate]) => rate < 0);
  const refusal = negative
    ? `The rate of ${negative[0]} is negative.`
    : span[1] > span[0]
      ? undefined
      : "tspan must end later than it starts.";
  if (refusal) return { time: [], series: new Map(), fault: refusal };

  const initial = Float64Array.from(places, (place) => Number(readCell(world.state.marking, place, [])));
  const { time, samples, fault } = solve(derivativeOf(net, rates), initial, span, firstStep, intervals);
  const objective = net.objective && inDecimals(expanded(net.objective));
  const [environment, indexes] = [
    claimEnvironment(net, world.state, world.now),
    new Map(places.map((place, index) => [place, index])),
  ];
  const valueAt = (levels: Float64Array) => {
    const read: typeof environment.read = (place, keys) =>
      levels[indexes.get(place) ?? -1] ?? environment.read(place, keys);
    const value = objective && orFault(() => evaluate(objective, { ...environment, read }));
    return typeof value === "number" ? value : null;
  };
  return {
    time,
    series: new Map(places.map(({ name }, index) => [name, samples.map((levels) => levels[index] ?? 0)])),
    objective: objective && samples.map(valueAt),
    fault: fault && `The run stopped after t = ${Number(time.at(-1)?.toPrecision(4))}. ${FAULTS[fault]}`,
  };
}

/** The same expression over levels, which are no whole numbers. A `count` is of the levels that are not zero. */
function inDecimals(expression: Expression): Expression {
  const { kind, type, span } = expression;
  if (kind === "convert") return inDecimals(expression.operand);
  if (["arithmetic", "negate", "min", "max", "conditional", "comparison", "logic", "not"].includes(kind))
    return { ...mapOperands(expression, inDecimals), type: type.kind === "integer" ? FLOAT : type };
  if (type.kind !== "integer" || (kind === "cell" && hasLevel(expression.place))) return expression;
  if (kind === "aggregate" && expression.operator !== "count") return { ...expression, type: FLOAT };
  return { kind: "convert", operand: expression, type: FLOAT, span };
}
