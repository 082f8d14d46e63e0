// Whether bounds on sums of unknowns can hold together, by the simplex method of Dutertre and de Moura, in exact arithmetic.
import { commonDivisor, divided, weightedSum } from "../vectors";

/** A number for a statement. Its negative is the opposite. */
export type Literal = number;

/** `divisor` times the unknown that it defines is the sum of the terms, which is now `sum`. The divisor is positive. */
interface Row {
  terms: Map<number, bigint>;
  divisor: bigint;
  sum: bigint;
}

interface Limit {
  value: bigint;
  reason: Literal;
}

/** 1 for a lower bound, and -1 for an upper one. */
export type Side = 1n | -1n;

interface Unknown {
  lower?: Limit;
  upper?: Limit;
  /** With no row, it has this value, which is within its bounds. */
  value: bigint;
  row?: Row;
  /** The unknowns whose rows have it. */
  users: Set<number>;
}

const keyOf = (side: Side) => (side > 0n ? "lower" : "upper");

export class Simplex {
  /** In terms of rows that were rewritten. */
  work = 0;
  private readonly unknowns: Unknown[] = [];
  /** Those with a row that may be out of their bounds. */
  private readonly suspects = new Set<number>();
  private readonly trail: { unknown: Unknown; side: Side; old?: Limit }[] = [];

  /** A new unknown: a free one, or the sum of these terms. */
  add(sum?: Map<number, bigint>): number {
    const index = this.unknowns.push({ value: 0n, users: new Set() }) - 1;
    if (!sum) return index;
    let row: Row = { terms: new Map(sum), divisor: 1n, sum: 0n };
    for (const other of sum.keys()) {
      const definition = this.at(other).row;
      if (definition) row = substituted(row, other, definition);
    }
    this.define(index, row);
    return index;
  }

  /** As a numerator and a positive denominator. */
  valueOf(index: number): [bigint, bigint] {
    const { row, value } = this.at(index);
    return row ? [row.sum, row.divisor] : [value, 1n];
  }

  get bounds(): number {
    return this.trail.length;
  }

  /** Takes back all bounds but the first `count`. */
  keep(count: number): void {
    for (const { unknown, side, old } of this.trail.splice(count).reverse()) unknown[keyOf(side)] = old;
  }

  /** Returns the reasons that clash, if this is past the other bound. */
  bound(index: number, side: Side, value: bigint, reason: Literal): Literal[] | undefined {
    const unknown = this.at(index);
    const [old, other] = side > 0n ? [unknown.lower, unknown.upper] : [unknown.upper, unknown.lower];
    if (old && side * old.value >= side * value) return undefined;
    if (other && side * other.value < side * value) return [reason, other.reason];
    this.trail.push({ unknown, side, old });
    unknown[keyOf(side)] = { value, reason };
    if (unknown.row) this.suspects.add(index);
    else if (side * unknown.value < side * value) this.move(index, value);
    return undefined;
  }

  /** Brings each unknown within its bounds, or returns the reasons of bounds that cannot hold together. Bland's rule ends it. */
  settle(mostWork: number): Literal[] | "spent" | undefined {
    while (this.suspects.size > 0) {
      if (this.work > mostWork) return "spent";
      const found = this.firstOutOfBounds();
      if (!found) break;
      const { index, row, side, limit } = found;
      const stopOf = ([other, factor]: [number, bigint]) => {
        const unknown = this.at(other);
        const stop = side * factor > 0n ? unknown.upper : unknown.lower;
        return stop?.value === unknown.value ? stop : undefined;
      };
      const free = [...row.terms].flatMap((term) => (stopOf(term) ? [] : term[0]));
      if (free.length === 0) return [limit.reason, ...[...row.terms].flatMap((term) => stopOf(term)?.reason ?? [])];
      this.pivot(index, row, Math.min(...free), limit.value);
    }
    return undefined;
  }

  private firstOutOfBounds() {
    let first: { index: number; row: Row; side: Side; limit: Limit } | undefined;
    this.work += this.suspects.size;
    for (const index of this.suspects) {
      const { row, lower, upper } = this.at(index);
      const side: Side = row && lower && row.sum < lower.value * row.divisor ? 1n : -1n;
      const limit = side > 0n ? lower : upper;
      if (!row || !limit || side * row.sum >= side * limit.value * row.divisor) this.suspects.delete(index);
      else if (!first || index < first.index) first = { index, row, side, limit };
    }
    return first;
  }

  private move(index: number, value: bigint): void {
    const unknown = this.at(index);
    for (const user of unknown.users) {
      const { row } = this.at(user);
      if (row) row.sum += (row.terms.get(index) ?? 0n) * (value - unknown.value);
      this.suspects.add(user);
    }
    this.work += unknown.users.size;
    unknown.value = value;
  }

  /** `leaving` gets the value, and its row is solved for `entering`. */
  private pivot(leaving: number, row: Row, entering: number, value: bigint): void {
    const factor = row.terms.get(entering) ?? 1n;
    const sign = factor > 0n ? 1n : -1n;
    const terms = new Map([...row.terms].map(([index, own]) => [index, -sign * own]));
    terms.set(leaving, sign * row.divisor).delete(entering);
    const solved = { terms, divisor: sign * factor, sum: 0n };
    this.define(leaving, undefined);
    this.at(leaving).value = value;
    for (const user of [...this.at(entering).users]) {
      const old = this.at(user).row;
      if (old) this.define(user, substituted(old, entering, solved));
    }
    this.define(entering, solved);
  }

  private define(index: number, row: Row | undefined): void {
    const unknown = this.at(index);
    for (const other of unknown.row?.terms.keys() ?? []) if (!row?.terms.has(other)) this.at(other).users.delete(index);
    unknown.row = row;
    if (!row) return;
    for (const [other, factor] of row.terms) {
      this.at(other).users.add(index);
      row.sum += factor * this.at(other).value;
    }
    this.work += 4 * row.terms.size;
    this.suspects.add(index);
  }

  private at(index: number): Unknown {
    const unknown = this.unknowns[index];
    if (!unknown) throw new RangeError(`There is no unknown ${index}.`);
    return unknown;
  }
}

/** The row with an unknown replaced by its definition. Its sum is still to be computed. */
function substituted(row: Row, index: number, definition: Row): Row {
  const rest = new Map(row.terms);
  rest.delete(index);
  const terms = weightedSum(rest, definition.divisor, definition.terms, row.terms.get(index) ?? 0n);
  const divisor = row.divisor * definition.divisor;
  const common = divisor === 1n ? 1n : commonDivisor([divisor, ...terms.values()]);
  return { terms: common === 1n ? terms : divided(terms, common), divisor: divisor / common, sum: 0n };
}
