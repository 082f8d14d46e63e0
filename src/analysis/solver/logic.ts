// Statements about sums of unknown integers, and whether they can all hold. Only "impossible" is ever relied on.
import { commonDivisor } from "../vectors";
import { Clauses } from "./clauses";
import { constant, type Linear, minus, offsetOf, plus, unknown, unknownsIn } from "./linear";
import type { Literal } from "./simplex";

export const TRUE: Literal = 1;
export const FALSE: Literal = -1;

/** How often one question may split on an unknown whose value is a fraction. */
const MOST_SPLITS = 20;

export class Logic {
  private readonly clauses = new Clauses();
  private readonly unknowns = new Map<string, number>();
  private readonly sums = new Map<string, number>();
  private readonly statements = new Map<string, Literal>();
  private readonly choices = new Map<string, Linear>();

  constructor() {
    this.assume(this.flag());
  }

  /** What building and asking have cost so far. It is counted instead of time. */
  get work(): number {
    return this.clauses.work + 40 * this.statements.size;
  }

  integer(): Linear {
    const name = String(this.unknowns.size);
    this.unknowns.set(name, this.clauses.simplex.add());
    return unknown(name);
  }

  flag(): Literal {
    return this.clauses.newStatement();
  }

  /** At least one of these is true. */
  assume(...literals: Literal[]): void {
    this.clauses.add(literals);
  }

  atLeast(a: Linear, b: Linear): Literal {
    const difference = minus(a, b);
    const names = unknownsIn(difference).sort();
    const offset = offsetOf(difference);
    const factors = names.map((name) => difference.get(name) ?? 0n);
    if (factors[0] === undefined) return offset >= 0n ? TRUE : FALSE;
    if (factors[0] < 0n) return -this.atLeast(b, plus(a, constant(1n)));
    const divisor = commonDivisor(factors);
    const unknown = this.sumOf(
      names,
      factors.map((factor) => factor / divisor),
    );
    const least = -floorOf(offset, divisor);
    return this.once(`${unknown}>=${least}`, () => this.clauses.newStatement({ unknown, least }));
  }

  equal(a: Linear, b: Linear): Literal {
    return this.and([this.atLeast(a, b), this.atLeast(b, a)]);
  }

  and(literals: Literal[]): Literal {
    const parts = new Set(literals.filter((literal) => literal !== TRUE));
    if (parts.has(FALSE) || literals.some((literal) => parts.has(-literal))) return FALSE;
    const sorted = [...parts].sort((a, b) => a - b);
    if (sorted.length <= 1) return sorted[0] ?? TRUE;
    return this.once(sorted.join(), () => {
      const whole = this.flag();
      for (const part of sorted) this.assume(-whole, part);
      this.assume(whole, ...sorted.map((part) => -part));
      return whole;
    });
  }

  or(literals: Literal[]): Literal {
    return -this.and(literals.map((literal) => -literal));
  }

  /** `condition ? yes : no` */
  choose(condition: Literal, yes: Linear, no: Linear): Linear {
    if (condition === TRUE || condition === FALSE || minus(yes, no).size === 0) return condition === FALSE ? no : yes;
    const key = `${condition} ${spelling(yes)} ${spelling(no)}`;
    const known = this.choices.get(key);
    if (known) return known;
    const chosen = this.integer();
    this.choices.set(key, chosen);
    for (const [unless, value] of [
      [-condition, yes],
      [condition, no],
    ] as const) {
      this.assume(unless, this.atLeast(chosen, value));
      this.assume(unless, this.atLeast(value, chosen));
    }
    return chosen;
  }

  /** Whether what was assumed can hold with these. After "possible", `valueOf` and `isTrue` tell how. */
  ask(given: Literal[], effort: number): "impossible" | "possible" | "unknown" {
    const mostWork = this.clauses.work + effort;
    for (let splits = 0; splits <= MOST_SPLITS; splits++) {
      const canHold = this.clauses.canHold(given, mostWork);
      if (!canHold) return canHold === false ? "impossible" : "unknown";
      // They take turns, since splitting one that has no bound might never end.
      const fractions = [...this.unknowns].filter(([, index]) => !isWhole(this.clauses.simplex.valueOf(index)));
      const [name] = fractions.at(-1 - (splits % fractions.length)) ?? [];
      if (name === undefined) return "possible";
      this.atLeast(unknown(name), constant(this.valueOf(unknown(name)) + 1n));
    }
    return "unknown";
  }

  valueOf(sum: Linear): bigint {
    const own = (name: string) => floorOf(...this.clauses.simplex.valueOf(this.unknowns.get(name) ?? -1));
    return unknownsIn(sum).reduce((total, name) => total + (sum.get(name) ?? 0n) * own(name), offsetOf(sum));
  }

  /** After "impossible": some of the given literals, which are impossible already. */
  culprits(): Literal[] {
    return this.clauses.culprits();
  }

  isTrue(literal: Literal): boolean {
    return this.clauses.valueOf(literal) === true;
  }

  private sumOf(names: string[], factors: bigint[]): number {
    const indexes = names.map((name) => this.unknowns.get(name) ?? -1);
    if (indexes[0] !== undefined && indexes.length === 1) return indexes[0];
    const key = `${names.join()} ${factors.join()}`;
    const index =
      this.sums.get(key) ?? this.clauses.simplex.add(new Map(indexes.map((own, at) => [own, factors[at] ?? 0n])));
    this.sums.set(key, index);
    return index;
  }

  private once(key: string, make: () => Literal): Literal {
    const literal = this.statements.get(key) ?? make();
    this.statements.set(key, literal);
    return literal;
  }
}

/** The same for equal sums. */
export const spelling = (sum: Linear) =>
  [...sum]
    .map(([name, factor]) => `${factor}*${name}`)
    .sort()
    .join("+");

const isWhole = ([numerator, denominator]: [bigint, bigint]) => numerator % denominator === 0n;

const floorOf = (numerator: bigint, denominator: bigint) =>
  (numerator - (((numerator % denominator) + denominator) % denominator)) / denominator;
