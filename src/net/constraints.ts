import { evaluate, orFault, type Environment } from "./evaluate";
import { type Expression, partsOf } from "./expression";
import { environmentOf } from "./fire";
import type { Constraint, Net } from "./net";
import type { State } from "./state";
import { ZERO_ADDRESS } from "./types";

/** What a claim about a state sees: no caller, and integers without limits. */
export const claimEnvironment = (net: Net, state: State, now: bigint): Environment => ({
  ...environmentOf(net, state, { caller: ZERO_ADDRESS, arguments: new Map(), now }),
  exact: true,
  before: state.before && claimEnvironment(net, state.before, now),
});

const aboutFirings = new WeakMap<Expression, boolean>();

/** With `old`, a claim is about each firing, and says nothing of a state that no firing has just led to. */
export function isAboutFirings(claim: Expression): boolean {
  if (!aboutFirings.has(claim))
    aboutFirings.set(
      claim,
      partsOf([claim]).some(({ kind }) => kind === "old"),
    );
  return aboutFirings.get(claim) === true;
}

/** A claim that cannot be computed, as when it divides by zero, does not hold. */
export const holds = (condition: Expression, environment: Environment) =>
  (!environment.before && isAboutFirings(condition)) || orFault(() => evaluate(condition, environment)) === true;

export function brokenConstraints(net: Net, state: State, now: bigint): Constraint[] {
  const environment = claimEnvironment(net, state, now);
  return net.constraints.filter(({ condition }) => !holds(condition, environment));
}
