import { evaluate, orFault, type Environment } from "./evaluate";
import type { Expression } from "./expression";
import { environmentOf } from "./fire";
import type { Constraint, Net } from "./net";
import type { State } from "./state";
import { ZERO_ADDRESS } from "./types";

/** What a claim about a state sees: no caller, and integers without limits. */
export const claimEnvironment = (net: Net, state: State, now: bigint): Environment => ({
  ...environmentOf(net, state, { caller: ZERO_ADDRESS, arguments: new Map(), now }),
  exact: true,
});

/** A claim that cannot be computed, as when it divides by zero, does not hold. */
export const holds = (condition: Expression, environment: Environment) =>
  orFault(() => evaluate(condition, environment)) === true;

export function brokenConstraints(net: Net, state: State, now: bigint): Constraint[] {
  const environment = claimEnvironment(net, state, now);
  return net.constraints.filter(({ condition }) => !holds(condition, environment));
}
