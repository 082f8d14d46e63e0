import { expect, test } from "vitest";
import { latestOnly } from "./latest";

function slowTask() {
  const runs = [];
  const ask = latestOnly((question) => new Promise((resolve, reject) => runs.push({ question, resolve, reject })));
  return { ask, runs };
}

const tick = () => new Promise((resolve) => setTimeout(resolve));

test("calls made during a run become one more run, with the last one's argument", async () => {
  const { ask, runs } = slowTask();
  void ask("a");
  await tick();
  const later = [ask("b"), ask("c")];
  runs[0].resolve();
  await tick();
  runs[1].resolve();
  await Promise.all(later);
  expect(runs.map(({ question }) => question)).toEqual(["a", "c"]);
});

test("a run that fails does not keep the next from its answer", async () => {
  const { ask, runs } = slowTask();
  const first = ask("a");
  await tick();
  const second = ask("b");
  runs[0].reject(new Error("lost"));
  await expect(first).rejects.toThrow("lost");
  await tick();
  runs[1].resolve();
  await expect(second).resolves.toBeUndefined();
});
