import { wrap, type Remote } from "comlink";
import type { AnalysisWorker } from "../../workers/analysis";
import type { AppWorker } from "../../workers/app";
import type { LanguageWorker } from "../../workers/language";
import type { ToolchainWorker } from "../../workers/toolchain";

/** A worker that is started when it is needed, and again after it has failed. */
class Background<Api> {
  private running?: { worker: Worker; api: Remote<Api>; waiting: Set<(error: Error) => void> };

  constructor(private readonly start: () => Worker) {}

  ask<Answer extends Promise<unknown>>(question: (api: Remote<Api>) => Answer): Promise<Awaited<Answer>> {
    const { api, waiting } = (this.running ??= this.launch());
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      Promise.resolve(question(api))
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  /** Fails the questions that are still open. */
  stop(reason: string): void {
    const { running } = this;
    this.running = undefined;
    running?.worker.terminate();
    for (const reject of running?.waiting ?? []) reject(new Error(reason));
  }

  private launch() {
    const worker = this.start();
    worker.addEventListener("error", (event) =>
      this.stop(event.message || "A part of the studio could not be loaded."),
    );
    return { worker, api: wrap<Api>(worker), waiting: new Set<(error: Error) => void>() };
  }
}

export const language = new Background<LanguageWorker>(
  () => new Worker(new URL("../../workers/language.ts", import.meta.url), { type: "module" }),
);

const startToolchain = () => new Worker(new URL("../../workers/toolchain.ts", import.meta.url), { type: "module" });

export const toolchain = new Background<ToolchainWorker>(startToolchain);

/** A second one, so that a long run holds up no compile, and can be stopped. */
export const validator = new Background<ToolchainWorker>(startToolchain);

/** A third one, for the SMTChecker. */
export const prover = new Background<ToolchainWorker>(startToolchain);

const startAnalyst = () => new Worker(new URL("../../workers/analysis.ts", import.meta.url), { type: "module" });

export const analyser = new Background<AnalysisWorker>(startAnalyst);

/** Answers at once, while an analysis runs. */
export const player = new Background<AnalysisWorker>(startAnalyst);

export const simulator = new Background<AnalysisWorker>(startAnalyst);

export const server = new Background<AppWorker>(
  () => new Worker(new URL("../../workers/app.ts", import.meta.url), { type: "module" }),
);
