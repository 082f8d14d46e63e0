import { partsThroughViews } from "../../net/expand";
import type { Expression } from "../../net/expression";
import type { Watcher } from "../../net/fire";
import type { Move } from "../../net/ledger";
import { allRootsOf, type Arc, bodiesOf, leavesPlace, type Transition } from "../../net/net";
import type { Check, Refusal } from "../../net/refusal";
import type { Cell } from "../../net/state";
import { integerOf, type Value } from "../../net/types";

/** How far the two sides of a numeric check were apart. */
export interface Margin {
  check: Check;
  isCapacity: boolean;
  amount: bigint;
  /** Whether the check fails when the two sides are equal. Otherwise its nearest failure is at 1 or -1. */
  failsAtZero: boolean;
}

const FAIL_AT_ZERO = ["<", ">", "!="];

export const absolute = (value: bigint) => (value < 0n ? -value : value);

/** What one call went by, in the order in which the firing rule met it. */
export class Observations implements Watcher {
  /** The latest value of each expression. */
  readonly values = new Map<Expression, Value>();
  readonly margins: Margin[] = [];
  readonly moves: (Move & { held: Value })[] = [];
  readonly reads: Omit<Cell, "value">[] = [];
  /** How many checks of views have held. */
  checksPassed = 0;
  /** Margins before this index belong to earlier guards. */
  private settled = 0;

  constructor(private readonly transition: Transition) {}

  value(expression: Expression, value: Value): void {
    const { values, margins } = this;
    values.set(expression, value);
    if (value === true && checksOfViews(this.transition).has(expression)) this.checksPassed++;
    if (expression.kind === "cell") {
      this.reads.push({ place: expression.place, keys: expression.keys.map((key) => values.get(key) ?? 0n) });
    }
    if (expression.kind === "comparison" && expression.left.type.kind === "integer") {
      const amount = integerOf(values.get(expression.left)) - integerOf(values.get(expression.right));
      margins.push({
        check: expression,
        isCapacity: false,
        amount,
        failsAtZero: FAIL_AT_ZERO.includes(expression.operator),
      });
    }
    if (typeof value === "boolean" && bodiesOf(this.transition).some(({ steps }) => steps.includes(expression)))
      this.endGuard(expression);
  }

  arc(move: Move, held: Value, purpose: "move" | "capacity"): void {
    const { arc, weight } = move;
    const isCapacity = purpose === "capacity";
    if (!isCapacity) this.moves.push({ arc, keys: move.keys, weight, held });
    const isLimited = isCapacity || (arc.place.money ? arc.kind === "output" : leavesPlace(arc.kind));
    if (typeof held !== "bigint" || !isLimited || arc.place.money === "erc721") return;
    const amount = held - integerOf(isCapacity ? arc.place.capacity : weight);
    this.settled = this.margins.push({ check: arc, isCapacity, amount, failsAtZero: arc.kind === "inhibit" });
  }

  payment(arc: Arc, excess: bigint): void {
    this.margins.push({ check: arc, isCapacity: false, amount: excess, failsAtZero: false });
  }

  /** The margin in the round that the refusal names, or else the narrowest. */
  marginOf({ kind, check, round }: Refusal): Margin | undefined {
    const found = this.margins.filter(
      (margin) => margin.check === check && margin.isCapacity === (kind === "capacity"),
    );
    return round === undefined ? narrowest(found) : found[round];
  }

  /** A guard that is no comparison itself is as near to tipping as the nearest one inside it. */
  private endGuard(guard: Expression): void {
    const inner = guard.kind === "comparison" ? undefined : narrowest(this.margins.slice(this.settled));
    if (inner)
      this.margins.push({
        ...inner,
        check: guard,
        failsAtZero: guard.kind === "not" ? !inner.failsAtZero : inner.failsAtZero,
      });
    this.settled = this.margins.length;
  }
}

const viewChecks = new WeakMap<Transition, Set<Expression>>();

function checksOfViews(transition: Transition): Set<Expression> {
  const found =
    viewChecks.get(transition) ??
    new Set(partsThroughViews(allRootsOf(transition)).flatMap((part) => (part.kind === "check" ? part.left : [])));
  viewChecks.set(transition, found);
  return found;
}

const narrowest = (margins: Margin[]) =>
  margins.reduce<Margin | undefined>(
    (best, margin) => (!best || absolute(margin.amount) < absolute(best.amount) ? margin : best),
    undefined,
  );

/** Grows with a margin, and stays below 1. */
export const remoteness = (amount: bigint | undefined) =>
  amount === undefined ? 0 : Math.log2(1 + Math.abs(Number(amount))) / 260;
