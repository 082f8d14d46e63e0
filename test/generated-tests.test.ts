import { expect, test } from "vitest";
import { bundleOf } from "./support/bundles";
import { Dice } from "./support/dice";
import { sample } from "./support/examples";
import { failuresIn, folderWith, forgeVerdicts } from "./support/foundry";
import { schema } from "./support/nets";
import { randomNet } from "./support/random-net";
import { contractPath, embeddedVerdicts, validated } from "./support/validation";

const [NETS, FIRST_SEED] = [Number(process.env.BTW_NETS ?? 10), Number(process.env.BTW_SEED ?? 1)];

test.each(Array.from({ length: NETS }, (_, index) => FIRST_SEED + index))(
  "the tests of random net %i compile with no warning, and pass",
  async (seed) => {
    const net = randomNet(new Dice(seed), seed % 2 === 0);
    const place = /register (\S+) map/.exec(net)?.[1];
    const text = place ? net.replace(/}\n$/, `  constraint sure: count(${place}) - 1 < count(${place})\n}\n`) : net;
    const { failures, diagnostics, steps } = await validated(text);
    expect([failures, diagnostics.filter(({ code }) => code === "solc")], text).toEqual([[], []]);
    expect(steps.at(-1), text).toMatchObject({ step: "deploy", passed: true });
  },
);

test.each([
  ["erc20", "BALANCES[to] += value", "BALANCES[to] = value", "test_transfer"],
  ["erc20", /if \(oldTotalSupply < value\) .*/, "", "test_burn_revertsWithInsufficientTotalSupply_inForcedState"],
  ["escrow", "block.timestamp <", "block.timestamp + 1 <", "test_refund_revertsWithRequiresNowAtLeastDeadline"],
  ["auction", "_callingOut = true;", "", "test_withdraw_shutsOutARecipientThatCallsBack"],
  ["vault", /if \(token.balanceOf.*/, "expected;", "test_deposit_revertsWithWrongTokenAmount"],
  ["multi-token", "SUPPLY[id] += n", "SUPPLY[id] += n + 1", "invariant_supply"],
  ["vote", /emit OwnershipTransferred\(address\(0\).*/, "", "test_deployment_announcesItsOwner"],
  ["vote", /emit Voted.*/, "", "test_vote"],
])("in %s, with %s changed, both runners fail the same tests", async (name, pattern, instead, noticed) => {
  const { files } = bundleOf(sample(name), { contractOnly: true });
  const path = contractPath(files);
  const source = files.get(path);
  files.set(path, typeof pattern === "string" ? source.replaceAll(pattern, instead) : source.replace(pattern, instead));
  const verdicts = await embeddedVerdicts(files);
  expect(failuresIn(verdicts)).toContain(noticed);
  expect(await forgeVerdicts(folderWith(files))).toEqual(verdicts);
});

test("a constraint that breaks only once time has passed fails in both runners", async () => {
  const { files } = bundleOf(
    schema(`
    register START uint256
    register LATE uint256
    constraint never: LATE == 0
    fn(begin) { START -|inhibit 1|> begin  begin -|now|> START }
    fn(slip) { require(START > 0 && now > START)  slip -|1|> LATE }`),
  );
  const verdicts = await embeddedVerdicts(files);
  expect(failuresIn(verdicts)).toEqual(["invariant_never"]);
  expect(await forgeVerdicts(folderWith(files))).toEqual(verdicts);
});

test("the last of 12 steps with roles and a deadline is tested with no help", async () => {
  const steps = Array.from({ length: 12 }, (_, index) => {
    const extra = {
      0: "var budget uint256  require(budget >= 5_000)  s0 -|budget|> BUDGET  s0 -|set now + 604_800|> DUE",
      3: "var code bytes32  require(code == 'open sesame')",
      5: "require(now < DUE)",
      7: "var cost uint256  require(cost * 2 == BUDGET)  BUDGET -|cost|> s7",
      11: "require(now >= DUE + 86_400)",
    };
    return `register P${index + 1} uint256
      fn(s${index}) requires role${index % 4} { ${extra[index] ?? ""}  P${index} -|1|> s${index}  s${index} -|1|> P${index + 1} }
      fn(back${index}) requires auditor { P${index + 1} -|1|> back${index}  back${index} -|1|> P0 }`;
  });
  const { tests, failures, gaps } = await validated(
    schema(`register P0 uint256  register BUDGET uint256  register DUE uint256
    initial_state { P0: 1 } ${steps.join("\n")}`),
  );
  expect(tests.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["test_s11", "test_s11_revertsWithRequiresNowAtLeastDuePlus86400"]),
  );
  expect(failures).toEqual([]);
  expect(gaps.filter((subject) => !subject.includes(":"))).toEqual([]);
});

test("what cannot be reached is reported, and gets no test", async () => {
  const { tests, gaps } = await validated(schema("register A uint256  fn(dead) { A -|1|> dead }"));
  expect(gaps).toEqual(["dead"]);
  expect(tests.map(({ name }) => name).filter((name) => name.includes("dead"))).toEqual([
    "test_dead_revertsWithInsufficientA",
  ]);
});

test.each([
  ["escrow", ["revertsWithEtherNotSent", "shutsOutARecipientThatCallsBack", "forOneWeiLess", "forOneWeiMore"]],
  [
    "vault",
    [
      "withATokenThatAnswersNothing",
      "whenItAnswersFalse",
      "whenItReverts",
      "WrongTokenAmount",
      "TokenHasNoCode",
      "TokenThatCallsBack",
    ],
  ],
])("%s loses no funds to recipients and tokens that misbehave", async (name, endings) => {
  const { tests, failures } = await validated(sample(name));
  expect(endings.filter((ending) => !tests.some((result) => result.name.endsWith(ending)))).toEqual([]);
  expect(failures).toEqual([]);
});

test("a contract that is too large is told its largest parts", async () => {
  const guards = Array.from({ length: 100 }, (_, index) => `require(now != ${index})`).join(" ");
  const { steps, diagnostics } = await validated(
    schema(`register NOTE string  fn(small) {}  fn(large) { ${guards} large -|"${"x".repeat(25_000)}"|> NOTE }`),
  );
  expect(steps.at(-1)).toMatchObject({ step: "compile", passed: false });
  expect(diagnostics.at(-1).message).toMatch(/too large to deploy.*functions are large \([\d,]+ bytes\)/);
});

test("an output that overwrites is noticed, though no state has all of a transition's cells filled", async () => {
  const { files } = bundleOf(
    schema(`register IN uint256  register ALARM uint256
    fn(enter) { ALARM -|inhibit 1|> enter  enter -|1|> IN }  fn(ring) { ring -|1|> ALARM  ring -|set 0|> IN }`),
    { contractOnly: true },
  );
  const path = contractPath(files);
  files.set(path, files.get(path).replace("ALARM += 1", "ALARM = 1"));
  expect(failuresIn(await embeddedVerdicts(files))).toEqual(["test_ring_again"]);
});
