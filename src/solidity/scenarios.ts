// A scenario may name an error, and only the contract knows what its errors are called.
import type { Interpreter } from "../analysis/runs/run";
import { type ErrorJudge, runScenario, type ScenarioRun } from "../analysis/runs/scenario";
import { type OwnerAction, whoMay } from "../net/administer";
import type { State } from "../net/state";
import { OUT_OF_RANGE } from "./contract/arithmetic";
import { type Contract, errorFor, generateContract } from "./contract/contract";
import { NOT_OWNER } from "./contract/errors";
import { UNPACKED } from "./contract/layout";
import { BAD_EPOCH_STEP } from "./contract/ordering";
import { NOT_PENDING_OWNER, ZERO_ADDRESS_ERROR } from "./contract/ownership";
import { offChainParts } from "./offchain";

export function runScenarios(interpreter: Interpreter, known?: Contract): ScenarioRun[] {
  const { net } = interpreter;
  let contract = known;
  const judge: ErrorJudge = (name, refused) => {
    if ("action" in refused) return matching(name, ownersError(refused.action, refused.state));
    const { transition, refusal } = refused;
    const isCheck = refusal.kind === "guard" || (refusal.kind === "arithmetic" && refusal.cause === "failed check");
    if (isCheck && refusal.check.error) return matching(name, refusal.check.error);
    contract ??= offChainParts(net).length > 0 ? undefined : generateContract(net, UNPACKED);
    const actual = contract && errorFor(contract, transition, refusal);
    return actual === undefined && refusal.kind === "arithmetic"
      ? matching(name, name === OUT_OF_RANGE ? name : "Panic")
      : matching(name, actual);
  };
  return net.scenarios.map((scenario) => runScenario(interpreter, scenario, judge));
}

const matching = (name: string, actual: string | undefined) => name === actual || actual;

export function ownersError(action: OwnerAction, state: State): string {
  if (action.caller !== whoMay(action, state)) return action.kind === "acceptOwnership" ? NOT_PENDING_OWNER : NOT_OWNER;
  return action.kind === "advanceEpoch" ? BAD_EPOCH_STEP : ZERO_ADDRESS_ERROR;
}
