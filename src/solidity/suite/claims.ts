// A claim about one known state of a run, as an assertion.
import type { Trial, World } from "../../analysis/search/world";
import { claimEnvironment, holds } from "../../net/constraints";
import { type Environment, evaluate } from "../../net/evaluate";
import { valuesWorthTrying } from "../../net/every";
import { type Expression, type ExpressionOf, fieldOf, literalOf, mapOperands, partsOf } from "../../net/expression";
import type { Place } from "../../net/net";
import { cellId } from "../../net/state";
import { ADDRESS, BOOL, emptyValue, isOfType, leavesOf, partAt, type Type, type Value } from "../../net/types";
import type { Code } from "../print/code";
import { withoutUnderflow } from "./invariants/invariants";
import { inlined, isWritable, OutsideWriter } from "./outside";
import type { TestWriter } from "./writer";

/** `trials` are the calls that led to `world`. Nothing, if Solidity cannot say it. */
export function assertClaim(
  condition: Expression,
  trials: Trial[],
  world: World,
  { file, members, contract, actors }: TestWriter,
): Code | undefined {
  if (!isWritable(condition) || partsOf([condition]).some(({ type }) => type.kind === "float64")) return undefined;
  const environment = { ...claimEnvironment(contract.net, world.state, world.now), accounts: actors.everyone };
  const spelledOut = (part: Expression): Expression => {
    if (part.kind === "old") return literalOf(evaluate(part, environment), part.type, part.span);
    if (part.kind !== "aggregate") return mapOperands(part, spelledOut);
    return overCells(part, (place) =>
      part.operator.endsWith("Of") ? keysFilled(place, [world]) : keysInReach(place, trials, world),
    );
  };
  const written = withoutUnderflow(spelledOut(inlined(atItsWorst(condition, environment))));
  return file.cheats.assertEqual(
    new OutsideWriter(file, members, undefined, undefined, world.state.params).write(written).text,
    "true",
    BOOL,
  );
}

/** An `all` with values for which it does not hold. */
function atItsWorst(claim: Expression, environment: Environment): Expression {
  if (claim.kind !== "all") return claim;
  const lists = valuesWorthTrying(claim, environment).map((names) => new Map(names));
  const names = lists.find((given) => !holds(claim.operand, { ...environment, arguments: given })) ?? lists[0];
  const filled = (part: Expression): Expression => {
    const value = part.kind === "parameter" ? names?.get(part.name) : undefined;
    return value === undefined ? mapOperands(part, filled) : literalOf(value, part.type, part.span);
  };
  return filled(claim.operand);
}

function keysFilled(place: Place, worlds: World[]): Value[][] {
  const cells = new Map(worlds.flatMap(({ state }) => [...state.marking]));
  return [...cells.values()].filter((cell) => cell.place === place).map(({ keys }) => keys);
}

const MOST_CELLS = 24;

/** The cells that the run filled, and those that a mended net might: any whose keys are values of the run's calls. */
function keysInReach(place: Place, trials: Trial[], last: World): Value[][] {
  const given = trials.flatMap(({ call: { caller, transition, arguments: values } }) => {
    const leaves = transition.parameters.flatMap(({ name, type }) => leavesOf(values.get(name) ?? [], type));
    return [{ value: caller, type: ADDRESS }, ...leaves];
  });
  const valuesFor = (key: Type) => [
    ...new Set(
      given.filter(({ value, type }) => type.kind === key.kind && isOfType(value, key)).map(({ value }) => value),
    ),
  ];
  const possible = place.keys.reduce<Value[][]>(
    (lists, key) => lists.flatMap((list) => valuesFor(key).map((value) => [...list, value])).slice(0, MOST_CELLS),
    [[]],
  );
  const all = [...keysFilled(place, [...trials.map(({ world }) => world), last]), ...possible];
  return [...new Map(all.map((keys) => [cellId(place, keys), keys])).values()];
}

/** A map cannot be listed on a chain, so its cells are named one by one. */
function overCells(
  { operator, places, fields, type, span }: ExpressionOf<"aggregate">,
  keysOf: (place: Place) => Value[][],
): Expression {
  const terms = places.flatMap((place) => {
    const keyLists = place.keys.length === 0 ? [[]] : keysOf(place);
    return keyLists.map((values): Expression => {
      const keys = place.keys.map((key, index) => literalOf(partAt(values, [index]), key, span));
      const part = fields.reduce<Expression>((whole, index) => fieldOf(whole, index), {
        kind: "cell",
        place,
        keys,
        type: place.cell,
        span,
      });
      if (operator !== "count") return { kind: "convert", operand: part, type, span };
      const condition: Expression = {
        kind: "comparison",
        operator: "!=",
        left: part,
        right: literalOf(emptyValue(part.type), part.type, span),
        type: BOOL,
        span,
      };
      return {
        kind: "conditional",
        condition,
        left: literalOf(1n, type, span),
        right: literalOf(0n, type, span),
        type,
        span,
      };
    });
  });
  const [first = literalOf(0n, type, span), ...rest] = terms;
  return rest.reduce<Expression>(
    (left, right) =>
      operator.endsWith("Of")
        ? { kind: operator === "minOf" ? "min" : "max", left, right, type, span }
        : { kind: "arithmetic", operator: "+", left, right, type, span },
    first,
  );
}
