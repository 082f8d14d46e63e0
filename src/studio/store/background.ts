import { wrap, type Remote } from "comlink";

/** The worker broke down or fell silent, which need not be the fault of the question. */
class Breakdown extends Error {}

/** A worker that is started when it is needed, and again after it has failed. */
export class Background<Api> {
  private running?: { worker: Worker; api: Remote<Api>; waiting: Set<(error: Error) => void> };
  private watchdog?: ReturnType<typeof setTimeout>;

  /**
   * With `patience`, a worker that owes an answer and says nothing for that many seconds is replaced, and each open
   * question is asked once more. That suits only questions that change nothing.
   */
  constructor(
    private readonly start: () => Worker,
    private readonly patience?: number,
  ) {}

  async ask<Answer extends Promise<unknown>>(question: (api: Remote<Api>) => Answer): Promise<Awaited<Answer>> {
    try {
      return await this.askOnce(question);
    } catch (error) {
      if (error instanceof Breakdown && this.patience) return await this.askOnce(question);
      throw error;
    }
  }

  /** For a worker that will soon be needed. */
  warmUp(): void {
    this.running ??= this.launch();
  }

  /** Fails the questions that are still open. */
  stop(reason: string): void {
    this.end(new Error(reason));
  }

  private askOnce<Answer extends Promise<unknown>>(question: (api: Remote<Api>) => Answer): Promise<Awaited<Answer>> {
    const running = (this.running ??= this.launch());
    return new Promise((resolve, reject) => {
      if (running.waiting.add(reject).size === 1) this.watch();
      Promise.resolve(question(running.api))
        .then(resolve, reject)
        .finally(() => running.waiting.delete(reject) && running === this.running && this.watch());
    });
  }

  /** Starts the wait for the next answer afresh. Any sign of progress is a reason to. */
  watch(): void {
    const { patience, running } = this;
    clearTimeout(this.watchdog);
    if (!patience || !running?.waiting.size) return;
    const giveUp = () => this.end(new Breakdown(`There was no answer within ${patience} seconds.`));
    this.watchdog = setTimeout(giveUp, 1000 * patience);
  }

  private end(error: Error): void {
    const { running } = this;
    this.running = undefined;
    clearTimeout(this.watchdog);
    running?.worker.terminate();
    for (const reject of running?.waiting ?? []) reject(error);
  }

  private launch() {
    const worker = this.start();
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      if (this.running?.worker === worker)
        this.end(new Breakdown(event.message || "A part of the studio could not be loaded."));
    });
    return { worker, api: wrap<Api>(worker), waiting: new Set<(error: Error) => void>() };
  }
}
