// Makes a danger of an attack: runs it afresh from deployment, without the steps that it does not need.
import { acceptanceOf } from "../../net/net";
import { Describer, oneLine } from "../runs/describe";
import { type Interpreter, type Step, stepsTo } from "../runs/run";
import { needsSecret } from "../search/locks";
import { type Attack, isBy } from "./attack";
import { blameFor, rightfulCallerOf } from "./blame";
import { Calls } from "./calls";
import type { Danger, DangerKind } from "./danger";
import { Harms } from "./harms";
import { storyOf } from "./story";

/** The harm that a run from deployment does, if it does that kind. */
export function harmOfRun(
  interpreter: Interpreter,
  kind: DangerKind,
  steps: Step[],
  harms = new Harms(interpreter, new Calls(interpreter)),
) {
  const { stranger } = interpreter.actors;
  const { taken, world: end, obstacle } = interpreter.replay(steps);
  const first = steps.findIndex((step) => isBy(step, stranger));
  const base = taken[first]?.before;
  if (obstacle || !base) return undefined;
  const attack = { stranger, base, taken: taken.slice(first), end };
  const harm = harms.of(kind, attack);
  return harm && { harm, attack, before: taken.slice(0, first) };
}

export function confirm(interpreter: Interpreter, harms: Harms, kind: DangerKind, found: Attack): Danger | undefined {
  const judge = (steps: Step[], judging = harms) => {
    const judged = harmOfRun(interpreter, kind, steps, judging);
    const blame = judged && blameFor(judged.harm, judged.attack, harms.trust);
    return judged && blame && { ...judged, ...blame, steps };
  };
  const whole = [...stepsTo(found.base), ...found.taken.map(({ step }) => step)];
  let steps = whole;
  for (let index = steps.length - 1; index >= 0; index--)
    if (!showsHerASecret(interpreter, steps, index)) steps = judge(steps.toSpliced(index, 1))?.steps ?? steps;
  const thorough = harms.thorough();
  const confirmed = judge(steps, thorough) ?? (steps === whole ? undefined : judge(whole, thorough));
  if (!confirmed) return undefined;

  const { harm, attack, before, transition, span } = confirmed;
  const describer = new Describer(interpreter);
  return {
    kind,
    transition: transition.name,
    span,
    message: storyOf(harm, before, attack, describer),
    accepted: acceptanceOf(transition),
    rightfulCaller: rightfulCallerOf(interpreter.net, transition, attack),
    steps: confirmed.steps,
    lines: [...before, ...attack.taken].map((one) => oneLine(describer.step(one))),
  };
}

/** Without the call that she copies, she would seem to have guessed a secret or forged a signature. */
function showsHerASecret(interpreter: Interpreter, steps: Step[], index: number): boolean {
  const { stranger } = interpreter.actors;
  const { transition: name = "", caller } = steps[index]?.firing ?? {};
  const transition = caller === stranger ? undefined : interpreter.transition(name);
  return (
    !!transition &&
    needsSecret(transition) &&
    steps.slice(index).some((step) => isBy(step, stranger) && step.firing?.transition === name)
  );
}
