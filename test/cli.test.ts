import { appendFileSync, existsSync } from "node:fs";
import { expect, test } from "vitest";
import { workplace } from "./support/command";
import { example } from "./support/examples";
import { philosophers } from "./support/philosophers";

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
  [["analyze", "good.btw", "--limit", "0"], "--limit takes a number"],
  [["analyze", "good.btw", "--can", "COUNTS > 1"], "Did you mean COUNT?"],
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
  expect([status, stdout.match(/^\S+/gm)]).toEqual([
    0,
    ["parse", "solidity", "compile", "test", "deploy", "dangers", "PASS"],
  ]);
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

const DRAIN = `schema S { register A uint256  register B uint256  initial_state { A: 2 }
  constraint kept: A + B == 2  constraint low: B < 2  fn(f) { A -|1|> f  f -|1|> B } }`;

test("analyze gives the state space and the verdicts, and fails on a violation", () => {
  const { btw } = workplace({ "drain.btw": DRAIN });
  const { status, stdout } = btw("analyze", "drain.btw", "--json", "--can", "A == B");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      ...{ states: 3, edges: 2, complete: true, bounded: true, deadlock: true, live: false, maxTokensInPlace: 2 },
      constraints: [
        { name: "kept", verdict: "proved", trace: [] },
        { name: "low", verdict: "violated", trace: [{ transition: "f" }, { transition: "f" }] },
      ],
      questions: [{ possible: true }],
    },
  ]);
  expect(JSON.parse(btw("analyze", "drain.btw", "--json", "--limit", "1").stdout)).toMatchObject({
    ...{ states: 3, explored: 1, complete: true },
    methods: { states: "diagrams" },
  });
  expect(btw("analyze", "good.btw")).toMatchObject({ status: 0, stdout: expect.stringContaining("is proved") });
});

test("analyze gives a large count digit for digit, and says what is always still possible", () => {
  const { btw } = workplace({ "table.btw": philosophers(40) });
  expect(JSON.parse(btw("analyze", "table.btw", "--json", "--always-can", "EATS_0 > 0").stdout)).toMatchObject({
    states: String(3n ** 40n),
    questions: [{ kind: "always-can", possible: false, shortest: true, trace: { length: 40 } }],
  });
});

test("simulate gives levels and moves, as JSON or CSV", () => {
  const { btw } = workplace({ "game.btw": example("treasure") });
  const { time, series, moves } = JSON.parse(btw("simulate", "game.btw", "--json").stdout);
  expect([time.length, series.GOLD[0], moves[0].transition]).toEqual([201, 1, "redGold"]);
  expect(btw("simulate", "game.btw", "--csv").stdout).toMatch(/^time,GOLD,SILVER,/);
});

test("studio serves the editor", async () => {
  const { url } = await workplace().start("studio");
  expect(await (await fetch(url)).text()).toContain("<title>BTW Studio</title>");
});
