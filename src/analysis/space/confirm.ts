import { fire } from "../../net/fire";
import { givenTo } from "../../net/net";
import { type Cell, DEPLOYER, initialState, readCell, type State, writeCell } from "../../net/state";
import { emptyValue } from "../../net/types";
import type { Rule, Rules } from "./rules";
import { endOf } from "./walks";

/** Throws unless the interpreter takes the way, and to the same end. Who may fire is left out, as in the rules. */
export function confirm(rules: Rules, way: Rule[]): void {
  const net = { ...rules.source, requirements: [], constraints: [], sequencing: false };
  const marking = new Map<string, Cell>();
  rules.places.forEach((place, index) =>
    writeCell(marking, { place, keys: [], value: BigInt(rules.initial[index] ?? 0) }),
  );
  const accounts = new Map(net.accounts.map((name) => [name, DEPLOYER]));
  let state: State = { ...initialState(net, { deployer: DEPLOYER, accounts }), marking };
  for (const { transition } of way) {
    const given = new Map(givenTo(transition).map(({ name, type }) => [name, emptyValue(type)]));
    const outcome = fire(net, state, {
      transition: { ...transition, access: [] },
      caller: DEPLOYER,
      arguments: given,
      now: 0n,
    });
    if (!outcome.fired) throw new Error(`The interpreter refuses ${transition.name} in a run of the analysis.`);
    ({ state } = outcome);
  }
  const end = endOf(rules, way);
  if (rules.places.some((place, index) => Number(readCell(state.marking, place, [])) !== end[index]))
    throw new Error("The interpreter ends a run of the analysis in another marking.");
}
