/**
 * Wraps a task that works on the newest state. Calls made while it runs become one more run, with the arguments of the
 * last, so they never queue up. The promise settles as a run that began after the call does.
 */
export function latestOnly<Arguments extends unknown[]>(
  task: (...args: Arguments) => Promise<void>,
): (...args: Arguments) => Promise<void> {
  let newest: Arguments;
  let last = Promise.resolve();
  let isDue = false;
  function run(): Promise<void> {
    isDue = false;
    return task(...newest);
  }
  return (...args) => {
    newest = args;
    if (!isDue) last = last.then(run, run);
    isDue = true;
    return last;
  };
}
