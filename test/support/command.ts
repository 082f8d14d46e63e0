// The built command, run from outside.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { example } from "./examples";
import { folderWith } from "./foundry";

export const BTW = fileURLToPath(new URL("../../dist/cli/btw.js", import.meta.url));

const BROKEN = "schema S {\n  register COUNT uint256\n  fn(f) { COUNTS -|1|> f }\n}\n";

export function workplace(files = {}) {
  const cwd = folderWith(Object.entries({ "good.btw": example("counter"), "bad.btw": BROKEN, ...files }));
  return {
    btw: (...args) => spawnSync(process.execPath, [BTW, ...args], { cwd, encoding: "utf8" }),
    start: (...args) => started([BTW, ...args], cwd),
    path: (name) => join(cwd, name),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

/** A server on a free port, which is stopped when the test ends. */
export function started(args, cwd) {
  const server = spawn(process.execPath, [...args, "--port", "0"], { cwd });
  onTestFinished(() => void server.kill());
  let output = "";
  return new Promise((resolve, reject) => {
    server.stderr.on("data", (chunk) => (output += chunk));
    server.on("close", () => reject(new Error(output)));
    server.stdout.on("data", (chunk) => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec((output += chunk)) ?? [];
      if (url) resolve({ server, url, output: () => output });
    });
  });
}
