// Runs the author's scenarios on the interpreter.
import { administer, type OwnerAction, whoMay } from "../../net/administer";
import { claimEnvironment, holds } from "../../net/constraints";
import type { Span } from "../../net/diagnostic";
import { answerKey, type Environment, evaluate, EvaluationFault, orFault } from "../../net/evaluate";
import { type Expression, SENT } from "../../net/expression";
import type { Scenario, ScenarioCall, ScenarioStep, Transition } from "../../net/net";
import type { Refusal } from "../../net/refusal";
import { showExpression } from "../../net/show";
import { RefusedDeployment, SELF, type State } from "../../net/state";
import { integerOf, partAt, sameValue, type Value, ZERO_ADDRESS } from "../../net/types";
import { deployedOrRefused, examplesOf, valuesOf } from "../search/deployment";
import { attempt, callFrom, type Trial, type World, worldAfter } from "../search/world";
import { Describer } from "./describe";
import { deploymentStep, idleStep, type Interpreter, type Step, stepOf } from "./run";

/** A line of a scenario, with its values computed. */
export type Act = { source: ScenarioStep; before: World } & (
  | { kind: "firing"; trial: Trial; fails: ScenarioCall["fails"] }
  | { kind: "administration"; action: OwnerAction; fails: ScenarioCall["fails"] }
  | { kind: "wait"; now: bigint }
  | { kind: "answer"; key: string; value: Value }
  | { kind: "expect"; condition: Expression }
);

export interface ScenarioRun {
  scenario: Scenario;
  params: ReadonlyMap<string, Value>;
  /** Up to and with the first that goes otherwise. */
  acts: Act[];
  /** What changes the state, as a run. */
  steps: Step[];
  fault?: { span: Span; message: string };
}

/** Whether the contract reverts with the error of this name. If not, it says with which, where it can. */
export type ErrorJudge = (
  name: string,
  refused: { transition: Transition; refusal: Refusal } | { action: OwnerAction; state: State },
) => true | string | undefined;

export const runScenario = (interpreter: Interpreter, scenario: Scenario, judge: ErrorJudge): ScenarioRun =>
  new Performance(interpreter, scenario, judge).run();

class Performance {
  private readonly acts: Act[] = [];
  private readonly steps: Step[] = [];
  private world: World;
  /** What has been done since the last firing. It becomes part of the next. */
  private preparation: OwnerAction[] = [];
  private answers = new Map<string, Value>();

  constructor(
    private readonly interpreter: Interpreter,
    private readonly scenario: Scenario,
    private readonly judge: ErrorJudge,
  ) {
    this.world = interpreter.start;
  }

  run(): ScenarioRun {
    const { scenario, acts, steps } = this;
    const { net, actors, start } = this.interpreter;
    const params = new Map([...start.state.params, ...examplesOf(net, actors), ...valuesOf(scenario.params, actors)]);
    const first = deployedOrRefused(net, actors, params);
    if (first instanceof RefusedDeployment)
      return {
        scenario,
        params,
        acts,
        steps,
        fault: { span: scenario.span, message: `${scenario.name} cannot be deployed. ${first.message}` },
      };
    if (!sameValue([...params.values()], [...start.state.params.values()])) steps.push(deploymentStep(params));
    this.world = first;
    let fault: ScenarioRun["fault"];
    for (const source of scenario.steps) {
      const outcome = orFault(() => this.perform(source));
      const message =
        outcome instanceof EvaluationFault
          ? `${showExpression(outcome.expression)} has no value here, by ${outcome.cause}.`
          : outcome;
      if ((fault = message === undefined ? undefined : { span: source.span, message })) break;
    }
    const { now } = this.world;
    if (this.preparation.length > 0 || now > (steps.at(-1)?.now ?? first.now))
      steps.push({ ...idleStep(now), preparation: this.preparation });
    return { scenario, params, acts, steps, fault };
  }

  private get environment(): Environment {
    const { net, actors } = this.interpreter;
    return { ...claimEnvironment(net, this.world.state, this.world.now), accounts: actors.everyone };
  }

  /** A value that a call could be given. */
  private value(expression: Expression): Value {
    return evaluate(expression, { ...this.environment, exact: false });
  }

  /** Returns what goes otherwise than the line says. */
  private perform(source: ScenarioStep): string | undefined {
    const before = this.world;
    switch (source.kind) {
      case "call":
        return typeof source.callee === "string"
          ? this.administer(source, source.callee)
          : this.fire(source, source.callee);
      case "wait": {
        const now = before.now + integerOf(this.value(source.seconds));
        if (now >= 2n ** 63n) return "No chain's clock goes that far.";
        this.world = { ...before, now };
        return void this.acts.push({ kind: "wait", now, source, before });
      }
      case "answer": {
        const [key, value] = [
          answerKey(
            source.view,
            source.operands.map((operand) => this.value(operand)),
          ),
          this.value(source.value),
        ];
        this.answers.set(key, value);
        this.world = { ...before, state: { ...before.state, answers: new Map(before.state.answers).set(key, value) } };
        return void this.acts.push({ kind: "answer", key, value, source, before });
      }
      case "expect":
        return this.expect(source);
    }
  }

  private expect(source: ScenarioStep & { kind: "expect" }): string | undefined {
    const { condition } = source;
    const seen = new Map<Expression, Value>();
    const isTrue = holds(condition, { ...this.environment, watch: (part, value) => seen.set(part, value) });
    this.acts.push({ kind: "expect", condition, source, before: this.world });
    if (isTrue) return undefined;
    const values = new Describer(this.interpreter).valuesIn([condition], seen);
    return values.length > 0 ? `This does not hold: ${values.join(" and ")}.` : "This does not hold.";
  }

  private fire(source: ScenarioStep & ScenarioCall, transition: Transition): string | undefined {
    const { world: before, interpreter } = this;
    const { fails, pays, operands } = source;
    const [caller, value] = [String(this.value(source.caller)), pays && integerOf(this.value(pays))];
    if (caller === ZERO_ADDRESS || caller === SELF) return "Neither the zero address nor the contract can be a caller.";
    const values = operands.map((operand) => this.value(operand));
    const given = new Map([
      ...transition.parameters.map(({ name }, index) => [name, partAt(values, [index])] as const),
      ...this.answers,
    ]);
    if (transition.sent) given.set(SENT, value ?? 0n);
    const choice = { caller, arguments: given, now: before.now, epoch: before.state.epoch, roles: [] };
    const call = { ...callFrom(transition, choice), value };
    const { result, seen } = attempt(interpreter.net, before.state, call);
    const trial = {
      world: before,
      choice,
      preparation: [],
      gifts: [],
      call,
      transfers: result.transfers,
      before: before.state,
      result,
      seen,
    };
    this.acts.push({ kind: "firing", trial, fails, source, before });
    if (!result.fired) {
      const [why] = new Describer(interpreter).refusals(trial);
      return fails
        ? this.otherError(fails.error, { transition, refusal: result.refusal }, why)
        : `${transition.name} is refused here. ${why}`;
    }
    this.steps.push(stepOf({ ...trial, preparation: this.preparation }));
    [this.world, this.preparation, this.answers] = [worldAfter(trial) ?? before, [], new Map<string, Value>()];
    return fails && `${transition.name} does not fail here.`;
  }

  private administer(source: ScenarioStep & ScenarioCall, kind: OwnerAction["kind"]): string | undefined {
    const { world: before } = this;
    const [first = "", second = ""] = source.operands.map((operand) => this.value(operand));
    const caller = String(this.value(source.caller));
    const action = { ...actionOf(kind, first, second), caller };
    const state = administer(this.interpreter.net, before.state, caller, action);
    this.acts.push({ kind: "administration", action, fails: source.fails, source, before });
    if (!state) {
      const why =
        caller === whoMay(action, before.state)
          ? "It does not take that value."
          : `Only the ${kind === "acceptOwnership" ? "proposed " : ""}owner can call it.`;
      return source.fails
        ? this.otherError(source.fails.error, { action, state: before.state }, why)
        : `${kind} is refused here. ${why}`;
    }
    this.preparation.push(action);
    this.world = { ...before, state };
    return source.fails && `${kind} does not fail here.`;
  }

  private otherError(wanted: string | undefined, refused: Parameters<ErrorJudge>[1], why = ""): string | undefined {
    const actual = wanted === undefined || this.judge(wanted, refused);
    return actual === true
      ? undefined
      : `This fails, but ${actual ? `with ${actual} and ` : ""}not with ${wanted}. ${why}`;
  }
}

function actionOf(kind: OwnerAction["kind"], first: Value, second: Value): OwnerAction {
  if (kind === "grantRole" || kind === "revokeRole") return { kind, role: String(first), account: String(second) };
  if (kind === "advanceEpoch") return { kind, by: integerOf(first) };
  return kind === "transferOwnership" ? { kind, to: String(first) } : { kind };
}
