import { proxy } from "comlink";
import type { Progress } from "../../toolchain/progress";
import { solcIn } from "./proving";
import { reasonOf, studio, update, type Validation } from "./store";
import { validator, validatorsProver } from "./workers";

const STOPPED = "Stopped.";

export async function startValidation(): Promise<void> {
  if (studio().validation?.status === "running") stopValidation();
  const { documentId, text } = studio();
  let run: Validation = { documentId, text, status: "running", progress: [] };
  const change = (changes: Partial<Validation>) => {
    if (studio().validation === run) update({ validation: (run = { ...run, ...changes }) });
  };
  update({ validation: run, young: [], panel: { tab: "tests", isOpen: true } });
  try {
    await validator.ask((worker) =>
      worker.validate(
        text,
        proxy((next: Progress) => Promise.resolve(change({ progress: [...run.progress, next] }))),
        solcIn(validatorsProver),
      ),
    );
    change({ status: run.progress.every((item) => item.kind !== "step" || item.passed) ? "passed" : "failed" });
  } catch (error) {
    if (studio().validation !== run) return;
    change({ status: "stopped", fault: reasonOf(error) });
    // After an exception, solc's memory cannot be trusted.
    validator.stop(STOPPED);
  }
}

export function stopValidation(): void {
  const { validation } = studio();
  if (validation) update({ validation: { ...validation, status: "stopped" } });
  validator.stop(STOPPED);
  validatorsProver.stop(STOPPED);
}
