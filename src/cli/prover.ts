import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { PROVER_SECONDS } from "../analysis/verdicts/conclusions";
import type { Prover } from "../analysis/verdicts/verdicts";
import { smtChecker, type StoppableSolc } from "../toolchain/smt/prover";

const SCRIPT = `
const { parentPort, workerData } = require("node:worker_threads");
const solc = require(workerData);
parentPort.on("message", (input) => parentPort.postMessage(solc.compile(input)));`;

export const threadProver = (): Prover => smtChecker(solcInThread());

/** solc in a thread of its own, since nothing else can stop it. The thread starts with the first question. */
function solcInThread(): StoppableSolc {
  let thread: Worker | undefined;
  return (input) =>
    new Promise((resolve) => {
      const worker = (thread ??= new Worker(SCRIPT, {
        eval: true,
        workerData: createRequire(import.meta.url).resolve("solc"),
      }));
      const end = (output?: string) => {
        clearTimeout(timer);
        worker.off("message", end).off("error", giveUp).unref();
        resolve(output);
      };
      const giveUp = () => {
        thread = undefined;
        end();
        void worker.terminate();
      };
      const timer = setTimeout(giveUp, 1000 * PROVER_SECONDS);
      worker.once("message", end).once("error", giveUp).postMessage(input);
    });
}
