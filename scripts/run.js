import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(fileURLToPath(import.meta.url), "..", "..");

/** Runs a program in the project's folder, and returns whether it succeeded. */
export const succeeds = (program, args, options = {}) =>
  spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options }).status === 0;

/** Through the npm that started this script, which needs no shell on any system. */
export function npm(...args) {
  const script = process.env.npm_execpath;
  return script ? succeeds(process.execPath, [script, ...args]) : succeeds("npm", args);
}

export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}
