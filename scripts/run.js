import { execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(fileURLToPath(import.meta.url), "..", "..");

/** Runs a program in the project's folder, and returns whether it succeeded. */
export const succeeds = (program, args, options = {}) =>
  spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options }).status === 0;

/** Through the npm that started this script, which needs no shell on any system. */
function npmCommand(args) {
  const script = process.env.npm_execpath;
  return script ? [process.execPath, [script, ...args]] : ["npm", args];
}

export const npm = (...args) => succeeds(...npmCommand(args));

/** For a step that runs beside another: its output is shown in one piece, and only if it fails. */
export const npmQuietly = (...args) =>
  new Promise((resolve) => {
    execFile(...npmCommand(args), { cwd: ROOT, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (error) console.error(stdout + stderr);
      resolve(!error);
    });
  });

export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}
