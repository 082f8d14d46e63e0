import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createPublicClient, getAddress, http } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { startAnvil } from "./support/anvil";
import { bundleOf } from "./support/bundles";
import { example, EXAMPLE_NAMES } from "./support/examples";
import { failuresIn, folderWith, forge, forgeVerdicts } from "./support/foundry";
import { netOf } from "./support/nets";
import { embeddedVerdicts } from "./support/validation";

test.each(EXAMPLE_NAMES)("the bundle of %s passes both runners, with a firing of each transition", async (name) => {
  const { files } = bundleOf(example(name));
  const embedded = await embeddedVerdicts(files);
  const verdicts = await forgeVerdicts(folderWith(files));
  expect(failuresIn(verdicts)).toEqual([]);
  expect(embedded).toEqual(verdicts);
  expect(Object.keys(verdicts)).toEqual(
    expect.arrayContaining(netOf(example(name)).transitions.map((transition) => `test_${transition.name}`)),
  );
});

test("users' text stays text in every file of a bundle", async () => {
  const nasty = '*/ } @custom:x \\" forge-config: x SPDX-License-Identifier: GPL \u202e \u2028 contract Evil {';
  const { files } = bundleOf(`# ${nasty}
    schema Vm {
      version "${nasty}"
      # ${nasty}
      register größe map[string]string
      initial_state { größe: { "${nasty}": "${nasty}" } }
      # ${nasty}
      fn(testFail) requires rôle { var vm string  require(vm != "${nasty}")  testFail -|vm|> größe[vm] }
      fn(setUp) requires function { var contract address  require(contract == "a b") }
    }`);
  const verdicts = await forgeVerdicts(folderWith(files));
  expect(verdicts).toMatchObject({ test_deployment: true, test_setUp: true });
  expect(failuresIn(verdicts)).toEqual([]);
});

test("the deploy script deploys to anvil with the signer, the accounts and the params that it is given", async () => {
  const { url, stop } = await startAnvil();
  onTestFinished(stop);
  const client = createPublicClient({ transport: http(url) });
  const [, signer, treasurer] = (await client.request({ method: "eth_accounts" })).map((account) =>
    getAddress(account),
  );
  const { files, artifact } = bundleOf(`schema Bank {
    register BALANCES map[address]uint256 observable
    param GIFT uint16 = 1
    param TAG bytes2 observable = 0x0000
    initial_state { BALANCES: { "treasurer": 700  caller: GIFT } }
  }`);
  const folder = folderWith(files);
  const script = [
    "script",
    "script/BankGenesis.s.sol",
    "--rpc-url",
    url,
    "--unlocked",
    "--sender",
    signer,
    "--broadcast",
  ];

  expect((await forge(folder, script)).output).toContain('"TREASURER_ADDRESS" not found');
  const given = { TREASURER_ADDRESS: treasurer, PARAM_TAG: "0xbeef" };
  expect((await forge(folder, script, given)).output).toContain('"PARAM_GIFT" not found');
  expect((await forge(folder, script, { ...given, PARAM_GIFT: "65541" })).output).toContain("ValueOutOfRange");
  const { passed, output } = await forge(folder, script, { ...given, PARAM_GIFT: "5" });
  expect(passed, output).toBe(true);
  const run = JSON.parse(readFileSync(join(folder, "broadcast/BankGenesis.s.sol/31337/run-latest.json"), "utf8"));
  const read = (functionName, ...args) =>
    client.readContract({ address: run.transactions[0].contractAddress, abi: artifact.abi, functionName, args });
  expect(await read("TAG")).toBe("0xbeef");
  expect([await read("contractOwner"), await read("balanceOf", treasurer), await read("balanceOf", signer)]).toEqual([
    signer,
    700n,
    5n,
  ]);
});

test("forge runs the user's own tests, builds the artifact's very code, and leaves the artifact alone", async () => {
  const { files, artifact } = bundleOf(
    "schema Tiny { register A uint256  constraint testLow: A < 1e60  fn(testUp) { testUp -|1|> A } }",
  );
  const mine = (name) =>
    `// SPDX-License-Identifier: MIT\npragma solidity ^0.8.0;\ncontract Checks { function ${name}() public pure { revert(); } }\n`;
  const folder = folderWith([
    ...files,
    ["test/Mine.t.sol", mine("test_mine")],
    ["src/more/Beside.t.sol", mine("test_beside")],
  ]);
  const verdicts = await forgeVerdicts(folder);
  expect([failuresIn(verdicts).sort(), Object.keys(verdicts).filter((name) => /^test[A-Z](?!uzz)/.test(name))]).toEqual(
    [["test_beside", "test_mine"], []],
  );
  expect(JSON.parse(readFileSync(join(folder, "out/Tiny.sol/Tiny.json"), "utf8")).bytecode.object).toBe(
    artifact.bytecode,
  );

  const { stdout } = await forge(folder, ["config", "--json"], { FOUNDRY_SOLC: undefined });
  expect(artifact.compiler.version).toContain(`${JSON.parse(stdout).solc}+`);
  await forge(folder, ["clean"]);
  expect(["out", "artifacts/Tiny.json"].map((path) => existsSync(join(folder, path)))).toEqual([false, true]);
});
