import { ScenarioSearch } from "../../analysis/scenarios/search";
import type { Contract } from "../contract/contract";
import { block, type Code, natspec, paragraphs, type Printed, routine, sourceFile, traced } from "../print/code";
import { administrationTests, deploymentTests } from "./administration";
import type { Gap, TestCase } from "./case";
import { Routes } from "./routes";
import { transitionTests } from "./transitions";
import { TestWriter } from "./writer";

export interface Suite {
  path: string;
  source: Printed;
  gaps: Gap[];
}

/** Foundry tests for a contract. Every expected value in them comes from the interpreter. */
export function generateTests(contract: Contract): Suite {
  const { net, names } = contract;
  const search = new ScenarioSearch(net);
  const writer = new TestWriter(contract, search.cast);
  const found = net.transitions.flatMap((transition) => transitionTests(transition, search, writer));
  const cases = [
    ...deploymentTests(search.start, writer),
    ...found.filter((item) => "body" in item),
    ...administrationTests(writer),
  ];

  const routes = new Routes(
    writer,
    cases.flatMap(({ world }) => world ?? []),
  );
  const setUp = routine(
    "function setUp",
    [],
    ["public"],
    [writer.warp(0n, search.start.now), writer.prank(search.cast.deployer), writer.deployment()],
  );
  const tests = cases.map((test) => testFunction(test, routes, writer));
  const members = [
    writer.cheats.constant(),
    writer.accounts(),
    `${writer.harness.type} private ${writer.subject};`,
    setUp,
    ...tests,
    ...routes.functions,
  ];
  const source = sourceFile([
    `import {${names.contract}} from "../${contract.path}";`,
    writer.cheats.interface(),
    writer.harness.declaration(),
    [
      natspec("dev", "Each expected value was computed from the net, not from the contract."),
      block(`contract ${writer.name}`, paragraphs(members)),
    ],
  ]);
  return { path: `test/${writer.name}.t.sol`, source, gaps: found.filter((item) => "reason" in item) };
}

function testFunction({ name, world, body, origin, readsOnly }: TestCase, routes: Routes, writer: TestWriter): Code {
  const [first = [], ...rest] = body;
  const way = world ? routes.wayTo(world) : [];
  const statements = paragraphs([[way, first], ...rest]);
  const code = routine(
    `function ${writer.scope.numbered(`test_${name}`)}`,
    [],
    [readsOnly ? "public view" : "public"],
    statements,
  );
  return origin ? traced(origin, code) : code;
}
