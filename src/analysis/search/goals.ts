import { dependsOn } from "../../net/expand";
import { type Arc, bodiesOf, onlyTests, type Transition } from "../../net/net";
import { type Check, type Refusal, sameRefusal } from "../../net/refusal";
import { cellId } from "../../net/state";
import { BOOL, isCount, isEmptyValue, itemsOf, sameValue } from "../../net/types";
import { absolute, remoteness } from "./observations";
import type { Trial } from "./world";

/** How far a trial is from what is wanted. A goal is met when `missing` is 0; `flaws` then ranks the ways to meet it. */
export interface Score {
  missing: number;
  flaws: number;
  /** No other call could meet the goal in this world. */
  hopeless?: boolean;
}

export type Goal = (trial: Trial) => Score;

export const isBetter = (a: Score, b: Score) => (a.missing === b.missing ? a.flaws < b.flaws : a.missing < b.missing);

/** Any firing that does something. */
export const firesAtAll: Goal = (trial) =>
  trial.result.fired
    ? { missing: 0, flaws: idleArcs(trial) + trial.gifts.length }
    : blockedBy(trial.result.refusals, trial);

/** A firing in which a wrong operator, key or operand would show. */
export const firesDistinctly: Goal = (trial) => {
  const { result, before, call, seen } = trial;
  if (!result.fired) return firesAtAll(trial);
  const { transition } = call;
  const writes = seen.moves.filter(({ arc }) => !onlyTests(arc) && !arc.place.money);
  const wereEmpty = writes.filter(({ held }) => held === 0n);
  const unchanged = writes.filter(({ arc, held, weight }) => overwrites(arc) && sameValue(held, weight));
  const keyed = writes.filter(({ keys }) => keys.length > 0);
  const sharedCells =
    keyed.length - new Set(keyed.map(({ arc, keys }) => cellId(arc.place, keys) + arc.fields.join())).size;
  const values = [call.caller, ...call.arguments.values()].flat().filter((value) => typeof value !== "boolean");
  const lookAlikes = values.length - new Set(values).size;
  const byOwner =
    call.caller === before.owner && transition.access.some((rule) => rule.anyOf.some((party) => party.kind === "role"));
  const isBlank =
    transition.result?.kind !== "literal" &&
    result.result !== undefined &&
    isEmptyValue(result.result, transition.result?.type ?? BOOL);
  const major = 4 * (idleArcs(trial) + trial.gifts.length) + 3 * unchanged.length + 2 * sharedCells;
  return { missing: 0, flaws: major + wereEmpty.length + Number(isBlank) + (lookAlikes + Number(byOwner)) / 2 };
};

const overwrites = (arc: Arc) => arc.kind === "set" || (arc.kind === "output" && !isCount(arc.type));

/** A call that is refused with this check's error: at best by this check alone, and only just. */
export function failsAt(target: Refusal): Goal {
  return (trial) => {
    const refusals = trial.result.fired ? [] : trial.result.refusals;
    const position = refusals.findIndex((refusal) => sameRefusal(refusal, target));
    const margin = trial.seen.marginOf(refusals[position] ?? target);
    if (position === 0) {
      const overshoot = margin && absolute(margin.amount) - (margin.failsAtZero || margin.amount === 0n ? 0n : 1n);
      return {
        missing: 0,
        flaws: refusals.filter((refusal) => !sameRefusal(refusal, target)).length + remoteness(overshoot),
      };
    }
    if (position > 0) return blockedBy(refusals.slice(0, position), trial);

    const order = checksInOrder(trial.call.transition);
    const blocked = blockedBy(
      refusals.filter(({ check }) => order.indexOf(check) < order.indexOf(target.check)),
      trial,
    );
    const hopeless = blocked.hopeless || isFixedByState(target, trial);
    return { ...blocked, missing: blocked.missing + 1 + remoteness(margin?.amount), hopeless };
  };
}

const checksInOrder = (transition: Transition): unknown[] => [
  ...transition.access,
  ...bodiesOf(transition).flatMap((body) => [body, ...body.steps, ...body.arcs]),
  transition.notice,
];

export function blockedBy(refusals: Refusal[], trial: Trial): Score {
  const distance = (refusal: Refusal) => {
    const margin = remoteness(trial.seen.marginOf(refusal)?.amount);
    if (refusal.kind !== "arithmetic") return margin;
    // An overflow hides the check that it happens in, and must not pass for having come near to it. A view's check hides those after it.
    return refusal.cause === "failed check" ? (1 + margin) / 2 ** (1 + trial.seen.checksPassed) : 1;
  };
  const missing = refusals.reduce((sum, refusal) => sum + 1 + distance(refusal), 0);
  return { missing, flaws: 0, hopeless: refusals.some((refusal) => isFixedByState(refusal, trial)) };
}

const CHOSEN = ["parameter", "item", "caller", "now", "epoch", "hasRole", "attribute", "outside"];

const fixedChecks = new WeakMap<Check, boolean>();

/** Whether the check comes out the same for every call in this world. */
function isFixedByState({ kind, check }: Refusal, { call: { transition } }: Trial): boolean {
  if (!check || kind === "access" || kind === "arithmetic" || kind === "lengths" || kind === "unfunded") return false;
  if (kind === "notice" || kind === "payment") return false;
  const decide = () => {
    const isInLoop = transition.loops.some(({ steps, arcs }) => [...steps, ...arcs].includes(check));
    const arcs = kind === "guard" ? [] : transition.arcs.filter((arc) => arc.place === check.place);
    const expressions = kind === "guard" ? [check] : arcs.flatMap((arc) => [...arc.keys, arc.weight]);
    return !isInLoop && !expressions.some((expression) => dependsOn(expression, (part) => CHOSEN.includes(part.kind)));
  };
  const isFixed = fixedChecks.get(check) ?? decide();
  fixedChecks.set(check, isFixed);
  return isFixed;
}

/** Arcs that move nothing although they could, and loops that go round too seldom to show how they repeat. */
function idleArcs({ call, seen }: Trial): number {
  const idle = seen.moves.filter(
    ({ arc, weight }) => arc.weight.kind !== "literal" && isEmptyValue(weight, arc.weight.type),
  );
  const rounds = call.transition.loops.map(
    ({ items: [first] }) => itemsOf(first && call.arguments.get(first.array)).length,
  );
  return rounds.reduce((sum, count) => sum + (count === 0 ? 4 : count === 1 ? 0.25 : 0), idle.length);
}
