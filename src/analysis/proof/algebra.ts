// Proves claims by induction: they hold at the start, and no body, gift or tick of the clock can end that.
import { dependsOn, expanded } from "../../net/expand";
import { clausesOf, type Expression, operandsOf } from "../../net/expression";
import { groupBy } from "../../net/groups";
import { bodiesOf, type Net, onlyTests, type Place } from "../../net/net";
import { isCount } from "../../net/types";
import type { Invariant } from "../invariants";
import { constant, equal, implies, type Linear, plus, times, unknownsIn, ZERO } from "../solver/linear";
import { Effects, partOf } from "./effects";
import { factsOf, Knowledge } from "./knowledge";
import { type Measure, measuresOf, nameOf } from "./measures";

/** Each proof is given at most this many other facts about the same measures. */
const MOST_HELPERS = 12;

/** The claims that are proved. They may rest on each other, and on the place invariants. */
export function provedByAlgebra(net: Net, claims: Expression[], invariants: Invariant[]): Set<Expression> {
  const ground = new Knowledge();
  const requirements = net.requirements.map(expanded);
  const always = requirements.filter(
    (condition) => !dependsOn(condition, ({ kind }) => kind === "now" || kind === "caller" || kind === "chainId"),
  );
  for (const condition of always) ground.assume(condition);
  const goals = new Map(
    claims.map((claim) => [claim, clausesOf(expanded(claim)).map((clause) => goalsIn(clause, ground))]),
  );
  const wanted = [...goals.values()].flat(2).filter((goal) => goal !== undefined);
  const measuresIn = (fact: Linear) => unknownsIn(fact).flatMap((name) => ground.measures.get(name) ?? []);
  const places = new Map(net.places.map((place) => [place.name, place]));
  const given = invariants.flatMap((invariant) => equationOf(invariant, places, ground));
  const start = new Knowledge();
  for (const condition of requirements) start.assume(condition);
  const atStart = [...ground.measures.values()].flatMap((measure) => startOf(measure, start));
  const standing = new Set(
    wanted.filter((goal) => implies([...atStart, ...start.facts], goal) && outlastsOutsiders(goal, ground)),
  );

  const bodies = net.transitions.flatMap((transition) => bodiesOf(transition).map((body) => ({ transition, body })));
  const writers = groupBy(
    bodies.flatMap((entry) => entry.body.arcs.filter((arc) => !onlyTests(arc)).map(({ place }) => ({ place, entry }))),
    ({ place }) => (place.money ? "" : place.name),
  );
  const isKept = (goal: Linear) => {
    const shares = (fact: Linear) => fact !== goal && unknownsIn(fact).some((name) => goal.has(name));
    const hypotheses = [goal, ...[...standing, ...given].filter(shares).slice(0, MOST_HELPERS)];
    const touching = measuresIn(goal).flatMap((measure) =>
      "place" in measure ? (writers.get(measure.place.money ? "" : measure.place.name) ?? []) : [],
    );
    return [...new Set(touching.map(({ entry }) => entry))].every(({ transition, body }) => {
      const effects = new Effects(transition, body, always);
      const change = measuresIn(goal)
        .map((measure) => times(effects.changeOf(measure), goal.get(nameOf(measure)) ?? 0n))
        .reduce(plus, ZERO);
      if (change.size === 0) return true;
      for (const measure of hypotheses.flatMap(measuresIn)) effects.knowledge.measure(measure);
      const facts = effects.knowledge.facts;
      return implies([goal, ...facts], plus(goal, change)) || implies([...hypotheses, ...facts], plus(goal, change));
    });
  };
  for (let size = Infinity; standing.size < size;) {
    size = standing.size;
    for (const goal of standing) if (!isKept(goal)) standing.delete(goal);
  }
  const stands = (goal: Linear | undefined) => goal !== undefined && standing.has(goal);
  const follows = (goal: Linear | undefined) => {
    const near = given.filter((fact) => unknownsIn(fact).some((name) => goal?.has(name))).slice(0, MOST_HELPERS);
    return goal !== undefined && implies([...standing, ...near, ...ground.facts], goal);
  };
  return new Set(
    claims.filter((claim) =>
      goals
        .get(claim)
        ?.flat()
        .every((goal) => stands(goal) || follows(goal)),
    ),
  );
}

/** A clause as facts about measures, if it says no more and no less than they do. */
function goalsIn(clause: Expression, ground: Knowledge): (Linear | undefined)[] {
  if (clause.kind !== "comparison" || clause.operator === "!=" || ![clause.left, clause.right].every(isMeasured))
    return [undefined];
  const goals = factsOf(ground.value(clause.left), clause.operator, ground.value(clause.right));
  return goals.map((goal) => (unknownsIn(goal).every((name) => ground.measures.has(name)) ? goal : undefined));
}

/** Made of measures and numbers, by operations that cannot fail in a claim. */
function isMeasured(term: Expression): boolean {
  if (term.type.kind !== "integer") return false;
  if (term.kind === "literal" || measuresOf(term)) return true;
  const isSafe =
    term.kind === "arithmetic" ? "+-*".includes(term.operator) : term.kind === "convert" || term.kind === "negate";
  return isSafe && operandsOf(term).every(isMeasured);
}

function equationOf({ terms, total = 0n }: Invariant, places: Map<string, Place>, ground: Knowledge): Linear[] {
  const weighted = terms.flatMap(({ name, weight }) => {
    const place = places.get(name);
    return place ? [times(ground.measure({ kind: "sum", place, fields: [] }), weight)] : [];
  });
  return equal(weighted.reduce(plus, ZERO), constant(total));
}

/** Time, the epoch and what the contract holds can rise at any moment. */
const outlastsOutsiders = (goal: Linear, { measures }: Knowledge) =>
  [...goal].every(
    ([name, factor]) => factor > 0n || !["held", "now", "epoch"].includes(measures.get(name)?.kind ?? ""),
  );

/** What is known of a measure at deployment, whichever addresses and `param`s the constructor is given. */
function startOf(measure: Measure, start: Knowledge): Linear[] {
  const own = start.measure(measure);
  if (measure.kind === "epoch") return equal(own, ZERO);
  if (!("fields" in measure)) return [];
  const { place, fields } = measure;
  const addsUp = measure.kind === "sum" && isCount(place.cell);
  const mayMeet =
    place.initial.length > 1 && place.initial.some(({ keys }) => keys.some(({ kind }) => kind !== "literal"));
  if (mayMeet && !addsUp) return [];
  const parts = place.initial.map(({ value }) => partOf(expanded(value), fields));
  return equal(
    own,
    parts.map((part) => (measure.kind === "sum" ? start.value(part) : start.isFilled(part))).reduce(plus, ZERO),
  );
}
