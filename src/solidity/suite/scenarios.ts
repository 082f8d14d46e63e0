// The author's scenarios as tests. Each asserts what its lines say, so one that goes otherwise on the interpreter fails here too.
import type { Act, ScenarioRun } from "../../analysis/runs/scenario";
import { isAnswerKey } from "../../net/fire";
import type { ScenarioCall } from "../../net/net";
import { showExpression } from "../../net/show";
import { STRING, UINT256 } from "../../net/types";
import { errorFor } from "../contract/contract";
import { block, type Code, comment, list, natspec, paragraphs, routine, traced } from "../print/code";
import { camelCase } from "../print/namespace";
import { ownersError } from "../scenarios";
import { assertClaim } from "./claims";
import type { TestFile } from "./file";
import { TestWriter } from "./writer";

/** A contract of their own, since each deploys with its own `param`s. */
export function scenarioTests(runs: ScenarioRun[], file: TestFile): Code {
  if (runs.length === 0) return [];
  const writer = new TestWriter(file);
  const { members } = writer;
  const { net, names } = file.contract;
  const given = net.params.map(({ name, type }) => ({ name: file.variable(camelCase(name) || "param"), type }));
  const { variables, standIns, statements } = file.deployment(given.map(({ name }) => name));
  members.add("bookkeeping", variables);
  members.add("constructor", routine("function setUp", [], ["public"], standIns));
  for (const run of runs) {
    const { name, description, span } = run.scenario;
    const body = [
      list("deploy", file.params(run.params), ";"),
      ...run.acts.map((act) => traced(act.source.span, statementsFor(act, run, writer))),
      unfinished(run, writer),
    ];
    members.add(
      "transitions",
      traced(span, [
        natspec("dev", description),
        routine(`function ${file.scope.numbered(`test_scenario_${name}`)}`, [], ["public"], paragraphs(body)),
      ]),
    );
  }
  members.add(
    "administration",
    routine(
      "function deploy",
      given.map(({ name, type }) => `${file.types.located(type, "memory")} ${name}`),
      ["private"],
      statements,
    ),
  );
  return [
    natspec("dev", "The scenarios of the net, as its author wrote them."),
    block(`contract ${file.scope.claim(`${names.contract}ScenarioTest`)}`, members.body()),
  ];
}

/** The lines after one that goes otherwise have no values, so they are not written, and the test must not pass. */
const unfinished = ({ fault }: ScenarioRun, { file }: TestWriter): Code =>
  fault
    ? [comment(fault.message), file.cheats.assertEqual('string("goes otherwise")', '"goes as written"', STRING)]
    : [];

function statementsFor(act: Act, { acts, fault }: ScenarioRun, writer: TestWriter): Code {
  const { contract, file } = writer;
  const expecting = (fails: ScenarioCall["fails"], error?: string) =>
    fails ? writer.expectError(fails.error === undefined || fault?.span === act.source.span ? undefined : error) : [];
  switch (act.kind) {
    case "firing": {
      const { trial, fails } = act;
      const error = trial.result.fired ? undefined : errorFor(contract, trial.call.transition, trial.result.refusal);
      // Its answers were set by lines of their own.
      const call = {
        ...trial.call,
        arguments: new Map([...trial.call.arguments].filter(([key]) => !isAnswerKey(key))),
      };
      return [writer.prepare({ ...trial, call }, call.now), expecting(fails, error), writer.call(trial)];
    }
    case "administration":
      return [
        expecting(act.fails, contract.names.error(ownersError(act.action, act.before.state))),
        writer.act(act.action),
      ];
    case "wait":
      return `${file.cheats.call("warp", writer.value(act.now, UINT256))};`;
    case "answer":
      return writer.setAnswer(act.key, act.value);
    case "expect": {
      const trials = acts
        .slice(0, acts.indexOf(act))
        .flatMap((earlier) => (earlier.kind === "firing" ? earlier.trial : []));
      return (
        assertClaim(act.condition, trials, act.before, writer) ??
        comment(`Only the interpreter checks ${showExpression(act.condition)}.`)
      );
    }
  }
}
