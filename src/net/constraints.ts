import { evaluate, orFault, type Scene } from "./evaluate";
import type { Expression } from "./expression";
import { sceneOf } from "./fire";
import type { Constraint, Net } from "./net";
import type { State } from "./state";
import { ZERO_ADDRESS } from "./types";

/** What a claim about a state sees: no caller, and integers without limits. */
export const claimScene = (net: Net, state: State, now: bigint): Scene => ({
  ...sceneOf(net, state, { caller: ZERO_ADDRESS, arguments: new Map(), now }),
  exact: true,
});

/** A claim that cannot be computed, as when it divides by zero, does not hold. */
export const holds = (condition: Expression, scene: Scene) => orFault(() => evaluate(condition, scene)) === true;

export function brokenConstraints(net: Net, state: State, now: bigint): Constraint[] {
  const scene = claimScene(net, state, now);
  return net.constraints.filter(({ condition }) => !holds(condition, scene));
}
