import { forceRefusal } from "../../analysis/search/forced";
import { failsAt, firesDistinctly } from "../../analysis/search/goals";
import type { CallSearch } from "../../analysis/search/search";
import { type Trial, tryOut, worldAfter } from "../../analysis/search/world";
import { partsThroughViews } from "../../net/expand";
import type { Expression } from "../../net/expression";
import { hasEpoch, type Net, type Transition, type View } from "../../net/net";
import { type Refusal, sameRefusal } from "../../net/refusal";
import { showCheck } from "../../net/show";
import { SELF } from "../../net/state";
import { sameValue, type Value, ZERO_ADDRESS } from "../../net/types";
import type { ContractCheck } from "../contract/checks";
import { canHold } from "../contract/layout";
import { isEmptyCode, list } from "../print/code";
import { FORCED_SUFFIX, type Gap, type TestCase } from "./case";
import { type FiredTrial, firingBody, hasFired, refusalCase } from "./firing";
import { etherIn, type TestWriter } from "./writer";

const NEVER_FIRED =
  "The search found no sequence of calls that enables it. It may be dead, or need a long run or a rare value.";
const NEVER_FAILED =
  "The search found no call that this check is the first to refuse. An earlier check may already imply it.";

/** The firing, if the search found one, and a refusal by each of the transition's checks. */
export function transitionTests(
  transition: Transition,
  firing: FiredTrial | undefined,
  search: CallSearch,
  writer: TestWriter,
): (TestCase | Gap)[] {
  const { checks } = writer.contract;
  const { span } = transition;
  const refusals = (checks.get(transition) ?? []).flatMap((check): (TestCase | Gap)[] => {
    const cases = refusalTests(transition, check, firing, search, writer);
    const origin = check.refusal.check.span;
    if (cases.length > 0) return cases.map((test) => ({ ...test, origin }));
    return [{ subject: `${transition.name}: ${showCheck(check.refusal)}`, reason: NEVER_FAILED, span: origin }];
  });
  if (!firing)
    return [
      { subject: transition.name, reason: NEVER_FIRED, span, whole: { kind: "transition", name: transition.name } },
      ...refusals,
    ];
  return [
    { name: writer.file.titleOf(transition), world: firing.world, body: firingBody(firing, writer), origin: span },
    ...repetitionTests(firing, writer),
    ...refusals,
  ];
}

/** Adding to an empty cell looks the same as overwriting it. The same call once more tells them apart, if it fires. */
function repetitionTests(firing: FiredTrial, writer: TestWriter): TestCase[] {
  const { transition } = firing.call;
  const wasEmpty = firing.seen.moves.some(({ arc, held }) => arc.kind === "output" && !arc.place.money && held === 0n);
  const world = wasEmpty ? worldAfter(firing) : undefined;
  const again = world && tryOut(writer.contract.net, world, transition, firing.choice);
  if (!world || !hasFired(again)) return [];
  return [
    {
      name: `${writer.file.titleOf(transition)}_again`,
      world,
      body: firingBody(again, writer),
      origin: transition.span,
    },
  ];
}

function refusalTests(
  transition: Transition,
  { refusal, error }: ContractCheck,
  firing: FiredTrial | undefined,
  search: CallSearch,
  writer: TestWriter,
): TestCase[] {
  const { net } = writer.contract;
  if (refusal.kind === "payment" && !transition.sent) return firing ? wrongPayments(firing, error, writer) : [];
  const trial = search.find(transition, failsAt(refusal), firing);
  if (trial) {
    const toSelf = refusal.kind === "recipient" ? aimedAtContract(net, trial, refusal) : undefined;
    return [
      refusalCase(trial, error, writer),
      ...(toSelf ? [suffixed(refusalCase(toSelf, error, writer), "_forItself")] : []),
    ];
  }
  const forced =
    firing && forceRefusal(net, firing, refusal, search.actors, (cell) => canHold(writer.contract.layout, cell));
  return forced ? [suffixed(refusalCase(forced, error, writer, writer.overwrite(forced.cell)), FORCED_SUFFIX)] : [];
}

export const suffixed = (test: TestCase, suffix: string): TestCase => ({ ...test, name: test.name + suffix });

function wrongPayments(firing: FiredTrial, error: string, writer: TestWriter): TestCase[] {
  const paying = (value: bigint, suffix: string) =>
    value < 0n ? [] : [suffixed(refusalCase({ ...firing, call: { ...firing.call, value } }, error, writer), suffix)];
  const due = etherIn(firing.transfers);
  return [...paying(due - 1n, "_forOneWeiLess"), ...paying(due + 1n, "_forOneWeiMore")];
}

/** The same call with the contract itself wherever it has the zero address, if that fails the same check. */
function aimedAtContract(net: Net, { world, call, choice }: Trial, target: Refusal): Trial | undefined {
  const aim = (value: Value): Value => (Array.isArray(value) ? value.map(aim) : value === ZERO_ADDRESS ? SELF : value);
  const values = [...choice.arguments].map(([name, value]) => [name, aim(value)] as const);
  if (values.every(([name, value]) => sameValue(value, choice.arguments.get(name)))) return undefined;
  const trial = tryOut(net, world, call.transition, { ...choice, arguments: new Map(values) });
  return !trial.result.fired && sameRefusal(trial.result.refusal, target) ? trial : undefined;
}

/** A view is searched for as if it were a transition that only returns it. */
export function viewTests(view: View, search: CallSearch, writer: TestWriter): (TestCase | Gap)[] {
  const { name, span, parameters, result: type } = view;
  const operands = parameters.map((parameter): Expression => ({ ...parameter, kind: "parameter" }));
  const result: Expression = { kind: "view", view, operands, type, span };
  const asking: Transition = {
    name,
    description: "",
    span,
    parameters,
    access: [],
    steps: [],
    arcs: [],
    emissions: [],
    loops: [],
    result,
  };
  const trial = search.find(asking, firesDistinctly);
  const refusals = (writer.contract.checks.get(view) ?? []).flatMap(({ refusal, error }): (TestCase | Gap)[] => {
    if (refusal.kind !== "guard") return [];
    const refused = search.find(
      asking,
      failsAt({ kind: "arithmetic", check: refusal.check, cause: "failed check" }),
      trial,
    );
    const origin = refusal.check.span;
    return [
      refused
        ? { ...viewCase(view, refused, writer, error), origin }
        : { subject: `view ${name}: ${showCheck(refusal)}`, reason: NEVER_FAILED, span: origin },
    ];
  });
  const reason = "The search found no state and values for which it does not revert.";
  return [hasFired(trial) ? viewCase(view, trial, writer) : { subject: `view ${name}`, reason, span }, ...refusals];
}

function viewCase(view: View, trial: Trial, writer: TestWriter, error?: string): TestCase {
  const { call, result, world } = trial;
  const name = writer.contract.names.of(view);
  const values = view.parameters.map((parameter) =>
    writer.value(call.arguments.get(parameter.name) ?? [], parameter.type),
  );
  const isPersonal = partsThroughViews([view.value]).some(({ kind }) => kind === "caller" || kind === "hasRole");
  const [preparation, asks] = [writer.prepare(trial, world.now), isPersonal ? writer.prank(call.caller) : []];
  const outcome = result.fired
    ? writer.assertView(name, values, result.result ?? [], view.result)
    : [writer.expectError(error), list(`${writer.file.subject}.${name}`, values, ";")];
  const readsOnly = result.fired && world.depth === 0 && isEmptyCode([preparation, asks]);
  return {
    name: error ? `${name}_revertsWith${error}` : name,
    world,
    body: [preparation, [asks, outcome]],
    origin: view.span,
    readsOnly,
  };
}

/** A firing just after a new epoch began, where earlier firings had raised the sequence. */
export function newEpochTest(firings: FiredTrial[], writer: TestWriter): TestCase[] {
  const { net } = writer.contract;
  if (!hasEpoch(net)) return [];
  const starts = firings.flatMap((firing) =>
    [firing.world, worldAfter(firing) ?? firing.world].map((world) => ({ world, firing })),
  );
  for (const { world, firing } of starts.filter(({ world: { state } }) => state.sequence > 0n)) {
    const choice = { ...firing.choice, epoch: world.state.epoch + 1n };
    const trial = tryOut(net, world, firing.call.transition, choice);
    if (hasFired(trial)) return [{ name: "advanceEpoch_restartsTheSequence", world, body: firingBody(trial, writer) }];
  }
  return [];
}
