import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../scripts/run.js";

export const BUILT = join(ROOT, "node_modules", ".cache", "btw-bench");
export const BTW = join(ROOT, "dist", "cli", "btw.js");

export const loadParts = () => import(pathToFileURL(join(BUILT, "parts", "parts.mjs")).href);

export const example = (name) => readFileSync(join(ROOT, "examples", `${name}.btw`), "utf8");

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export const median = (values) => percentile(values, 0.5);

/** The median of each of some measurements, which take turns so that they share any slow spell of the machine. */
export async function inTurns(rounds, ...measures) {
  const results = measures.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, measure] of measures.entries()) results[index].push(await measure(round));
  return results.map(median);
}

export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Throws if the program fails, so that no failure is timed as a success. */
export function execute(program, args, cwd) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed.\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** Prints a row. `most` bounds the ratio if there is a baseline, and otherwise the value. */
export function report(work, unit, value, { baseline, most }) {
  const show = (figure) =>
    `${figure.toLocaleString("en", { maximumFractionDigits: figure < 100 || unit === "kB" ? 1 : 0 })} ${unit}`;
  const judged = baseline === undefined ? value : value / baseline;
  const target =
    most === undefined
      ? ""
      : `≤ ${baseline === undefined ? show(most) : `${most}×`}${judged > most ? ", **missed**" : ""}`;
  const beside = baseline === undefined ? ["", ""] : [show(baseline), `${judged.toFixed(2)}×`];
  console.log(`| ${[work, show(value), ...beside, target].join(" | ")} |`);
}
