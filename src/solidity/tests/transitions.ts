import { failsAt, firesTellingly } from "../../analysis/scenarios/goals";
import type { ScenarioSearch } from "../../analysis/scenarios/search";
import type { Trial } from "../../analysis/scenarios/world";
import type { Firing } from "../../net/fire";
import type { Transition } from "../../net/net";
import { showCheck } from "../../net/show";
import { emptyValue } from "../../net/types";
import type { Code } from "../print/code";
import type { Gap, TestCase } from "./case";
import type { TestWriter } from "./writer";

const NEVER_FIRED =
  "The search found no sequence of calls that enables it. It may be dead, or need a long run or a rare value.";
const NEVER_FAILED =
  "The search found no call that this check is the first to refuse. An earlier check may already imply it.";

/** A firing of the transition, and a refusal by each of its checks. */
export function transitionTests(
  transition: Transition,
  search: ScenarioSearch,
  writer: TestWriter,
): (TestCase | Gap)[] {
  const name = writer.contract.names.of(transition);
  const firing = search.find(transition, firesTellingly);
  const refusals = (writer.contract.checks.get(transition) ?? []).map(({ refusal, error }): TestCase | Gap => {
    const { span } = refusal.check;
    const trial = search.find(transition, failsAt(refusal), firing);
    if (!trial) return { subject: `${transition.name}: ${showCheck(refusal)}`, reason: NEVER_FAILED, span };
    const body = [writer.prepare(trial, trial.world.now), [writer.expectError(error), writer.call(trial.call)]];
    return { name: `${name}_revertsWith${error}`, world: trial.world, body, origin: span };
  });
  if (!firing?.result.fired)
    return [{ subject: transition.name, reason: NEVER_FIRED, span: transition.span }, ...refusals];
  return [
    { name, world: firing.world, body: firingBody(firing, firing.result, writer), origin: transition.span },
    ...refusals,
  ];
}

function firingBody(trial: Trial, { cells, events }: Firing, writer: TestWriter): Code[] {
  const { net, names } = writer.contract;
  const { before, call } = trial;
  const declared = events.map(({ event, values }) =>
    writer.expectEvent(
      names.of(event),
      event.fields.map(({ type }, index) => writer.value(values[index] ?? emptyValue(type), type)),
    ),
  );
  const selector = `${names.contract}.${names.of(call.transition)}.selector`;
  const fired = net.sequencing ? writer.expectEvent("Fired", [`${before.epoch}`, `${before.sequence}`, selector]) : [];
  return [
    writer.prepare(trial, trial.world.now),
    [declared, fired, writer.call(call)],
    cells.map((cell) => writer.assertCell(cell)),
  ];
}
