// Simple conditions that may hold, and that a proof may lack. Most are false, and induction weeds those out.
import { expanded } from "../../net/expand";
import { type Expression, oppositeOf, partsOf, unconverted } from "../../net/expression";
import { groupBy } from "../../net/groups";
import { allRootsOf, type Arc, arcsOf, bodiesOf, guardsOf, type Net, type Place, writtenBy } from "../../net/net";
import { typeName } from "../../net/types";
import { partOf } from "../proof/effects";
import { isCounter } from "../space/rules";
import { placesSeenBy } from "./induction";
import {
  cellIn,
  type Column,
  columnsOf,
  compared,
  either,
  forAll,
  isEmpty,
  isUnsigned,
  NOW,
  number,
  oneIf,
  paramOf,
  sumOf,
  variableOf,
  variablesFor,
} from "./phrases";

const MOST_GUESSES = 240;

/** The changing places that the claims see, then those that their writers touch, and so on. */
export function placesNear(net: Net, claims: Expression[]): Place[] {
  const near = placesSeenBy(...claims);
  for (const place of near) {
    const isIt = (other: Place) => other === place || (other.money !== undefined && place.money !== undefined);
    for (const transition of net.transitions.filter((one) => [...writtenBy(bodiesOf(one))].some(isIt)))
      for (const other of [...arcsOf(transition).map((arc) => arc.place), ...placesSeenBy(...allRootsOf(transition))])
        near.add(other);
  }
  const written = writtenBy(net.transitions.flatMap(bodiesOf));
  return [...near].filter((place) => !place.money && written.has(place));
}

/** `places` come nearest first, and so do the guesses about them. */
export function guessesAbout(net: Net, places: Place[]): Expression[] {
  const columns = places.flatMap((place) => columnsOf(place));
  const written = groupBy(net.transitions.flatMap(arcsOf), ({ place }) => place);
  const valuesOf = (column: Column) => valuesPutInto(column, written.get(column.place) ?? []);
  const limits = [...net.params.filter(isUnsigned).map(paramOf), ...guardedNumbers(net)];
  const guesses = columns.flatMap((column, index) => {
    const together = columns
      .slice(0, index)
      .filter(
        ({ place }) => place.keys.length === 0 || column.place.keys.length === 0 || sameKeys(place, column.place),
      );
    const own = [...unused(net, column), ...bounded(column, valuesOf(column), limits)].map((guess) =>
      forAll(variablesFor(column.place), guess),
    );
    const pairs = together.flatMap((other) => {
      const variables = variablesFor(other.place.keys.length > 0 ? other.place : column.place);
      return related(column, other, valuesOf).map((guess) => forAll(variables, guess));
    });
    return [...own.map((guess) => ({ guess, rank: 0 })), ...pairs.map((guess) => ({ guess, rank: 1 }))];
  });
  return guesses
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_GUESSES)
    .map(({ guess }) => guess);
}

const sameKeys = (a: Place, b: Place) => a.keys.map(typeName).join() === b.keys.map(typeName).join();

/** No cell at or past a counter is in use, and none of the zero address. */
function unused(net: Net, column: Column): Expression[] {
  const keys = net.transitions.flatMap(arcsOf).flatMap((arc) => arc.keys.map(expanded));
  const counters = [...placesSeenBy(...keys)].filter(isCounter).map((place) => cellIn({ place, fields: [] }));
  const free = isEmpty(cellIn(column));
  return variablesFor(column.place)
    .map(variableOf)
    .flatMap((key) => {
      if (key.type.kind === "address") return either(oppositeOf(isEmpty(key)), free);
      return isUnsigned(key)
        ? counters.flatMap((counter) => [
            either(compared(key, "<", counter), free),
            either(compared(key, "<=", counter), free),
          ])
        : [];
    });
}

const MOST_VALUES = 4;

/** The numbers that it is set to, as the stages of a status are. */
function valuesPutInto({ fields }: Column, arcs: Arc[]): bigint[] {
  const put = arcs.flatMap((arc) => {
    const isWithin = arc.kind === "set" && arc.fields.every((field, index) => fields[index] === field);
    return isWithin ? unconverted(partOf(expanded(arc.weight), fields.slice(arc.fields.length))) : [];
  });
  return numbersAmong(put).slice(0, MOST_VALUES);
}

const numbersAmong = (parts: Expression[]) => [
  ...new Set(
    parts.flatMap((part) =>
      part.kind === "literal" && typeof part.value === "bigint" && part.value > 0n ? part.value : [],
    ),
  ),
];

const guardedNumbers = ({ transitions }: Net) =>
  numbersAmong(partsOf(transitions.flatMap(bodiesOf).flatMap(guardsOf).map(expanded)))
    .filter((value) => value > 1n)
    .slice(0, MOST_VALUES)
    .map(number);

function bounded(column: Column, values: bigint[], limits: Expression[]): Expression[] {
  const most = values.reduce((a, b) => (a > b ? a : b), 1n);
  return isUnsigned(column) ? [number(most), NOW, ...limits].map((limit) => compared(cellIn(column), "<=", limit)) : [];
}

/** One is at most the other, or rules it out, or needs it. */
function related(a: Column, b: Column, valuesOf: (column: Column) => bigint[]): Expression[] {
  const [first, second] = [cellIn(a), cellIn(b)];
  const notAt = (column: Column, other: Expression) =>
    valuesOf(column).length < 2
      ? []
      : valuesOf(column).flatMap((value) =>
          [isEmpty(other), oppositeOf(isEmpty(other))].map((then) =>
            either(compared(cellIn(column), "!=", number(value)), then),
          ),
        );
  return [
    either(isEmpty(first), isEmpty(second)),
    either(isEmpty(first), oppositeOf(isEmpty(second))),
    either(isEmpty(second), oppositeOf(isEmpty(first))),
    ...(isUnsigned(a) && isUnsigned(b) ? [compared(first, "<=", second), compared(second, "<=", first)] : []),
    ...notAt(a, second),
    ...notAt(b, first),
  ];
}

/** For a claim that compares only totals of maps with the same keys: the same claim about each key, from which it follows. */
export function keyByKey(claim: Expression): Expression | undefined {
  if (claim.kind !== "comparison" || !["<=", ">=", "=="].includes(claim.operator)) return undefined;
  const [first] = placesSeenBy(claim);
  if (!first || first.keys.length === 0) return undefined;
  const atKey = (written: Expression): Expression | undefined => {
    const part = unconverted(written);
    if (part.kind === "literal") return part.value === 0n ? part : undefined;
    if (part.kind === "aggregate") {
      if (
        part.operator === "minOf" ||
        part.operator === "maxOf" ||
        !part.places.every((place) => sameKeys(place, first))
      )
        return undefined;
      const cells = part.places.map((place) => cellIn({ place, fields: part.fields }));
      return sumOf(part.operator === "count" ? cells.map((cell) => oneIf(oppositeOf(isEmpty(cell)))) : cells);
    }
    if (part.kind !== "arithmetic" || !"+-*".includes(part.operator)) return undefined;
    const isFactor = (side: Expression) =>
      part.operator === "*" && ["literal", "param"].includes(unconverted(side).kind);
    if (part.operator === "*" && isFactor(part.left) === isFactor(part.right)) return undefined;
    const [left, right] = [part.left, part.right].map((side) => (isFactor(side) ? side : atKey(side)));
    return left && right && { ...part, left, right };
  };
  const [left, right] = [atKey(claim.left), atKey(claim.right)];
  return left && right && forAll(variablesFor(first), { ...claim, left, right });
}
