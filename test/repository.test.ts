// The command in somebody's own repository.
import { spawn } from "node:child_process";
import { chmodSync, existsSync, lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { text as textOf } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { bundleOf } from "./support/bundles";
import { BTW, workplace } from "./support/command";
import { example } from "./support/examples";
import { failuresIn, forgeVerdicts } from "./support/foundry";
import { solc } from "./support/solc";

test.each(["escrow", "erc20", "vault"])("the standard JSON input of %s compiles to the artifact's bytecode", (name) => {
  const { files, artifact } = bundleOf(example(name));
  const { contractName, bytecode, abi } = artifact;
  const { contracts } = JSON.parse(solc.compile(files.get(`artifacts/${contractName}.input.json`)));
  expect(`0x${contracts[`src/${contractName}.sol`][contractName].evm.bytecode.object}`).toBe(bytecode);
  expect(
    JSON.parse(/^export const abi = ([^]*) as const;\n$/.exec(files.get(`artifacts/${contractName}.abi.ts`))[1]),
  ).toEqual(abi);
});

const CONFIG = '[profile.default]\nsrc = "contracts/core"\ntest = "checks"\n';
const OWN_TEST =
  "// SPDX-License-Identifier: MIT\npragma solidity ^0.8.0;\ncontract Mine { function test_mine() public pure {} }\n";

test("two nets go into a Foundry project, whose own tests and settings stay, and forge test passes", async () => {
  const { btw, read, path } = workplace({
    "foundry.toml": CONFIG,
    "checks/Mine.t.sol": OWN_TEST,
    "deal.btw": example("escrow"),
  });
  for (const net of ["deal.btw", "good.btw"])
    expect(btw("build", net, "--into", ".")).toMatchObject({ status: 0, stdout: expect.stringContaining("optimizer") });
  const verdicts = await forgeVerdicts(path("."));
  expect(verdicts).toMatchObject({
    test_mine: true,
    test_deposit: true,
    test_increment: true,
    invariant_solvent: true,
  });
  expect([failuresIn(verdicts), read("foundry.toml"), existsSync(path("README.md"))]).toEqual([[], CONFIG, false]);
  expect(read("checks/EscrowTest.t.sol")).toContain("forge-config: default.invariant.runs");
});

test.each([
  [
    "foundry.toml",
    '[profile.default]\nsolc = "0.8.20"\nevm_version = "paris"\noptimizer = true',
    [/solc 0.8.28 or later.*0.8.20/, /cancun.*paris/],
    3,
  ],
  ["foundry.toml", '[profile.default]\nsolc_version = "0.8.30"\noptimizer = true', [], 3],
  [
    "hardhat.config.js",
    'module.exports = { solidity: { version: "0.8.28", settings: { optimizer: { enabled: true } } } }; // 0.4.1',
    [/cancun.*paris/],
    1,
  ],
  ["hardhat.config.ts", 'export default { plugins: [], solidity: "0.8.9" };', [/0.8.28 or later/, /optimizer/], 1],
])("it says what will not do in %s: %s", (name, config, misfits, files) => {
  const { btw } = workplace({ [name]: config, "deal.btw": example("escrow") });
  expect(JSON.parse(btw("build", "deal.btw", "--into", ".", "--json").stdout)).toMatchObject({
    misfits: misfits.map((pattern) => expect.stringMatching(pattern)),
    files: { length: files },
  });
});

test.each([
  [{}, "no foundry.toml"],
  [{ "foundry.toml": "[profile" }, "Cannot read"],
  [{ "foundry.toml": '[profile.default]\nsrc = "../elsewhere"' }, "outside the project"],
  [{ "foundry.toml": "", "src/Counter.sol": "// mine" }, "Nothing was written"],
])("--into refuses %j", (files, words) => {
  expect(workplace(files).btw("build", "good.btw", "--into", ".")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});

test("--check writes nothing, and fails while the files are stale", () => {
  const { btw, path, read } = workplace({ "hardhat.config.js": "" });
  const check = () => btw("build", "good.btw", "--into", ".", "--check");
  expect([check().status, existsSync(path("contracts"))]).toEqual([1, false]);
  btw("build", "good.btw", "--into", ".");
  writeFileSync(path("contracts/Counter.sol"), read("contracts/Counter.sol").replaceAll("\n", "\r\n"));
  expect(check().status).toBe(0);
  writeFileSync(path("good.btw"), example("counter").replace("schema Counter", "schema Tally"));
  expect(check()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("contracts/Tally.sol, contracts/Counter.sol"),
  });
});

test("--watch builds again after each change, and outlasts an error", async () => {
  const { path, read } = workplace();
  const watcher = spawn(process.execPath, [BTW, "build", "good.btw", "--out", "out", "--watch"], { cwd: path(".") });
  onTestFinished(() => void watcher.kill());
  let output = "";
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on("data", (chunk) => (output += chunk));
  const until = (look) => expect.poll(look, { timeout: 60_000 });
  await until(() => output).toContain("Watching");
  writeFileSync(path("good.btw"), "schema {");
  await until(() => output).toContain("error");
  writeFileSync(path("good.btw"), example("counter").replace("COUNT: 3", "COUNT: 44"));
  await until(() => read("out/src/Counter.sol")).toContain("44");
});

async function studioOn(place, name) {
  const { url, output } = await place.start("studio", name);
  const own = { Authorization: `Bearer ${/#file=(\w+)/.exec(output())[1]}` };
  return (headers = {}, change = undefined) =>
    new Promise((resolve) => {
      const answered = async (response) => resolve({ status: response.statusCode, body: await textOf(response) });
      request(`${url}file`, { method: change ? "PUT" : "GET", headers: { ...own, ...headers } }, answered).end(
        change && JSON.stringify(change),
      );
    });
}

test("btw studio FILE answers only its own page", async () => {
  const place = workplace();
  const ask = await studioOn(place, "good.btw");
  const { revision, text } = JSON.parse((await ask()).body);
  expect(text).toBe(example("counter"));
  const strangers = [
    { Origin: "http://127.0.0.1:1" },
    { Origin: "null" },
    { Host: "elsewhere.test" },
    { "Sec-Fetch-Site": "same-site" },
    { Authorization: "Bearer 1" },
    { Authorization: "" },
  ];
  for (const headers of strangers)
    expect([(await ask(headers)).status, (await ask(headers, { text: "", revision })).status]).toEqual([403, 403]);
  expect(place.read("good.btw")).toBe(text);
});

test("a save keeps the file's link, mode and mark, and never overwrites a change that it has not seen", async () => {
  const place = workplace({ "good.btw": "\uFEFFold" });
  symlinkSync("good.btw", place.path("link.btw"));
  chmodSync(place.path("good.btw"), 0o640);
  const ask = await studioOn(place, "link.btw");
  const { revision } = JSON.parse((await ask()).body);
  expect([
    (await ask({}, { text: "new", revision })).status,
    (await ask({}, { text: "newer", revision })).status,
  ]).toEqual([200, 409]);
  expect([
    place.read("good.btw"),
    statSync(place.path("good.btw")).mode & 0o777,
    lstatSync(place.path("link.btw")).isSymbolicLink(),
  ]).toEqual(["\uFEFFnew", 0o640, true]);
  expect(readdirSync(place.path(".")).sort()).toEqual(["bad.btw", "good.btw", "link.btw"]);
});
