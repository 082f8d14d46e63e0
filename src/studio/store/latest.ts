/**
 * Wraps a task that works on the newest state. Calls made while it runs become one more run, so they never queue up.
 * The promise resolves once a run that began after the call has ended.
 */
export function latestOnly(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isDue = false;
  async function drain(): Promise<void> {
    try {
      while (isDue) {
        isDue = false;
        await task();
      }
    } finally {
      running = undefined;
    }
  }
  return () => {
    isDue = true;
    return (running ??= Promise.resolve().then(drain));
  };
}
