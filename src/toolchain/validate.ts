// From a checked net to a deployed contract, with no tool but solc and the embedded EVM.
import type { Checked } from "../language/check/check";
import { isError, type Span } from "../net/diagnostic";
import { counted } from "../net/words";
import { offChainParts } from "../solidity/offchain";
import { bundleFiles, compilerDiagnostics, type Draft, draftBundle, type GeneratedFile, jobFor } from "./bundle";
import { type Artifact, compile } from "./compile";
import { namer } from "./evm/abi";
import { Chain } from "./evm/chain";
import { runTests, type TestContract, testNames } from "./evm/runner";
import type { Progress, StepName } from "./progress";
import { SIZE_LIMIT, sizeOf } from "./size";
import type { Solc } from "./solc";

const step = (name: StepName, passed: boolean, summary: string): Progress => ({
  kind: "step",
  step: name,
  passed,
  summary,
});

/** Reports as it goes, and ends with the first step that fails. */
export async function* validate(
  { net, diagnostics, file }: Checked,
  loadSolc: () => Solc | Promise<Solc>,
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

  const compilation = compile(solc, jobFor(draft));
  const { artifact, tests } = compilation;
  yield { kind: "diagnostics", diagnostics: compilerDiagnostics(draft, compilation) };
  if (!artifact) return yield step("compile", false, "solc reported errors");
  yield { kind: "bundle", files: bundleFiles(draft, artifact) };
  const size = `${sizeOf(artifact).toLocaleString("en")} of ${SIZE_LIMIT.toLocaleString("en")} bytes`;
  if (sizeOf(artifact) > SIZE_LIMIT) return yield step("compile", false, `too large to deploy: ${size}`);
  yield step("compile", true, `${size}, with solc ${solc.version.replace(/\+.*/, "")}`);

  if (yield* test(draft, artifact, tests)) yield await deploy(artifact);
}

async function* test(
  { solidity, gaps, span }: Draft,
  { abi }: Artifact,
  contracts: TestContract[],
): AsyncGenerator<Progress, boolean> {
  const total = testNames(contracts).length;
  yield { kind: "plan", tests: total, gaps };
  const origins = originsOfFunctions(solidity[1]);
  let failed = 0;
  for await (const outcome of runTests(contracts, abi)) {
    if (outcome.failure) failed++;
    yield { kind: "test", result: { ...outcome, origin: origins.get(outcome.name) ?? span } };
  }
  const uncovered = gaps.length > 0 ? `, ${counted(gaps.length, "case")} not covered` : "";
  yield step("test", failed === 0, `${total - failed} passed, ${failed} failed${uncovered}`);
  return failed === 0;
}

function originsOfFunctions(file: GeneratedFile | undefined): Map<string, Span | undefined> {
  const lines = file?.text.split("\n") ?? [];
  return new Map(lines.map((line, index) => [/^ {4}function (\w+)/.exec(line)?.[1] ?? "", file?.origins[index]]));
}

/** The contract as it is shipped, not the tests' harness, under the limits of the real chain. */
async function deploy({ abi, bytecode }: Artifact): Promise<Progress> {
  const parameters = abi.find(({ type }) => type === "constructor")?.inputs ?? [];
  const accounts = parameters.map((_, index) => (0x2001 + index).toString(16).padStart(64, "0"));
  const chain = await Chain.create();
  const { reverted, output, gas } = await chain.send({
    from: `0x${"de".repeat(20)}`,
    data: bytecode + accounts.join(""),
  });
  return step(
    "deploy",
    !reverted,
    reverted ? `it reverted with ${namer(abi)(output)}` : `${gas.toLocaleString("en")} gas`,
  );
}
