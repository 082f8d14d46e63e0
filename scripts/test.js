// `npm test`: every check, the quick ones first. With --quick, only those that take seconds.
import { ensureBrowser } from "./browser.js";
import { ensurePackages } from "./packages.js";
import { fail, npm, npmQuietly } from "./run.js";

/** Stages run one after another. The lanes of a stage run side by side, since each keeps only one core busy. */
const QUICK = [[["check:types"], ["check:format", "check:imports"]], [["test:unit"]]];
const WHOLE = [
  [
    ["check:lint", "check:unused"],
    ["check:types", "check:format", "check:imports", "build"],
  ],
  [["test:unit"]],
  [["test:chain"]],
  [["test:e2e"]],
];

const times = [];

async function timed(name, work) {
  const start = performance.now();
  const passed = await work();
  times.push(`${name.padEnd(15)}${String(Math.round((performance.now() - start) / 1000)).padStart(5)} s`);
  console.log(`${times.at(-1)}${passed ? "" : "  failed"}`);
  return passed;
}

async function runLane(steps, run) {
  for (const step of steps) if (!(await timed(step, () => run("run", step)))) return false;
  return true;
}

async function runStages(stages) {
  for (const lanes of stages) {
    const passed = await Promise.all(lanes.map((lane) => runLane(lane, lanes.length > 1 ? npmQuietly : npm)));
    if (passed.includes(false)) return false;
  }
  return true;
}

const isQuick = process.argv.includes("--quick");
ensurePackages();
if (!isQuick) await ensureBrowser();
if (!(await timed("in all", () => runStages(isQuick ? QUICK : WHOLE)))) fail("A step failed. Its output is above.");
console.log(`\n${times.join("\n")}`);
