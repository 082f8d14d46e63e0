import { Describer } from "../analysis/runs/describe";
import { Interpreter } from "../analysis/runs/run";
import { deployedOrRefused, examplesOf } from "../analysis/search/deployment";
import type { Diagnostic } from "../net/diagnostic";
import type { Net } from "../net/net";
import { RefusedDeployment } from "../net/state";
import { runScenarios } from "../solidity/scenarios";

/** An error if no deployment is found, a warning if the examples are refused, and one on each line of a scenario that goes otherwise. */
export function deploymentAndScenarios(net: Net): Diagnostic[] {
  const isOpen =
    net.params.length > 0 ||
    net.requirements.length > 0 ||
    net.places.some(({ initial }) => initial.some(({ value }) => value.kind !== "literal"));
  if (!isOpen && net.scenarios.length === 0) return [];
  try {
    const interpreter = new Interpreter(net);
    const faults = runScenarios(interpreter).flatMap(({ fault }) => fault ?? []);
    return [
      ...refusedExamples(interpreter),
      ...faults.map((fault): Diagnostic => ({ severity: "warning", code: "scenario", ...fault })),
    ];
  } catch (thrown) {
    if (!(thrown instanceof RefusedDeployment)) throw thrown;
    const advice =
      net.params.length > 0
        ? " No values were found that it accepts. Give the params examples that it does, after =."
        : "";
    return [{ severity: "error", code: "deployment", message: thrown.message + advice, span: thrown.span }];
  }
}

function refusedExamples(interpreter: Interpreter): Diagnostic[] {
  const { net, actors, start } = interpreter;
  const refusal = deployedOrRefused(net, actors, new Map([...start.state.params, ...examplesOf(net, actors)]));
  if (!(refusal instanceof RefusedDeployment)) return [];
  const message = `The params' examples are refused. ${refusal.message} Play and the tests use ${new Describer(interpreter).params(start.state)} instead.`;
  return [{ severity: "warning", code: "example", message, span: refusal.span }];
}
