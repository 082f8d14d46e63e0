// What a user gets from the packed file, with only the packages that it declares for run time.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { started } from "./support/command";
import { example } from "./support/examples";
import { folderWith } from "./support/foundry";

const { bin, files, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

function installed() {
  const folder = folderWith([]);
  for (const path of ["package.json", ...files]) cpSync(path, join(folder, path), { recursive: true });
  for (const name of Object.keys(dependencies)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("node_modules", name), link, "junction");
  }
  return join(folder, bin.btw);
}

test("the shipped files validate a net, serve it and serve the studio, from any folder", async () => {
  const [btw, cwd] = [installed(), folderWith([["a net.btw", example("counter")]])];
  expect(execFileSync(process.execPath, [btw, "validate", "a net.btw"], { cwd, encoding: "utf8" })).toMatch(/PASS\n$/);
  const [studio, service] = [await started([btw, "studio"], cwd), await started([btw, "serve", "a net.btw"], cwd)];
  const page = await fetch(studio.url);
  expect([await page.text(), page.headers.get("content-security-policy")]).toEqual([
    expect.stringContaining("<title>BTW Studio</title>"),
    expect.stringContaining("default-src 'self'"),
  ]);
  expect((await fetch(`${service.url}health`)).ok).toBe(true);
});
