import { expose } from "comlink";
import type { Step } from "../analysis/runs/run";
import { generateContract } from "../solidity/contract/contract";
import { type Fault, runAsTest } from "../solidity/suite/run";
import type { Progress } from "../toolchain/progress";
import type { StoppableSolc } from "../toolchain/smt/prover";
import type { Solc } from "../toolchain/solc";
import { review } from "../warnings/review";
import { compileContract, contractOf, draftOf, onChainNet, packBundle } from "./api/building";
import { fetchSolc } from "./soljson";

let loading: Promise<Solc> | undefined;

function solc(onProgress: (fraction: number) => void = () => {}): Promise<Solc> {
  loading ??= fetchSolc(onProgress).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

const toolchain = {
  load: async (onProgress: (fraction: number) => void) => (await solc(onProgress)).version,
  contractOf,
  draftOf,
  compile: async (text: string) => compileContract(await solc(), text),
  async validate(text: string, report: (progress: Progress) => Promise<void>, prove: StoppableSolc) {
    // Loaded on demand, since it brings the EVM.
    const [{ validate }, { smtChecker }] = await Promise.all([
      import("../toolchain/validate"),
      import("../toolchain/smt/prover"),
    ]);
    for await (const progress of validate(review(text), solc, smtChecker(prove)))
      if (progress.kind !== "bundle") await report(progress);
  },
  solc: async (input: string) => (await solc()).compile(input),
  async runOnChain(text: string, steps: Step[]) {
    const { runOnChain } = await import("../toolchain/replay");
    return runOnChain(await solc(), onChainNet(text), steps);
  },
  costs: async (text: string) => (await import("../toolchain/costs")).costsOf(await solc(), onChainNet(text)),
  surcharges: async (text: string) => (await import("../toolchain/costs")).surchargesOf(await solc(), onChainNet(text)),
  runAsTest: (text: string, steps: Step[], fault?: Fault) =>
    runAsTest(generateContract(onChainNet(text)), steps, fault),
  bundle: async (text: string) => packBundle(await solc(), text),
};

export type ToolchainWorker = typeof toolchain;

expose(toolchain);
