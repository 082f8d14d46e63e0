// A plain net as numbers: for each transition, the range that it needs in each place, and what it leaves there.
import {
  EMPTY_ENVIRONMENT,
  type Environment,
  evaluate,
  evaluateAll,
  EvaluationFault,
  orFault,
} from "../../net/evaluate";
import { dependsOn, partsThroughViews } from "../../net/expand";
import { canFail, type Expression, partsOf } from "../../net/expression";
import { groupBy } from "../../net/groups";
import { allRootsOf, type Arc, fixedWeight, type Net, type Place, type Transition } from "../../net/net";
import { highest, type Value } from "../../net/types";

/** Tokens by the index of the place. */
export type Counts = Float64Array;

/** Counts up to here are exact as numbers, with room to add two. */
const MOST_TOKENS = 2 ** 51;

export interface Effect {
  place: number;
  least: number;
  most: number;
  /** What is added, or with `sets`, what the place holds afterwards. */
  amount: number;
  sets: boolean;
}

export interface Rule {
  transition: Transition;
  tests: Effect[];
  changes: Effect[];
  /** Guards and other expressions, which the interpreter computes. */
  passes?: (counts: Counts) => boolean;
}

export interface Rules {
  source: Net;
  places: Place[];
  initial: Counts;
  rules: Rule[];
  /** What an expression sees in a marking. */
  environmentAt(counts: Counts): Environment;
}

const CHOSEN = [
  "parameter",
  "item",
  "caller",
  "now",
  "epoch",
  "hasRole",
  "attribute",
  "account",
  "param",
  "outside",
  "self",
  "chainId",
  "owner",
  "old",
];

export const seesOnlyMarking = (expression: Expression) =>
  !dependsOn(
    expression,
    (part) => CHOSEN.includes(part.kind) || (part.kind === "builtIn" && part.name === "eip712Domain"),
  );

const isSmall = (count: Value | undefined) => typeof count === "bigint" && count <= MOST_TOKENS;

export const isCounter = ({ keys, cell, money }: Place) =>
  keys.length === 0 && !money && cell.kind === "integer" && !cell.signed;

/** One count, which starts the same in every deployment. */
export const holdsTokens = (place: Place) =>
  isCounter(place) && place.initial.every(({ value }) => value.kind === "literal");

/** What an initial entry or none gives a place that `holdsTokens`. */
export const initialTokens = ({ initial }: Place) =>
  initial.reduce((sum, { value }) => sum + BigInt(String(evaluate(value, EMPTY_ENVIRONMENT))), 0n);

/** The values that a firing computes besides its guards and arcs. They matter only if they fail. */
export const sideValues = ({ emissions, result }: Transition) =>
  [...emissions.flatMap(({ values }) => values), ...(result ? [result] : [])].filter((value) =>
    partsOf([value]).some(canFail),
  );

/** Why the net has no exact state space here, if it has none. */
export function whyNotPlain(net: Net): string | undefined {
  const data = net.places.find((place) => !holdsTokens(place));
  if (data && isCounter(data)) return `what ${data.name} starts with depends on the deployment`;
  if (data) return `${data.name} holds ${data.money ? "money" : "data"}`;
  const large = net.places.find((place) => !isSmall(initialTokens(place)));
  if (large) return `${large.name} starts with more than 2^51 tokens`;
  for (const transition of net.transitions) {
    const { name, arcs, steps, loops } = transition;
    if (loops.length > 0) return `${name} has a loop`;
    if (transition.notice) return `${name} calls another contract`;
    const uses = (kind: string) => partsThroughViews(allRootsOf(transition)).some((part) => part.kind === kind);
    if (uses("param")) return `${name} depends on a param`;
    if (uses("outside")) return `${name} reads another contract`;
    if (arcs.some((arc) => fixedWeight(arc) === undefined)) return `${name} has a weight that is no plain number`;
    if (!arcs.every((arc) => isSmall(fixedWeight(arc)))) return `${name} has a weight above 2^51`;
    const computed = [...steps.map((step) => (step.kind === "let" ? step.value : step)), ...sideValues(transition)];
    if (!computed.every(seesOnlyMarking)) return `${name} depends on its arguments, the caller or the time`;
  }
  return undefined;
}

/** For a plain net. Access rules are left out, since the owner can give anyone any role. */
export function rulesOf(net: Net): Rules {
  const indexes = new Map(net.places.map((place, index) => [place, index]));
  const environmentAt = (counts: Counts): Environment => ({
    ...EMPTY_ENVIRONMENT,
    read: (place) => BigInt(counts[indexes.get(place) ?? -1] ?? 0),
  });
  const rules = net.transitions.map((transition): Rule => {
    const effects = [...groupBy(transition.arcs, (arc) => arc.place)].map(([place, arcs]) =>
      effectOf(arcs, place, indexes.get(place) ?? -1),
    );
    const computes = transition.steps.length + sideValues(transition).length > 0;
    return {
      transition,
      tests: effects.filter(({ least, most }) => least > 0 || most < Infinity),
      changes: effects.filter(({ amount, sets }) => amount !== 0 || sets),
      passes: computes ? (counts) => passes(transition, environmentAt(counts)) : undefined,
    };
  });
  const initial = Float64Array.from(net.places, (place) => Number(initialTokens(place)));
  return { source: net, places: net.places, initial, rules, environmentAt };
}

/** No run of fixed weights is long enough to fill 256 bits, so such a place counts as having no limit. */
export const limitOfType = ({ cell }: Place) =>
  cell.kind === "integer" && cell.bits < 256 ? highest(cell) : undefined;

function effectOf(arcs: Arc[], declared: Place, place: number): Effect {
  const effect: Effect = { place, least: 0, most: Infinity, amount: 0, sets: false };
  const keepWithin = (limit: bigint | undefined) => {
    if (limit === undefined) return;
    // Rounded only where it is beyond any count that a search visits.
    const room = Number(limit - BigInt(effect.amount));
    effect.most = Math.min(effect.most, effect.sets ? (room < 0 ? -1 : Infinity) : room);
  };
  for (const arc of arcs) {
    const weight = Number(fixedWeight(arc));
    if (arc.kind === "read") effect.least = Math.max(effect.least, weight);
    else if (arc.kind === "inhibit") effect.most = Math.min(effect.most, weight - 1);
    else if (arc.kind === "input") effect.least = Math.max(effect.least, -(effect.amount -= weight));
    else if (arc.kind === "set") Object.assign(effect, { amount: weight, sets: true });
    else {
      effect.amount += weight;
      keepWithin(limitOfType(declared));
    }
  }
  if (arcs.some((arc) => arc.checksCapacity)) keepWithin(declared.capacity);
  return effect;
}

function passes(transition: Transition, outer: Environment): boolean {
  const names = new Map<string, Value>();
  const environment = { ...outer, arguments: names };
  const outcome = orFault(
    () =>
      transition.steps.every((step) =>
        step.kind === "let" ? names.set(step.name, evaluate(step.value, environment)) : evaluate(step, environment),
      ) && evaluateAll(sideValues(transition), environment),
  );
  return outcome !== false && !(outcome instanceof EvaluationFault);
}

export function isEnabled({ tests, passes: computed }: Rule, counts: Counts): boolean {
  for (const { place, least, most } of tests) {
    const count = counts[place] ?? 0;
    if (count < least || count > most) return false;
  }
  return computed === undefined || computed(counts);
}
