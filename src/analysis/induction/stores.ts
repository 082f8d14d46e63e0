// The cells of one place at one moment.
import type { Place } from "../../net/net";
import { isSigned } from "../../net/types";
import { typeAt } from "../proof/measures";
import { constant, type Linear, minus, plus, ZERO } from "../solver/linear";
import type { Literal } from "../solver/simplex";
import { emptyTerm, fieldAt, numberOf, ONE, type Term, type Terms } from "./terms";

export type Tally = "sum" | "count";

export interface Store {
  read(keys: Term[]): Term;
  /** Over a field of all cells. `count` is of those in which it is not empty. */
  total(tally: Tally, fields: number[]): Linear;
}

const sizeOf = (terms: Terms, tally: Tally, field: Term) =>
  tally === "sum" ? numberOf(field) : terms.logic.choose(terms.isEmpty(field), ZERO, ONE);

export const emptyStore = ({ cell }: Place): Store => ({ read: () => emptyTerm(cell), total: () => ZERO });

export function writtenStore(terms: Terms, before: Store, at: Term[], cell: Term): Store {
  const old = before.read(at);
  return {
    read: (keys) => terms.choose(terms.equal(keys, at), cell, before.read(keys)),
    total(tally, fields) {
      const size = (whole: Term) => sizeOf(terms, tally, fieldAt(whole, fields));
      return plus(before.total(tally, fields), minus(size(cell), size(old)));
    },
  };
}

/** Any cells that fit the place's type and capacity. */
export class AnyStore implements Store {
  /** `isNew` says that its keys are not those of an earlier one. */
  private readonly cells: { keys: Term[]; value: Term; isNew: () => Literal }[] = [];
  /** `rest` is what the cells that were not read add up to. */
  private readonly totals = new Map<string, { tally: Tally; fields: number[]; whole: Linear; rest: Linear }>();

  constructor(
    private readonly terms: Terms,
    private readonly place: Place,
    private readonly name: string,
  ) {}

  read(keys: Term[]): Term {
    const { terms, place, cells } = this;
    return terms.applied(this.name, keys, () => {
      const [value, earlier] = [terms.any(place.cell), [...cells]];
      if (place.capacity !== undefined)
        terms.logic.assume(terms.logic.atLeast(constant(place.capacity), numberOf(value)));
      const cell = {
        keys,
        value,
        isNew: () => terms.logic.and(earlier.map((other) => -terms.equal(keys, other.keys))),
      };
      cells.push(cell);
      for (const total of this.totals.values()) this.takeOut(total, cell);
      return value;
    });
  }

  total(tally: Tally, fields: number[]): Linear {
    const { terms, place } = this;
    if (place.keys.length === 0) return sizeOf(terms, tally, fieldAt(this.read([]), fields));
    if (tally === "sum" && isSigned(typeAt(place.cell, fields)))
      return numberOf(terms.applied(`${this.name} ${fields.join()} sum`, [], () => terms.logic.integer()));
    const known = this.totals.get(`${tally} ${fields.join()}`);
    if (known) return known.whole;
    const whole = terms.atLeast(ZERO);
    const total = { tally, fields, whole, rest: whole };
    this.totals.set(`${tally} ${fields.join()}`, total);
    for (const cell of this.cells) this.takeOut(total, cell);
    return whole;
  }

  private takeOut(
    total: { tally: Tally; fields: number[]; rest: Linear },
    { value, isNew }: AnyStore["cells"][number],
  ): void {
    const { logic } = this.terms;
    total.rest = minus(
      total.rest,
      logic.choose(isNew(), sizeOf(this.terms, total.tally, fieldAt(value, total.fields)), ZERO),
    );
    logic.assume(logic.atLeast(total.rest, ZERO));
  }
}
