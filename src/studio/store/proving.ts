import { proxy } from "comlink";
import { PROVER_SECONDS } from "../../analysis/verdicts/conclusions";
import type { ToolchainWorker } from "../../workers/toolchain";
import type { Background } from "./background";

const STOPPED = "The SMTChecker was stopped.";

/** solc cannot be interrupted, so it has a worker that can be ended. */
export const solcIn = (prover: Background<ToolchainWorker>) =>
  proxy(async (input: string): Promise<string | undefined> => {
    await prover.ask((worker) => worker.load(proxy(() => {})));
    const timer = setTimeout(() => prover.stop(STOPPED), 1000 * PROVER_SECONDS);
    return prover
      .ask((worker) => worker.solc(input))
      .catch(() => void prover.stop(STOPPED))
      .finally(() => clearTimeout(timer));
  });
