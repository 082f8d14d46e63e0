import { threadProver } from "../../src/cli/prover";
import { compile } from "../../src/toolchain/compile";
import { runTests } from "../../src/toolchain/evm/runner";
import { validate } from "../../src/toolchain/validate";
import { review } from "../../src/warnings/review";
import { solc } from "./solc";

export async function validated(text) {
  const progress = [];
  for await (const item of validate(review(text), () => solc, threadProver())) progress.push(item);
  const all = (kind) => progress.filter((item) => item.kind === kind);
  const tests = all("test").map(({ result }) => result);
  return {
    steps: all("step"),
    tests,
    failures: tests.filter(({ failure }) => failure).map(({ name, failure }) => `${name}: ${failure}`),
    gaps: all("gaps").flatMap(({ gaps }) => gaps.map(({ subject }) => subject)),
    caveats: all("checkup").flatMap(({ caveats }) => caveats.map(({ kind, subject }) => `${kind} ${subject}`)),
    diagnostics: all("diagnostics").flatMap(({ diagnostics }) => diagnostics),
  };
}

export const contractPath = (files) => [...files.keys()].find((path) => path.startsWith("src/"));

/** Whether each test in a bundle's files passes on the embedded EVM, by its name. */
export async function embeddedVerdicts(files) {
  const sources = Object.fromEntries([...files].filter(([path]) => path.endsWith(".sol")));
  const path = contractPath(files);
  const { artifact, tests, messages } = compile(solc, {
    sources,
    path,
    name: path.slice("src/".length, -".sol".length),
  });
  if (!artifact) throw new Error(JSON.stringify(messages));
  const verdicts = {};
  for await (const { name, failure } of runTests(tests, artifact.abi)) verdicts[name] = !failure;
  return verdicts;
}
