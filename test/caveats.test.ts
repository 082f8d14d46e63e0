// Tests that pass, of nets that are not fine.
import { expect, test } from "vitest";
import { bundleOf } from "./support/bundles";
import { workplace } from "./support/command";
import { EVERYDAY } from "./support/everyday";
import { schema } from "./support/nets";
import { validated } from "./support/validation";

const SWEEP = schema(
  "register W ether  fn(pay) { var n uint256  W[caller] -|n|> pay }\nfn(sweep) { var n uint256  sweep -|n|> W[caller] }",
);

test("a violation that the invariant test cannot reach is found, and so is the gap", async () => {
  const { failures, gaps, caveats } = await validated(
    schema(`register N uint256  register IN map[address]bool  register OPEN bool  constraint shut: !OPEN
      fn(join) { require(!IN[caller])  join -|true|> IN[caller]  join -|1|> N }  fn(open) { require(N >= 10)  open -|true|> OPEN }`),
  );
  expect({ failures, gaps, caveats }).toEqual({ failures: [], gaps: ["constraint shut"], caveats: ["violated shut"] });
});

test.each([
  ["register A uint256  fn(dead) { A -|1|> dead }", ["unfired dead"]],
  [
    "register A uint256  fn(t) { var top uint256  var rate uint256  require(top >= rate * 604_800)  t -|set top|> A }",
    [],
  ],
  [EVERYDAY.swap, []],
])("%s has the caveats %j", async (body, expected) => {
  expect(await validated(schema(body))).toMatchObject({ failures: [], caveats: expected });
});

test("a bundle's README opens with its open dangers", () => {
  expect(bundleOf(SWEEP, { contractOnly: true }).files.get("README.md")).toMatch(
    /## Before you deploy[^#]*Line 3: .*mallory calls sweep[^]*## Test/,
  );
});

test("a danger is told above PASS, and fails only with --strict", () => {
  const { btw } = workplace({
    "open.btw": SWEEP,
    "meant.btw": SWEEP.replace("fn(sweep)", "# @accept A gift.\nfn(sweep)"),
  });
  expect(btw("validate", "open.btw")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/1 open danger, in sweep\n.*mallory.*\nPASS\n$/),
  });
  const strict = btw("validate", "open.btw", "--strict", "--json");
  const danger = { kind: "theft", transition: "sweep", trace: [{ transition: "pay" }, { transition: "sweep" }] };
  expect([strict.status, JSON.parse(strict.stdout).dangers]).toMatchObject([1, [{ ...danger, accepted: false }]]);
  expect(btw("check", "open.btw").stdout).toMatch(/open.btw:3:\d+: warning: Money is open to anyone/);
  const statuses = [["open.btw"], ["open.btw", "--strict"], ["meant.btw", "--strict"]].map(
    (args) => btw("analyze", ...args).status,
  );
  expect(statuses).toEqual([0, 1, 0]);
  expect(JSON.parse(btw("analyze", "meant.btw", "--json").stdout).dangers).toMatchObject([
    { ...danger, accepted: true, reason: "A gift." },
  ]);
});

test("a deployment over the gas cap fails", async () => {
  const text = `"${"x".repeat(24_000)}"`;
  const { steps } = await validated(schema(`register A string observable  initial_state { A: ${text} }`));
  expect(steps.at(-1)).toMatchObject({ step: "deploy", passed: false, summary: expect.stringContaining("16,777,216") });
});

test("a deployment over the limit on initcode fails", async () => {
  const { steps } = await validated(
    schema(`register A string observable  initial_state { A: "${"x".repeat(50_000)}" }`),
  );
  expect(steps.at(-1)).toMatchObject({ step: "compile", passed: false, summary: expect.stringContaining("49,152") });
});
