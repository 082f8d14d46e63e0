// The solver's state in the words of the net.
import type { Place } from "../../net/net";
import type { Type } from "../../net/types";
import type { Logic } from "../solver/logic";
import { fieldAt, numberOf, numbersIn, type Term } from "./terms";

interface CellTerm {
  place: Place;
  keys: Term[];
  term: Term;
}

interface NamedTerm {
  name: string;
  type: Type;
  term: Term;
}

const MOST_CELLS = 6;

export const shownNumber = (value: bigint) => (value > 10n ** 30n ? "a huge number" : String(value));

/** A key goes by the first of the names that has its value, so that two names for one cell show as one. */
export function describedCells(logic: Logic, cells: CellTerm[], names: NamedTerm[]): string[] {
  const valueOfTerm = (term: Term) =>
    numbersIn(term)
      .map((number) => logic.valueOf(number))
      .join();
  const nameOfTerm = (term: Term, type: Type) =>
    names.find((one) => one.type.kind === type.kind && valueOfTerm(one.term) === valueOfTerm(term))?.name;
  const shown = (term: Term, type: Type): string => {
    if (type.kind === "struct")
      return `{${type.fields.map((field, index) => `${field.name}: ${shown(fieldAt(term, [index]), field.type)}`).join(", ")}}`;
    const value = logic.valueOf(numberOf(term));
    if (type.kind === "integer") return shownNumber(value);
    if (type.kind === "bool") return String(value > 0n);
    return value === 0n ? "empty" : (nameOfTerm(term, type) ?? (type.kind === "address" ? "somebody" : "something"));
  };
  const lines = cells.map(({ place, keys, term }) => {
    const path = place.keys.map(
      (type, index) => `[${nameOfTerm(fieldAt(keys, [index]), type) ?? shown(fieldAt(keys, [index]), type)}]`,
    );
    return `${place.name}${path.join("")} is ${shown(term, place.cell)}`;
  });
  return [...new Set(lines)].slice(0, MOST_CELLS);
}
