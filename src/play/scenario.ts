// A run in the words of a scenario.
import { nameOf } from "../analysis/search/actors";
import type { Interpreter, Step, Taken } from "../analysis/runs/run";
import { questionOf } from "../analysis/search/answers";
import { examplesOf } from "../analysis/search/deployment";
import type { Trial } from "../analysis/search/world";
import { answersIn, valueOf } from "../net/fire";
import type { Net, OutsideView, Place } from "../net/net";
import { quote, showValue } from "../net/show";
import { SELF } from "../net/state";
import { ADDRESS, emptyValue, itemsOf, partType, sameValue, type Type, UINT256, type Value } from "../net/types";

export interface WrittenScenario {
  name: string;
  /** What stands between its parentheses. */
  params: string;
  steps: string[];
}

/** It ends by expecting what the run's last firing left in the cells that it wrote. Throws if a step has no such words. */
export function asScenario(interpreter: Interpreter, steps: Step[]): WrittenScenario {
  const { net, actors } = interpreter;
  const { taken, world } = interpreter.replay(steps);
  const value = (given: Value, type: Type, isQuoted = false): string => {
    if (type.kind === "struct" || type.kind === "array") {
      const parts = itemsOf(given)
        .map((part, index) => value(part, partType(type, index), isQuoted))
        .join(", ");
      return type.kind === "array" ? `[${parts}]` : `${type.name}(${parts})`;
    }
    const name = type.kind === "address" ? nameOf(actors, String(given)) : undefined;
    if (name === undefined) return given === SELF && type.kind === "address" ? "address(this)" : showValue(given, type);
    if (name === "deployer") return isQuoted ? "caller" : "owner";
    return !isQuoted && /^(alice|bob|carol|mallory)$/.test(name) && !isDeclared(net, name) ? name : quote(name);
  };
  const examples = examplesOf(net, actors);
  const params = net.params.flatMap(({ name, type }) => {
    const given = world.state.params.get(name) ?? emptyValue(type);
    return sameValue(given, examples.get(name)) ? [] : `${name}: ${value(given, type, true)}`;
  });
  const last = taken.findLast(({ trial }) => trial)?.trial;
  const expectations = (last?.result.fired ? last.result.cells : []).map(
    ({ place, keys, value: held }) =>
      `expect ${indexed(
        place,
        keys.map((key, index) => value(key, place.keys[index] ?? ADDRESS)),
      )} == ${value(held, place.cell)}`,
  );
  return {
    name: last ? `after${last.call.transition.name.replace(/^./, (first) => first.toUpperCase())}` : "run",
    params: params.join(", "),
    steps: [...taken.flatMap((one) => linesOf(one, net, value)), ...expectations],
  };
}

const isDeclared = (net: Net, name: string) =>
  [net.places, net.params, net.constants, net.views].flat().some((one) => one.name === name);
const indexed = ({ name }: Place, keys: string[]) => name + keys.map((key) => `[${key}]`).join("");

function linesOf({ step, trial, before }: Taken, net: Net, value: (given: Value, type: Type) => string): string[] {
  if (step.gifts.length > 0)
    throw new Error(
      "A scenario has no words for money that an outsider sends to the contract. Save this run as a test instead.",
    );
  const calling = (caller: string, name: string, operands: string[]) =>
    `${value(caller, ADDRESS)}: ${name}(${operands.join(", ")})`;
  const actions = step.preparation.map((action) => {
    const operands =
      "role" in action
        ? [quote(action.role), value(action.account, ADDRESS)]
        : "by" in action
          ? [String(action.by)]
          : "to" in action
            ? [value(action.to, ADDRESS)]
            : [];
    return calling(action.caller ?? before.state.owner, action.kind, operands);
  });
  const waits = step.now > before.now ? [`wait ${inUnits(step.now - before.now)}`] : [];
  if (!trial) return [...actions, ...waits];
  const { call } = trial;
  const answers = answersIn(call).flatMap(([key, answer]) => {
    const question = questionOf(net, key);
    if (!question || (question.view.parameters.length === 0 && sameValue(answer, before.state.answers.get(key))))
      return [];
    return operandsAsked(trial, question.view).map((operands) => {
      const given = operands.map((operand, index) => value(operand, question.view.parameters[index]?.type ?? UINT256));
      return `${question.view.contract}.${question.view.name}(${given.join(", ")}) = ${value(answer, question.view.result)}`;
    });
  });
  const operands = call.transition.parameters.map(({ name, type }) =>
    value(call.arguments.get(name) ?? emptyValue(type), type),
  );
  return [
    ...actions,
    ...waits,
    ...new Set(answers),
    calling(call.caller, call.transition.name, operands) + (call.transition.sent ? ` pays ${valueOf(call)}` : ""),
  ];
}

const operandsAsked = ({ seen: { values } }: Trial, view: OutsideView): Value[][] =>
  [...values.keys()].flatMap((part) =>
    part.kind === "outside" && part.view === view ? [part.operands.map((operand) => values.get(operand) ?? [])] : [],
  );

function inUnits(seconds: bigint): string {
  const [unit, size = 1n] =
    Object.entries({ days: 86_400n, hours: 3_600n, minutes: 60n }).find(([, length]) => seconds % length === 0n) ?? [];
  return unit ? `${seconds / size} ${unit}` : String(seconds);
}
