// Values of the language as sums of unknown integers. An address or a hash is its number, false is 0 and true is 1. Each text
// or array stands for some number of its own, and the empty one for 0.
import { highest, isEmptyValue, isVariable, lowest, partAt, type Type, type Value } from "../../net/types";
import {
  constant,
  type Linear,
  minus,
  offsetOf,
  plus,
  times,
  unknown,
  unknownsIn,
  valueOf,
  ZERO,
} from "../solver/linear";
import { FALSE, Logic, spelling, TRUE } from "../solver/logic";
import type { Literal } from "../solver/simplex";

/** A struct is the list of its fields. */
export type Term = Linear | Term[];

export const ONE = constant(1n);

export const numbersIn = (term: Term): Linear[] => (Array.isArray(term) ? term.flatMap(numbersIn) : [term]);

export function numberOf(term: Term | undefined): Linear {
  if (term === undefined || Array.isArray(term)) throw new TypeError("A struct is not a number.");
  return term;
}

export function fieldAt(term: Term, fields: number[]): Term {
  return fields.reduce((whole, index) => {
    const field = Array.isArray(whole) ? whole[index] : undefined;
    if (!field) throw new RangeError(`There is no field ${index}.`);
    return field;
  }, term);
}

export function withField(term: Term, [index, ...rest]: number[], field: Term): Term {
  return index === undefined || !Array.isArray(term)
    ? field
    : term.with(index, withField(fieldAt(term, [index]), rest, field));
}

export const emptyTerm = (type: Type): Term =>
  type.kind === "struct" ? type.fields.map((field) => emptyTerm(field.type)) : ZERO;

function rangeOf(type: Type): [least: bigint, most?: bigint] {
  if (type.kind === "integer") return [lowest(type), highest(type)];
  return type.kind === "bool" ? [0n, 1n] : [0n];
}

interface Application {
  operands: Linear[];
  result: Term;
}

const MOST_PRODUCTS = 30;

export class Terms {
  readonly logic = new Logic();
  private readonly texts = new Map<string, bigint>();
  private readonly products = new Map<string, Linear>();
  private readonly functions = new Map<string, Map<string, Application>>();

  any(type: Type): Term {
    if (type.kind === "struct") return type.fields.map((field) => this.any(field.type));
    const term = this.logic.integer();
    this.logic.assume(this.fits(term, type));
    return term;
  }

  atLeast(least: Linear): Linear {
    const term = this.logic.integer();
    this.logic.assume(this.logic.atLeast(term, least));
    return term;
  }

  fits(term: Term, type: Type): Literal {
    const { logic } = this;
    if (type.kind === "struct")
      return logic.and(type.fields.map((field, index) => this.fits(fieldAt(term, [index]), field.type)));
    const [[least, most], number] = [rangeOf(type), numberOf(term)];
    return logic.and([
      logic.atLeast(number, constant(least)),
      most === undefined ? TRUE : logic.atLeast(constant(most), number),
    ]);
  }

  literal(value: Value, type: Type): Term {
    if (type.kind === "struct")
      return type.fields.map((field, index) => this.literal(partAt(value, [index]), field.type));
    if (isEmptyValue(value, type)) return ZERO;
    if (!Array.isArray(value) && !isVariable(type)) return constant(BigInt(value));
    const text = JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part));
    const number = this.texts.get(text) ?? BigInt(this.texts.size + 1);
    this.texts.set(text, number);
    return constant(number);
  }

  equal(a: Term, b: Term): Literal {
    const others = numbersIn(b);
    return this.logic.and(numbersIn(a).map((number, index) => this.logic.equal(number, numberOf(others[index]))));
  }

  isEmpty(term: Term): Literal {
    return this.logic.and(numbersIn(term).map((number) => this.logic.equal(number, ZERO)));
  }

  choose(condition: Literal, yes: Term, no: Term): Term {
    if (Array.isArray(yes)) return yes.map((field, index) => this.choose(condition, field, fieldAt(no, [index])));
    return this.logic.choose(condition, yes, numberOf(no));
  }

  /** A function of which nothing is known but that equal operands give equal results. `make` is called for new operands. */
  applied(name: string, given: Term[], make: (earlier: Application[]) => Term): Term {
    const operands = numbersIn(given);
    const [key, known] = [operands.map(spelling).join(), this.functions.get(name) ?? new Map<string, Application>()];
    const same = known.get(key);
    if (same) return same.result;
    const result = make([...known.values()]);
    for (const other of known.values()) {
      const meet = this.equal(operands, other.operands);
      if (meet !== FALSE) this.logic.assume(-meet, this.equal(result, other.result));
    }
    this.functions.set(name, known.set(key, { operands, result }));
    return result;
  }

  /** `a * b / c`, rounded towards zero. Where that is not linear, only some facts about it are known. */
  scaled(a: Linear, b: Linear, c: Linear): Linear {
    const [fixedA, fixedB, divisor] = [valueOf(a), valueOf(b), valueOf(c)];
    const product = fixedA === undefined ? (fixedB === undefined ? undefined : times(a, fixedB)) : times(b, fixedA);
    if (product && divisor === 1n) return product;
    const operands = spelling(a) < spelling(b) ? [a, b, c] : [b, a, c];
    const make =
      product && divisor !== undefined && divisor > 0n
        ? () => this.quotient(product, divisor)
        : (earlier: Application[]) => this.ordered(a, b, c, earlier);
    return numberOf(this.applied("scaled", operands, make));
  }

  /** `a * b / c`, rounded up, for numbers that are not negative. */
  scaledUp(a: Linear, b: Linear, c: Linear): Linear {
    const { logic } = this;
    const make = () => {
      const [down, up] = [this.scaled(a, b, c), logic.integer()];
      const [unless, whole, given] = [-this.isUsual(a, b, c), this.multipliedOut(a, b), this.multipliedOut(up, c)];
      logic.assume(unless, logic.and([logic.atLeast(up, down), logic.atLeast(plus(down, ONE), up)]));
      logic.assume(unless, -logic.atLeast(c, b), logic.atLeast(a, up));
      logic.assume(unless, -logic.atLeast(c, a), logic.atLeast(b, up));
      if (whole && given)
        logic.assume(unless, logic.and([logic.atLeast(given, whole), -logic.atLeast(given, plus(whole, c))]));
      return up;
    };
    return numberOf(this.applied("scaled up", [a, b, c], make));
  }

  private isUsual(a: Linear, b: Linear, c: Linear): Literal {
    return this.logic.and([this.logic.atLeast(a, ZERO), this.logic.atLeast(b, ZERO), this.logic.atLeast(c, ONE)]);
  }

  /** With an unknown for each product of unknowns, so that equal polynomials are equal sums. Nothing, if that is long. */
  private multipliedOut(a: Linear, b: Linear): Linear | undefined {
    if (a.size * b.size > MOST_PRODUCTS) return undefined;
    const { logic } = this;
    const products = unknownsIn(a).flatMap((x) =>
      unknownsIn(b).map((y) => {
        const key = [x, y].sort().join();
        const product = this.products.get(key) ?? logic.integer();
        this.products.set(key, product);
        logic.assume(-logic.atLeast(unknown(x), ZERO), -logic.atLeast(unknown(y), ZERO), logic.atLeast(product, ZERO));
        return times(product, (a.get(x) ?? 0n) * (b.get(y) ?? 0n));
      }),
    );
    return [...products, times(a, offsetOf(b)), times(minus(b, constant(offsetOf(b))), offsetOf(a))].reduce(plus);
  }

  private quotient(whole: Linear, divisor: bigint): Linear {
    const { logic } = this;
    const result = logic.integer();
    const [rest, isPositive] = [minus(whole, times(result, divisor)), logic.atLeast(whole, ZERO)];
    const between = (least: bigint, most: bigint) =>
      logic.and([logic.atLeast(rest, constant(least)), logic.atLeast(constant(most), rest)]);
    logic.assume(-isPositive, between(0n, divisor - 1n));
    logic.assume(isPositive, between(1n - divisor, 0n));
    return result;
  }

  private ordered(a: Linear, b: Linear, c: Linear, earlier: Application[]): Linear {
    const { logic } = this;
    const result = logic.integer();
    const unless = -this.isUsual(a, b, c);
    logic.assume(unless, logic.atLeast(result, ZERO));
    const [whole, taken] = [this.multipliedOut(a, b), this.multipliedOut(result, c)];
    if (whole && taken)
      logic.assume(unless, logic.and([logic.atLeast(whole, taken), -logic.atLeast(whole, plus(taken, c))]));
    for (const [one, other] of [
      [a, b],
      [b, a],
    ] as const) {
      logic.assume(unless, logic.atLeast(one, ONE), logic.atLeast(ZERO, result));
      logic.assume(unless, -logic.atLeast(c, other), logic.atLeast(one, result));
      logic.assume(unless, -logic.atLeast(other, c), logic.atLeast(result, one));
      for (const application of earlier) {
        const [[x = ZERO, y = ZERO, z = ZERO], theirs] = [application.operands, numberOf(application.result)];
        const either = [unless, -this.isUsual(x, y, z)];
        logic.assume(
          ...either,
          -logic.atLeast(x, one),
          -logic.atLeast(y, other),
          -logic.atLeast(c, z),
          logic.atLeast(theirs, result),
        );
        logic.assume(
          ...either,
          -logic.atLeast(one, x),
          -logic.atLeast(other, y),
          -logic.atLeast(z, c),
          logic.atLeast(result, theirs),
        );
      }
    }
    return result;
  }
}
