import { firesDistinctly } from "../../analysis/search/goals";
import { CallSearch } from "../../analysis/search/search";
import type { Contract } from "../contract/contract";
import { block, type Code, natspec, paragraphs, type Printed, routine, traced } from "../print/code";
import { administrationTests, deploymentTests } from "./administration";
import type { Gap, InvariantScope, TestCase } from "./case";
import { TestFile } from "./file";
import { type FiredTrial, hasFired } from "./firing";
import { fuzzTests } from "./fuzz";
import { invariantTests } from "./invariants/invariants";
import { MoneyTests } from "./money";
import { Routes } from "./routes";
import { newEpochTest, transitionTests, viewTest } from "./transitions";
import { TestWriter } from "./writer";

export interface Suite {
  path: string;
  source: Printed;
  gaps: Gap[];
  scopes: InvariantScope[];
  /** The contracts whose functions are named by the net, so that Foundry could mistake one for a test. */
  notTests: string[];
}

/** Foundry tests for a contract. Every expected value in them comes from the interpreter. */
export function generateTests(contract: Contract): Suite {
  const search = new CallSearch(contract.net);
  const file = new TestFile(contract, search.actors);
  const writer = new TestWriter(file);
  const money = new MoneyTests(writer);
  const found = findCases(search, writer, money);
  const tests = testContract(
    found.filter((item) => "body" in item),
    writer,
  );
  const invariants = invariantTests(file, search.start);
  return {
    path: `test/${file.name}.t.sol`,
    source: file.print([tests, ...invariants.contracts, money.standIns.body()]),
    gaps: [...found.filter((item) => "reason" in item), ...invariants.gaps],
    scopes: invariants.scopes,
    notTests: [contract.names.contract, file.harness.name, ...(invariants.handler ? [invariants.handler] : [])],
  };
}

function findCases(search: CallSearch, writer: TestWriter, money: MoneyTests): (TestCase | Gap)[] {
  const { net } = writer.contract;
  const firings: FiredTrial[] = [];
  const ofTransitions = net.transitions.flatMap((transition) => {
    const trial = search.find(transition, firesDistinctly);
    const firing = hasFired(trial) ? trial : undefined;
    if (firing) firings.push(firing);
    return [...transitionTests(transition, firing, search, writer), ...(firing ? fuzzTests(firing, writer) : [])];
  });
  return [
    ...deploymentTests(search.start, writer),
    ...ofTransitions,
    ...net.views.map((view) => viewTest(view, search, writer)),
    ...money.cases(firings),
    ...administrationTests(writer),
    ...newEpochTest(firings, writer),
  ];
}

function testContract(cases: TestCase[], writer: TestWriter): Code {
  const { file, members } = writer;
  const routes = new Routes(
    writer,
    cases.flatMap(({ world }) => world ?? []),
  );
  const { variables, statements } = file.deployment();
  members.add("bookkeeping", variables);
  members.add("constructor", routine("function setUp", [], ["public"], statements));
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
