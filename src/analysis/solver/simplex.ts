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
  /** Unless it is dependent, it has this value, which is within its bounds. */
  value: bigint;
  isDependent: boolean;
  /** Of a plain unknown that is dependent. */
  row?: Row;
  /** Of a sum. Most sums are never out of bounds, so their rows are made only when needed, which saves rewriting them. */
  parts?: Map<number, bigint>;
  /** The unknowns whose rows have it. */
  users: Set<number>;
  /** The sums that it is a part of. */
  sums: number[];
}

const keyOf = (side: Side) => (side > 0n ? "lower" : "upper");

export class Simplex {
  /** In terms of rows that were rewritten. */
  work = 0;
  private readonly unknowns: Unknown[] = [];
  /** Dependent ones that may be out of their bounds. */
  private readonly suspects = new Set<number>();
  private readonly trail: { unknown: Unknown; side: Side; old?: Limit }[] = [];

  /** A new unknown: a plain one, or a sum of multiples of plain ones. */
  add(parts?: Map<number, bigint>): number {
    const index =
      this.unknowns.push({ value: 0n, isDependent: parts !== undefined, parts, users: new Set(), sums: [] }) - 1;
    for (const part of parts?.keys() ?? []) this.at(part).sums.push(index);
    return index;
  }

  /** As a numerator and a positive denominator. */
  valueOf(index: number): [bigint, bigint] {
    const { row, value, parts, isDependent } = this.at(index);
    if (!parts || !isDependent) return row ? [row.sum, row.divisor] : [value, 1n];
    let [sum, divisor] = [0n, 1n];
    for (const [part, factor] of parts) {
      const own = this.at(part);
      if (!own.row) sum += factor * own.value * divisor;
      else if (own.row.divisor === divisor) sum += factor * own.row.sum;
      else [sum, divisor] = [sum * own.row.divisor + factor * own.row.sum * divisor, divisor * own.row.divisor];
    }
    this.work += parts.size;
    return [sum, divisor];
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
    if (unknown.isDependent) this.suspects.add(index);
    else if (side * unknown.value < side * value) this.move(index, value);
    return undefined;
  }

  /** Brings each unknown within its bounds, or returns the reasons of bounds that cannot hold together. Bland's rule ends it. */
  settle(mostWork: number): Literal[] | "spent" | undefined {
    while (this.suspects.size > 0) {
      if (this.work > mostWork) return "spent";
      const found = this.firstOutOfBounds();
      if (!found) break;
      const { index, side, limit } = found;
      const row = this.rowOf(index);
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
    let first: { index: number; side: Side; limit: Limit } | undefined;
    this.work += this.suspects.size;
    for (const index of this.suspects) {
      if (first && first.index < index) continue;
      const [{ lower, upper }, [sum, divisor]] = [this.at(index), this.valueOf(index)];
      if (lower && sum < lower.value * divisor) first = { index, side: 1n, limit: lower };
      else if (upper && sum > upper.value * divisor) first = { index, side: -1n, limit: upper };
      else this.suspects.delete(index);
    }
    return first;
  }

  private rowOf(index: number): Row {
    const { row, parts } = this.at(index);
    let made = row ?? { terms: new Map(parts), divisor: 1n, sum: 0n };
    for (const part of parts?.keys() ?? []) {
      const definition = this.at(part).row;
      if (definition) made = substituted(made, part, definition);
    }
    this.work += 4 * made.terms.size;
    return made;
  }

  private move(index: number, value: bigint): void {
    const unknown = this.at(index);
    for (const user of unknown.users) {
      const { row } = this.at(user);
      if (row) row.sum += (row.terms.get(index) ?? 0n) * (value - unknown.value);
      this.suspect(user);
    }
    unknown.value = value;
    this.suspect(index);
  }

  /** For an unknown whose value has changed. */
  private suspect(index: number): void {
    const { sums } = this.at(index);
    this.suspects.add(index);
    this.work += 1 + (sums.length >> 2);
    for (const sum of sums) {
      const { isDependent, lower, upper } = this.at(sum);
      if (isDependent && (lower ?? upper)) this.suspects.add(sum);
    }
  }

  /** `leaving` gets the value, and its row is solved for `entering`. */
  private pivot(leaving: number, row: Row, entering: number, value: bigint): void {
    const factor = row.terms.get(entering) ?? 1n;
    const sign = factor > 0n ? 1n : -1n;
    const terms = new Map([...row.terms].map(([index, own]) => [index, -sign * own]));
    terms.set(leaving, sign * row.divisor).delete(entering);
    const solved = { terms, divisor: sign * factor, sum: 0n };
    this.at(leaving).value = value;
    this.define(leaving, undefined);
    for (const user of [...this.at(entering).users]) {
      const old = this.at(user).row;
      if (old) this.define(user, substituted(old, entering, solved));
    }
    this.define(entering, solved);
  }

  private define(index: number, row: Row | undefined): void {
    const unknown = this.at(index);
    unknown.isDependent = row !== undefined;
    this.suspect(index);
    if (unknown.parts) return;
    for (const other of unknown.row?.terms.keys() ?? []) if (!row?.terms.has(other)) this.at(other).users.delete(index);
    unknown.row = row;
    for (const [other, factor] of row?.terms ?? []) {
      this.at(other).users.add(index);
      if (row) row.sum += factor * this.at(other).value;
    }
    this.work += 4 * (row?.terms.size ?? 0);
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
