import { ArithmeticFault, evaluate, orFault } from "../../net/evaluate";
import { partsOf } from "../../net/expression";
import { type Check, type Refusal, sceneOf } from "../../net/fire";
import { cellOf } from "../../net/net";
import { readCell } from "../../net/state";
import { emptyValue } from "../../net/types";
import { marginOf, remoteness } from "./margins";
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
  trial.result.fired ? { missing: 0, flaws: idleArcs(trial) } : blockedBy(trial.result.refusals, trial);

/** A firing in which a wrong operator, key or operand would show. */
export const firesTellingly: Goal = (trial) => {
  const { result, before, call } = trial;
  if (!result.fired) return firesAtAll(trial);
  const counts = result.cells.filter(({ place }) => place.cell.kind === "integer");
  const wereEmpty = counts.filter(({ place, keys }) => readCell(before.marking, place, keys) === 0n);
  const sharedCells =
    call.transition.arcs.filter((arc) => arc.keys.length > 0).length -
    result.cells.filter(({ keys }) => keys.length > 0).length;
  const values = [call.caller, ...call.arguments.values()].filter((value) => typeof value !== "boolean");
  const lookAlikes = values.length - new Set(values).size;
  const byOwner =
    call.caller === before.owner &&
    call.transition.access.some((rule) => rule.anyOf.some((party) => party.kind === "role"));
  return {
    missing: 0,
    flaws: 4 * idleArcs(trial) + 2 * sharedCells + wereEmpty.length + (lookAlikes + Number(byOwner)) / 2,
  };
};

/** A call that is refused with this check's error: at best by this check alone, and only just. */
export function failsAt(target: Refusal): Goal {
  return (trial) => {
    const { transition } = trial.call;
    const refusals = trial.result.fired ? [] : trial.result.refusals;
    const position = refusals.findIndex(({ kind, check }) => kind === target.kind && check === target.check);
    const distance = target.check ? remoteness(marginIn(trial, target.check)) : 0;
    if (position === 0) return { missing: 0, flaws: refusals.length - 1 + Math.max(0, distance - remoteness(1n)) };

    const order: (Check | undefined)[] = [...transition.access, ...transition.guards, ...transition.arcs];
    const earlier =
      position > 0
        ? refusals.slice(0, position)
        : refusals.filter(({ check }) => order.indexOf(check) < order.indexOf(target.check));
    const blocked = blockedBy(earlier, trial);
    if (position > 0) return blocked;
    return {
      ...blocked,
      missing: blocked.missing + 1 + distance,
      hopeless: blocked.hopeless || isFixedByState(target, trial),
    };
  };
}

function blockedBy(refusals: Refusal[], trial: Trial): Score {
  const missing = refusals.reduce((sum, { check }) => sum + 1 + (check ? remoteness(marginIn(trial, check)) : 0), 0);
  return { missing, flaws: 0, hopeless: refusals.some((refusal) => isFixedByState(refusal, trial)) };
}

const marginIn = ({ before, call }: Trial, check: Check) => marginOf(check, call.transition, sceneOf(before, call));

const CHOSEN = ["parameter", "caller", "now", "epoch"];

/** Whether the check comes out the same for every call in this world. */
function isFixedByState({ kind, check }: Refusal, { call }: Trial): boolean {
  if (!check || kind === "access" || kind === "arithmetic") return false;
  const arcs = kind === "guard" ? [] : call.transition.arcs.filter((arc) => arc.place === check.place);
  const expressions = kind === "guard" ? [check] : arcs.flatMap((arc) => [cellOf(arc), arc.weight]);
  return !partsOf(expressions).some((part) => CHOSEN.includes(part.kind));
}

/** Arcs that move nothing although they could. */
function idleArcs({ before, call }: Trial): number {
  const scene = sceneOf(before, call);
  return call.transition.arcs.filter(({ weight }) => {
    const value = orFault(() => evaluate(weight, scene));
    return weight.kind !== "literal" && !(value instanceof ArithmeticFault) && value === emptyValue(weight.type);
  }).length;
}
