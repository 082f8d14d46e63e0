// All that the studio asks of the generator and the compiler.
import { check, type Checked } from "../../language/check/check";
import { type Problem, problemsIn } from "../../language/problems";
import type { Net } from "../../net/net";
import { caveatsOf } from "../../solidity/caveats";
import { generateContract } from "../../solidity/contract/contract";
import { offChainParts } from "../../solidity/offchain";
import {
  bundleFiles,
  type Compilable,
  compilerDiagnostics,
  type Draft,
  draftBundle,
  generatedFile,
  type GeneratedFile,
  jobFor,
  zipBundle,
} from "../../toolchain/bundle";
import { type Artifact, compile } from "../../toolchain/compile";
import type { Solc } from "../../toolchain/solc";

export interface Compiled {
  artifact?: Artifact;
  problems: Problem[];
}

let checked: Checked | undefined;

function netOf(text: string): Net {
  if (checked?.file.text !== text) checked = check(text);
  const { net } = checked;
  if (!net) throw new Error("A text with errors cannot be built.");
  return net;
}

/** Throws, with the reason, if the net has no contract. */
export function onChainNet(text: string): Net {
  const [obstacle] = offChainParts(netOf(text));
  if (obstacle) throw new Error(obstacle.message);
  return netOf(text);
}

/** The contract, or else why the net has none. */
export function contractOf(text: string): { contract?: GeneratedFile; problems: Problem[] } {
  const net = netOf(text);
  const problems = problemsIn(text, offChainParts(net));
  return { contract: problems.length > 0 ? undefined : generatedFile(generateContract(net)), problems };
}

let latest: Draft | undefined;

/** Kept, since the search for tests is the slow part, and a look at them is often followed by a download. */
export function draftOf(text: string): Draft {
  if (latest?.source !== text) latest = draftBundle(netOf(text), text);
  return latest;
}

function compiled(solc: Solc, text: string, files: Compilable): Compiled {
  const compilation = compile(solc, jobFor(files));
  return { artifact: compilation.artifact, problems: problemsIn(text, compilerDiagnostics(files, compilation)) };
}

export function compileContract(solc: Solc, text: string): Compiled {
  const net = netOf(text);
  const contract = generateContract(net);
  return compiled(solc, text, { name: contract.names.contract, solidity: [generatedFile(contract)], span: net.span });
}

/** Compiles the tests and the script too, so that nothing is handed out that Foundry would refuse. */
export function packBundle(solc: Solc, text: string) {
  const offChain = problemsIn(text, offChainParts(netOf(text)));
  if (offChain.length > 0) return { name: "", problems: offChain, caveats: [] };
  const draft = draftOf(text);
  const { artifact, problems } = compiled(solc, text, draft);
  return {
    name: draft.name,
    problems,
    caveats: caveatsOf(draft.checkup, draft.gaps),
    zip: artifact && zipBundle(bundleFiles(draft, artifact)),
  };
}
