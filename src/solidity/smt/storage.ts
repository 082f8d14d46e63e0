import { type Measure, nameOf, typeAt } from "../../analysis/proof/measures";
import type { Place } from "../../net/net";
import { INT256, isSigned, type Type, UINT256 } from "../../net/types";
import type { Code } from "../print/code";
import { emptyTerm, encodedType, fieldTerm, isSame, leafTypes, type Term, type TermWriter } from "./terms";

export type Total = Measure & { kind: "sum" | "count" };

/** A cell that has been written, for the running totals to follow. */
export interface Write {
  place: Place;
  before: Term;
  after: Term;
}

/** The state of an encoding: a variable for each leaf of a place, and a running total for each `sum` or `count` of a map. */
export class Storage {
  private readonly variables = new Map<string, { name: string; type: string }>();
  /** Keys that deployment picks at will. */
  readonly witnesses: { name: string; type: Type }[] = [];
  private readonly totals = new Map<string, Total>();

  constructor(totals: Total[]) {
    for (const total of totals) this.totals.set(nameOf(total), total);
  }

  /** Users' names never reach the encoding: variables are numbered. */
  variable(key: string, type = "uint256"): string {
    const known = this.variables.get(key) ?? { name: `v${this.variables.size}`, type };
    this.variables.set(key, known);
    return known.name;
  }

  param({ name, type }: { name: string; type: Type }): Term {
    return leafTypes(type).map((leaf, index) => this.variable(`param ${name} ${index}`, encodedType(leaf)));
  }

  witness(type: Type): string {
    const name = this.variable(`witness ${this.witnesses.length}`, encodedType(type));
    this.witnesses.push({ name, type });
    return name;
  }

  cell(place: Place, keys: Term): Term {
    return leafTypes(place.cell).map((leaf, index) => {
      const type = place.keys.reduceRight(
        (inner, key) => `mapping(${encodedType(key)} => ${inner})`,
        encodedType(leaf),
      );
      return this.variable(`cell ${place.name} ${index}`, type) + keys.map((key) => `[${key}]`).join("");
    });
  }

  copy(place: Place, keys: Term, writer: TermWriter): Term {
    const cell = this.cell(place, keys);
    return leafTypes(place.cell).map((leaf, index) => writer.keep(cell[index] ?? "", leaf));
  }

  /** Only for a moment at which the totals are up to date. */
  read(place: Place, keys: Term, writer: TermWriter): Term {
    const value = this.copy(place, keys, writer);
    // True of the real totals. The prover could not find it out, since it cannot sum a mapping.
    for (const total of this.totalsOf(place).filter((one) => !isSigned(typeOfTotal(one))))
      writer.code.push(`require(${shareOf(total, value)} <= ${this.total(total)});`);
    return value;
  }

  total(total: Total): string {
    return this.variable(nameOf(total), encodedType(typeOfTotal(total)));
  }

  /** Goes after every check of the body, so that a total is asked to fit only if the firing goes through. */
  follow({ place, before, after }: Write, writer: TermWriter): void {
    for (const total of this.totalsOf(place)) {
      const [name, type] = [this.total(total), typeOfTotal(total)];
      const rest = writer.calculate(name, "-", shareOf(total, before), type, isSigned(type));
      // No run is long enough to fill 2^256 cells.
      const sum = writer.calculate(rest, "+", shareOf(total, after), type, total.kind === "sum");
      writer.code.push(`${name} = ${sum};`);
    }
  }

  declarations(): Code {
    return [...this.variables.values()].map(({ name, type }) => `${type} ${name};`);
  }

  private totalsOf(place: Place): Total[] {
    return [...this.totals.values()].filter((total) => total.place === place);
  }
}

export const typeOfTotal = ({ kind, place, fields }: Total): Type =>
  kind === "sum" && isSigned(typeAt(place.cell, fields)) ? INT256 : UINT256;

/** What one cell adds to a total. */
export function shareOf({ kind, place, fields }: Total, cell: Term): string {
  const part = fieldTerm(cell, place.cell, fields);
  return kind === "sum"
    ? part.join()
    : `(${isSame(part, emptyTerm(typeAt(place.cell, fields)))} ? uint256(0) : uint256(1))`;
}
