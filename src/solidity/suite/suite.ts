import { Interpreter, type Step } from "../../analysis/runs/run";
import { firesDistinctly } from "../../analysis/search/goals";
import { CallSearch } from "../../analysis/search/search";
import type { World } from "../../analysis/search/world";
import type { Contract } from "../contract/contract";
import { block, type Code, natspec, paragraphs, type Printed, routine, traced } from "../print/code";
import { runScenarios } from "../scenarios";
import { administrationTests, deploymentTests, requirementTests } from "./administration";
import type { Gap, InvariantScope, TestCase } from "./case";
import { TestFile } from "./file";
import { type FiredTrial, hasFired } from "./firing";
import { fuzzTests } from "./fuzz";
import { invariantTests } from "./invariants/invariants";
import { MoneyTests } from "./money";
import { neighbourTests } from "./neighbours";
import { Routes } from "./routes";
import { scenarioTests } from "./scenarios";
import { newEpochTest, transitionTests, viewTests } from "./transitions";
import { TestWriter } from "./writer";

export interface Suite {
  path: string;
  source: Printed;
  gaps: Gap[];
  scopes: InvariantScope[];
  /** Where each of the author's scenarios starts in the text, and what goes otherwise in it. */
  scenarios: { name: string; start: number; fault?: string }[];
  /** The contracts whose functions are named by the net, so that Foundry could mistake one for a test. */
  notTests: string[];
}

/** Foundry tests for a contract. Every expected value in them comes from the interpreter. */
export function generateTests(contract: Contract): Suite {
  const interpreter = new Interpreter(contract.net);
  const runs = runScenarios(interpreter, contract);
  const search = new CallSearch(
    contract.net,
    runs.flatMap(({ steps }) => worldsAlong(interpreter, steps)),
  );
  const file = new TestFile(contract, search.actors, search.start);
  const writer = new TestWriter(file);
  const { found, firings } = findCases(search, writer);
  const tests = testContract(
    found.filter((item) => "body" in item),
    writer,
  );
  const invariants = invariantTests(file, firings);
  const acts = runs.flatMap((run) => run.acts);
  const isInScenario = ({ whole }: Gap) =>
    acts.some(
      (act) => act.kind === "firing" && act.trial.result.fired && act.trial.call.transition.name === whole?.name,
    );
  return {
    path: `test/${file.name}.t.sol`,
    source: file.print([scenarioTests(runs, file), tests, ...invariants.contracts]),
    gaps: [...found.filter((item) => "reason" in item).filter((gap) => !isInScenario(gap)), ...invariants.gaps],
    scopes: invariants.scopes,
    scenarios: runs.map(({ scenario: { name, span }, fault }) => ({ name, start: span.start, fault: fault?.message })),
    notTests: [contract.names.contract, file.harness.name, ...(invariants.handler ? [invariants.handler] : [])],
  };
}

/** As far as the run has the tests' own `param`s and owner. */
function worldsAlong(interpreter: Interpreter, steps: Step[]): World[] {
  const end = steps.findIndex(
    ({ firing, preparation }) => !firing || preparation.some(({ kind }) => kind.endsWith("Ownership")),
  );
  return interpreter.replay(steps.slice(0, end < 0 ? undefined : end)).taken.map(({ after }) => after);
}

function findCases(search: CallSearch, writer: TestWriter): { found: (TestCase | Gap)[]; firings: FiredTrial[] } {
  const { net } = writer.contract;
  const firings: FiredTrial[] = [];
  const ofTransitions = net.transitions.flatMap((transition) => {
    const trial = search.find(transition, firesDistinctly);
    const firing = hasFired(trial) ? trial : undefined;
    if (firing) firings.push(firing);
    return [
      ...transitionTests(transition, firing, search, writer),
      ...(firing ? [...fuzzTests(firing, writer), ...neighbourTests(firing, writer)] : []),
    ];
  });
  const found = [
    ...deploymentTests(search.start, writer),
    ...requirementTests(writer),
    ...ofTransitions,
    ...net.views.flatMap((view) => viewTests(view, search, writer)),
    ...new MoneyTests(writer).cases(firings),
    ...administrationTests(writer),
    ...newEpochTest(firings, writer),
  ];
  return { found, firings };
}

function testContract(cases: TestCase[], writer: TestWriter): Code {
  const { file, members } = writer;
  const routes = new Routes(
    writer,
    cases.flatMap(({ world }) => world ?? []),
  );
  writer.addSetUp();
  members.add("transitions", ...cases.map((test) => testFunction(test, routes, file)));
  members.add("administration", ...routes.functions);
  return [
    natspec("dev", "Each expected value was computed from the net, not from the contract."),
    block(`contract ${file.name}`, members.body()),
  ];
}

function testFunction(
  { name, fuzzes, world, body, origin, readsOnly }: TestCase,
  routes: Routes,
  file: TestFile,
): Code {
  const [first = [], ...rest] = body;
  const statements = paragraphs([[world ? routes.wayTo(world) : [], first], ...rest]);
  const head = `function ${file.scope.numbered(`${fuzzes ? "testFuzz" : "test"}_${name}`)}`;
  const code = routine(head, fuzzes ? [fuzzes] : [], [readsOnly ? "public view" : "public"], statements);
  return origin ? traced(origin, code) : code;
}
