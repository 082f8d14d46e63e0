// From a checked net to a deployed contract, with no tool but solc and the embedded EVM.
import { START_TIME } from "../analysis/search/actors";
import { settle } from "../analysis/verdicts/analyze";
import type { Prover } from "../analysis/verdicts/verdicts";
import type { Checked } from "../language/check/check";
import { isError, type Span } from "../net/diagnostic";
import { DEPLOYER } from "../net/state";
import { counted, listed } from "../net/words";
import { caveatsOf } from "../solidity/caveats";
import { offChainParts } from "../solidity/offchain";
import type { Gap, InvariantScope } from "../solidity/suite/case";
import { bundleFiles, compilerDiagnostics, type Draft, draftBundle, type GeneratedFile, jobFor } from "./bundle";
import { type Artifact, compile } from "./compile";
import { namer } from "./evm/abi";
import { Chain } from "./evm/chain";
import { runTests, type TestContract, testNames } from "./evm/runner";
import type { Progress, StepName } from "./progress";
import { GAS_CAP, initcodeExcess, SIZE_LIMIT, sizeOf } from "./size";
import type { Solc } from "./solc";

const step = (name: StepName, passed: boolean, summary: string): Progress => ({
  kind: "step",
  step: name,
  passed,
  summary,
});

/** Reports as it goes. The steps end with the first that fails. */
export async function* validate(
  { net, diagnostics, file }: Checked,
  loadSolc: () => Solc | Promise<Solc>,
  prover: Prover,
): AsyncGenerator<Progress, void, void> {
  yield { kind: "diagnostics", diagnostics };
  if (!net) return yield step("parse", false, counted(diagnostics.filter(isError).length, "error"));
  yield step(
    "parse",
    true,
    `${counted(net.places.length, "place")} and ${counted(net.transitions.length, "transition")}`,
  );

  const offChain = offChainParts(net);
  yield { kind: "diagnostics", diagnostics: offChain };
  if (offChain.length > 0) return yield step("solidity", false, "the net has no on-chain form");
  const solc = await loadSolc();
  const draft = draftBundle(net, file.text);
  yield step("solidity", true, draft.solidity.map(({ path }) => path).join(", "));

  let { gaps } = draft;
  for await (const progress of compileAndRun(draft, solc)) {
    if (progress.kind === "gaps") ({ gaps } = progress);
    yield progress;
  }
  const checkup = { ...draft.checkup, constraints: await settle(net, draft.checkup.constraints, prover) };
  yield { kind: "checkup", ...checkup, caveats: caveatsOf(checkup, gaps) };
}

async function* compileAndRun(draft: Draft, solc: Solc): AsyncGenerator<Progress, void, void> {
  const compilation = compile(solc, jobFor(draft));
  const { artifact, tests } = compilation;
  yield { kind: "diagnostics", diagnostics: compilerDiagnostics(draft, compilation) };
  if (!artifact) return yield step("compile", false, "solc reported errors");
  yield { kind: "bundle", files: bundleFiles(draft, artifact) };
  const size = `${sizeOf(artifact).toLocaleString("en")} of ${SIZE_LIMIT.toLocaleString("en")} bytes`;
  if (sizeOf(artifact) > SIZE_LIMIT) return yield step("compile", false, `too large to deploy: ${size}`);
  const excess = initcodeExcess(artifact);
  if (excess) return yield step("compile", false, `too large to deploy: ${excess}`);
  yield step("compile", true, `${size}, with solc ${solc.version.replace(/\+.*/, "")}`);

  if (yield* test(draft, artifact, tests)) yield await deploy(artifact, draft);
}

async function* test(
  { solidity, gaps, scopes, scenarios, span }: Draft,
  { abi }: Artifact,
  contracts: TestContract[],
): AsyncGenerator<Progress, boolean> {
  const total = testNames(contracts).length;
  yield { kind: "plan", tests: total };
  const origins = originsOfFunctions(solidity[1]);
  let failed = 0;
  const unreached = new Set(scopes.flatMap(({ actions }) => [...actions.values()]));
  for await (const outcome of runTests(contracts, abi, unreached)) {
    if (outcome.failure) failed++;
    const origin = origins.get(outcome.name) ?? span;
    const scenario = scenarios.find((one) => one.start === origin.start);
    yield {
      kind: "test",
      result: {
        ...outcome,
        origin,
        scenario: scenario?.name,
        failure: outcome.failure && (scenario?.fault ?? outcome.failure),
      },
    };
  }
  const all = [...gaps, ...scopes.flatMap((scope) => gapIn(scope, unreached))];
  yield { kind: "gaps", gaps: all };
  const uncovered = all.length > 0 ? `, ${counted(all.length, "case")} not covered` : "";
  yield step("test", failed === 0, `${total - failed} passed, ${failed} failed${uncovered}`);
  return failed === 0;
}

function gapIn({ constraint: name, span, actions }: InvariantScope, unreached: Set<string>): Gap[] {
  const missed = [...actions].flatMap(([transition, action]) => (unreached.has(action) ? transition : []));
  const reason = `The random calls of its invariant test never got through to ${listed(missed)}.`;
  return missed.length > 0
    ? [{ subject: `constraint ${name}`, reason, span, whole: { kind: "constraint", name } }]
    : [];
}

function originsOfFunctions(file: GeneratedFile | undefined): Map<string, Span | undefined> {
  const lines = file?.text.split("\n") ?? [];
  return new Map(lines.map((line, index) => [/^ {4}function (\w+)/.exec(line)?.[1] ?? "", file?.origins[index]]));
}

/** The contract as it is shipped, not the tests' harness, under the limits of the real chain. */
async function deploy({ abi, bytecode }: Artifact, { constructorArguments }: Draft): Promise<Progress> {
  const chain = await Chain.create();
  chain.block.header.timestamp = START_TIME;
  const { reverted, output, gas } = await chain.send({
    from: DEPLOYER,
    data: bytecode + constructorArguments,
  });
  if (reverted) return step("deploy", false, `it reverted with ${namer(abi)(output)}`);
  const [used, cap] = [gas, GAS_CAP].map((amount) => amount.toLocaleString("en"));
  if (gas <= GAS_CAP) return step("deploy", true, `${used} gas`);
  return step(
    "deploy",
    false,
    `it needs ${used} gas, and Ethereum allows a transaction ${cap}. Start with fewer cells`,
  );
}
