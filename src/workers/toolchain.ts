import { expose } from "comlink";
import type { Step } from "../analysis/runs/run";
import { caveatsOf } from "../solidity/caveats";
import { generateContract } from "../solidity/contract/contract";
import { type Fault, runAsTest } from "../solidity/suite/run";
import type { Progress } from "../toolchain/progress";
import type { StoppableSolc } from "../toolchain/smt/prover";
import { review } from "../warnings/review";
import { compileContract, contractOf, draftOf, onChainNet, packBundle } from "./api/building";
import { loadedSolc } from "./soljson";

const toolchain = {
  load: async (onProgress: (fraction: number) => void) => (await loadedSolc(onProgress)).version,
  contractOf,
  draftOf,
  caveats: (text: string) => caveatsOf(draftOf(text).checkup, draftOf(text).gaps),
  compile: async (text: string) => compileContract(await loadedSolc(), text),
  async validate(text: string, report: (progress: Progress) => Promise<void>, prove: StoppableSolc) {
    // Loaded on demand, since it brings the EVM.
    const [{ validate }, { smtChecker }] = await Promise.all([
      import("../toolchain/validate"),
      import("../toolchain/smt/prover"),
    ]);
    for await (const progress of validate(review(text), loadedSolc, smtChecker(prove)))
      if (progress.kind !== "bundle") await report(progress);
  },
  solc: async (input: string) => (await loadedSolc()).compile(input),
  async runOnChain(text: string, steps: Step[]) {
    const { runOnChain } = await import("../toolchain/replay");
    return runOnChain(await loadedSolc(), onChainNet(text), steps);
  },
  costs: async (text: string) => (await import("../toolchain/costs")).costsOf(await loadedSolc(), onChainNet(text)),
  surcharges: async (text: string) =>
    (await import("../toolchain/costs")).surchargesOf(await loadedSolc(), onChainNet(text)),
  runAsTest: (text: string, steps: Step[], fault?: Fault) =>
    runAsTest(generateContract(onChainNet(text)), steps, fault),
  bundle: async (text: string) => packBundle(await loadedSolc(), text),
};

export type ToolchainWorker = typeof toolchain;

expose(toolchain);
