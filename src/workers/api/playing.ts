// All that Play, Analysis and Simulation ask. Each question carries its text, so a restarted worker has lost nothing.
import { type Simulated, simulateNet } from "../../analysis/ode/overview";
import { rankMoves } from "../../analysis/ode/ranking";
import { randomStep, stepsAlong } from "../../analysis/runs/choose";
import { Interpreter, type Step } from "../../analysis/runs/run";
import { runScenario } from "../../analysis/runs/scenario";
import { isDeployable } from "../../analysis/search/deployment";
import { type Analysis, analyze } from "../../analysis/verdicts/analyze";
import type { QuestionKind } from "../../analysis/verdicts/conclusions";
import { alwaysCan, canHappen } from "../../analysis/verdicts/questions";
import { check, type Checked } from "../../language/check/check";
import { readQuestion } from "../../language/check/question";
import { type Form, propose, reviewForm, withParam } from "../../play/form";
import { asScenario } from "../../play/scenario";
import { viewOf } from "../../play/view";
import { smtChecker, type StoppableSolc } from "../../toolchain/smt/prover";

let latest: { checked: Checked; interpreter?: Interpreter } | undefined;

function opened(text: string) {
  if (latest?.checked.file.text !== text) {
    const checked = check(text);
    latest = {
      checked,
      interpreter: checked.net && isDeployable(checked.net) ? new Interpreter(checked.net) : undefined,
    };
  }
  return latest;
}

function interpreterOf(text: string): Interpreter {
  const { interpreter } = opened(text);
  if (!interpreter) throw new Error("The text has errors. Fix them first.");
  return interpreter;
}

const after = (text: string, steps: Step[]) => [interpreterOf(text), interpreterOf(text).replay(steps).world] as const;

export const playing = {
  /** Nothing, if the text has errors. */
  view: (text: string, steps: Step[], position: number) =>
    opened(text).interpreter && viewOf(interpreterOf(text), steps, position),

  propose(text: string, steps: Step[], name: string) {
    const transition = interpreterOf(text).transition(name);
    return transition && propose(...after(text, steps), transition);
  },

  review: (text: string, steps: Step[], form: Form) => reviewForm(...after(text, steps), form),

  withParam: (text: string, steps: Step[], name: string, value: string) =>
    withParam(interpreterOf(text), steps, name, value),
  asScenario: (text: string, steps: Step[]) => asScenario(interpreterOf(text), steps),
  /** Nothing, if there is none of that name. */
  scenario(text: string, name: string) {
    const scenario = interpreterOf(text).net.scenarios.find((one) => one.name === name);
    return scenario && runScenario(interpreterOf(text), scenario, () => true).steps;
  },
  randomStep: (text: string, steps: Step[], seed: number) => randomStep(...after(text, steps), seed),

  stepsAlong: (text: string, way: string[]) => stepsAlong(interpreterOf(text), way),

  simulate: (text: string, rates: Simulated["rates"]) => simulateNet(interpreterOf(text), rates),

  rank: (text: string, steps: Step[]) => rankMoves(...after(text, steps)),

  analyze: (text: string, limit: number, solc: StoppableSolc, report: (doing: string, draft?: Analysis) => unknown) =>
    analyze(interpreterOf(text).net, { limit, prover: smtChecker(solc), report }),

  answer: (text: string, kind: QuestionKind, condition: string, limit: number, solc: StoppableSolc) =>
    Promise.resolve(
      (kind === "can" ? canHappen : alwaysCan)(readQuestion(opened(text).checked, condition), {
        limit,
        prover: smtChecker(solc),
      }),
    ),
};
