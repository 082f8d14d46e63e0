import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { PROVER_SECONDS } from "../analysis/verdicts/conclusions";
import type { Prover } from "../analysis/verdicts/verdicts";
import { smtChecker, type StoppableSolc } from "../toolchain/smt/prover";

const SCRIPT = `
const { parentPort, workerData } = require("node:worker_threads");
const solc = require(workerData);
parentPort.on("message", (input) => {
  parentPort.postMessage(null);
  parentPort.postMessage(solc.compile(input));
});`;

export const threadProver = (seconds = PROVER_SECONDS): Prover => smtChecker(solcInThread(seconds));

/** solc in a thread of its own, since nothing else can stop it. The thread starts with the first question. */
function solcInThread(seconds: number): StoppableSolc {
  let thread: Worker | undefined;
  return (input) =>
    new Promise((resolve) => {
      const worker = (thread ??= new Worker(SCRIPT, {
        eval: true,
        workerData: createRequire(import.meta.url).resolve("solc"),
      }));
      let timer: ReturnType<typeof setInterval> | undefined;
      const end = (output?: string) => {
        clearInterval(timer);
        worker.off("message", hear).off("error", giveUp).unref();
        resolve(output);
      };
      const giveUp = () => {
        thread = undefined;
        end();
        void worker.terminate();
      };
      // The thread sends null as it takes up the question, so the time that solc takes to load does not count.
      const hear = (output: string | null) => {
        if (output === null) timer = afterWorking(seconds, giveUp);
        else end(output);
      };
      worker.on("message", hear).once("error", giveUp).postMessage(input);
    });
}

/** Counts the processor's time and not the clock's, so that a busy machine gives the same verdicts, only later. */
function afterWorking(seconds: number, then: () => void) {
  const start = process.cpuUsage();
  return setInterval(() => process.cpuUsage(start).user > 1e6 * seconds && then(), 200);
}
