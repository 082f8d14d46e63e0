// The built command, run from outside.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { example } from "./support/examples";
import { folderWith } from "./support/foundry";

const BTW = fileURLToPath(new URL("../dist/cli/btw.js", import.meta.url));

const BROKEN = "schema S {\n  register COUNT uint256\n  fn(f) { COUNTS -|1|> f }\n}\n";

function workplace(files = {}) {
  const cwd = folderWith(Object.entries({ "good.btw": example("counter"), "bad.btw": BROKEN, ...files }));
  const btw = (...args) => spawnSync(process.execPath, [BTW, ...args], { cwd, encoding: "utf8" });
  return { btw, path: (name) => join(cwd, name), read: (name) => readFileSync(join(cwd, name), "utf8") };
}

test("check names the place and the cause, with a code frame", () => {
  const { status, stdout } = workplace().btw("check", "bad.btw");
  expect(status).toBe(1);
  expect(stdout).toContain(
    "bad.btw:3:11: error: COUNTS is not declared. Did you mean COUNT?\n  3 |   fn(f) { COUNTS -|1|> f }\n    |           ^^^^^^\n",
  );
});

test("check --json is one object", () => {
  const { btw } = workplace();
  expect(JSON.parse(btw("check", "good.btw", "--json").stdout)).toEqual({
    summary: { places: 1, transitions: 3, arcs: 3, tokens: "3" },
    diagnostics: [],
  });
  expect(JSON.parse(btw("check", "bad.btw", "--json").stdout).diagnostics).toMatchObject([
    { severity: "error", code: "unknown-name", line: 3, column: 11 },
  ]);
});

test.each([
  [["chek", "good.btw"], "Did you mean check?"],
  [["check"], "needs a file"],
  [["check", "none.btw"], "there is no such file"],
  [["check", "."], "it is a folder"],
  [["check", "good.btw", "--fast"], "--fast"],
  [["build", "good.btw"], "--out"],
  [["convert", "good.btw", "--to", "shema"], "Did you mean schema?"],
  [["convert", "good.btw", "--to", "svg", "--out", "good.btw"], "would overwrite"],
  [["studio", "--port", "x"], "--port takes a number"],
])("%j is a wrong call", (args, words) => {
  const { status, stderr } = workplace().btw(...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("build replaces only what it wrote itself, with the same bytes", () => {
  const { btw, path, read } = workplace({ "mine/README.md": "mine" });
  expect(btw("build", "good.btw", "--out", "mine")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("README.md"),
  });
  expect([read("mine/README.md"), existsSync(path("mine/src"))]).toEqual(["mine", false]);

  expect(btw("build", "good.btw", "--out", "out").status).toBe(0);
  const manifest = read("out/.btw-bundle.json");
  expect(btw("build", "good.btw", "--out", "out").status).toBe(0);
  expect(read("out/.btw-bundle.json")).toBe(manifest);
  appendFileSync(path("out/src/Counter.sol"), "// mine\n");
  expect(btw("build", "good.btw", "--out", "out").status).toBe(2);
});

test("build writes nothing for a net with errors", () => {
  const { btw, path } = workplace();
  expect([btw("build", "bad.btw", "--out", "out").status, existsSync(path("out"))]).toEqual([1, false]);
});

test("validate prints a line a step, and -validate writes the bundle too", () => {
  const { btw, read } = workplace();
  const { status, stdout } = btw("-validate", "good.btw", "-output", "out");
  expect([status, stdout.match(/^\S+/gm)]).toEqual([0, ["parse", "solidity", "compile", "test", "deploy", "PASS"]]);
  expect(read("out/src/Counter.sol")).toContain("contract Counter");
});

test("validate fails on a constraint that breaks, and names its line", () => {
  const { btw } = workplace({
    "leak.btw": "schema S {\n register A uint256\n constraint none: A == 0\n fn(f) { f -|1|> A } }",
  });
  const { status, stdout } = btw("validate", "leak.btw", "--json");
  const { passed, tests } = JSON.parse(stdout);
  expect([status, passed, tests.filter((result) => !result.passed)]).toMatchObject([
    1,
    false,
    [{ name: "invariant_none", line: 3 }],
  ]);
  expect(btw("validate", "bad.btw")).toMatchObject({ status: 1, stdout: expect.stringMatching(/FAIL\n$/) });
});

test("-compile is convert --to schema", () => {
  const { btw } = workplace();
  const { stdout } = btw("-compile", "good.btw");
  expect(JSON.parse(stdout).states).toEqual([
    { id: "COUNT", kind: "token", initial: 3, type: "uint256", exported: true, capacity: "1000" },
  ]);
  expect(btw("convert", "good.btw", "--to", "schema").stdout).toBe(stdout);
});

test("fmt --check tells, and fmt writes", () => {
  const { btw, read } = workplace({ "ugly.btw": "schema S{register A uint256 # mine\n}", "torn.btw": "schema S {" });
  expect(btw("fmt", "good.btw", "ugly.btw", "--check")).toMatchObject({
    status: 1,
    stdout: "ugly.btw is not formatted.\n",
  });
  expect(btw("fmt", "ugly.btw", "torn.btw").status).toBe(1);
  expect([read("ugly.btw"), read("torn.btw")]).toEqual(["schema S {\n  register A uint256  # mine\n}\n", "schema S {"]);
});

test("studio serves the editor", async () => {
  const server = spawn(process.execPath, [BTW, "studio", "--port", "0"]);
  onTestFinished(() => void server.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
  expect(await (await fetch(url)).text()).toContain("<title>BTW Studio</title>");
});
