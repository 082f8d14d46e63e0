// Finds the sums that stay equal: among the totals of the places, and among the cells of one key. It starts from all
// equations, and each state that the solver finds outside them takes one away. What is left is still to be proved.
import { expanded } from "../../net/expand";
import type { Expression } from "../../net/expression";
import { groupBy } from "../../net/groups";
import { type Arc, bodiesOf, fixedWeight, isSend, type Net, type Parameter, type Place } from "../../net/net";
import { purseOf } from "../../net/state";
import { commonDivisor, divided, type Vector, weightedSum } from "../vectors";
import { type Induction, placesSeenBy } from "./induction";
import type { Claim } from "./obligation";
import {
  byKeys,
  cellIn,
  columnsOf,
  compared,
  forAll,
  heldOf,
  isUnsigned,
  number,
  paramOf,
  scaledBy,
  sumOf,
  totalOf,
  variablesFor,
} from "./phrases";
import { remembered } from "./setting";

/** Factors of some numbers, by their positions, whose sum is 0. */
type Equation = Vector<number>;

const MOST_NUMBERS = 24;

class Balance {
  equations: Equation[];
  private readonly claimOf = remembered((equation: Equation): Claim => ({
    condition: this.conditionOf(equation, "=="),
  }));

  constructor(
    readonly variables: Parameter[],
    readonly numbers: Expression[],
  ) {
    this.equations = numbers.map((_, position) => new Map([[position, 1n]]));
  }

  get claims(): Claim[] {
    return this.equations.map(this.claimOf);
  }

  admit(values: bigint[]): void {
    const missOf = (equation: Equation) =>
      [...equation].reduce((sum, [position, factor]) => sum + factor * (values[position] ?? 0n), 0n);
    const [broken] = this.equations.filter((equation) => missOf(equation) !== 0n).sort((a, b) => a.size - b.size);
    if (broken)
      this.equations = this.equations
        .filter((equation) => equation !== broken)
        .map((equation) => without(equation, broken, missOf));
  }

  /** What the contract holds can rise unasked, so it stands in one equation at most, and that becomes "at least". */
  conditions(): Expression[] {
    let { equations } = this;
    const solvent = this.numbers.flatMap(({ kind }, position) => {
      const factorOf = (equation: Equation) => equation.get(position) ?? 0n;
      const [own] =
        kind === "held"
          ? equations.filter((equation) => factorOf(equation) !== 0n).sort((a, b) => a.size - b.size)
          : [];
      if (!own) return [];
      equations = equations.filter((equation) => equation !== own).map((equation) => without(equation, own, factorOf));
      return this.conditionOf(own, ">=", position);
    });
    return [...solvent, ...equations.map((equation) => this.conditionOf(equation, "=="))];
  }

  private conditionOf(equation: Equation, operator: "==" | ">=", first = Math.min(...equation.keys())): Expression {
    const sign = (equation.get(first) ?? 0n) > 0n ? 1n : -1n;
    const side = (own: bigint) =>
      sumOf(
        this.numbers.flatMap((part, position) => {
          const factor = own * (equation.get(position) ?? 0n);
          return factor <= 0n ? [] : part.kind === "literal" ? number(factor) : scaledBy(factor, part);
        }),
      );
    return forAll(this.variables, compared(side(sign), operator, side(-sign)));
  }
}

/** The equation plus as much of `other` as brings a measure of it to 0. */
function without(equation: Equation, other: Equation, measure: (equation: Equation) => bigint): Equation {
  if (measure(equation) === 0n) return equation;
  const sum = weightedSum(equation, measure(other), other, -measure(equation));
  return divided(sum, commonDivisor(sum.values()));
}

export function balancesAmong(induction: Induction, places: Place[]): Expression[] {
  const balances = balancesFor(induction.net, places);
  const changes = induction.changes.filter(({ kind }) => kind !== "outsiders");
  for (let position = 0, quiet = 0; quiet < changes.length; position = (position + 1) % changes.length) {
    const [change, claims] = [changes[position], balances.flatMap((balance) => balance.claims)];
    if (!change || claims.length === 0) break;
    const obligation = induction.obligation(change);
    const watched = balances.map(({ numbers, variables }) => numbers.map((part) => obligation.watch(part, variables)));
    const { kind } = induction.check(change, claims, [...induction.proved, ...claims]);
    if (kind === "unknown") break;
    quiet = kind === "kept" ? quiet + 1 : 0;
    if (kind === "kept") continue;
    balances.forEach((balance, index) =>
      balance.admit((watched[index] ?? []).map((term) => obligation.setting.logic.valueOf(term))),
    );
    position--;
  }
  return balances.flatMap((balance) => balance.conditions());
}

function balancesFor(net: Net, places: Place[]): Balance[] {
  const columns = places.flatMap((place) => columnsOf(place));
  const purses = [...new Map(net.places.filter(({ money }) => money).map((place) => [purseOf(place), place])).values()];
  const totals = [
    ...purses.map(heldOf),
    ...columns.flatMap((column) => (isUnsigned(column) ? totalOf("sum", column) : [])),
    ...columns.flatMap((column) => (isUnsigned(column) ? [] : totalOf("count", column))),
  ];
  const whole = new Balance(
    [],
    [...totals.slice(0, MOST_NUMBERS), ...net.params.filter(isUnsigned).map(paramOf), number(1n)],
  );
  const keyed = byKeys(columns.filter((column) => isUnsigned(column) && column.place.keys.length > 0)).flatMap(
    (together) =>
      together[0] && together.length > 1
        ? new Balance(variablesFor(together[0].place), together.slice(0, MOST_NUMBERS).map(cellIn))
        : [],
  );
  return [whole, ...keyed];
}

/** That the contract holds at least what some of the places say it owes: all that a payment draws on, and then each alone. */
export function solvencies(net: Net): Expression[] {
  const purses = groupBy(
    net.places.filter(({ money }) => money && money !== "erc721"),
    purseOf,
  );
  return [...purses.values()].flatMap((places) => {
    const arcs = net.transitions
      .flatMap(bodiesOf)
      .flatMap((body) => (body.arcs.some((arc) => isSend(arc) && places.includes(arc.place)) ? body.arcs : []));
    const paid = arcs.filter(isSend).map(({ weight }) => expanded(weight));
    const isDrawnOn = (arc: Arc) =>
      arc.kind === "input" ? !fixedWeight(arc) : arc.kind === "set" && placesSeenBy(...paid).has(arc.place);
    const drawn = new Set(arcs.flatMap((arc) => (!arc.place.money && isDrawnOn(arc) ? arc.place : [])));
    const debts = [...drawn]
      .flatMap((place) => columnsOf(place))
      .filter(isUnsigned)
      .map((column) => totalOf("sum", column));
    return places
      .slice(0, 1)
      .flatMap((place) =>
        (debts.length > 1 ? [sumOf(debts), ...debts] : debts).map((debt) => compared(heldOf(place), ">=", debt)),
      );
  });
}
